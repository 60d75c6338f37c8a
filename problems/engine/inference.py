"""Works out what a formula yields, and refuses one whose dimensions disagree."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from problems.engine.compiler import compile_formula
from problems.engine.dimensions import NUMBER, Dimension
from problems.engine.errors import ARITHMETIC_ERRORS, FormulaError
from problems.engine.functions import ALIKE, CONSTANTS, ROOTS
from problems.engine.parser import COMPARISONS, did_you_mean
from problems.engine.syntax import (
    Binary,
    Call,
    Constant,
    Name,
    Negate,
    Node,
    Number,
    Option,
    names,
)


@dataclass(frozen=True)
class OneOf:
    """The kind of a choice."""

    ids: frozenset[str]

    def __str__(self) -> str:
        return f"a choice ({', '.join(sorted(self.ids))})"


CONDITION: Literal["a condition"] = "a condition"
Kind = Dimension | OneOf | Literal["a condition"]
Kinds = Mapping[str, Kind]


def infer(node: Node, kinds: Kinds) -> Kind:
    match node:
        case Number(_, unit):
            return unit.dimension if unit else NUMBER
        case Constant(name):
            return CONSTANTS[name][1]
        case Option(option):
            return OneOf(frozenset([option]))
        case Name(name):
            return _named(name, kinds)
        case Negate(operand):
            return dimension_of(operand, kinds)
        case Binary():
            return _binary(node, kinds)
        case Call():
            return _call(node, kinds)


def dimension_of(node: Node, kinds: Kinds) -> Dimension:
    kind = infer(node, kinds)
    if not isinstance(kind, Dimension):
        raise FormulaError(f"{kind} is used where a number is needed")
    return kind


def expect(node: Node, kinds: Kinds, wanted: Kind, what: str) -> None:
    found = wanted if _is_zero(node) and isinstance(wanted, Dimension) else infer(node, kinds)
    if isinstance(found, OneOf) and isinstance(wanted, OneOf) and found.ids <= wanted.ids:
        return
    if found != wanted:
        raise FormulaError(
            f"wrong dimension: {what} must be {wanted}, but the formula gives {found}"
        )


def _is_zero(node: Node) -> bool:
    """A bare 0 suits any dimension."""
    return isinstance(node, Number) and node.value == 0 and node.unit is None


def _named(name: str, kinds: Kinds) -> Kind:
    if name in kinds:
        return kinds[name]
    owner = name.split(".")[0]
    offered = [known for known in kinds if known.startswith(f"{owner}.")]
    if offered:
        raise FormulaError(f"{name} is not a property; {owner} offers {', '.join(offered)}")
    raise FormulaError(f"{name} cannot be used here{did_you_mean(name, kinds)}")


def _alike(nodes: tuple[Node, ...], kinds: Kinds, verb: str) -> Dimension:
    found = [dimension_of(node, kinds) for node in nodes if not _is_zero(node)] or [NUMBER]
    for other in found[1:]:
        if other != found[0]:
            bare = any(isinstance(node, Number) and not node.unit for node in nodes)
            hint = "; give the number its unit, as in 20 K (temperatures are absolute already)"
            raise FormulaError(
                f"dimensions differ: cannot {verb} {found[0]} and {other}{hint if bare else ''}"
            )
    return found[0]


def _binary(node: Binary, kinds: Kinds) -> Kind:
    sides = (node.left, node.right)
    if node.operator in ("and", "or"):
        for side in sides:
            expect(side, kinds, CONDITION, f"each side of {node.operator!r}")
        return CONDITION
    if node.operator in COMPARISONS:
        left, right = (infer(side, kinds) for side in sides)
        if isinstance(left, OneOf) and isinstance(right, OneOf) and node.operator in ("==", "!="):
            if not left.ids & right.ids:
                raise FormulaError(f"{left} can never equal {right}")
        else:
            _alike(sides, kinds, "compare")
        return CONDITION
    if node.operator in ("+", "-"):
        return _alike(sides, kinds, "add" if node.operator == "+" else "subtract")
    base = dimension_of(node.left, kinds)
    if node.operator == "^":
        return _power(base, node.right, kinds)
    other = dimension_of(node.right, kinds)
    return base * other if node.operator == "*" else base / other


def _power(base: Dimension, exponent: Node, kinds: Kinds) -> Dimension:
    expect(exponent, kinds, NUMBER, "an exponent")
    if base == NUMBER:
        return NUMBER
    if names(exponent):
        raise FormulaError(f"a quantity with the dimension {base} needs a fixed exponent")
    try:
        power = compile_formula(exponent)({})
    except ARITHMETIC_ERRORS:
        power = math.inf
    if not abs(power) <= 100:
        raise FormulaError("an exponent is too large, or cannot be computed")
    return base**power


def _call(node: Call, kinds: Kinds) -> Kind:
    first, *others = node.arguments
    if node.function in ("if", "not"):
        expect(first, kinds, CONDITION, f"what follows {node.function!r}")
        branches = [infer(branch, kinds) for branch in others]
        if all(branch == CONDITION for branch in branches):
            return CONDITION
        choices = [branch.ids for branch in branches if isinstance(branch, OneOf)]
        if len(choices) == len(branches):
            return OneOf(choices[0] | choices[1])
        return _alike(tuple(others), kinds, "choose between")
    if node.function in ALIKE:
        return _alike(node.arguments, kinds, f"take {node.function} of")
    if node.function in ROOTS:
        return dimension_of(first, kinds) ** ROOTS[node.function]
    expect(first, kinds, NUMBER, f"the argument of {node.function}")
    return NUMBER
