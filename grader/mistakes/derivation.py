"""Gathers every slip that can bear on one part of a template."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from grader.mistakes import algebra, correlations, exchangers, givens, physics
from grader.mistakes.correlations import Situation
from grader.mistakes.recognition import typed_correlations
from grader.mistakes.shapes import Shapes
from grader.mistakes.slips import COMMON, Slip
from problems import limits
from problems.engine import graph
from problems.engine.compiler import Values
from problems.engine.errors import ARITHMETIC_ERRORS
from problems.engine.steps import CorrelationStep, FormulaStep, Step
from problems.engine.syntax import Node
from problems.engine.template import Template


def slips_for(template: Template, part: str, held: frozenset[str], values: Values) -> list[Slip]:
    """The slips that could move `part` in this solution while the `held` steps stay as they are."""
    situations = []
    for step in _correlation_steps(template):
        try:
            situations.append(Situation.of(step, values))
        except ARITHMETIC_ERRORS:
            continue
    return _bearing_on(template, part, held, tuple(situations))


def worked_steps(template: Template, part: str, held: frozenset[str]) -> set[str]:
    """The part, and the steps between it and the held ones."""
    needs = {name: needed - held for name, needed in template.needs.items()}
    return graph.reachable([part], needs) | {part}


@lru_cache(maxsize=2048)
def _bearing_on(
    template: Template, part: str, held: frozenset[str], situations: tuple[Situation, ...]
) -> list[Slip]:
    worked = worked_steps(template, part, held)
    distinct: dict[object, Slip] = {}
    every = (*_from_formulas(template), *_from_correlations(situations))
    for slip in sorted(every, key=lambda slip: -slip.weight):
        reached = sorted(slip.steps & worked)
        if reached and (not slip.in_writing or reached == [part]):
            # A slip made everywhere and the same slip made here alone may be one and the same.
            effect = tuple((id(slip.edits.get(name)), id(slip.swaps.get(name))) for name in reached)
            distinct.setdefault(effect, slip)
    return list(distinct.values())[: limits.DIAGNOSIS_CANDIDATES]


@lru_cache(maxsize=256)
def _correlation_steps(template: Template) -> list[CorrelationStep]:
    declared = [step for step in template.steps.values() if isinstance(step, CorrelationStep)]
    return [*declared, *typed_correlations(Shapes(template))]


@lru_cache(maxsize=1024)
def _from_correlations(situations: tuple[Situation, ...]) -> list[Slip]:
    return list(correlations.slips(situations))


@lru_cache(maxsize=256)
def _from_formulas(template: Template) -> list[Slip]:
    shapes = Shapes(template)
    derived = (module.slips(shapes) for module in (physics, exchangers, givens, algebra))
    return [*_authored(template), *(slip for slips in derived for slip in slips)]


def _authored(template: Template) -> Iterator[Slip]:
    for mistake in template.mistakes:
        swaps = {name: _rewritten(formula) for name, formula in mistake.formulas.items()}
        # The author knows the class better than a derivation does.
        yield Slip((mistake.id,), 2 * COMMON, swaps=swaps)


def _rewritten(formula: Node) -> Callable[[Step], Step]:
    return lambda step: FormulaStep(name=step.name, formulas={"value": formula})
