"""One number with its unit, once any label has been taken off."""

import re
from typing import NamedTuple

from grader.reading.arithmetic import read_amount
from grader.reading.errors import Unreadable
from grader.reading.numerals import read_numeral
from grader.reading.text import unwrap
from grader.reading.units import TypedUnit, check_convertible, read_unit
from problems.engine.dimensions import LENGTH, MASS, MONEY, NUMBER, TIME, Unit

_ABOUT = r"approx(?:imately)?\b\.?|about\b|around\b|roughly\b|circa\b|ca\b\.?"
_OPENING = re.compile(rf"^(?:(?:~|{_ABOUT}) ?)+", re.IGNORECASE)
# Only remarks that can change neither the size nor the sign of the answer.
_REMARKS = (
    rf"{_ABOUT}|(?:in )?total|(?:on )?average|avg|mean|rounded(?: up)?|abs(?:olute)?|laminar"
    r"|turbulent|needed|required|(?:to )?\d ?(?:s\.?f|d\.?p|sig\.? ?figs?)\.?"
    r"|(?:of )?(?:length|width)|of (?:pipe|tube)(?: length)?"
    r"|of (?:heat|steam|water|air|ice|condensate)"
)
_CLOSING = re.compile(rf",? (?:{_REMARKS})$|,? ?\((?:{_REMARKS})\)$", re.IGNORECASE)
_RAISED_DEGREE = re.compile(r"\^ ?(?:[°o](?![a-z])|\( ?[°o] ?\))|\^o(?=[cf]\b)")
_ZERO_FOR_DEGREE = re.compile(r"(?<![*x·( ]10)\^(?:0|\(0\)) ?(?=[CF]\b)")
_POWER_AND_DEGREE = re.compile(r"(?<=[a-z])\^\(([23])[0o]\)(?=[CF]\b)")
_LEADING_UNIT = re.compile(r"([-+]?) ?((?:US ?)?\$|USD|%) ?(?=[-+\d.(])", re.IGNORECASE)
_REPEATED_MONEY = re.compile(r"^(?:USD|(?:US )?dollars?)\b", re.IGNORECASE)
_SHORT_MULTIPLE = re.compile(r"([kKM])(?![A-Za-z$])")
_PIECE = r"(\d+(?:[.,]\d+)?) ?([A-Za-z]+|''|')\.?"
_PIECES = re.compile(rf"{_PIECE}(?:(?:,? and |, |[ -])?{_PIECE}){{1,3}}")


class Measure(NamedTuple):
    number: float
    figures: int | None
    typed: TypedUnit | None  # None for a bare number


def read_measure(text: str, unit: Unit, decimal_mark: str) -> Measure:
    text = unwrap(_CLOSING.sub("", _OPENING.sub("", unwrap(text))))
    text = _POWER_AND_DEGREE.sub(r"^\1°", text)
    text = _ZERO_FOR_DEGREE.sub("°", _RAISED_DEGREE.sub("°", text))
    text = re.sub(r"(?<=\d) times (?=\d)", "*", text)
    _check_single(text)
    check_convertible(text, unit)
    in_pieces = unit.dimension in (TIME, LENGTH, MASS) and _PIECES.fullmatch(text)
    if in_pieces and not re.search(r"\d ?[eExX] ?-?\d|\d'\d{3}", text):
        return _add_pieces(text, unit, decimal_mark)
    leading = ""
    if found := _LEADING_UNIT.match(text):
        leading, text = "%" if found[2] == "%" else "$", found[1] + text[found.end() :]
    number, figures, rest = read_amount(text, decimal_mark)
    # 5.6k is a count or a sum of money; beside any other unit the k is too easily a kelvin.
    counts = (unit.dimension == MONEY and unit.scale == 1) or not unit.text or leading == "$"
    short = _SHORT_MULTIPLE.match(rest) if counts else None
    if short and (unit.text or (short[1] != "K" and not text.endswith(f" {rest}"))):
        number, rest = number * (1e6 if short[1] == "M" else 1e3), rest[1:].strip()
    if leading:
        rest = f"{leading} {_REPEATED_MONEY.sub('', rest)}".strip()
    if re.match(r"[eE]\b|exp\b", rest):
        raise Unreadable("The power of ten is unclear. Write it as in 2.75e4 or 2.75 x 10^4.")
    if rest:
        return Measure(number, figures, read_unit(rest, unit))
    if unit.dimension == NUMBER and unit.scale == 0.01 and "/" in text and abs(number) <= 1:
        raise Unreadable(
            "This could be a fraction of the whole or of one per cent. Write it as a percentage, "
            "with the % sign."
        )
    return Measure(number, figures, None)


def _check_single(text: str) -> None:
    if re.search(r"±|∓|\+ ?/ ?-", text):
        raise Unreadable("Give one number, without a ± range.")
    if re.search("[<>≤≥≠]", text):
        raise Unreadable("This is a comparison. Give the value itself.")
    if re.search(r"\b(?:or|to)\b.*\d|\d ?;|\d, \d|\d ?~ ?\d", text):
        raise Unreadable("This looks like more than one answer. Give one number and its unit.")
    if re.search(r"\d:\d", text):
        raise Unreadable(
            "A colon between numbers could be a time or a ratio. Write 2 h 18 min for the one, "
            "and a single number for the other."
        )


def _add_pieces(text: str, unit: Unit, decimal_mark: str) -> Measure:
    """Hours and minutes, or feet and inches."""
    total, room = 0.0, float("inf")
    first: TypedUnit | None = None
    for digits, word in re.findall(_PIECE, text):
        typed = read_unit("min" if word == "m" and unit.dimension == TIME else word, unit)
        amount = read_numeral(digits, decimal_mark).value * typed.unit.scale
        if amount >= room or typed.unit.scale >= room:
            raise Unreadable("This looks like more than one answer. Give one number and its unit.")
        total, room, first = total + amount, typed.unit.scale, first or typed
    assert first is not None
    return Measure(total / first.unit.scale, None, first)
