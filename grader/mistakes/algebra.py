"""Slips of algebra, derived from each step's own formula."""

from collections.abc import Iterator
from dataclasses import replace

from grader.mistakes.shapes import ICE_POINT, Shapes, inverted, is_operation, is_pi, shifted
from grader.mistakes.slips import COMMON, RARE, USUAL, Slip, becomes, everywhere
from problems.engine.dimensions import NUMBER
from problems.engine.steps import Step
from problems.engine.syntax import (
    Binary,
    Call,
    Constant,
    Edit,
    Negate,
    Node,
    Number,
    children,
    factors,
    names,
    terms,
)


def slips(shapes: Shapes) -> Iterator[Slip]:
    yield from _pi(shapes)
    yield from _divisions(shapes)
    yield from _signs(shapes)
    yield from _branches(shapes)


def _slip(mistake: str, weight: float, step: Step, node: Node, edit: Edit) -> Slip:
    return Slip((mistake,), weight, {step.name: {node: edit}}, subject=step.name)


def _pi(shapes: Shapes) -> list[Slip]:
    found: dict[str, list[Node]] = {}
    for step, node in shapes.sites:
        if is_pi(node):
            found.setdefault(step.name, []).append(node)
    one = becomes(Number(1))
    whole = [Slip(("pi-omitted",), USUAL, {s: dict.fromkeys(n, one)}) for s, n in found.items()]
    single = [
        Slip(("pi-omitted",), RARE, {name: {node: one}})
        for name, nodes in found.items()
        if len(nodes) > 1
        for node in nodes
    ]
    return everywhere(whole, COMMON) + single


def _divisions(shapes: Shapes) -> Iterator[Slip]:
    mistake = "multiplied-for-divided"
    for step, product in shapes.outermost("*", "/"):
        if shapes.level(product):
            continue  # a mean of temperatures
        varying = [(node, power) for node, power in factors(product) if names(node)]
        below = [node for node, power in varying if power < 0]
        if below and len(varying) > 1:
            yield _slip(mistake, USUAL, step, product, inverted)
        for node, power in varying:
            # A lone dividend is covered by turning the whole quotient over, and a long product
            # is copied from a book.
            if power < 0 or (len(varying) - len(below) > 1 and len(varying) <= 3):
                yield _slip(mistake, USUAL if power < 0 else RARE, step, node, inverted)
    for step, node in shapes.sites:
        if isinstance(node, Binary) and node.operator == "/" and is_operation(node.right, "*", "/"):
            yield _slip(mistake, USUAL, step, node.right, inverted)


def _other_operator(node: Node) -> Node:
    if not isinstance(node, Binary) or node.operator not in "+-":
        return node
    return replace(node, operator="-" if node.operator == "+" else "+")


def _added_in_celsius(node: Node) -> Node:
    return shifted(-2 * ICE_POINT)(_other_operator(node))


def _signs(shapes: Shapes) -> Iterator[Slip]:
    mistake = "sign-flipped"
    cubes = _sums_of_cubes(shapes)
    for step, node in shapes.sites:
        if isinstance(node, Negate):
            yield _slip(mistake, USUAL, step, node, Negate)
        if not isinstance(node, Binary) or node.operator not in ("+", "-"):
            continue
        levels = (shapes.level(node.left), shapes.level(node.right))
        if node in cubes:
            yield Slip(
                ("assisting-opposing-swapped",), COMMON, {step.name: {node: _other_operator}}
            )
        elif levels != (1, 1):
            yield _slip(mistake, USUAL, step, node, _other_operator)
        elif node.operator == "-":
            # Added as they were given, in degrees Celsius or in kelvin.
            celsius = any(shapes.template.unit_of(n).offset for n in names(node) if "." not in n)
            yield _slip(
                mistake, RARE, step, node, _added_in_celsius if celsius else _other_operator
            )
        if node.operator == "-" and levels[0] == levels[1] and node not in cubes:
            yield _slip(mistake, USUAL, step, node, Negate)


def _sums_of_cubes(shapes: Shapes) -> set[Node]:
    """Forced and natural Nusselt numbers combined by a power: the sign is a physical choice."""

    def is_power(node: Node) -> bool:
        exponent = node.right if isinstance(node, Binary) and node.operator == "^" else None
        return isinstance(exponent, Number) and 3 <= exponent.value <= 4 and bool(names(node))

    def combines(node: Node) -> bool:
        pieces = [term for term, _ in terms(node)]
        convective = shapes.dimension(node) == NUMBER or all(n[0] == "h" for n in names(node))
        return len(pieces) == 2 and all(map(is_power, pieces)) and convective

    return {node for _, node in shapes.outermost("+", "-") if combines(node)}


def _branches(shapes: Shapes) -> Iterator[Slip]:
    pi = Constant("pi")
    others: dict[str, list[Edit]] = {
        "atan": [lambda node: Binary("+", node, pi), lambda node: Binary("-", node, pi)],
        "asin": [lambda node: Binary("-", pi, node)],
        "acos": [Negate, lambda node: Binary("-", Binary("+", pi, pi), node)],
    }
    for step, node in shapes.sites:
        if isinstance(node, Call):
            for edit in others.get(node.function, ()):
                yield _slip("wrong-branch", COMMON, step, node, edit)
        elif is_operation(node, "+", "-"):
            for child in children(node):
                if isinstance(child, Call) and child.function == "sqrt":
                    yield _slip("wrong-branch", COMMON, step, child, Negate)
