"""The number at the start of an answer, which may be simple arithmetic."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from grader.reading.errors import Unreadable, quoted
from grader.reading.numerals import in_range, out_of_range, read_numeral
from grader.reading.pitfalls import check_arithmetic
from grader.reading.text import too_deep
from problems.limits import ANSWER_NESTING

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "√": math.sqrt,
    "cbrt": math.cbrt,
    "∛": math.cbrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
}
_MULTIPLES = {"thousand": 1e3, "lakh": 1e5, "million": 1e6, "crore": 1e7, "billion": 1e9}
_TOKEN = re.compile(
    r"""[ ]?(?:
      (?P<mixed>\d+[ ]\d\d?/\d\d?(?![\d^]|[.,]\d))
    | (?P<number>
        (?P<digits>(?:\d+|[.,]\d+)
          (?: (?!\.10[ ]?\^)[.,]\d+ | ['_]\d{3}(?!\d) | [ ]\d{3}(?![\d^])
            | (?<=[., ]\d{3})[ ](?!1[ ]?/|10[ ]?\^)\d{1,2}(?!\d) )*
          (?:\.(?![\d.]))? )
        (?: [ ]?e[ ]?(?P<e>[-+]?[ ]?\d+|\([-+]?\d+\))(?![.,]?\d)
          | (?:[ ]?[*x·.][ ]?|[ ]|(?P<open>[ ]?\())10[ ]?\^[ ]?
            (?P<ten>[-+]?[ ]?\d+|\([ ]?[-+]?[ ]?\d+[ ]?\))(?![.,]?\d|[ ]?\^)(?(open)\)) )? )
    | (?P<function>(?:sqrt|cbrt|exp|ln|log10)(?=[ ]?\()|[√∛])
    | (?P<pi>pi(?![a-z])|π)
    | (?P<multiple>(?:thousand|lakh|million|crore|billion)s?\b)
    | (?P<sign>[-+*/^()·]|x(?=[ ]?(?:[\d(π√]|pi|sqrt)))
    )""",
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_OPERANDS = ("number", "pi", "function", "(")


class Amount(NamedTuple):
    value: float
    figures: int | None  # None for arithmetic
    rest: str  # what follows the number


class _Token(NamedTuple):
    kind: str  # a group of _TOKEN, or the sign itself
    found: re.Match[str]

    @property
    def text(self) -> str:
        return self.found[0].strip().lower()


def read_amount(text: str, decimal_mark: str) -> Amount:
    tokens = _tokens(text)
    if not any(token.kind in ("number", "pi") for token in tokens):
        raise Unreadable(
            f"{quoted(text)} does not start with a number. Write the number first and then its "
            "unit, with nothing else."
        )
    end = tokens[-1].found.end()
    check_arithmetic(text[:end])
    calculator = _Calculator(tokens, decimal_mark)
    try:
        value = calculator.result()
    except OverflowError:
        raise out_of_range() from None
    except ZeroDivisionError:
        raise Unreadable("This divides by zero. Check the arithmetic.") from None
    except Unreadable:
        raise
    except ValueError:
        raise Unreadable("This has no real value. Check the roots and logarithms.") from None
    kinds = [token.kind for token in tokens]
    if kinds == ["number", "-", "number"] and value < 0:
        raise Unreadable("This could be a range or a subtraction. Give one number.")
    counted = [kind for kind in kinds if kind not in ("+", "-", "(", ")", "multiple")]
    figures = calculator.figures if counted == ["number"] else None
    return Amount(value, figures, text[end:].strip())


def _tokens(text: str) -> list[_Token]:
    """The arithmetic alone: signs and brackets that open the unit are left to it."""
    tokens: list[_Token] = []
    unclosed: list[int] = []
    at = 0
    while found := _TOKEN.match(text, at):
        kind = found.lastgroup or ""
        if kind == "sign":
            kind = "*" if found[kind] in "xX·" else found[kind]
        if kind == "(":
            unclosed.append(len(tokens))
        elif kind == ")" and unclosed:
            unclosed.pop()
        tokens.append(_Token("number" if kind == "mixed" else kind, found))
        at = found.end()
    if unclosed:
        del tokens[unclosed[0] :]
    kinds = [token.kind for token in tokens]
    if kinds[-3:] == ["(", "-", ")"]:  # the mark of a pure number
        return tokens[:-3]
    if kinds[-3:] in (["number", "number", "/"], [")", "number", "/"]) and tokens[-2].text == "1":
        return tokens[:-2]
    return tokens[:-1] if kinds[-1:] in (["*"], ["/"], ["-"]) else tokens


class _Calculator:
    def __init__(self, tokens: list[_Token], decimal_mark: str) -> None:
        self.pending = tokens[::-1]
        self.decimal_mark = decimal_mark
        self.marks: set[str] = set()
        self.figures: int | None = None

    def result(self) -> float:
        value = self.sum(0)
        if self.pending:
            raise self.misplaced()
        if self.marks >= {".", ","}:
            raise Unreadable(
                "Points and commas are used in two different ways here. Use one decimal mark, "
                "and no thousands separators."
            )
        return value

    @property
    def next(self) -> str:
        return self.pending[-1].kind if self.pending else ""

    def misplaced(self) -> Unreadable:
        if not self.pending:
            return Unreadable("The arithmetic ends too early. Finish it, or give only the result.")
        if self.next == "number":
            return Unreadable(
                "Two numbers stand side by side. Give one number, with no space inside it."
            )
        return Unreadable(f"{quoted(self.pending[-1].text)} is out of place. Check the arithmetic.")

    def sum(self, depth: int) -> float:
        value = self.product(depth)
        while self.next in ("+", "-"):
            sign = -1 if self.pending.pop().kind == "-" else 1
            if self.next == "-" and sign == 1 and self.pending[-1].found[0] == "-":
                raise Unreadable("Give one number, without a ± range.")
            value = in_range(value + sign * self.product(depth))
            if self.next == "multiple":
                raise self.misplaced()
        return value

    def product(self, depth: int) -> float:
        value = self.signed(depth)
        divided = False
        while True:
            if self.next == "multiple" and not divided:
                value *= _MULTIPLES[self.pending.pop().text.removesuffix("s")]
            elif self.next in ("*", "/"):
                divided = self.pending.pop().kind == "/"
                if divided and self.next == "number" and self.pending[-1].found["ten"]:
                    raise _unclear_divisor()
                factor = self.signed(depth)
                value = value / factor if divided else value * factor
            elif self.next in ("pi", "function", "("):
                if divided:
                    raise _unclear_divisor()
                value *= self.signed(depth)
            else:
                return value
            in_range(value)

    def signed(self, depth: int) -> float:
        if depth > ANSWER_NESTING:
            raise too_deep()
        sign = -1 if self.next == "-" else 1
        if self.next in ("+", "-"):
            self.pending.pop()
        scientific = self.next == "number" and self.pending[-1].found["ten"]
        value = self.atom(depth)
        if self.next == "^":
            self.pending.pop()
            if scientific or (self.next == "number" and self.pending[-1].found["ten"]):
                raise Unreadable("It is unclear what this power applies to. Add brackets.")
            base, value = value, math.pow(value, self.signed(depth + 1))
            if base and not value:
                raise out_of_range()
        return sign * in_range(value)

    def atom(self, depth: int) -> float:
        if self.next not in _OPERANDS:
            raise self.misplaced()
        token = self.pending.pop()
        if token.kind == "number":
            return self.number(token.found)
        if token.kind == "pi":
            return math.pi
        if token.kind == "function":
            if depth > ANSWER_NESTING:
                raise too_deep()
            argument = self.atom(depth + (self.next != "("))
            value = _FUNCTIONS[token.text](argument)
            if token.text == "exp" and not value:
                raise out_of_range()
            return value
        value = self.sum(depth + 1)
        if self.next != ")":
            raise self.misplaced()
        self.pending.pop()
        return value

    def number(self, found: re.Match[str]) -> float:
        if found["mixed"]:
            whole, above, below = map(float, re.split("[ /]", found["mixed"]))
            if above >= below or self.next == "^":
                raise Unreadable("This is not a plain mixed number. Write it as a decimal.")
            return whole + above / below
        exponent = re.sub("[ ()]", "", found["e"] or found["ten"] or "")
        numeral = read_numeral(found["digits"].removesuffix("."), self.decimal_mark, exponent)
        self.marks.add(numeral.decimal_mark)
        self.figures = numeral.figures
        return numeral.value


def _unclear_divisor() -> Unreadable:
    return Unreadable("It is unclear how much of this is below the line. Bracket the divisor.")
