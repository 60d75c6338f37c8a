"""The unit that a student typed. The part's dimension may settle a reading; the key never does."""

import math
import re
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from grader.reading.errors import Unreadable, quoted
from grader.reading.unit_grammar import Factor, parse_factors
from grader.reading.unit_names import ANGLES, COUNT, Atom, readings_of, unit_of
from grader.reading.wording import asked_for, name_dimension, show_factors, show_unit
from problems.engine.dimensions import ENERGY, LENGTH, MASS, MONEY, NUMBER, TEMPERATURE, Unit
from problems.limits import UNIT_READINGS

Powers = list[tuple[Atom, float]]

_NO_UNIT = re.compile(
    r"\(?(?:-|dimensionless|unitless|non-?dimensional|no (?:units?|dimensions?)|pure number)\)?",
    re.IGNORECASE,
)
_FRACTION = re.compile(r"\(?(?:as a )?(?:fraction|decimal)\)?", re.IGNORECASE)
_GAUGE = re.compile(
    r"\b(?:(?:psi|psf|bar|[kM]?Pa|atm)[ _]?(?:g\b|\(g\))|gauge|gage|vacuum)", re.IGNORECASE
)
_OTHER_MONEY = re.compile(r"[€£¥₹]|\b(?:eur|euros?|gbp|chf|cad|aud|inr)\b", re.IGNORECASE)
_ANGULAR = re.compile(r"\b(?:deg|degree|rad|radian|rpm|revolution|turn)s?\b")
_PER_YEAR = re.compile(r"/\s*(?:yr|year)$")
_ONLY_PER_YEAR = re.compile(r"(?:/ ?|per |a )(?:yr|year|annum)|annually", re.IGNORECASE)
_YEARLY_AMOUNTS = (MONEY, ENERGY, MASS, LENGTH**3)
_YEAR = readings_of("yr")[0][0]
_KELVIN_METRE = (readings_of("K")[0][0], readings_of("m")[0][0])  # W/Km is never per kilometre
_MILLISECOND = readings_of("ms")[0][0]


class TypedUnit(NamedTuple):
    unit: Unit  # the part's own unit, if the typed one is the same size
    shown: str
    stated: bool = True  # False where the unit is left to the field, as in 64° or 5647/yr


@lru_cache(maxsize=4096)
def read_unit(text: str, wanted: Unit) -> TypedUnit:
    """Read cleaned text as a unit that the part can take."""
    own = show_unit(wanted.text)
    if text == wanted.text:
        return TypedUnit(wanted, own)
    if wanted.dimension == NUMBER:
        if wanted.scale == 1 and _NO_UNIT.fullmatch(text):
            return TypedUnit(wanted, own)
        if _FRACTION.fullmatch(text):
            return _typed(Unit("(fraction)", NUMBER), wanted)
    check_convertible(text, wanted)
    factors = parse_factors(text)
    # A degree sign alone stands for the field's scale, unless that is kelvin.
    if factors == [Factor("°", 1, 1)] and "deg" in wanted.text and wanted.dimension == TEMPERATURE:
        return TypedUnit(wanted, own, stated=False)
    if wanted.dimension in _YEARLY_AMOUNTS and _ONLY_PER_YEAR.fullmatch(text):
        return TypedUnit(wanted, f"{own}/yr", stated=False)
    readings = _readings(factors, text, wanted)
    fitting = [unit for powers in readings if (unit := _fit(powers, wanted))]
    if not fitting:
        raise _mismatch(readings[0], text, wanted)
    for other in fitting:
        if not _same(other, fitting[0]):
            raise Unreadable(
                f"{quoted(text)} could mean {fitting[0].text} or {other.text}. Write the one "
                "that you mean, minding capital letters."
            )
    return _typed(fitting[0], wanted)


def check_convertible(text: str, wanted: Unit) -> None:
    if _GAUGE.search(text):
        raise Unreadable(
            "A gauge pressure depends on the atmosphere around it. Give the absolute pressure, "
            "in a unit such as kPa or psia."
        )
    if _OTHER_MONEY.search(text):
        raise Unreadable(f"Currencies are not converted. This part asks for {asked_for(wanted)}.")


def _typed(unit: Unit, wanted: Unit) -> TypedUnit:
    return TypedUnit(wanted if _same(unit, wanted) else unit, unit.text)


def _same(one: Unit, other: Unit) -> bool:
    return math.isclose(one.scale, other.scale, rel_tol=1e-12) and one.offset == other.offset


