"""The script that an instructor would write: PropsSI for each property, brentq, and pint."""

from collections.abc import Callable, Mapping
from math import exp, log, pi
from typing import Any

import pint
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

Givens = Mapping[str, Any]

ZERO, ATM, SIGMA = 273.15, 101325.0, 5.670374419e-8
THERMS_PER_WATT_YEAR = 8760 * 3600 / 1.055056e8

registry: Any = pint.UnitRegistry()
registry.define("USD = [money]")


def air(T: float, P: float = ATM) -> list[float]:
    return [PropsSI(name, "T", T, "P", P, "Air") for name in ("D", "V", "L", "Prandtl")]


def free(nusselt: Callable[..., float], L: float, T_s: float, T_inf: float) -> dict[str, float]:
    rho, mu, k, Pr = air((T_s + T_inf) / 2)
    Ra = 9.80665 * 2 / (T_s + T_inf) * (T_s - T_inf) * L**3 * (rho / mu) ** 2 * Pr
    Nu = nusselt(Ra, Pr)
    return {"Ra": Ra, "Nu": Nu, "h": Nu * k / L}


def churchill_chu(start: float, constant: float) -> Callable[[float, float], float]:
    return lambda Ra, Pr: (
        (start + 0.387 * Ra ** (1 / 6) / (1 + (constant / Pr) ** (9 / 16)) ** (8 / 27)) ** 2
    )


def pipe(D: float, L: float, eps: float, T_s: float, T_inf: float) -> dict[str, float]:
    found = free(churchill_chu(0.6, 0.559), D, T_s, T_inf)
    flux = found["h"] * (T_s - T_inf) + eps * SIGMA * (T_s**4 - T_inf**4)
    return found | {"Q": flux * pi * D * L}


def fuel_cost(Q: float, v: Givens) -> float:
    return Q * THERMS_PER_WATT_YEAR * v["price"] * 100 / v["efficiency"]


def cylinder_in_wind(v: Givens) -> dict[str, float]:
    D = v["D"] / 100
    rho, mu, k, Pr = air((v["T_s"] + v["T_inf"]) / 2 + ZERO)
    Re = rho * v["V"] / 3.6 * D / mu
    laminar = 0.62 * Re**0.5 * Pr ** (1 / 3) / (1 + (0.4 / Pr) ** (2 / 3)) ** 0.25
    Nu = 0.3 + laminar * (1 + (Re / 282000) ** 0.625) ** 0.8
    Q = Nu * k * pi * v["L"] * (v["T_s"] - v["T_inf"])
    return {"Re": Re, "Nu": Nu, "h": Nu * k / D, "Q": Q}


def steam_pipe_loss(v: Givens) -> dict[str, float]:
    found = pipe(v["D"] / 100, v["L"], v["eps"], v["T_s"] + ZERO, v["T_inf"] + ZERO)
    return found | {"cost": fuel_cost(found["Q"], v)}


def light_bulb(v: Givens) -> dict[str, float]:
    D, T_inf = v["D"] / 100, v["T_inf"] + ZERO

    def sphere(Ra: float, Pr: float) -> float:
        return 2 + 0.589 * Ra**0.25 / (1 + (0.469 / Pr) ** (9 / 16)) ** (4 / 9)

    def excess(T: float) -> float:
        flux = free(sphere, D, T, T_inf)["h"] * (T - T_inf) + v["eps"] * SIGMA * (T**4 - T_inf**4)
        return flux * pi * D**2 - v["power"] * (1 - v["light"] / 100)

    return {"T_s": brentq(excess, T_inf + 0.1, T_inf + 600, xtol=1e-4) - ZERO}


def steam_pipe_payback(v: Givens) -> dict[str, float]:
    D, L, T_pipe, T_inf = v["D"] / 100, v["L"], v["T_pipe"] + ZERO, v["T_inf"] + ZERO
    outer = D + v["t_ins"] / 50
    R = log(outer / D) / (2 * pi * v["k_ins"] * L)

    def excess(T: float) -> float:
        return pipe(outer, L, v["eps_ins"], T, T_inf)["Q"] - (T_pipe - T) / R

    T_s = brentq(excess, T_inf + 0.1, T_pipe, xtol=1e-4)
    Q = (T_pipe - T_s) / R
    savings = fuel_cost(pipe(D, L, v["eps"], T_pipe, T_inf)["Q"] - Q, v)
    return {"T_s": T_s - ZERO, "Q": Q, "savings": savings, "payback": 365 * v["outlay"] / savings}


def steam_air_heater(v: Givens) -> dict[str, float]:
    D, L, m, T_i, P = v["D"] / 1e3, v["L"], v["m_dot"], v["T_i"] + ZERO, v["P"] * ATM
    steam = v["P_steam"] * 1e5
    T_s = PropsSI("T", "P", steam, "Q", 0, "Water")
    h_fg = PropsSI("H", "P", steam, "Q", 1, "Water") - PropsSI("H", "P", steam, "Q", 0, "Water")

    def at(T_o: float) -> dict[str, float]:
        rho, mu, k, Pr = air((T_i + T_o) / 2, P)
        Re, cp = 4 * m / (pi * D * mu), Pr * k / mu
        h = 0.023 * Re**0.8 * Pr**0.4 * k / D
        dp = (0.79 * log(Re) - 1.64) ** -2 * L / D * (4 * m / (pi * D**2)) ** 2 / (2 * rho)
        outlet = T_s - (T_s - T_i) * exp(-h * pi * D * L / (m * cp))
        return {"Re": Re, "h": h, "T_o": outlet - ZERO, "dp": dp, "Q": m * cp * (T_o - T_i)}

    found = at(brentq(lambda T: at(T)["T_o"] + ZERO - T, T_i, T_s, xtol=1e-4))
    return found | {"m_cond": found["Q"] / h_fg}


def hot_water_tank(v: Givens) -> dict[str, float]:
    D, L, T_s, T_inf = v["D"] / 100, v["L"] / 100, v["T_s"] + ZERO, v["T_inf"] + ZERO
    end = pi * D**2 / 4
    surfaces = {
        "Q_side": (churchill_chu(0.825, 0.492), L, pi * D * L),
        "Q_top": (lambda Ra, Pr: 0.54 * Ra**0.25 if Ra < 1e7 else 0.15 * Ra ** (1 / 3), D / 4, end),
        "Q_bottom": (lambda Ra, Pr: 0.27 * Ra**0.25, D / 4, end),
    }
    found = {
        name: free(nusselt, length, T_s, T_inf)["h"] * area * (T_s - T_inf)
        for name, (nusselt, length, area) in surfaces.items()
    }
    Q_rad = v["eps"] * SIGMA * (pi * D * L + 2 * end) * (T_s**4 - T_inf**4)
    return found | {"Q_conv": sum(found.values()), "Q_rad": Q_rad}


SOLUTIONS: dict[str, Callable[[Givens], dict[str, float]]] = {
    "cylinder-in-wind": cylinder_in_wind,
    "steam-pipe-loss": steam_pipe_loss,
    "light-bulb": light_bulb,
    "steam-pipe-payback": steam_pipe_payback,
    "steam-air-heater": steam_air_heater,
    "hot-water-tank": hot_water_tank,
}


def is_right(
    slug: str, givens: Givens, answers: Mapping[str, str], units: Mapping[str, str]
) -> bool:
    right = True
    for name, expected in SOLUTIONS[slug](givens).items():
        number, _, unit = answers[name].partition(" ")
        value = registry.Quantity(float(number), unit).to(units[name]).magnitude
        right &= abs(value - expected) <= 0.01 * abs(expected)
    return right
