"""Turns a syntax tree into nested closures over a dict of SI values."""

import math
import operator
from collections.abc import Callable
from typing import Any

from problems.engine.functions import CONSTANTS, FUNCTIONS
from problems.engine.syntax import (
    Binary,
    Call,
    Constant,
    Name,
    Negate,
    Node,
    Number,
    Option,
    factors,
)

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
    if node.operator in ("*", "/"):
        return _product(node)
    left, right = compile_formula(node.left), compile_formula(node.right)
    apply = _OPERATORS.get(node.operator)
    if apply is None:
        if node.operator == "and":
            return lambda values: left(values) and right(values)
        return lambda values: left(values) or right(values)
    # The commonest shapes save a call or two: they run inside every iteration.
    match node.left, node.right:
        case Name(first), Name(second):
            return lambda values: apply(values[first], values[second])
        case Name(name), Number(number):
            return lambda values: apply(values[name], number)
        case _, Number(number):
            return lambda values: apply(left(values), number)
    return lambda values: apply(left(values), right(values))


def _product(node: Binary) -> Compiled:
    """One closure for a whole product, with its numbers multiplied out beforehand."""
    constant = 1.0
    above: list[Node] = []
    below: list[Node] = []
    for factor, power in factors(node):
        number = _literal(factor)
        if number:
            constant = constant * number if power > 0 else constant / number
        else:
            (above if power > 0 else below).append(factor)
    names_above, others_above = _names_and_others(above)
    names_below, others_below = _names_and_others(below)

    def product(values: Values) -> float:
        result = constant
        for name in names_above:
            result *= values[name]
        for other in others_above:
            result *= other(values)
        for name in names_below:
            result /= values[name]
        for other in others_below:
            result /= other(values)
        return result

    return product


def _literal(node: Node) -> float | None:
    if isinstance(node, Constant):
        return CONSTANTS[node.name][0]
    return node.value if isinstance(node, Number) else None


def _names_and_others(nodes: list[Node]) -> tuple[list[str], list[Compiled]]:
    return (
        [node.name for node in nodes if isinstance(node, Name)],
        [compile_formula(node) for node in nodes if not isinstance(node, Name)],
    )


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
