"""The syntax tree shared by authors' formulas and students' symbolic answers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from problems.engine.dimensions import Unit

# Nodes compare by identity, so that a mistake can point at one place in a formula.


@dataclass(frozen=True, eq=False, slots=True)
class Number:
    """A literal. `value` is in SI; `unit` is the one it was written in, if any."""

    value: float
    unit: Unit | None = None


@dataclass(frozen=True, eq=False, slots=True)
class Name:
    """A given, a step, a symbol or a looked-up property such as `air.k`."""

    name: str


@dataclass(frozen=True, eq=False, slots=True)
class Constant:
    """`pi`, `g` or `sigma`."""

    name: str


@dataclass(frozen=True, eq=False, slots=True)
class Option:
    """The id of one option of a choice."""

    id: str


@dataclass(frozen=True, eq=False, slots=True)
class Negate:
    operand: Node


@dataclass(frozen=True, eq=False, slots=True)
class Binary:
    """`operator` is one of + - * / ^ < <= > >= == != and or."""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, eq=False, slots=True)
class Call:
    function: str
    arguments: tuple[Node, ...]


Node = Number | Name | Constant | Option | Negate | Binary | Call
Edit = Callable[[Node], Node]


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Negate(operand):
            return (operand,)
        case Binary(_, left, right):
            return (left, right)
        case Call(_, arguments):
            return arguments
    return ()


def walk(node: Node) -> Iterator[Node]:
    """Yield a node and everything under it, parents first."""
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        pending.extend(reversed(children(current)))


def names(node: Node) -> set[str]:
    return {found.name for found in walk(node) if isinstance(found, Name)}


def transform(node: Node, edit: Callable[[Node, Node], Node]) -> Node:
    """Rebuild a tree from the leaves up; `edit` gets each original node and its rebuilt copy."""
    rebuilt = node
    match node:
        case Negate(operand):
            rebuilt = Negate(transform(operand, edit))
        case Binary(operator, left, right):
            rebuilt = Binary(operator, transform(left, edit), transform(right, edit))
        case Call(function, arguments):
            rebuilt = Call(function, tuple(transform(each, edit) for each in arguments))
    return edit(node, rebuilt)


def substitute(node: Node, replacements: Mapping[str, Node]) -> Node:
    """Put formulas in place of names."""
    return transform(
        node, lambda old, new: replacements.get(old.name, new) if isinstance(old, Name) else new
    )


def factors(node: Node, power: int = 1) -> list[tuple[Node, int]]:
    """Flatten a product: each factor, with 1 if it multiplies and -1 if it divides."""
    if isinstance(node, Binary) and node.operator in ("*", "/"):
        turned = -power if node.operator == "/" else power
        return factors(node.left, power) + factors(node.right, turned)
    return [(node, power)]


def terms(node: Node, sign: int = 1) -> list[tuple[Node, int]]:
    """Flatten a sum: each term with its sign."""
    if isinstance(node, Binary) and node.operator in ("+", "-"):
        turned = -sign if node.operator == "-" else sign
        return terms(node.left, sign) + terms(node.right, turned)
    return [(node, sign)]
