"""The natural spellings of a problem's symbols, and the splitting of a word such as 2DLq0."""

import re
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from grader.reading.errors import Unreadable, quoted
from grader.reading.latex import GREEK

_FUNCTION_NAMES = """
sqrt cbrt exp ln log10 sin cos tan asin acos atan sinh cosh tanh abs sec csc cot sech csch coth
erf erfc
"""
FUNCTIONS = {name: name for name in _FUNCTION_NAMES.split()} | {
    "log": "ln",
    "loge": "ln",
    "lg": "log10",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "arctg": "atan",
    "cosec": "csc",
}
_CONSTANTS = {"pi": "pi", "π": "pi", "g": "g", "sigma": "sigma", "σ": "sigma"}
_SYNONYMS = (
    ("inf", "∞", "infty", "infinity", "oo"),
    ("eps", "epsilon", "ε"),
    ("lam", "lambda", "λ"),
    ("prime", "'"),
    *GREEK.items(),
)
_MOST_SPELLINGS = 200


class Piece(NamedTuple):
    kind: str  # "name", "constant", "function" or "e"
    name: str


class _Split(NamedTuple):
    forgiven: int  # pieces that match only loosely
    pieces: tuple[Piece, ...]
    rival: tuple[Piece, ...] | None  # another split that is as good

    @property
    def cost(self) -> tuple[int, int]:
        return self.forgiven, len(self.pieces)


class Vocabulary:
    """Spellings are kept without underscores, which may stand anywhere inside one symbol."""

    def __init__(self, symbols: tuple[str, ...]) -> None:
        self.symbols = symbols
        self.exact: dict[str, set[Piece]] = {}
        self.loose: dict[str, set[Piece]] = {}
        for symbol in symbols:
            piece = Piece("name", symbol)
            natural = _spellings(symbol)
            for spelling in natural:
                self.exact.setdefault(spelling, set()).add(piece)
            for spelling in natural | _loose_spellings(symbol, natural):
                self.loose.setdefault(_fold(spelling), set()).add(piece)
        for kind, names in (("constant", _CONSTANTS), ("function", FUNCTIONS)):
            for spelling, name in names.items():
                if spelling in self.exact:
                    continue
                self.exact[spelling] = {Piece(kind, name)}
                if spelling == "g":  # beside a symbol G, g could be either
                    self.exact["g"] |= self.loose.get("g", set())
                else:
                    self.loose.setdefault(spelling, {Piece(kind, name)})
        self.longest = max(map(len, self.loose))

    def split(self, word: str, *, before_power: bool = False) -> tuple[Piece, ...]:
        """The fewest symbols that spell the word, in exact case if that is possible."""
        if word in self.symbols:
            return (Piece("name", word),)
        best: dict[int, _Split] = {0: _Split(0, (), None)}
        for end in range(1, len(word) + 1):
            for start in range(max(0, end - 2 * self.longest), end):
                if start not in best:
                    continue
                so_far = best[start]
                loose, found = self._match(word[start:end], before_power and end == len(word))
                for piece in found:
                    rival = so_far.rival and (*so_far.rival, piece)
                    new = _Split(so_far.forgiven + loose, (*so_far.pieces, piece), rival)
                    old = best.get(end)
                    if old is None or new.cost < old.cost:
                        best[end] = new
                    elif new.cost == old.cost and new.pieces != old.pieces:
                        best[end] = old._replace(rival=new.pieces)
        if len(word) not in best:
            raise self._unknown(word)
        _, pieces, rival = best[len(word)]
        rival = rival or self._as_product(word, pieces)
        if rival:
            one, other = ("*".join(piece.name for piece in each) for each in (pieces, rival))
            raise Unreadable(
                f"{quoted(word)} could be {one} or {other}. Write the one that you mean."
            )
        return pieces

    def _match(self, text: str, before_power: bool) -> tuple[bool, list[Piece]]:
        if text in self.symbols:
            return False, [Piece("name", text)]
        if text[0] == "_" or text[-1] == "_" or "__" in text:
            return False, []
        spelling = text.replace("_", "")
        if spelling in self.exact:
            return False, sorted(self.exact[spelling])
        if text == "e" and before_power:
            return False, [Piece("e", "e")]
        return True, sorted(self.loose.get(_fold(spelling), ()))

    def _as_product(self, word: str, pieces: tuple[Piece, ...]) -> tuple[Piece, ...] | None:
        """Dh may be D_h written without its underscore, or D times h."""
        for at, piece in enumerate(pieces):
            parts = piece.name.split("_")
            if len(parts) > 1 and "".join(parts) in word and set(parts) <= set(self.symbols):
                return (*pieces[:at], *(Piece("name", part) for part in parts), *pieces[at + 1 :])
        return None

    def _unknown(self, word: str) -> Unreadable:
        stem = word.rstrip("0123456789")
        if stem != word and stem in self.symbols:
            digits = word[len(stem) :]
            return Unreadable(
                f"{quoted(word)} is not a symbol of this problem. Write {stem}^{digits} for a "
                f"power or {digits}*{stem} for a product."
            )
        allowed = f"Use only {', '.join(self.symbols)}." if self.symbols else "Use only numbers."
        return Unreadable(f"{quoted(word)} is not made of this problem's symbols. {allowed}")


@lru_cache(maxsize=256)
def vocabulary(symbols: tuple[str, ...]) -> Vocabulary:
    return Vocabulary(symbols)


def _fold(spelling: str) -> str:
    """Only Latin case is forgiven: Δ and δ are different signs, not slips of the shift key."""
    return "".join(letter.lower() if letter.isascii() else letter for letter in spelling)


def _spellings(symbol: str) -> set[str]:
    parts = re.findall(r"\d+|[^\W\d_]+", symbol)
    if parts and len(parts[0]) > 3 and parts[0].endswith("dot"):
        parts[:1] = [parts[0][:-3], "dot"]
    orders = [parts]
    if "dot" in parts[1:]:  # ṁ_1 is m_dot_1 and m_1_dot alike
        stem, *below = (part for part in parts if part != "dot")
        orders += [[stem, "dot", *below], [stem, *below, "dot"]]
    return {symbol.replace("_", "")} | {
        "".join(choice)
        for order in orders
        for choice in islice(product(*map(_variants, order)), _MOST_SPELLINGS)
    }


def _variants(part: str) -> list[str]:
    if change := re.fullmatch(r"(?:d|[Dd]elta|Δ)([A-Z]\w*|[pxt])", part):
        return [part, *(f"{delta}{change[1]}" for delta in ("d", "Δ", "Delta", "delta"))]
    if part == "delta":
        return [part, "δ", "Δ"]
    return [part, *(each for group in _SYNONYMS if part in group for each in group)]


def _loose_spellings(symbol: str, natural: set[str]) -> set[str]:
    """A flow without its dot, a mean with its bar, a flux with its primes, o for a zero."""
    loose = {spelling.replace("dot", "") for spelling in natural if len(spelling) > 3}
    loose |= {f"{spelling[:-1]}o" for spelling in natural if re.search(r"\D0$", spelling)}
    loose |= {f"{spelling[:1]}bar{spelling[1:]}" for spelling in natural}
    if symbol.startswith("q"):
        for spelling, primes in product(natural | loose, ("'", "''", "'''")):
            loose |= {f"q{primes}{spelling[1:]}", f"{spelling}{primes}"}
    return loose - {""}
