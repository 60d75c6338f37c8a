"""Properties of pure fluids, in SI units, from CoolProp.

CoolProp takes seconds to import, so nothing here touches it before the first look-up.
"""

import math
import threading
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

from problems.physics.textbooks import BOOKS, as_printed

ATMOSPHERE = 101325.0

_SINGLE_PHASE = {
    "rho": "kg/m^3",
    "cp": "J/(kg*K)",
    "mu": "Pa*s",
    "nu": "m^2/s",
    "k": "W/(m*K)",
    "Pr": "",
    "alpha": "m^2/s",
    "beta": "1/K",
}
PROPERTIES: dict[str, dict[str, str]] = {
    "gas": _SINGLE_PHASE,
    "liquid": _SINGLE_PHASE,
    "saturated": {"T_sat": "K", "P_sat": "Pa", "h_fg": "J/kg", "sigma": "N/m"}
    | {
        f"{name}_{side}": _SINGLE_PHASE[name]
        for side in "lv"
        for name in ("rho", "cp", "mu", "k", "Pr")
    },
}

_COMMON = {"air": "Air", "water": "Water", "steam": "Water", "propane": "n-Propane"}
# Water's triple point is 0.01 °C, and water at 0 °C is still a liquid to an engineer.
_FREEZING_MARGIN = 0.011
# A state that was itself computed as saturated must not count as the other phase.
_SATURATION_MARGIN = 1e-3
# Above the critical pressure a fluid is gas-like only well beyond the critical temperature.
_GAS_LIKE = 1.5
# Rows this far apart give a gas's properties to better than one part in 100,000.
_ROW_KELVIN = 2.0

Cubics = tuple[tuple[float, float, float, float], ...]


class PropertyError(ValueError):
    """A fluid that is unknown, or a state for which there are no properties."""


@cache
def _coolprop() -> Any:
    from CoolProp import CoolProp

    return CoolProp


@cache
def _known_names() -> dict[str, str]:
    library = _coolprop()
    fluids = library.get_global_param_string("FluidsList").split(",")
    aliases = {alias.lower(): fluid for fluid in fluids for alias in library.get_aliases(fluid)}
    return aliases | {fluid.lower(): fluid for fluid in fluids}


def fluid_name(text: str) -> str:
    """CoolProp's own name for a pure fluid. Only names from its list ever reach CoolProp."""
    key = text.strip().lower()
    name = _COMMON.get(key) or _known_names().get(key) or _known_names().get(key.replace(" ", ""))
    if not name:
        raise PropertyError(
            f"{text[:40]!r} is not a known fluid: use air, water, propane "
            "or the name of another pure fluid in CoolProp"
        )
    return name


def _canonical(fluid: str) -> str:
    return fluid if fluid in _COMMON.values() else fluid_name(fluid)


class _Fluid:
    """One thread's handle on a fluid. Each method moves the same CoolProp state and returns it."""

    def __init__(self, name: str) -> None:
        self.library = _coolprop()
        self.label = name.lower() if name.isalpha() or name == "n-Propane" else name
        self.state = self.library.AbstractState("HEOS", name)
        self.T_triple: float = max(self.state.Ttriple(), self.state.Tmin())
        self.T_max: float = self.state.Tmax()
        self.T_critical: float = self.state.T_critical()
        self.P_triple: float = self.state.p_triple()
        self.P_max: float = self.state.pmax()
        self.P_critical: float = self.state.p_critical()

    def saturated(self, T: float | None, P: float | None, quality: int) -> Any:
        if T is not None and self.T_triple - _FREEZING_MARGIN <= T < self.T_critical:
            self.state.update(self.library.QT_INPUTS, quality, max(T, self.T_triple))
        elif P is not None and self.P_triple <= P < self.P_critical:
            self.state.update(self.library.PQ_INPUTS, P, quality)
        else:
            raise PropertyError(
                f"{self.label} has no saturated state at {_conditions(T, P)}: it boils only "
                f"between {_conditions(self.T_triple, self.P_triple)} "
                f"and {_conditions(self.T_critical, self.P_critical)}"
            )
        return self.state

    def dew_point(self, P: float) -> float:
        """The temperature below which the fluid is no gas at this pressure."""
        if self.P_critical <= P:
            return self.T_critical
        return self.saturated(None, P, 1).T() if self.P_triple < P else self.T_triple

    def gas(self, T: float, P: float) -> Any:
        if self.T_critical >= T and self.dew_point(P) + _SATURATION_MARGIN >= T:
            return self.saturated(None, P, 1)
        if self.P_critical <= P:
            return self._single_phase(T, P, self.library.iphase_not_imposed)
        return self._single_phase(T, P, self.library.iphase_gas)

    def liquid(self, T: float, P: float | None) -> Any:
        if self.T_critical <= T:
            raise PropertyError(
                f"{self.label} cannot be a liquid at {_conditions(T, None)}, "
                f"above its critical temperature of {_conditions(self.T_critical, None)}"
            )
        T = max(T, self.T_triple)
        saturated = self.saturated(T, None, 0)
        if P is None or saturated.p() * 1.0001 >= P:
            return saturated
        return self._single_phase(T, P, self.library.iphase_liquid)

    def _single_phase(self, T: float, P: float, phase: Any) -> Any:
        if self.T_max < T or self.P_max < P:
            raise PropertyError(
                f"there are no properties of {self.label} at {_conditions(T, P)}: "
                f"the data end at {_conditions(self.T_max, self.P_max)}"
            )
        self.state.specify_phase(phase)
        try:
            self.state.update(self.library.PT_INPUTS, P, T)
        finally:
            self.state.unspecify_phase()
        return self.state