def _readings(factors: list[Factor], text: str, wanted: Unit) -> list[Powers]:
    options = [_word_readings(factor.word, wanted) for factor in factors]
    if len(factors) > 12 or math.prod(map(len, options)) > UNIT_READINGS:
        raise Unreadable(f"The unit {quoted(text)} has too many parts. Write it more simply.")
    readings = []
    for choice in product(*options):
        powers: Powers = []
        joined: list[Atom] = []
        for factor, atoms in zip(factors, choice, strict=True):
            if factor.word == "Km" and factor.outer < 0 and len(atoms) == 1:
                atoms = _KELVIN_METRE
            powers += [(atom, factor.outer) for atom in atoms[:-1]]
            powers.append((atoms[-1], factor.outer * factor.power))
            joined += atoms if len(atoms) > 1 else ()
        if _plausible(powers, joined):
            readings.append(powers)
    if not readings:
        raise Unreadable(
            f"{quoted(text)} is not a known unit. This part asks for {asked_for(wanted)}."
        )
    return readings


def _word_readings(word: str, wanted: Unit) -> tuple[tuple[Atom, ...], ...]:
    # Angles are pure numbers to the engine, so 30° would pass for 0.52 anywhere else.
    if _ANGULAR.search(wanted.text):
        if word.lower() in ANGLES:
            return ((ANGLES[word.lower()][0],),)
    elif word == "°" and wanted.dimension != NUMBER:
        raise Unreadable("The degree has no scale. Write °C, °F or K.")
    if word.isascii() and word in re.findall(r"[A-Za-z]{3,}", wanted.text):
        return ((Atom(show_unit(word), ((word, 1),)),),)
    if readings := readings_of(word):
        return readings
    if word.lower() in ("or", "and", "to"):
        raise Unreadable("This looks like more than one answer. Give one number and its unit.")
    raise Unreadable(f"{quoted(word)} is not a known unit. This part asks for {asked_for(wanted)}.")


def _plausible(powers: Powers, joined: list[Atom]) -> bool:
    """Rule out readings that fit a dimension only by accident."""
    # kg/ms is a viscosity, never a flow per millisecond.
    if len(powers) > 1 and any(atom == _MILLISECOND for atom, _ in powers):
        return False
    # KW/m2K is not K·W/(m²·K), which would pass for a flux.
    kinds = [_kind(atom) for atom, _ in powers]
    return all(kinds.count(_kind(atom)) == 1 for atom in joined)


def _kind(atom: Atom) -> str:
    return "degree" if unit_of(atom).dimension == TEMPERATURE else atom.symbol


def _combine(powers: Powers) -> Unit:
    dimension, logarithm, scale = NUMBER, 0.0, 1.0
    for atom, power in powers:
        unit = unit_of(atom)
        logarithm += abs(math.log10(unit.scale) * power)
        if logarithm > 100:
            raise Unreadable("The unit is too large or too small. Write it more simply.")
        dimension, scale = dimension * unit.dimension**power, scale * unit.scale**power
    return Unit(show_factors((atom.symbol, power) for atom, power in powers), dimension, scale)


def _fit(powers: Powers, wanted: Unit) -> Unit | None:
    """The reading as a unit of the part's dimension, if it is one."""
    if all(atom == COUNT for atom, _ in powers) and wanted.text:
        return None
    unit = _combine(powers)
    if wanted.absolute:
        lone = unit_of(powers[0][0])
        is_temperature = len(powers) == 1 and powers[0][1] == 1 and lone.absolute
        return replace(lone, text=unit.text) if is_temperature else None
    if unit.dimension == wanted.dimension:
        return unit
    year = unit_of(_YEAR)
    if wanted.dimension in _YEARLY_AMOUNTS and powers[-1] == (_YEAR, -1):
        amount = _combine(powers[:-1])
        return replace(amount, text=unit.text) if amount.dimension == wanted.dimension else None
    if _PER_YEAR.search(wanted.text) and unit.dimension / year.dimension == wanted.dimension:
        return Unit(f"{unit.text}/yr", wanted.dimension, unit.scale / year.scale)
    return None


def _mismatch(powers: Powers, text: str, wanted: Unit) -> Unreadable:
    unit = _combine(powers)
    name = name_dimension(unit.dimension)
    if unit.dimension == TEMPERATURE and wanted.absolute:
        name = "a temperature difference"
    cause = f"measures {name}" if name else f"is read as {unit.text}"
    if unit.dimension == NUMBER:
        cause = "marks a pure number"
    return Unreadable(f"{quoted(text)} {cause}, but this part asks for {asked_for(wanted)}.")
