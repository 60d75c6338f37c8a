"""How far the property tables in textbooks lie from CoolProp.

A student with a sound method and a textbook does not get CoolProp's answer. Replaying a
solution with one book's values shows how much room that answer needs. `table-offsets.csv`
holds table / CoolProp - 1 in per cent, measured on public transcriptions of the tables.
"""

import csv
from bisect import bisect_right
from functools import cache
from pathlib import Path

BOOKS = ("Cengel", "Incropera")

# Latent heat, surface tension and the density of an untabulated fluid lie within 0.2%. The two
# books take opposite signs, so that together they span it.
_SPREAD = {"Cengel": 1.002, "Incropera": 0.998}
_TABULATED = {("Air", "gas"), ("Water", "liquid")}
_WATER_BOILS = 373.15
_NEAR_ONE_ATMOSPHERE = 0.1  # K, either side of CoolProp's 373.124

Column = tuple[list[float], list[float]]


@cache
def _columns() -> dict[tuple[str, str, str], Column]:
    """(book, fluid, property) -> temperatures and ratios, without the blank rows."""
    columns: dict[tuple[str, str, str], Column] = {}
    text = Path(__file__).with_name("table-offsets.csv").read_text(encoding="utf-8")
    for row in csv.DictReader(text.splitlines()):
        book, fluid, T = row.pop("book"), row.pop("fluid").capitalize(), float(row.pop("T_K"))
        for name, offset in row.items():
            if offset:
                temperatures, ratios = columns.setdefault((book, fluid, name), ([], []))
                temperatures.append(T)
                ratios.append(1 + float(offset) / 100)
    return columns


def _interpolate(column: Column, T: float) -> float:
    temperatures, ratios = column
    above = bisect_right(temperatures, T)
    if above == 0:
        return ratios[0]
    if above == len(ratios):
        return ratios[-1]
    share = (T - temperatures[above - 1]) / (temperatures[above] - temperatures[above - 1])
    return ratios[above - 1] + share * (ratios[above] - ratios[above - 1])


def _ratio(book: str, fluid: str, phase: str, name: str, T: float) -> float:
    if name == "alpha":
        k, rho, cp = (_ratio(book, fluid, phase, each, T) for each in ("k", "rho", "cp"))
        return k / (rho * cp)
    if (fluid, phase) in _TABULATED:
        column = _columns().get((book, fluid, name))
        return _interpolate(column, T) if column else 1.0
    if name == "rho":
        return _SPREAD[book]
    return 1 / _SPREAD[book] if name == "nu" else 1.0


def as_printed(book: str, fluid: str, phase: str, name: str, T: float, value: float) -> float:
    """What `book` would give for a property whose value in CoolProp, at T, is `value`."""
    if phase != "saturated":
        return value * _ratio(book, fluid, phase, name, T)
    if name == "T_sat":
        at_one_atmosphere = fluid == "Water" and abs(value - 373.124) < _NEAR_ONE_ATMOSPHERE
        return value + _WATER_BOILS - 373.1243 if at_one_atmosphere else value
    if name in ("h_fg", "sigma"):
        return value * _SPREAD[book]
    if name == "P_sat":
        return value
    return value * _ratio(book, fluid, "liquid" if name.endswith("_l") else "gas", name[:-2], T)
