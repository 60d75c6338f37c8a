"""Prints a syntax tree as TeX, in the order in which it was written."""

import re
from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from problems.display.quantities import quantity_tex, text_tex
from problems.engine.symbols import default_symbol
from problems.engine.syntax import Binary, Call, Constant, Name, Negate, Node, Number, Option


class _Binds(IntEnum):
    """How tightly a piece holds together. It is bracketed where a tighter one is needed."""

    EITHER = 0
    BOTH = 1
    COMPARISON = 2
    SUM = 3
    SIGNED = 4
    PRODUCT = 5
    FRACTION = 6
    POWER = 7
    ATOM = 8


class _Piece(NamedTuple):
    tex: str
    binds: _Binds = _Binds.ATOM

    def within(self, needed: _Binds) -> str:
        return self.tex if self.binds >= needed else _enclosed(self.tex)


_CONSTANTS = {"pi": r"\pi", "g": "g", "sigma": r"\sigma"}
_RELATIONS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_FENCES = {"abs": ("|", "|"), "ceil": (r"\lceil", r"\rceil"), "floor": (r"\lfloor", r"\rfloor")}
_FUNCTIONS = {
    **{name: f"\\{name}" for name in ("exp", "ln", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"a{name}": f"\\arc{name}" for name in ("sin", "cos", "tan")},
    "log10": r"\log_{10}",
}
_STARTS_WITH_NUMBER = re.compile(r"(\\frac\{|\{)*([\d.]|\\text\{\\\$)")
_PLAIN_NUMBER = re.compile(r"[\d.]+")


def formula_tex(
    node: Node, symbols: Mapping[str, str], *, numbers: Mapping[str, str] | None = None
) -> str:
    """`symbols` holds each name's TeX. A name or constant in `numbers` is shown as that number."""
    return _Printer(symbols, numbers or {}).piece(node).tex


def number_piece_tex(tex: str) -> str:
    """A number that may stand anywhere in a formula: bracketed unless it is only digits."""
    return _number(tex).within(_Binds.ATOM)


def _enclosed(tex: str) -> str:
    return rf"\left({tex}\right)"


def _number(tex: str) -> _Piece:
    if tex.startswith("-"):
        return _Piece(tex, _Binds.SIGNED)
    return _Piece(tex, _Binds.ATOM if _PLAIN_NUMBER.fullmatch(tex) else _Binds.PRODUCT)


class _Printer:
    def __init__(self, symbols: Mapping[str, str], numbers: Mapping[str, str]) -> None:
        self.symbols = symbols
        self.numbers = numbers
        self.in_exponent = False

    def piece(self, node: Node) -> _Piece:
        match node:
            case Name(name) | Constant(name) if name in self.numbers:
                return _number(self.numbers[name])
            case Name(name):
                return self._symbol(self.symbols.get(name) or default_symbol(name))
            case Constant(name):
                return _Piece(_CONSTANTS.get(name) or default_symbol(name))
            case Number(value, None):
                return _number(quantity_tex(value))
            case Number(value, unit) if unit:
                written = unit.from_si(value)
                written = float(f"{round(written, 9) if unit.offset else written:.12g}")
                return _number(quantity_tex(written, unit))
            case Option(option):
                return _Piece(text_tex(option))
            case Negate(operand):
                return _Piece(f"-{self.piece(operand).within(_Binds.PRODUCT)}", _Binds.SIGNED)
            case Binary("^", base, exponent):
                return self._power(self.piece(base), exponent)
            case Binary(operator, left, right):
                return self._binary(operator, self.piece(left), self.piece(right))
        assert isinstance(node, Call)
        return self._call(node.function, [self.piece(each) for each in node.arguments])

    @staticmethod
    def _symbol(tex: str) -> _Piece:
        """An author's symbol may itself be a small formula, such as `T_s - T_i` or `q''`."""
        outer = re.sub(r"\{[^{}]*\}", "", re.sub(r"\{[^{}]*\}", "", tex))
        if re.search(r"[-+/]", outer):
            return _Piece(tex, _Binds.SUM)
        return _Piece(tex, _Binds.POWER if re.search(r"['^]", outer) else _Binds.ATOM)

    def _power(self, base: _Piece, exponent: Node) -> _Piece:
        outside, self.in_exponent = self.in_exponent, True
        raised = self.piece(exponent).tex
        self.in_exponent = outside
        return _Piece(f"{base.within(_Binds.ATOM)}^{{{raised}}}", _Binds.POWER)

    def _binary(self, operator: str, left: _Piece, right: _Piece) -> _Piece:
        if operator in ("+", "-"):
            tex = f"{left.within(_Binds.SUM)} {operator} {right.within(_Binds.PRODUCT)}"
            return _Piece(tex, _Binds.SUM)
        if operator == "*":
            return self._product(left, right)
        if operator == "/" and self.in_exponent:
            tex = f"{left.within(_Binds.SIGNED)}/{right.within(_Binds.POWER)}"
            # As loose as a sum, so that a following factor cannot join the denominator.
            return _Piece(tex, _Binds.SUM)
        if operator == "/":
            return _Piece(rf"\frac{{{left.tex}}}{{{right.tex}}}", _Binds.FRACTION)
        if operator in _RELATIONS:
            return _Piece(f"{left.tex} {_RELATIONS[operator]} {right.tex}", _Binds.COMPARISON)
        binds = _Binds.BOTH if operator == "and" else _Binds.EITHER
        return _Piece(rf"{left.within(binds)} \text{{ {operator} }} {right.within(binds)}", binds)

    def _product(self, left: _Piece, right: _Piece) -> _Piece:
        first, second = left.within(_Binds.SIGNED), right.within(_Binds.PRODUCT)
        crossed = self.numbers or _STARTS_WITH_NUMBER.match(second)
        after_unit = re.search(r"\\text\{[^{}]*\}$", first)
        sign = r" \times " if crossed or after_unit else r"\,"
        signed = left.binds == _Binds.SIGNED
        return _Piece(f"{first}{sign}{second}", _Binds.SIGNED if signed else _Binds.PRODUCT)

    @staticmethod
    def _call(function: str, arguments: list[_Piece]) -> _Piece:
        listed = ", ".join(each.tex for each in arguments)
        if function in ("sqrt", "cbrt"):
            index = "[3]" if function == "cbrt" else ""
            return _Piece(rf"\sqrt{index}{{{listed}}}", _Binds.POWER)
        if function in _FENCES:
            opening, closing = _FENCES[function]
            return _Piece(rf"\left{opening} {listed} \right{closing}")
        if function == "not":
            return _Piece(rf"\text{{not }}{_enclosed(listed)}", _Binds.COMPARISON)
        if function == "if":
            condition, then, otherwise = (each.tex for each in arguments)
            rows = rf"{then} & \text{{if }} {condition} \\ {otherwise} & \text{{otherwise}}"
            return _Piece(rf"\begin{{cases}} {rows} \end{{cases}}", _Binds.SUM)
        name = _FUNCTIONS.get(function) or rf"\mathrm{{{function}}}"
        return _Piece(name + _enclosed(listed), _Binds.POWER)