class _Handles(threading.local):
    def __init__(self) -> None:
        self.fluids: dict[str, _Fluid] = {}


_handles = _Handles()


def _handle(name: str) -> _Fluid:
    fluids = _handles.fluids
    if name not in fluids:
        fluids[name] = _Fluid(name)
    return fluids[name]


def _conditions(T: float | None, P: float | None) -> str:
    temperature = [] if T is None else [f"{T - 273.15:.4g} °C"]
    pressure = [] if P is None else [f"{P / 1000:.5g} kPa"]
    return ", ".join(temperature + pressure)


# CoolProp remembers each quantity until the state moves, so repeated calls cost nothing.
_READERS: dict[str, Callable[[Any], float]] = {
    "rho": lambda state: state.rhomass(),
    "cp": lambda state: state.cpmass(),
    "mu": lambda state: state.viscosity(),
    "nu": lambda state: state.viscosity() / state.rhomass(),
    "k": lambda state: state.conductivity(),
    "Pr": lambda state: state.viscosity() * state.cpmass() / state.conductivity(),
    "alpha": lambda state: state.conductivity() / (state.rhomass() * state.cpmass()),
    "beta": lambda state: state.isobaric_expansion_coefficient(),
    "T_sat": lambda state: state.T(),
    "P_sat": lambda state: state.p(),
    "sigma": lambda state: state.surface_tension(),
}


def _read_saturated(
    fluid: _Fluid, T: float | None, P: float | None, wanted: tuple[str, ...]
) -> tuple[float, tuple[float, ...]]:
    state = fluid.saturated(T, P, 0)
    T_sat = state.T()
    found = {
        name: _READERS[name.removesuffix("_l")](state)
        for name in wanted
        if name != "h_fg" and not name.endswith("_v")
    }
    if len(found) < len(wanted):
        liquid_enthalpy = state.hmass()
        state = fluid.saturated(T, P, 1)
        found["h_fg"] = state.hmass() - liquid_enthalpy
        found |= {name: _READERS[name[:-2]](state) for name in wanted if name.endswith("_v")}
    return T_sat, tuple(found[name] for name in wanted)


def _check_request(phase: str, T: float | None, P: float | None) -> None:
    if phase not in PROPERTIES:
        raise PropertyError(f"the phase must be gas, liquid or saturated, not {phase!r}")
    if phase == "saturated" and (T is None) == (P is None):
        raise PropertyError("a saturated state takes a temperature or a pressure: exactly one")
    if phase != "saturated" and T is None:
        raise PropertyError(f"the properties of a {phase} need a temperature")
    if T is not None and not 0 < T < math.inf:
        raise PropertyError(f"there are no properties at a temperature of {T:.4g} K")
    if P is not None and not 0 < P < math.inf:
        raise PropertyError(f"there are no properties at an absolute pressure of {P:.4g} Pa")


# Each textbook starts from the state that the key has read, and neighbouring cubics share rows.
@lru_cache(maxsize=4096)
def _read(
    name: str, phase: str, T: float | None, P: float | None, wanted: tuple[str, ...]
) -> tuple[float, tuple[float, ...]]:
    """The temperature of the state, and CoolProp's values there."""
    _check_request(phase, T, P)
    for each in wanted:
        if each not in PROPERTIES[phase]:
            raise PropertyError(f"{each!r} is not one of: {', '.join(PROPERTIES[phase])}")
    fluid = _handle(name)
    try:
        if phase == "saturated" or T is None:
            T, values = _read_saturated(fluid, T, P, wanted)
        elif phase == "gas":
            state = fluid.gas(T, P or ATMOSPHERE)
            values = tuple([1 / T if each == "beta" else _READERS[each](state) for each in wanted])
        else:
            state = fluid.liquid(T, P)
            values = tuple([_READERS[each](state) for each in wanted])
        if not math.isfinite(sum(values)):
            raise ValueError("a value is not finite")
    except PropertyError:
        raise
    except (ValueError, RuntimeError, ArithmeticError) as error:
        raise PropertyError(
            f"CoolProp cannot give {', '.join(wanted)} for {fluid.label} "
            f"at {_conditions(T, P)}: {error}"
        ) from None
    return T, values


