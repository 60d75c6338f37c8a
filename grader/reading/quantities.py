"""A numeric answer, read into the unit of its part."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from grader.reading.errors import Unreadable, quoted
from grader.reading.measures import Measure, read_measure
from grader.reading.numerals import count_figures, in_range
from grader.reading.text import clean, split_outside_brackets, unwrap
from grader.reading.units import TypedUnit, read_unit
from grader.reading.wording import show_quantity, show_unit
from problems.engine.dimensions import Unit

_PLAIN = re.compile(
    r"(-?(\d{1,15})(?:\.(\d{1,20}))?(?:[eE][-+]?[0-4]?\d)?)"
    r"(?: ?([A-Za-z°%][A-Za-z°/*()^·²³ \d]{0,30}))?",
    re.ASCII,
)
_LABEL_END = re.compile(
    r"~=|=~|:=|=+>|-+>|(?<=[^\d ]) ?:|(?<=[A-Za-z]) ?~(?= ?[-\d])| is | equals "
)
_SEVERAL = re.compile(r"[;<>≤≥≠!]|, |\b(?:or|and|not)\b")
_SCALED_LABEL = re.compile(
    r"^[-\d]|10 ?\^|\de-?\d|[*/] ?\d|\^ ?\(?\d|^(?:log|ln|sqrt)|\bthousand|illion"
)
_LABEL_UNIT = re.compile(r"(?:\(|/| in )(.+)$")
_RESTATED = re.compile(r"(.*[^\d\s(*/^·x+-]) ?\((?:=|or |i\.e\.,?)? ?([-~$]?\d.*)\)")
_AGREEMENT = 0.02  # between two statements of one answer, which may be rounded differently


@dataclass(slots=True)
class Reading:
    value: float  # in the part's unit
    typed_unit: Unit
    figures: int | None  # significant figures typed; None for arithmetic
    has_unit: bool
    # The number and unit as typed and, if they differ, as converted: for `show_quantity`.
    forms: tuple[tuple[Any, ...], ...]

    @property
    def text(self) -> str:
        """The reading, to show back to the student. Marking never needs it, so it is made late."""
        return " = ".join(show_quantity(*form) for form in self.forms)


def read_quantity(
    text: str, unit: Unit, *, decimal_mark: str = ".", units_required: bool = False
) -> Reading:
    """Read an answer to a part whose unit is `unit`, or raise Unreadable."""
    measure = _read_plain(text, unit, decimal_mark) or _read_any(text, unit, decimal_mark)
    number, figures, typed = measure
    has_unit = typed is not None and typed.stated
    own = show_unit(unit.text)
    if units_required and unit.text and not has_unit:
        raise Unreadable(f"This answer needs a unit. Write one after the number, such as {own}.")
    number += 0.0  # no negative zero
    as_typed = (number, typed.shown if typed else own, decimal_mark)
    if typed is None or typed.unit is unit or typed.unit == unit:
        return Reading(in_range(number), unit, figures, has_unit, (as_typed,))
    value = in_range(_value(measure, unit))
    return Reading(value, typed.unit, figures, has_unit, (as_typed, (value, own, decimal_mark, 6)))


def _value(measure: Measure, unit: Unit) -> float:
    if measure.typed is None:
        return measure.number
    value = unit.from_si(measure.typed.unit.to_si(measure.number))
    # Subtracting two offsets leaves dust: 32 °F must be 0 °C.
    return round(value, 10) + 0.0 if unit.absolute else value


def _read_plain(text: str, unit: Unit, decimal_mark: str) -> Measure | None:
    """A short cut for the commonest form, digits and a unit. It reads nothing differently."""
    found = _PLAIN.fullmatch(text)
    if not found:
        return None
    number, whole, decimals, suffix = found.groups("")
    if decimal_mark != "." and len(decimals) == 3:
        return None
    typed = _plain_unit(suffix, unit) if suffix else None
    if suffix and not typed:
        return None
    return Measure(float(number), count_figures(whole + decimals), typed)


@lru_cache(maxsize=4096)
def _plain_unit(suffix: str, unit: Unit) -> TypedUnit | None:
    """The unit, if the full reader takes this suffix for a unit and nothing more."""
    try:
        spaced, joined = (_read_any(f"7{gap}{suffix}", unit, ".") for gap in (" ", ""))
        alone = read_unit(clean(suffix), unit)
    except Unreadable:
        return None
    return alone if spaced == joined == (7, 1, alone) else None


def _read_any(text: str, unit: Unit, decimal_mark: str) -> Measure:
    text = re.sub(r"(?:[.,]-|[.,;… ]*)$", "", clean(text), count=1)
    text = re.sub(r"^''(.+)''$", r"\1", text)  # in quotation marks
    text = re.sub(r"(?<=\d)~(?=[^\d ])", " ", _LABEL_END.sub("=", unwrap(text)))
    *earlier, last = split_outside_brackets(text, "=")
    if not last:
        raise Unreadable("There is no number here. Write the number and then its unit.")
    measure = _read_restated(last, unit, decimal_mark)
    for position, side in enumerate(filter(None, earlier)):
        _check_side(side, position, measure, unit, decimal_mark)
    return measure


def _read_restated(text: str, unit: Unit, decimal_mark: str) -> Measure:
    """An answer may be repeated in brackets in another unit: 337 K (64 °C)."""
    if found := _RESTATED.fullmatch(text):
        first, second = (_attempt(each, unit, decimal_mark) for each in found.groups())
        if first and second and first.typed and second.typed:
            _check_agreement(first, second, unit)
            return first
    return read_measure(text, unit, decimal_mark)


def _attempt(text: str, unit: Unit, decimal_mark: str) -> Measure | None:
    try:
        return read_measure(text.strip(), unit, decimal_mark)
    except Unreadable:
        return None


def _check_side(side: str, position: int, answer: Measure, unit: Unit, decimal_mark: str) -> None:
    """What stands before an equals sign is dropped only if it cannot change the answer."""
    if stated := _attempt(side, unit, decimal_mark):
        if stated.figures is not None or (stated.typed and not answer.typed):
            _check_agreement(stated, answer, unit)
        return
    before_next_label = _attempt(side.rpartition(" ")[0], unit, decimal_mark) if position else None
    if _SEVERAL.search(side) or (before_next_label and before_next_label.figures):
        raise Unreadable("This is not a single value. Give one number and its unit.")
    if (
        not position
        and _SCALED_LABEL.search(side)
        and not re.search(r"[A-Za-z].*[*(] ?[A-Za-z]", side)
    ):
        raise Unreadable(f"{quoted(side)} is not a plain name. Give only the number and its unit.")
    found = _LABEL_UNIT.search(side)
    if found and not answer.typed:
        inside = found[0] if found[0].startswith("(") else found[1]
        labelled = _attempt(f"1 {inside}", unit, decimal_mark)
        if labelled and labelled.typed and labelled.typed.unit != unit:
            raise Unreadable(f"{quoted(side)} seems to name a unit. Write it after the number.")


def _check_agreement(one: Measure, other: Measure, unit: Unit) -> None:
    first, second = _value(one, unit), _value(other, unit)
    if not unit.text and second.is_integer() and abs(first - second) < 1:
        return  # 14.2 ≈ 15 tubes
    slack = 0.6 / unit.scale if unit.absolute else 0.0
    if not math.isclose(first, second, rel_tol=0 if slack else _AGREEMENT, abs_tol=slack):
        raise Unreadable("This gives two values that differ. Give one number and its unit.")
