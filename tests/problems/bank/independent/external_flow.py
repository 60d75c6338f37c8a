"""Forced convection outside bodies, solved with PropsSI alone and none of the product's code."""

from math import pi

from CoolProp.CoolProp import PropsSI

ZERO = 273.15


def air(celsius, pressure=101325.0):
    """Kinematic viscosity, conductivity and Prandtl number."""
    mu, rho, k, Pr = (
        PropsSI(name, "T", celsius + ZERO, "P", pressure, "Air")
        for name in ("V", "D", "L", "Prandtl")
    )
    return mu / rho, k, Pr


def plate(speed, length, nu, k, Pr):
    Re = speed * length / nu
    Nu = (0.664 * Re**0.5 if Re < 5e5 else 0.037 * Re**0.8 - 871) * Pr ** (1 / 3)
    return {"Re": Re, "Nu": Nu, "h": Nu * k / length}


def cylinder(speed, diameter, nu, k, Pr):
    Re = speed * diameter / nu
    wake = (1 + (Re / 282000) ** 0.625) ** 0.8
    Nu = 0.3 + 0.62 * Re**0.5 * Pr ** (1 / 3) * (1 + (0.4 / Pr) ** (2 / 3)) ** -0.25 * wake
    return {"Re": Re, "Nu": Nu, "h": Nu * k / diameter}


def plate_parallel_flow(g):
    found = plate(g["V"], g["L"], g["mu"] / g["rho"], g["k"], g["Pr"])
    return found | {"Q": found["h"] * g["L"] * g["W"] * (g["T_s"] - g["T_inf"])}


def plate_high_altitude(g):
    properties = air((g["T_s"] + g["T_inf"]) / 2, g["P"] * 1e3)
    parts = {}
    for side, length in (("long", g["L"]), ("short", g["W"])):
        found = plate(g["V"], length, *properties)
        found["Q"] = found["h"] * g["L"] * g["W"] * (g["T_s"] - g["T_inf"]) / 1e3
        parts |= {f"{name}_{side}": value for name, value in found.items()}
    return parts


def train_roof(g):
    found = plate(g["V"] / 3.6, g["L"], *air(g["T_inf"]))
    return found | {"T_s": g["T_inf"] + g["flux"] / found["h"]}


def cylinder_in_wind(g):
    D = g["D"] / 100
    found = cylinder(g["V"] / 3.6, D, *air((g["T_s"] + g["T_inf"]) / 2))
    return found | {"Q": found["h"] * pi * D * g["L"] * (g["T_s"] - g["T_inf"])}


SOLUTIONS = {
    "plate-parallel-flow": plate_parallel_flow,
    "plate-high-altitude": plate_high_altitude,
    "train-roof": train_roof,
    "cylinder-in-wind": cylinder_in_wind,
}
