"""Reads an author's formula into a syntax tree. Nothing in it is ever run as code."""

import difflib
import math
import re
from collections.abc import Collection, Iterable

from problems import limits
from problems.engine.errors import FormulaError
from problems.engine.functions import ARGUMENT_COUNTS, CONSTANTS, SYNONYMS, TERMS
from problems.engine.syntax import Binary, Call, Constant, Name, Negate, Node, Number, Option
from problems.engine.units import UnitError, parse_unit

KEYWORDS = ("and", "or", "not", "if")
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")

_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_WORD = r"°?[^\W\d]\w*(?:\.[^\W\d]\w*)?"
_TOKEN = re.compile(rf"{_NUMBER}|{_WORD}|\[[^\]]*\]|'[^']*'|\"[^\"]*\"|[<>=!]=|\S")
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!="}
    | {"²": "^2", "³": "^3", "⁴": "^4"}
)


def parse_formula(text: str, known: Collection[str], options: Collection[str] = ()) -> Node:
    """`known` holds the template's names and `options` the ids of its choices' options."""
    if len(text) > limits.FORMULA_CHARACTERS:
        raise FormulaError(
            f"a formula may have at most {limits.FORMULA_CHARACTERS} characters; "
            "split it into steps"
        )
    tokens = _TOKEN.findall(text.translate(_TYPOGRAPHY).replace("**", "^"))
    if not tokens:
        raise FormulaError("the formula is empty")
    return _Parser(tokens, known, options).whole()


def did_you_mean(word: str, known: Iterable[str]) -> str:
    by_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_case, n=1)
    return f"; did you mean {by_case[close[0]]}?" if close else ""


class _Parser:
    def __init__(self, tokens: list[str], known: Collection[str], options: Collection[str]) -> None:
        self.tokens = ["", *reversed(tokens)]
        self.known = known
        self.options = options
        self.depth = 0

    @property
    def next(self) -> str:
        return self.tokens[-1]

    def whole(self) -> Node:
        node = self.either()
        if self.next:
            raise self.unexpected()
        return node

    def unexpected(self) -> FormulaError:
        token = self.next
        if not token:
            return FormulaError("the formula ends too early")
        if token == ")":
            return FormulaError("a closing bracket has no opening one")
        if token == "=":
            return FormulaError("give only the right-hand side, or write == to compare")
        if token == ",":
            return FormulaError("a comma is out of place; the decimal mark is a point")
        if token == "(" or token[0].isalnum():
            return FormulaError(f"an operator is missing before {token!r}; write * to multiply")
        return FormulaError(f"{token!r} is out of place")

    def either(self) -> Node:
        node = self.both()
        while self.next == "or":
            node = Binary(self.tokens.pop(), node, self.both())
        return node

    def both(self) -> Node:
        node = self.comparison()
        while self.next == "and":
            node = Binary(self.tokens.pop(), node, self.comparison())
        return node

    def comparison(self) -> Node:
        negated = self.next == "not" and self.tokens.pop()
        left = self.sum()
        chain: Node | None = None
        while self.next in COMPARISONS:
            link = Binary(self.tokens.pop(), left, self.sum())
            chain, left = Binary("and", chain, link) if chain else link, link.right
        return Call("not", (chain or left,)) if negated else chain or left

    def sum(self) -> Node:
        node = self.product()
        while self.next in ("+", "-"):
            node = Binary(self.tokens.pop(), node, self.product())
        return node

    def product(self) -> Node:
        node = self.signed()
        while self.next in ("*", "/"):
            node = Binary(self.tokens.pop(), node, self.signed())
        return node

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > limits.FORMULA_NESTING:
            raise FormulaError(f"a formula may nest at most {limits.FORMULA_NESTING} deep")
        if self.next in ("+", "-"):
            sign, node = self.tokens.pop(), self.signed()
            node = _negated(node) if sign == "-" else node
        else:
            node = self.atom()
            if self.next == "^":
                node = Binary(self.tokens.pop(), node, self.signed())
        self.depth -= 1
        return node

    def atom(self) -> Node:
        token = self.next
        if token == "(":
            self.tokens.pop()
            return self.closed(self.either())
        if re.fullmatch(_NUMBER, token):
            return self.number(float(self.tokens.pop()))
        if len(token) > 1 and token[0] in "'\"":
            return Option(self.tokens.pop()[1:-1])
        if re.fullmatch(_WORD, token):
            self.tokens.pop()
            return self.call(token) if self.next == "(" else self.word(token)
        raise self.unexpected()

    def closed(self, node: Node) -> Node:
        if self.next != ")":
            raise self.unexpected() if self.next else FormulaError("a bracket is not closed")
        self.tokens.pop()
        return node

    def number(self, value: float) -> Node:
        if not math.isfinite(value):
            raise FormulaError("a number is too large")
        token = self.next
        bracketed = len(token) > 1 and token[0] == "["
        bare = token == "%" or (re.fullmatch(_WORD, token) and token not in KEYWORDS)
        if not (bracketed or bare):
            return Number(value)
        if bare and (token.split(".")[0] in self.known or token in CONSTANTS):
            raise FormulaError(
                f"write {value:g} * {token} to multiply, or {value:g} [{token}] if it is a unit"
            )
        try:
            unit = parse_unit(self.tokens.pop().strip("[]"))
        except UnitError as error:
            raise FormulaError(str(error)) from None
        if bare and self.next == "^":
            raise FormulaError(f"put a compound unit in brackets, as in {value:g} [{token}^2]")
        return Number(unit.to_si(value), unit)

    def word(self, word: str) -> Node:
        if word.split(".")[0] in self.known:
            return Name(word)
        if word in self.options:
            return Option(word)
        if word in CONSTANTS or word == "π":
            return Constant("pi" if word == "π" else word)
        raise FormulaError(f"{word} is neither a given nor a step{did_you_mean(word, self.known)}")

    def call(self, word: str) -> Node:
        function = SYNONYMS.get(word, word)
        if function not in ARGUMENT_COUNTS and function not in TERMS:
            if word in self.known or word in CONSTANTS:
                raise FormulaError(f"write {word} * (...) to multiply")
            hint = did_you_mean(word, [*ARGUMENT_COUNTS, *TERMS])
            raise FormulaError(f"{word} is not a function{hint}")
        self.tokens.pop()
        arguments = [self.either()]
        while self.next == ",":
            self.tokens.pop()
            arguments.append(self.either())
        if function in TERMS:
            write_out, signature = TERMS[function]
            if len(arguments) != len(signature.split(",")):
                raise FormulaError(f"write {function}({signature})")
            return self.closed(write_out(*arguments))
        wanted = ARGUMENT_COUNTS[function]
        if len(arguments) != (wanted or max(2, len(arguments))):
            raise FormulaError(
                f"{word} takes {wanted or 'at least 2'} argument(s), not {len(arguments)}"
            )
        return self.closed(Call(function, tuple(arguments)))


def _negated(node: Node) -> Node:
    if isinstance(node, Number):
        # -10 degC is ten below zero, not minus 283 K.
        offset = node.unit.offset if node.unit else 0.0
        return Number(2 * offset - node.value, node.unit)
    return Negate(node)
