"""Natural convection solved with PropsSI and brentq alone, sharing no code with the product.

Each solution takes the givens in the template's units and returns the parts in theirs.
"""

from math import log, pi

from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

GRAVITY = 9.80665
SIGMA = 5.670374419e-8
ATM = 101325.0
ZERO = 273.15
HOUR = 3600.0
YEAR = 8760 * HOUR
BTU = 1055.05585262
THERM = 1e5 * BTU
FOOT = 0.3048


def from_fahrenheit(t):
    return (t + 459.67) / 1.8


def to_fahrenheit(T):
    return T * 1.8 - 459.67


def root(residual, low, high):
    return brentq(residual, low, high, xtol=1e-8)


def vertical_plate(Ra, Pr):
    return (0.825 + 0.387 * Ra ** (1 / 6) / (1 + (0.492 / Pr) ** (9 / 16)) ** (8 / 27)) ** 2


def horizontal_cylinder(Ra, Pr):
    return (0.6 + 0.387 * Ra ** (1 / 6) / (1 + (0.559 / Pr) ** (9 / 16)) ** (8 / 27)) ** 2


def sphere(Ra, Pr):
    return 2 + 0.589 * Ra**0.25 / (1 + (0.469 / Pr) ** (9 / 16)) ** (4 / 9)


def facing_up(Ra, Pr):
    return 0.54 * Ra**0.25 if Ra <= 1e7 else 0.15 * Ra ** (1 / 3)


def facing_down(Ra, Pr):
    return 0.27 * Ra**0.25


def in_air(nusselt, length, T_s, T_inf):
    """Ra, Nu and h in still air at 1 atm, with properties at the film temperature."""
    T_f = (T_s + T_inf) / 2
    rho, mu, k, Pr = PropsSI(["D", "V", "L", "Prandtl"], "T", T_f, "P", ATM, "Air")
    Ra = GRAVITY * abs(T_s - T_inf) / T_f * length**3 * (rho / mu) ** 2 * Pr
    Nu = nusselt(Ra, Pr)
    return {"Ra": Ra, "Nu": Nu, "h": Nu * k / length}


def shed(nusselt, length, area, eps, T_s, T_inf, T_surr=None):
    """The working of a surface that gives off Q by convection and radiation."""
    work = in_air(nusselt, length, T_s, T_inf)
    Q_conv = work["h"] * area * (T_s - T_inf)
    Q_rad = eps * SIGMA * area * (T_s**4 - (T_surr or T_inf) ** 4)
    return {**work, "A": area, "Q_conv": Q_conv, "Q_rad": Q_rad, "Q": Q_conv + Q_rad}


def shedding(Q, nusselt, length, area, eps, T_inf, T_surr=None):
    """The temperature at which a surface gives off Q, and the working there."""

    def at(T_s):
        return shed(nusselt, length, area, eps, T_s, T_inf, T_surr)

    T_s = root(lambda T: at(T)["Q"] - Q, T_inf + 1e-6, T_inf + 1500)
    return T_s, at(T_s)


def liquid_water(names, T):
    return PropsSI(names, "T", T, "Q", 0, "Water")


def window_heat_loss(v):
    T_s, T_inf, area = v["T_s"] + ZERO, v["T_inf"] + ZERO, v["L"] * v["W"]
    work = shed(vertical_plate, v["L"], area, v["eps"], T_s, T_inf)
    work.update({name: -work[name] for name in ("Q", "Q_conv", "Q_rad")})
    T_outer = v["T_s"] - work["Q"] * v["t"] / 1000 / (v["k_glass"] * area)
    return {**work, "T_outer": T_outer, "h_out": work["Q"] / (area * (T_outer - v["T_out"]))}


def yearly_fuel_cost(Q, v):
    return Q * YEAR / THERM / (v["efficiency"] / 100) * v["price"]


def steam_pipe_loss(v):
    D = v["D"] / 100
    work = shed(
        horizontal_cylinder, D, pi * D * v["L"], v["eps"], v["T_s"] + ZERO, v["T_inf"] + ZERO
    )
    return {**work, "cost": yearly_fuel_cost(work["Q"], v)}


def steam_pipe_payback(v):
    D, L, T_pipe, T_inf = v["D"] / 100, v["L"], v["T_pipe"] + ZERO, v["T_inf"] + ZERO
    bare = shed(horizontal_cylinder, D, pi * D * L, v["eps"], T_pipe, T_inf)
    D_o = D + 2 * v["t_ins"] / 100
    R_ins = log(D_o / D) / (2 * pi * v["k_ins"] * L)

    def at(T_s):
        return shed(horizontal_cylinder, D_o, pi * D_o * L, v["eps_ins"], T_s, T_inf)

    T_s = root(lambda T: at(T)["Q"] - (T_pipe - T) / R_ins, T_inf, T_pipe)
    work = at(T_s)
    savings = yearly_fuel_cost(bare["Q"] - work["Q"], v)
    return {
        **work,
        "h_bare": bare["h"],
        "Q_bare": bare["Q"],
        "R_ins": R_ins,
        "T_s": T_s - ZERO,
        "savings": savings,
        "payback": 365 * v["outlay"] / savings,
    }


