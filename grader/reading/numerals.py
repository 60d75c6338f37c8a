"""One written number: its decimal mark, its digit groups and its significant figures."""

import re
from typing import NamedTuple

from grader.reading.errors import Unreadable, quoted
from problems.limits import ANSWER_EXPONENT

_LARGEST = 10.0**ANSWER_EXPONENT
_GROUPED = re.compile(
    r"[1-9]\d{0,2}([.,' _])\d{3}(?:\1\d{3})*"
    r"|[1-9]\d?(?:,\d\d)+,\d{3}"  # lakhs and crores
)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DECIMALS = re.compile(r"\d*|(?:\d{3} )+\d{1,3}")


class Numeral(NamedTuple):
    value: float
    figures: int
    decimal_mark: str  # the mark that this way of writing implies; "" if it implies none


def read_numeral(digits: str, decimal_mark: str, exponent: str = "") -> Numeral:
    """Read unsigned digits with their separators, times ten to the power `exponent`."""
    mark = _decimal_mark(digits, decimal_mark, scientific=bool(exponent))
    whole, _, decimals = digits.partition(mark) if mark else (digits, "", "")
    if not (
        (not whole or whole.isdigit() or _GROUPED.fullmatch(whole))
        and _DECIMALS.fullmatch(decimals)
    ):
        raise Unreadable(
            f"The digits of {quoted(digits)} are not grouped in threes. Write one number without "
            f"separators, such as 1234{decimal_mark}5."
        )
    whole, decimals = re.sub(r"\D", "", whole), decimals.replace(" ", "")
    value = float(f"0{whole}.{decimals}e{exponent or 0}")
    if not value and (whole + decimals).strip("0"):
        raise out_of_range()
    return Numeral(in_range(value), count_figures(whole + decimals), mark)


def count_figures(digits: str) -> int:
    """Trailing zeros count, in the student's favour; so does every digit of a plain zero."""
    return len(digits.lstrip("0") or digits)


def _decimal_mark(digits: str, setting: str, *, scientific: bool) -> str:
    marks = [letter for letter in digits if letter in ".,"]
    if not marks:
        return ""
    last = marks[-1]
    if marks.count(last) > 1:
        return "," if last == "." else "."
    if not _EITHER_WAY.fullmatch(digits) or last == setting:
        return last
    if not scientific:
        return setting
    # Calculators show 1.846E-5 in every country, and nobody groups digits with a point there.
    if last == ".":
        return last
    raise Unreadable(
        f"{quoted(digits)} before a power of ten could be {digits.replace(',', '.')} or "
        f"{digits.replace(',', '')}. Write the one that you mean."
    )


def in_range(value: float) -> float:
    if value and not 1 / _LARGEST <= abs(value) <= _LARGEST:
        raise out_of_range()
    return value


def out_of_range() -> Unreadable:
    return Unreadable(
        f"A number here is too large or too small: keep between 10^-{ANSWER_EXPONENT} and "
        f"10^{ANSWER_EXPONENT}. Check the exponent."
    )
