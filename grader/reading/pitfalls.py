"""Arithmetic that a calculator would accept, but that often means something else."""

import math
import re

from grader.reading.errors import Unreadable, quoted

_PLAIN = r"\d[\d.,]*"
_TIMES = r"[\d)] ?[*xX·(] ?"
_PITFALLS = [
    (re.compile(pattern), message)
    for pattern, message in (
        (
            rf"{_TIMES}10(?P<power>[1-9]|1\d|[-+]\d\d?| [-+]?\d\d?| - \d\d?)(?![\d^]|[.,]\d)",
            "The power of ten seems to have lost its raised exponent. If you mean ten to a power, "
            "write 10^{power}; if not, work the arithmetic out.",
        ),
        (
            rf"{_TIMES}10 ?[eE] ?(?P<power>[-+]?\d+)",
            "10e{power} is ten times 10^{power}, which is seldom meant. Write either 10^{power} "
            "or e{power}, not both.",
        ),
        (
            rf"^-?{_PLAIN} ?[*xX] ?10 ?\* ?(?P<power>-?\d)$",
            "If you mean ten to a power, write 10^{power}; if not, work the arithmetic out.",
        ),
        (
            r"\d(?P<power>[-+]0\d)$",
            "The exponent seems to have lost its e. Write e{power} after the number.",
        ),
        (r"^0[xX]", "This is not a decimal number. Write it in plain digits."),
        (
            r"^[-+]?\d+\.10 ?\^",
            "The point before 10^ could be a decimal point or a multiplication. Write it as in "
            "2 x 10^4.",
        ),
        (
            r"(?<![\d.,^])\d+·(?!10 ?\^)\d+(?![\d.,])",
            "A raised dot between digits could be a decimal point or a multiplication. Use . for "
            "the one and * for the other.",
        ),
        (
            r"^-?\d+(?:-| ?\(+)\d\d?\)?/\(?\d\d?\)*$",
            "This could be a mixed number or a calculation. Write it as a decimal, or as in 1 1/2.",
        ),
        (
            rf"^-?{_PLAIN} ?\( ?{_PLAIN} ?\)$",
            "This could be a product or two numbers. Give one number, or multiply with *.",
        ),
    )
]
_FRACTIONAL_POWER = re.compile(r"\^ ?-?(\d)/(\d)(?![\d^]|[.,]\d)")


def check_arithmetic(text: str) -> None:
    for pattern, message in _PITFALLS:
        if found := pattern.search(text):
            power = found.groupdict().get("power", "")
            raise Unreadable(message.format(power=power.replace(" ", "")))
    check_fractional_powers(text)


def check_fractional_powers(text: str) -> None:
    """`Pr^1/3` is a cube root to its writer and a third to a calculator; `D^2/4` is neither."""
    for found in _FRACTIONAL_POWER.finditer(text):
        above, below = int(found[1]), int(found[2])
        if above < below and math.gcd(above, below) == 1:
            raise Unreadable(
                f"In {quoted(found[0])} it is unclear whether the {below} is part of the power. "
                f"Use brackets: x^({above}/{below}) or (x^{above})/{below}."
            )