def outdoor_pipe_insulation(v):
    D, L = v["D"] / 100, v["L"]
    T_pipe, T_inf, T_sky = (v[name] + ZERO for name in ("T_pipe", "T_inf", "T_sky"))
    bare = shed(horizontal_cylinder, D, pi * D * L, v["eps"], T_pipe, T_inf, T_sky)
    Q = bare["Q"] * (1 - v["cut"] / 100)

    def conducting(t):
        """The surface temperature at which a thickness t conducts Q."""
        return T_pipe - Q * log(1 + 2 * t / D) / (2 * pi * v["k_ins"] * L)

    def at(t):
        D_o = D + 2 * t
        T_s = max(conducting(t), T_sky)
        return shed(horizontal_cylinder, D_o, pi * D_o * L, v["eps_ins"], T_s, T_inf, T_sky)

    t = root(lambda t: at(t)["Q"] - Q, 1e-6, 1.0)
    return {
        **at(t),
        "Ra_bare": bare["Ra"],
        "h_bare": bare["h"],
        "Q_bare": bare["Q"],
        "savings": (bare["Q"] - Q) / 1000 * v["time"] * v["price"],
        "T_s": conducting(t) - ZERO,
        "t_ins": 100 * t,
    }


def furnace_insulation(v):
    L, T_wall, T_inf = v["L"], v["T_wall"] + ZERO, v["T_inf"] + ZERO
    bare = shed(vertical_plate, L, 4 * L**2, v["eps"], T_wall, T_inf)
    Q = bare["Q"] * (1 - v["cut"] / 100)

    def area(t):
        return 4 * L * (L + 2 * t)

    def conducting(t):
        return T_wall - Q * t / (v["k_ins"] * area(t))

    def at(t):
        return shed(vertical_plate, L, area(t), v["eps_ins"], max(conducting(t), T_inf), T_inf)

    t = root(lambda t: at(t)["Q"] - Q, 1e-6, 2.0)
    savings = yearly_fuel_cost(bare["Q"] - Q, v)
    return {
        **at(t),
        "Ra_bare": bare["Ra"],
        "h_bare": bare["h"],
        "Q_bare": bare["Q"],
        "savings": savings,
        "payback": 365 * v["outlay"] / savings,
        "T_s": conducting(t) - ZERO,
        "t_ins": 100 * t,
    }


def furnace_surface_limit(v):
    D, L = v["D"] * FOOT, v["L"] * FOOT
    therms_an_hour = v["fuel"] * v["efficiency"] / 100 * v["share"] / 100
    Q = therms_an_hour * THERM / HOUR
    T_s, work = shedding(
        Q, horizontal_cylinder, D, pi * D * L, v["eps"], from_fahrenheit(v["T_inf"])
    )
    return {
        "Q": therms_an_hour * 1e5,
        "A": pi * v["D"] * v["L"],
        "Ra": work["Ra"],
        "Nu": work["Nu"],
        "h": work["h"] * HOUR / BTU * FOOT**2 / 1.8,
        "T_s": to_fahrenheit(T_s),
        "cost": therms_an_hour * v["time"] * v["price"],
    }


def insulated_wire(v):
    D, L, Q = v["D"] / 1000, v["L"], v["current"] * v["voltage"]
    D_o = D + 2 * v["t_ins"] / 1000
    T_s, work = shedding(Q, horizontal_cylinder, D_o, pi * D_o * L, v["eps"], v["T_inf"] + ZERO)
    R_ins = log(D_o / D) / (2 * pi * v["k_ins"] * L)
    return {**work, "T_s": T_s - ZERO, "R_ins": R_ins, "T_wire": T_s + Q * R_ins - ZERO}


def circuit_board_vertical(v):
    L = v["L"] / 100
    T_s, work = shedding(v["n"] * v["power"], vertical_plate, L, L**2, v["eps"], v["T_inf"] + ZERO)
    return {**work, "T_s": T_s - ZERO}


def circuit_board_horizontal(v):
    L, Q, T_inf = v["L"] / 100, v["n"] * v["power"], v["T_inf"] + ZERO
    parts = {"Q": Q, "L_c": 100 * L / 4}
    for way, nusselt in (("up", facing_up), ("down", facing_down)):
        T_s, work = shedding(Q, nusselt, L / 4, L**2, v["eps"], T_inf)
        parts[f"T_{way}"] = T_s - ZERO
        parts.update({f"{name}_{way}": work[name] for name in ("Ra", "Nu", "h")})
    return parts


def light_bulb(v):
    D, Q = v["D"] / 100, v["power"] * (1 - v["light"] / 100)
    T_s, work = shedding(Q, sphere, D, pi * D**2, v["eps"], v["T_inf"] + ZERO)
    return {**work, "T_s": T_s - ZERO}


