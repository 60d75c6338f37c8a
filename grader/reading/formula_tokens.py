"""A typed formula as a row of numbers, symbols, functions and signs."""

import re
from typing import NamedTuple

from grader.reading.errors import Unreadable, quoted
from grader.reading.numerals import read_numeral
from grader.reading.spellings import Vocabulary
from grader.reading.text import BARS_ABOVE, DOT_ABOVE

# Ends a word, as the brace does in T_{i}h, without counting as a space.
_BREAK = "\x1f"
_REWRITES = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (rf" ?{DOT_ABOVE}|(?<=[^\W\d_])(?:[ .^-]dot\b|[_^]\(dot\))", "_dot"),
        (f"[{BARS_ABOVE}]", "_bar"),
        (r"\bdot\((\w)\)", r"\1_dot"),
        (r"\^ ?\( ?('[' ]*)\)|\^('+)", lambda found: (found[1] or found[2]).replace(" ", "")),
        (r" ?_ ?\(([\w∞, ]+)\)('*)", lambda found: _subscript(found[1]) + found[2] + _BREAK),
        (r"(_[^\W_]+),(?=[^\W_])", r"\1_"),
        (rf"{_BREAK}(?=_)", ""),
        (r"(Δ|\b[Dd]elta) (?=T)", r"\1"),
        (r"(sqrt|\bln)(?=\d)", r"\1 "),
    )
]
_TOKEN = re.compile(
    rf"""(?P<gap>[ {_BREAK}]*)(?:
      (?P<number>(?P<digits>\d+(?:[.,]\d+)*(?:\.(?![\d.]))?|\.\d+)(?P<exponent>[eE][-+]?\d+)?)
    | (?P<word>(?:[^\W\d]|∞)[\w∞']*)
    | (?P<root>[√∛])
    | (?P<sign>[-+*/^()|·.])
    )""",
    re.VERBOSE,
)
_ROOTS = {"√": "sqrt", "∛": "cbrt"}


class Token(NamedTuple):
    kind: str  # "number", a kind of Piece, or the sign itself
    text: str
    spaced: bool  # a space stands before it
    value: float = 0.0


def tokenise(text: str, words: Vocabulary, decimal_mark: str) -> list[Token]:
    for pattern, plain in _REWRITES:
        text = pattern.sub(plain, text)
    text = text.rstrip(f" {_BREAK}")
    tokens: list[Token] = []
    at = 0
    while at < len(text):
        found = _TOKEN.match(text, at)
        if not found:
            raise _stray(text[at:].lstrip(f" {_BREAK}"))
        at, spaced = found.end(), " " in found["gap"]
        if found["number"]:
            tokens.append(
                Token("number", found["number"], spaced, _number(found, words, decimal_mark))
            )
        elif found["root"]:
            tokens.append(Token("function", _ROOTS[found["root"]], spaced))
        elif sign := found["sign"]:
            tokens.append(Token("*" if sign in "·." else sign, sign, spaced))
        elif (
            found["word"] == "x" and "x" not in words.loose and spaced and text[at : at + 1] == " "
        ):
            tokens.append(Token("*", "x", spaced))
        else:
            pieces = words.split(found["word"], before_power=text[at:].lstrip().startswith("^"))
            tokens += [Token(*piece, spaced and not index) for index, piece in enumerate(pieces)]
    return tokens


def _subscript(inside: str) -> str:
    return "_" + inside.replace(" ", "").replace(",", "_")


def _number(found: re.Match[str], words: Vocabulary, decimal_mark: str) -> float:
    exponent = found["exponent"] or ""
    if exponent[1:2] in ("+", "-") and exponent[0] in words.symbols:
        raise Unreadable(
            f"In {quoted(found['number'])} the {exponent[0]} could be the symbol or a power of "
            "ten. Write * before the symbol, or use 10^."
        )
    return read_numeral(found["digits"].removesuffix("."), decimal_mark, exponent[1:]).value


def _stray(rest: str) -> Unreadable:
    if command := re.match(r"\\[A-Za-z]+", rest):
        return Unreadable(
            f"The LaTeX command {command[0]} is not understood. Write it out plainly."
        )
    return Unreadable(
        f"{quoted(rest[0])} cannot be used in a formula. Give one expression, made of the "
        "problem's symbols, numbers, + - * / ^ and brackets."
    )
