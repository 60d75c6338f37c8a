"""The grammar of symbolic answers. Where readers would disagree, it asks for brackets."""

from grader.reading.errors import Unreadable, quoted
from grader.reading.formula_tokens import Token
from grader.reading.text import too_deep
from problems.engine.syntax import Binary, Call, Constant, Name, Negate, Node, Number
from problems.limits import ANSWER_NESTING

_END = Token("end", "", False)
_SYMBOLS = ("name", "constant")
_INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan"}
_RECIPROCALS = {
    "sec": "cos",
    "csc": "sin",
    "cot": "tan",
    "sech": "cosh",
    "csch": "sinh",
    "coth": "tanh",
}


def parse(tokens: list[Token]) -> Node:
    parser = _Parser(tokens)
    tree = parser.sum(0)
    if parser.pending:
        raise parser.misplaced()
    return tree


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.pending = tokens[::-1]
        self.in_bars = False

    @property
    def next(self) -> Token:
        return self.pending[-1] if self.pending else _END

    def take(self, *kinds: str) -> Token | None:
        return self.pending.pop() if self.next.kind in kinds else None

    def at_factor(self) -> bool:
        """Whether another factor follows with no sign before it."""
        if self.next.kind == "|":
            return not self.in_bars
        return self.next.kind in (*_SYMBOLS, "function", "e", "(", "number")

    def misplaced(self) -> Unreadable:
        if not self.pending:
            return Unreadable("The formula ends too early. Check its last sign and its brackets.")
        return Unreadable(f"{quoted(self.next.text)} is out of place. Check the signs around it.")

    def sum(self, depth: int) -> Node:
        tree = self.product(depth)
        while sign := self.take("+", "-"):
            tree = Binary(sign.kind, tree, self.product(depth))
        return tree

    def product(self, depth: int) -> Node:
        tree = last = self.signed(depth)
        while True:
            if self.take("/"):
                last = self.denominator(last, depth)
                tree = Binary("/", tree, last)
                continue
            if self.take("*"):
                last = self.signed(depth)
            elif self.at_factor():
                last = self.unsigned_factor(depth)
            else:
                return tree
            tree = Binary("*", tree, last)

    def unsigned_factor(self, depth: int) -> Node:
        if self.next.kind == "number":
            raise Unreadable(
                f"The {self.next.text} follows with no sign, so it could be a factor, a power or "
                "a subscript. Write * or ^ before it."
            )
        return self.power(depth)

    def denominator(self, numerator: Node, depth: int) -> Node:
        """Symbols written together stay together, so a/bc is a/(b*c)."""
        wide, bracketed = self.next.spaced, self.next.kind == "("
        tree = self.signed(depth)
        if not self.at_factor():
            return tree
        if bracketed:
            is_sum = isinstance(tree, Binary) and tree.operator in "+-"
            if is_sum and not self.next.spaced:
                raise _unclear_denominator()
            return tree
        above = numerator.operand if isinstance(numerator, Negate) else numerator
        if isinstance(above, Number) and isinstance(tree, Number):
            if self.next.spaced and not wide:  # 1/2 m v^2
                return tree
            raise _unclear_denominator()
        while self.next.kind in _SYMBOLS and (wide or not self.next.spaced):
            tree = Binary("*", tree, self.power(depth))
        if not self.at_factor() or self.next.kind == "number":
            return tree
        ends_it = self.next.kind in ("function", "e") or (self.next.kind == "(" and not wide)
        if self.next.spaced and ends_it:
            return tree
        raise _unclear_denominator()

    def signed(self, depth: int) -> Node:
        sign = self.take("+", "-")
        tree = self.power(depth)
        return Negate(tree) if sign and sign.kind == "-" else tree

    def power(self, depth: int) -> Node:
        if depth > ANSWER_NESTING:
            raise too_deep()
        if self.take("e"):
            self.take("^")
            return Call("exp", (self.exponent(depth + 1, of_e=True),))
        base = self.atom(depth)
        return Binary("^", base, self.exponent(depth + 1)) if self.take("^") else base

    def exponent(self, depth: int, *, of_e: bool = False) -> Node:
        sign = self.take("+", "-")
        first = self.next.kind
        tree = self.power(depth)
        # x^2y is plain; e^-mx has one likely reading; x^ab, e^2x and e^-t/tau have two.
        if first != "(" and (of_e or first != "number"):
            while (
                of_e and first != "number" and self.next.kind in _SYMBOLS and not self.next.spaced
            ):
                tree = Binary("*", tree, self.power(depth))
            runs_on = self.at_factor() or (of_e and self.next.kind == "/")
            if runs_on and not self.next.spaced:
                raise Unreadable("It is unclear where the power ends. Put the power in brackets.")
        return Negate(tree) if sign and sign.kind == "-" else tree

    def atom(self, depth: int) -> Node:
        token = self.take("number", *_SYMBOLS, "function", "(", "|")
        if token is None:
            raise self.misplaced()
        match token.kind:
            case "number":
                return Number(token.value)
            case "name":
                return Name(token.text)
            case "constant":
                return Constant(token.text)
            case "function":
                return self.call(token.text, depth)
        outer, self.in_bars = self.in_bars, token.kind == "|"
        inside = self.sum(depth + 1)
        if not self.take("|" if self.in_bars else ")"):
            raise self.misplaced()
        self.in_bars = outer
        return Call("abs", (inside,)) if token.kind == "|" else inside

    def call(self, function: str, depth: int) -> Node:
        power: Node | None = None
        if self.take("^"):
            if depth >= ANSWER_NESTING:
                raise too_deep()
            power = Negate(self.atom(depth + 1)) if self.take("-") else self.atom(depth + 1)
        if isinstance(power, Negate):
            minus_one = isinstance(power.operand, Number) and power.operand.value == 1
            if not minus_one or function not in _INVERSES:
                raise Unreadable(
                    f"A negative power on {function} could be an inverse or a reciprocal. "
                    f"Write 1/{function}(...) for the reciprocal."
                )
            function, power = _INVERSES[function], None
        argument = self.argument(function, depth)
        tree: Node = Call(_RECIPROCALS.get(function, function), (argument,))
        if function in _RECIPROCALS:
            tree = Binary("/", Number(1.0), tree)
        return Binary("^", tree, power) if power else tree

    def argument(self, function: str, depth: int) -> Node:
        if self.next.kind in ("(", "|"):
            return self.atom(depth)
        unclear = Unreadable(
            f"It is unclear what {function} applies to. Use brackets: {function}(...)."
        )
        if not self.at_factor():
            raise unclear
        tree = self.power(depth + 1)
        is_root = function in ("sqrt", "cbrt")
        while self.next.kind in _SYMBOLS and not self.next.spaced and not is_root:
            tree = Binary("*", tree, self.power(depth + 1))
        if self.next.kind == "/" or (self.at_factor() and self.next.kind != "function"):
            raise unclear
        return tree


def _unclear_denominator() -> Unreadable:
    return Unreadable(
        "It is unclear how much of this is below the line. Write a/(b*c) or (a/b)*c, with brackets."
    )
