"""Givens: the defaults, and seeded draws that are the same on every machine."""

import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from problems.engine.compiler import Values
from problems.engine.errors import ARITHMETIC_ERRORS, SolveError
from problems.engine.evaluator import explain
from problems.engine.steps import LookupStep, Step
from problems.engine.template import Given, GivenValue, Template
from problems.physics import fluids


@dataclass
class Draw:
    givens: dict[str, GivenValue]
    # The same in SI.
    values: Values
    # Set if a stated property belongs to a fluid in another phase.
    wrong_phase: str | None = None


def significant(value: float, figures: int) -> float:
    return float(f"{value:.{figures}g}")


def defaults(template: Template) -> Draw:
    return _complete(template, {name: given.default for name, given in template.givens.items()})


def draws(template: Template, seed: int) -> Iterator[Draw]:
    """An endless run of candidates for one seed; the first fair one is the variant."""
    # Seeding from text, and random(), are the two things that Python promises not to change.
    chance = random.Random(f"{template.slug}:{seed}").random
    while True:
        chosen: dict[str, GivenValue | None] = {}
        for name, given in template.givens.items():
            if given.values:
                chosen[name] = given.values[int(chance() * len(given.values))]
            else:
                chosen[name] = None if given.derived else given.default
        yield _complete(template, chosen)


def _complete(template: Template, chosen: Mapping[str, GivenValue | None]) -> Draw:
    draw = Draw({}, {})
    for name, given in template.givens.items():
        value = chosen[name]
        if value is None:
            assert given.derived
            value = _derive(given, given.derived, draw)
        draw.givens[name] = value
        draw.values[name] = value if isinstance(value, str) else given.unit.to_si(value)
    return draw


def _derive(given: Given, step: Step, draw: Draw) -> float:
    scratch = dict(draw.values)
    try:
        step.run(scratch)
        if isinstance(step, LookupStep):
            scratch[step.name] = scratch[f"{step.name}.{step.wanted[0]}"]
            problem = fluids.phase_problem(step.fluid, step.phase, *step.state(scratch))
            draw.wrong_phase = draw.wrong_phase or problem
    except ARITHMETIC_ERRORS as error:
        raise SolveError(f"given {given.name}: {explain(error)}") from error
    return significant(given.unit.from_si(scratch[step.name]), given.figures)
