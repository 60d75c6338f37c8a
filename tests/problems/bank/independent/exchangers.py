"""The heat exchanger and the wall in a draught, solved with none of the product's code."""

from math import isclose, log


def counterflow_exchanger(g):
    Q = g["m_h"] * g["cp_h"] * (g["T_hi"] - g["T_ho"])
    T_co = g["T_ci"] + Q / (g["m_c"] * g["cp_c"])
    hot_end, cold_end = g["T_hi"] - T_co, g["T_ho"] - g["T_ci"]
    mean = hot_end if isclose(hot_end, cold_end) else (hot_end - cold_end) / log(hot_end / cold_end)
    return {"Q": Q, "T_co": T_co, "dT_lm": mean, "UA": Q / mean}


def wall_mixed_convection(g):
    buoyancy = "up" if g["T_s"] > g["T_inf"] else "down"
    sign = 1 if g["draught"] == buoyancy else -1
    Nu = abs(g["Nu_F"] ** 3 + sign * g["Nu_N"] ** 3) ** (1 / 3)
    h = Nu * g["k"] / g["L"]
    return {"Nu": Nu, "h": h, "flux": h * (g["T_s"] - g["T_inf"])}


SOLUTIONS = {
    "counterflow-exchanger": counterflow_exchanger,
    "wall-mixed-convection": wall_mixed_convection,
}
