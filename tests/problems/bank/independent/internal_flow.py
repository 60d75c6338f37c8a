"""Flow in tubes, solved with PropsSI and SciPy alone and none of the product's code."""

from math import ceil, exp, log, pi, sin

from CoolProp.CoolProp import PropsSI
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from tests.problems.bank.independent.external_flow import air, cylinder

ZERO = 273.15
ATM = 101325.0
FOOT = 0.3048
INCH = 0.0254
BTU_PER_HOUR = 1055.05585262 / 3600
PSI = 6894.757293
NAMES = {"rho": "D", "mu": "V", "k": "L", "cp": "C", "Pr": "Prandtl"}


def gas(celsius, pressure=ATM):
    return {n: PropsSI(key, "T", celsius + ZERO, "P", pressure, "Air") for n, key in NAMES.items()}


def water(celsius):
    return {n: PropsSI(key, "T", celsius + ZERO, "Q", 0, "Water") for n, key in NAMES.items()}


def from_fahrenheit(t):
    return (t - 32) / 1.8


def dittus_boelter(flow, D, fluid, heated):
    Re = flow / (pi * D**2 / 4) * D / fluid["mu"]
    Nu = 0.023 * Re**0.8 * fluid["Pr"] ** (0.4 if heated else 0.3)
    return {"Re": Re, "Nu": Nu, "h": Nu * fluid["k"] / D}


def outlet(T_i, T_wall, conductance, capacity):
    return T_wall + (T_i - T_wall) * exp(-conductance / capacity)


def heated_air(flow, D, L, T_i, T_wall, pressure=ATM):
    T_o = (T_i + T_wall) / 2
    for _ in range(8):
        fluid = gas((T_i + T_o) / 2, pressure)
        found = dittus_boelter(flow, D, fluid, T_wall > T_i)
        T_o = outlet(T_i, T_wall, found["h"] * pi * D * L, flow * fluid["cp"])
    return found | {"T_o": T_o, "Q": flow * fluid["cp"] * (T_o - T_i)}, fluid


def tube_laminar_entry(g):
    D, V = g["D"] / 100, g["V"] / 100
    Re = g["rho"] * V * D / g["mu"]
    Gz = Re * g["Pr"] * D / g["L"]
    Nu = 3.66 + 0.0668 * Gz / (1 + 0.04 * Gz ** (2 / 3))
    h = Nu * g["k"] / D
    T_o = outlet(g["T_i"], g["T_s"], 4 * h * g["L"] / D, g["rho"] * V * g["cp"])
    return {"Re": Re, "Nu": Nu, "h": h, "T_o": T_o}


def sinusoidal_flux_tube(g):
    """By quadrature and search, so that the template's closed forms are checked too."""
    L, capacity = g["L"], g["m_dot"] * g["cp"]

    def flux(x):
        return g["q0"] * sin(pi * x / L)

    def heat(x):
        return quad(flux, 0, x)[0] * pi * g["D"] / 1e3

    def wall(x):
        return g["T_i"] + heat(x) / capacity + flux(x) / g["h"]

    x_max = minimize_scalar(lambda x: -wall(x), bounds=(0, L), method="bounded").x
    T_o = g["T_i"] + heat(L) / capacity
    return {"Q": heat(L), "T_o": T_o, "x_max": x_max, "T_max": wall(x_max)}


def steam_air_heater(g):
    D, steam = g["D"] / 1e3, g["P_steam"] * 1e5
    T_wall = PropsSI("T", "P", steam, "Q", 0, "Water") - ZERO
    latent = PropsSI("H", "P", steam, "Q", 1, "Water") - PropsSI("H", "P", steam, "Q", 0, "Water")
    found, fluid = heated_air(g["m_dot"], D, g["L"], g["T_i"], T_wall, g["P"] * ATM)
    f = (0.790 * log(found["Re"]) - 1.64) ** -2
    mass_flux = g["m_dot"] / (pi * D**2 / 4)
    dp = f * g["L"] / D * mass_flux**2 / (2 * fluid["rho"])
    return found | {"f": f, "dp": dp, "m_cond": found["Q"] / latent}


