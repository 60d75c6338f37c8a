"""Boiling and condensation, solved with PropsSI and brentq alone and none of the product's code."""

from math import exp, pi

from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

GRAVITY = 9.80665
ATM = 101325.0
ZERO = 273.15


def saturated(name, atmospheres, quality=0):
    return PropsSI(name, "P", atmospheres * ATM, "Q", quality, "Water")


def latent_heat(atmospheres):
    return saturated("H", atmospheres, 1) - saturated("H", atmospheres)


def pan_nucleate_boiling(g):
    T_sat, rho_l, mu, cp, Pr, sigma = (
        saturated(name, g["P"]) for name in ("T", "D", "V", "C", "Prandtl", "I")
    )
    rho_v, h_fg = saturated("D", g["P"], 1), latent_heat(g["P"])

    def rohsenow(excess):
        jakob = cp * excess / h_fg
        scale = mu * h_fg * (GRAVITY * (rho_l - rho_v) / sigma) ** 0.5
        return scale * (jakob / (g["C_sf"] * Pr ** g["n"])) ** 3

    flux = rohsenow(g["T_s"] + ZERO - T_sat)
    peak = 0.149 * h_fg * rho_v * (sigma * GRAVITY * (rho_l - rho_v) / rho_v**2) ** 0.25
    Q = flux * pi * (g["D"] / 2e3) ** 2
    return {
        "flux": flux / 1e3,
        "Q": Q / 1e3,
        "m_dot": Q / h_fg * 3600,
        "flux_max": peak / 1e3,
        "ratio": flux / peak,
        "dT_max": brentq(lambda excess: rohsenow(excess) - peak, 0, 200),
    }


def plate_boiling_simplified(g):
    excess = g["T_s"] - 100
    h = 1043 * excess ** (1 / 3)
    if h * excess >= 16e3:
        h = 5.56 * excess**3
    return {"h": h, "Q": h * excess * (g["L"] / 100) ** 2 / 1e3}


def tube_flow_boiling(g):
    h = 2.55 * g["dT"] ** 3 * exp(g["P"] * 101.325 / 1551)
    A = pi * g["D"] * g["L"] / 1e4
    return {"h": h, "A": A, "Q": h * A * g["dT"]}


def condensing(g, constant, length, area):
    """The parts that both condensation problems have, and the film's viscosity."""
    T_sat, T_s, h_fg = saturated("T", g["P"]), g["T_s"] + ZERO, latent_heat(g["P"])
    rho, k, mu = (PropsSI(name, "T", (T_sat + T_s) / 2, "Q", 0, "Water") for name in "DLV")
    B = rho * (rho - saturated("D", g["P"], 1)) * GRAVITY * h_fg * k**3 / (mu * (T_sat - T_s))
    h = constant * (B / length) ** 0.25
    Q = h * area * (T_sat - T_s)
    return {"h": h, "A": area, "Q": Q / 1e3, "m_dot": Q / h_fg * 3600}, mu


def plate_condensation(g):
    found, mu = condensing(g, 1.13, g["L"], g["L"] * g["W"])
    return found | {"Re": 4 * found["m_dot"] / 3600 / (g["W"] * mu)}


def tube_bank_condensation(g):
    D = g["D"] / 1e3
    return condensing(g, 0.725, g["N"] * D, g["N"] ** 2 * pi * D * g["L"])[0]


SOLUTIONS = {
    "pan-nucleate-boiling": pan_nucleate_boiling,
    "plate-boiling-simplified": plate_boiling_simplified,
    "tube-flow-boiling": tube_flow_boiling,
    "plate-condensation": plate_condensation,
    "tube-bank-condensation": tube_bank_condensation,
}
