"""Turns a syntax tree into nested closures over a dict of SI values."""

import math
import operator
from collections.abc import Callable
from typing import Any

from problems.engine.functions import CONSTANTS, FUNCTIONS
from problems.engine.syntax import Binary, Call, Constant, Name, Negate, Node, Number, Option

# SI floats, or option ids, by name.
Values = dict[str, Any]
Compiled = Callable[[Values], Any]

_NOISE = 1e-13


def _subtract(left: float, right: float) -> float:
    # 68 degF - 20 degC is zero, not 6e-14: a key of zero must be exactly that.
    difference = left - right
    return difference if abs(difference) > _NOISE * abs(left) else 0.0


def _equal(left: Any, right: Any) -> bool:
    if isinstance(left, str):
        return bool(left == right)
    return math.isclose(left, right, rel_tol=1e-12)


_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": _subtract,
    "*": operator.mul,
    "/": operator.truediv,
    # Unlike **, math.pow never returns a complex number.
    "^": math.pow,
    "==": _equal,
    "!=": lambda left, right: not _equal(left, right),
    "<": lambda left, right: left < right and not _equal(left, right),
    "<=": lambda left, right: left < right or _equal(left, right),
    ">": lambda left, right: left > right and not _equal(left, right),
    ">=": lambda left, right: left > right or _equal(left, right),
}


def compile_formula(node: Node) -> Compiled:
    match node:
        case Name(name):
            return operator.itemgetter(name)
        case Number(literal) | Option(literal):
            return lambda values: literal
        case Constant(name):
            return compile_formula(Number(CONSTANTS[name][0]))
        case Negate(operand):
            inner = compile_formula(operand)
            return lambda values: -inner(values)
        case Binary():
            return _binary(node)
        case Call():
            return _call(node)


def _binary(node: Binary) -> Compiled:
    left, right = compile_formula(node.left), compile_formula(node.right)
    # The commonest shapes avoid a call each: they run inside every iteration.
    match node.operator, node.right:
        case "and", _:
            return lambda values: left(values) and right(values)
        case "or", _:
            return lambda values: left(values) or right(values)
        case "*", Name(name):
            return lambda values: left(values) * values[name]
        case "*", _:
            return lambda values: left(values) * right(values)
        case "/", Name(name):
            return lambda values: left(values) / values[name]
    apply = _OPERATORS[node.operator]
    if isinstance(node.right, Number):
        number = node.right.value
        return lambda values: apply(left(values), number)
    return lambda values: apply(left(values), right(values))


def _call(node: Call) -> Compiled:
    arguments = [compile_formula(argument) for argument in node.arguments]
    first = arguments[0]
    if node.function == "if":
        _, then, otherwise = arguments
        return lambda values: then(values) if first(values) else otherwise(values)
    if node.function == "not":
        return lambda values: not first(values)
    function = FUNCTIONS[node.function]
    if len(arguments) == 1:
        return lambda values: function(first(values))
    return lambda values: function(*[argument(values) for argument in arguments])
