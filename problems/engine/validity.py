"""Whether a solution stayed within its constraints, its correlations' ranges and its phases."""

from collections.abc import Iterator
from dataclasses import dataclass

from problems.engine.compiler import Values
from problems.engine.errors import ARITHMETIC_ERRORS, SolveError
from problems.engine.evaluator import JUMP, explain
from problems.engine.steps import CorrelationStep, LookupStep
from problems.engine.template import Constraint, Template
from problems.physics import fluids

NEAR_BOUNDARY = "too near a regime boundary"


@dataclass(frozen=True)
class Finding:
    # The same words for every draw, so that a proof can count them.
    reason: str
    # For a pinned run. Empty if the finding only shapes the draws.
    warning: str = ""


def broken_constraints(template: Template, values: Values, *, solved: bool) -> Iterator[Finding]:
    """Before solving, the constraints on givens alone; afterwards, the others."""
    for constraint in template.constraints:
        on_givens = constraint.needs <= template.givens.keys()
        if on_givens != solved and not _holds(constraint, values):
            yield Finding(f"constraint {constraint.text}", constraint.warning)


def _holds(constraint: Constraint, values: Values) -> bool:
    try:
        return bool(constraint.holds(values))
    except ARITHMETIC_ERRORS as error:
        raise SolveError(f"constraint {constraint.text}: {explain(error)}") from error


def findings(template: Template, values: Values) -> Iterator[Finding]:
    """What is amiss in a whole solution, apart from constraints on the givens."""
    yield from broken_constraints(template, values, solved=True)
    for step in template.steps.values():
        if isinstance(step, CorrelationStep):
            yield from _out_of_range(step, values)
        elif isinstance(step, LookupStep):
            problem = fluids.phase_problem(step.fluid, step.phase, *step.state(values))
            if problem:
                yield Finding(f"{step.name}: the wrong phase", f"Step {step.name}: {problem}")
    if JUMP in values:
        yield Finding(
            NEAR_BOUNDARY,
            f"Step {values[JUMP]}: the balance has no exact root. It jumps across zero here, "
            "where one formula gives way to another.",
        )


def _out_of_range(step: CorrelationStep, values: Values) -> Iterator[Finding]:
    inputs = step.inputs(values)
    used = step.correlation(values, inputs)
    for limit in used.limits:
        if not limit.holds(inputs):
            here = f"{limit.quantity} = {limit.value(inputs):.4g} {limit.unit}".strip()
            yield Finding(
                f"{step.name}: outside the range of {used.id} ({limit})",
                f"Step {step.name}: {used.id} is used outside its range. "
                f"It holds for {limit}, but here {here}.",
            )
    if step.case.exclusive and not step.named:
        holding = [each.id for each in step.case.standard if each.holds(inputs)]
        if len(holding) > 1:
            yield Finding(
                f"{step.name}: more than one relation holds",
                f"Step {step.name}: the ranges of {' and '.join(holding)} both hold; "
                f"the key uses {used.id}.",
            )
