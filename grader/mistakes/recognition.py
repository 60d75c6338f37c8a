"""Recognises a library correlation that an author has typed out as a plain formula."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

from grader.mistakes.shapes import Shapes, named
from problems.engine.compiler import Compiled, compile_formula
from problems.engine.dimensions import NUMBER
from problems.engine.errors import ARITHMETIC_ERRORS
from problems.engine.steps import CorrelationStep, FormulaStep
from problems.engine.syntax import Binary, Name, Node, Number, factors, names, substitute, walk
from problems.physics.correlations.base import Correlation
from problems.physics.correlations.library import CORRELATIONS, home_case

_GROUPS = {"Re": r"Re(_\w+|[LDx])?", "Ra": r"Ra(_\w+|[LDx])?", "Pr": r"Pr(_\w+)?"}
_PROBES = ({"Re": 9e5, "Ra": 2e6, "Pr": 0.8}, {"Re": 6e6, "Ra": 3e9, "Pr": 7.0})
# Room for 0.33 in place of a third.
_LIKENESS = 0.02


@dataclass(frozen=True, eq=False, kw_only=True)
class TypedCorrelation(CorrelationStep):
    """A correlation times whatever else stands in the author's product, such as k / L."""

    def _computation(self) -> Compiled:
        correlation, scale = super()._computation(), self.compiled["scale"]
        return lambda values: correlation(values) * scale(values)


def typed_correlations(shapes: Shapes) -> Iterator[TypedCorrelation]:
    for step in shapes.steps:
        if isinstance(step, FormulaStep) and (found := _recognise(shapes, step)):
            yield found


def _group_of(node: Node) -> str | None:
    return next((group for group, pattern in _GROUPS.items() if named(node, pattern)), None)


def _recognise(shapes: Shapes, step: FormulaStep) -> TypedCorrelation | None:
    formula = step.formulas["value"]
    # A Graetz number, say, is written out, so that Re and Pr show.
    helpers = {
        name: shapes.definition(Name(name))[1]
        for name in names(formula)
        if name.startswith("Gz") and shapes.template.kinds[name] == NUMBER
    }
    formula = substitute(formula, helpers)
    groups = {group: node for node in walk(formula) if (group := _group_of(node))}
    if not groups.keys() & {"Re", "Ra"}:
        return None
    own: list[tuple[Node, int]] = []
    rest: list[tuple[Node, int]] = []
    for node, power in factors(formula):
        inside = not names(node) or any(map(_group_of, walk(node)))
        (own if inside else rest).append((node, power))
    typed = compile_formula(_product(own))
    for correlation, heating in itertools.product(CORRELATIONS.values(), (1.0, 0.0)):
        if _is_like(typed, groups, correlation, heating):
            case = home_case(correlation.id)
            inputs = {slot: Number(heating if slot == "heating" else 1.0) for slot in case.inputs}
            return TypedCorrelation(
                name=step.name,
                formulas={**inputs, **groups, "scale": _product(rest)},
                case=case,
                named=correlation,
            )
    return None


def _product(pieces: list[tuple[Node, int]]) -> Node:
    start: Node = Number(1)
    return reduce(lambda left, p: Binary("*" if p[1] > 0 else "/", left, p[0]), pieces, start)


def _is_like(
    typed: Compiled, groups: dict[str, Node], correlation: Correlation, heating: float
) -> bool:
    if not groups.keys() & {"Re", "Ra"} <= set(correlation.inputs):
        return False
    for probe in _PROBES:
        values = {node.name: probe[g] for g, node in groups.items() if isinstance(node, Name)}
        try:
            theirs = typed(defaultdict(lambda: 1.0, values))
            ours = correlation.formula(defaultdict(lambda: 1.0, probe, heating=heating))
        except ARITHMETIC_ERRORS:
            return False
        if not math.isclose(theirs, ours, rel_tol=_LIKENESS):
            return False
    return True