def bare_head(v):
    D, Q = v["D"] * FOOT / 12, v["Q_body"] * v["share"] / 100
    T_s, work = shedding(
        Q * BTU / HOUR, sphere, D, pi * D**2, v["eps"], from_fahrenheit(v["T_inf"])
    )
    return {
        "Q": Q,
        "A": work["A"] / FOOT**2,
        "Ra": work["Ra"],
        "Nu": work["Nu"],
        "h": work["h"] * HOUR / BTU * FOOT**2 / 1.8,
        "T_s": to_fahrenheit(T_s),
    }


def coal_stove(v):
    D, L, Q = v["D"] / 100, v["L"] / 100, v["Q"] * 1000
    area = pi * D * L + pi * D**2 / 4
    T_s, work = shedding(
        Q, vertical_plate, L, area, v["eps"], v["T_inf"] + ZERO, v["T_surr"] + ZERO
    )
    coal = Q * v["time"] * HOUR / (v["efficiency"] / 100) / (v["heating_value"] * 1000)
    return {**work, "T_s": T_s - ZERO, "coal": coal}


def hot_water_tank(v):
    D, L, T_s, T_inf = v["D"] / 100, v["L"] / 100, v["T_s"] + ZERO, v["T_inf"] + ZERO
    faces = {
        "side": shed(vertical_plate, L, pi * D * L, v["eps"], T_s, T_inf),
        "top": shed(facing_up, D / 4, pi * D**2 / 4, v["eps"], T_s, T_inf),
        "bottom": shed(facing_down, D / 4, pi * D**2 / 4, v["eps"], T_s, T_inf),
    }
    parts = {name: sum(face[name] for face in faces.values()) for name in ("A", "Q_conv", "Q_rad")}
    for name, face in faces.items():
        parts.update(
            {f"Ra_{name}": face["Ra"], f"h_{name}": face["h"], f"Q_{name}": face["Q_conv"]}
        )
    parts["Ra_end"] = parts["Ra_top"]
    return parts


def propane_tank(v):
    D, L = v["D"], v["L"]
    T_s, rho, liquid = PropsSI(["T", "D", "H"], "P", ATM, "Q", 0, "Propane")
    h_fg = PropsSI("H", "P", ATM, "Q", 1, "Propane") - liquid
    area = pi * D * L + pi * D**2 / 2
    work = in_air(horizontal_cylinder, D, T_s, v["T_inf"] + ZERO)
    Q = work["h"] * area * (v["T_inf"] + ZERO - T_s)
    mass = rho * pi * D**2 / 4 * L
    return {**work, "A": area, "Q": Q, "m": mass, "time": mass * h_fg / Q / HOUR}


def cold_container(v):
    L, W, T_1, T_inf = v["L"] / 100, v["W"] / 100, v["T_1"] + ZERO, v["T_inf"] + ZERO
    area = 4 * W * L + 2 * W**2

    def at(T_2):
        T_mean = (T_1 + T_2) / 2
        rho, cp = liquid_water(["D", "C"], T_mean)
        work = shed(vertical_plate, L, area, v["eps"], T_mean, T_inf)
        stored = rho * L * W**2 * cp * (T_2 - T_1) / (v["time"] * HOUR)
        return {**work, "Q": -work["Q"], "stored": stored}

    def surplus(T_2):
        work = at(T_2)
        return work["Q"] - work["stored"]

    T_2 = root(surplus, T_1, 2 * T_inf - T_1)
    work = at(T_2)
    return {**{name: work[name] for name in ("A", "Ra", "Nu", "h", "Q")}, "T_2": T_2 - ZERO}


def immersion_heater(v):
    D, T_s, T_mean = v["D"] / 100, v["T_s"] + ZERO, (v["T_1"] + v["T_2"]) / 2 + ZERO
    names = ["D", "V", "L", "Prandtl", "isobaric_expansion_coefficient"]
    rho, mu, k, Pr, beta = liquid_water(names, (T_s + T_mean) / 2)
    Ra = GRAVITY * beta * (T_s - T_mean) * D**3 * (rho / mu) ** 2 * Pr
    Nu = sphere(Ra, Pr)
    h = Nu * k / D
    Q = h * pi * D**2 * (T_s - T_mean)
    rho, cp = liquid_water(["D", "C"], T_mean)
    energy = rho * v["volume"] / 1000 * cp * (v["T_2"] - v["T_1"])
    return {"Ra": Ra, "Nu": Nu, "h": h, "Q": Q, "E": energy / 1000, "time": energy / Q / HOUR}


SOLUTIONS = {
    "window-heat-loss": window_heat_loss,
    "steam-pipe-loss": steam_pipe_loss,
    "steam-pipe-payback": steam_pipe_payback,
    "outdoor-pipe-insulation": outdoor_pipe_insulation,
    "furnace-insulation": furnace_insulation,
    "furnace-surface-limit": furnace_surface_limit,
    "insulated-wire": insulated_wire,
    "circuit-board-vertical": circuit_board_vertical,
    "circuit-board-horizontal": circuit_board_horizontal,
    "light-bulb": light_bulb,
    "bare-head": bare_head,
    "coal-stove": coal_stove,
    "hot-water-tank": hot_water_tank,
    "propane-tank": propane_tank,
    "cold-container": cold_container,
    "immersion-heater": immersion_heater,
}