def drying_air_heater(g):
    D, L, T_i, T_s = g["D"] / 1e3, g["L"], g["T_i"], g["T_s"]
    fluid = gas((T_i + g["T_target"]) / 2)

    def excess(flow):
        h = dittus_boelter(flow, D, fluid, True)["h"]
        return outlet(T_i, T_s, h * pi * D * L, flow * fluid["cp"]) - g["T_target"]

    m_target = brentq(excess, 1e-6, 1e3)
    found, _ = heated_air(g["m_dot"], D, L, T_i, T_s)
    return found | {"m_target": m_target, "tubes": ceil(g["m_total"] / m_target)}


def tube_in_cross_flow(g):
    """Unlike the template, this finds the wall's own temperature for the air's film."""
    D, flow, T_i, T_air = g["D"] / 1e3, g["m_dot"], g["T_i"], g["T_inf"]
    area = pi * D * g["L"]
    fluid = water(g["T_props"] - ZERO)
    cooled = dittus_boelter(flow, D, fluid, g["T_s"] > T_i)
    T_o_wall = outlet(T_i, g["T_s"], cooled["h"] * area, flow * fluid["cp"])
    T_o = T_wall = T_i
    for _ in range(4):
        T_mean = (T_i + T_o) / 2
        fluid = water(T_mean)
        h_i = dittus_boelter(flow, D, fluid, T_air > T_i)["h"]
        h_o = cylinder(g["V"], D, *air((T_wall + T_air) / 2))["h"]
        U = h_i * h_o / (h_i + h_o)
        T_wall = T_mean + U / h_i * (T_air - T_mean)
        T_o = outlet(T_i, T_air, U * area, flow * fluid["cp"])
    part_a = {"Re_wall": cooled["Re"], "h_wall": cooled["h"], "T_o_wall": T_o_wall}
    return part_a | {"h_i": h_i, "h_o": h_o, "U": U, "T_o": T_o}


def reactor_rod_bundle(g):
    D, pitch, pellet = (g[name] / 12 for name in ("D", "pitch", "D_fuel"))
    flux = g["q_vol"] * (pi * pellet**2 / 4) / (pi * D)
    D_h = D * (4 / pi * (pitch / D) ** 2 - 1)
    fluid = water(from_fahrenheit(g["T_b"]))
    Re = fluid["rho"] * g["V"] * D_h * FOOT**2 / fluid["mu"]
    Nu = (0.042 * pitch / D - 0.024) * Re**0.8 * fluid["Pr"] ** (1 / 3)
    h = Nu * (fluid["k"] / BTU_PER_HOUR * FOOT / 1.8) / D_h
    T_s = g["T_b"] + flux / h
    P_min = PropsSI("P", "T", from_fahrenheit(T_s) + ZERO, "Q", 0, "Water") / PSI
    return {"flux": flux, "D_h": D_h, "Re": Re, "Nu": Nu, "h": h, "T_s": T_s, "P_min": P_min}


def pumping_power_ratio(g):
    """From f and Nu in an arbitrary channel, so that the template's group is checked too."""

    def power_per_heat(fahrenheit):
        fluid = water(from_fahrenheit(fahrenheit))
        found = dittus_boelter(fluid["rho"] * 3 * pi * INCH**2 / 4, INCH, fluid, True)
        return 0.184 * found["Re"] ** -0.2 * fluid["rho"] / found["h"]

    ref, low, high = (power_per_heat(g[name]) for name in ("T_ref", "T_low", "T_high"))
    return {"rise": 100 * (low - ref) / ref, "drop": 100 * (ref - high) / ref}


SOLUTIONS = {
    "tube-laminar-entry": tube_laminar_entry,
    "sinusoidal-flux-tube": sinusoidal_flux_tube,
    "steam-air-heater": steam_air_heater,
    "drying-air-heater": drying_air_heater,
    "tube-in-cross-flow": tube_in_cross_flow,
    "reactor-rod-bundle": reactor_rod_bundle,
    "pumping-power-ratio": pumping_power_ratio,
}