@lru_cache(maxsize=8192)
def _cubics(name: str, P: float | None, wanted: tuple[str, ...], cell: int) -> Cubics | None:
    """Each property's cubic through CoolProp's four nearest rows; None near a phase change."""
    fluid, rows = _handle(name), [(cell + offset) * _ROW_KELVIN for offset in (-1, 0, 1, 2)]
    smooth = _GAS_LIKE * fluid.T_critical < rows[0] and rows[-1] < fluid.T_max
    if not (smooth and 0 < (ATMOSPHERE if P is None else P) < fluid.P_critical / 2):
        return None
    columns = zip(*(_read(name, "gas", T, P, wanted)[1] for T in rows), strict=True)
    return tuple(
        ((d - a) / 6 + (b - c) / 2, (a + c) / 2 - b, c - a / 3 - b / 2 - d / 6, b)
        for a, b, c, d in columns
    )


def _interpolated(
    name: str, T: float, P: float | None, wanted: tuple[str, ...]
) -> tuple[float, ...] | None:
    """An iteration asks for a gas at many nearby temperatures, and CoolProp is most of its cost."""
    cell, x = divmod(T / _ROW_KELVIN, 1)
    cubics = _cubics(name, P, wanted, int(cell)) if 0 < T < math.inf else None
    if cubics is None:
        return None
    return tuple([((a * x + b) * x + c) * x + d for a, b, c, d in cubics])


@lru_cache(maxsize=2048)
def look_up(
    fluid: str,
    phase: str,
    T: float | None,
    P: float | None,
    wanted: tuple[str, ...],
    book: str | None = None,
) -> tuple[float, ...]:
    """The `wanted` properties at T (K) and P (Pa), as CoolProp or one of BOOKS gives them.

    A gas is at 1 atm unless P is given, and its beta is 1/T. A liquid is saturated at T unless
    P is given. A saturated state takes exactly one of T and P.

    Where the fluid is really in another phase, the values are those of the nearest saturated
    state, so that a solver can pass through; `phase_problem` says whether that happened.
    """
    name = _canonical(fluid)
    if phase == "gas" and T is not None and (found := _interpolated(name, T, P, wanted)):
        at, values = T, found
    else:
        at, values = _read(name, phase, T, P, wanted)
    if book is None:
        return values
    if book not in BOOKS:
        raise PropertyError(f"{book!r} is not one of the textbooks: {', '.join(BOOKS)}")
    pairs = zip(wanted, values, strict=True)
    return tuple([as_printed(book, name, phase, each, at, value) for each, value in pairs])


def _why_no_gas(fluid: _Fluid, T: float, P: float) -> str | None:
    if fluid.P_critical <= P:
        return "it is above its critical pressure" if _GAS_LIKE * fluid.T_critical > T else None
    if fluid.T_critical >= T and (dew_point := fluid.dew_point(P)) - _SATURATION_MARGIN > T:
        return f"it condenses at {_conditions(dew_point, None)}"
    return None


def _why_no_liquid(fluid: _Fluid, T: float, P: float | None) -> str | None:
    if fluid.T_triple - _FREEZING_MARGIN > T:
        return f"it freezes at {_conditions(round(fluid.T_triple - 273.15, 1) + 273.15, None)}"
    if P is not None and fluid.P_triple > P:
        return "it boils away at any temperature"
    if P is not None and fluid.P_critical > P:
        boiling_point = fluid.saturated(None, P, 0).T()
        if boiling_point + _SATURATION_MARGIN < T:
            return f"it boils at {_conditions(boiling_point, None)}"
    return "it is supercritical" if fluid.T_critical <= T else None


def phase_problem(fluid: str, phase: str, T: float | None, P: float | None) -> str | None:
    """A sentence saying why the fluid is not in that phase there, or None if it is."""
    handle = _handle(_canonical(fluid))
    try:
        _check_request(phase, T, P)
        if phase == "saturated" or T is None:
            handle.saturated(T, P, 0)
            return None
        if phase == "gas":
            P = P or ATMOSPHERE
        why = _why_no_gas(handle, T, P) if P and phase == "gas" else _why_no_liquid(handle, T, P)
    except ValueError as error:
        sentence = str(error)
    else:
        if why is None:
            return None
        sentence = f"{handle.label} is not a {phase} at {_conditions(T, P)}: {why}"
    return f"{sentence[0].upper()}{sentence[1:]}."
