"""Mistakes with the mean temperature difference of an exchanger or a heated tube."""

import re
from collections.abc import Iterator

from grader.mistakes.shapes import Shapes
from grader.mistakes.slips import COMMON, USUAL, Slip, becomes
from problems.engine.dimensions import TEMPERATURE
from problems.engine.steps import Step
from problems.engine.syntax import Binary, Call, Edit, Name, Node, Number, factors

_ARITHMETIC = ("arithmetic-mean-difference",)


def slips(shapes: Shapes) -> Iterator[Slip]:
    for step, node in shapes.sites:
        if isinstance(node, Call) and node.function == "lmtd":
            yield Slip(_ARITHMETIC, COMMON, {step.name: {node: _mean}})
            yield from _other_pairing(shapes, step, *node.arguments)
    for step, product in shapes.outermost("*", "/"):
        for node, _ in factors(product):
            match node:
                case Call("ln", (Binary("/", first, second),)):
                    if shapes.dimension(first) == TEMPERATURE:
                        yield Slip(_ARITHMETIC, COMMON, {step.name: {node: _ln_for_mean}})
                        yield from _other_pairing(shapes, step, first, second)
                case Call("exp", _) if shapes.dimension(product) == TEMPERATURE:
                    yield Slip(_ARITHMETIC, USUAL, {step.name: {node: _exp_for_mean}})


def _mean(node: Node) -> Node:
    if not isinstance(node, Call):
        return node
    return Binary("/", Binary("+", *node.arguments), Number(2))


def _ln_for_mean(node: Node) -> Node:
    """With ln r taken as 2 (r - 1) / (r + 1), a log-mean becomes the arithmetic mean."""
    if not isinstance(node, Call):
        return node
    ratio = node.arguments[0]
    quotient = Binary("/", Binary("-", ratio, Number(1)), Binary("+", ratio, Number(1)))
    return Binary("*", Number(2), quotient)


def _exp_for_mean(node: Node) -> Node:
    """The same balance with the arithmetic mean turns exp(x) into (2 + x) / (2 - x)."""
    if not isinstance(node, Call):
        return node
    return Binary("/", *(Binary(sign, Number(2), node.arguments[0]) for sign in "+-"))


def _other_pairing(shapes: Shapes, step: Step, first: Node, second: Node) -> Iterator[Slip]:
    """The cold stream's two temperatures change ends."""
    holders, ends = [step], []
    for holder, difference in map(shapes.definition, (first, second)):
        match difference:
            case Binary("-", Name(hot), Name(cold)):
                ends.append((hot, cold))
                holders += [holder] if holder else []
    if len({name for end in ends for name in end}) != 4:
        return
    exchanged = {ends[0][1]: ends[1][1], ends[1][1]: ends[0][1]}
    edits: dict[str, dict[Node, Edit]] = {}
    for holder in holders:
        for node in shapes.nodes(holder):
            match node:
                case Binary("-", Name(hot), Name(cold) as use) if (hot, cold) in ends:
                    edits.setdefault(holder.name, {})[use] = becomes(Name(exchanged[cold]))
    wording = f"{shapes.template.title} {shapes.template.statement}"
    parallel = re.search("parallel|co-?current", wording, re.I) and "counter" not in wording.lower()
    yield Slip(
        ("counterflow-for-parallel" if parallel else "parallel-for-counterflow",), COMMON, edits
    )
