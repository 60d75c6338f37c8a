"""What simulated students type. The real marker judges it, as it would anyone's."""

import math
import random
from collections.abc import Iterator

from grader.marking import mark
from grader.mistakes.derivation import slips_for
from grader.mistakes.slips import USUAL, Slip, patches
from problems.engine.compiler import Values
from problems.engine.errors import SolveError
from problems.engine.steps import Step
from problems.engine.variant import Variant, in_unit

Answers = dict[str, str]


def written(variant: Variant, values: Values | None = None) -> Answers:
    """Every part of a solution, by default the right one, to four figures."""
    values = values or variant.values
    return {part.name: _typed(part, values[part.name]) for part in variant.template.parts}


def with_a_slip(variant: Variant, chance: random.Random) -> Answers:
    """Full working with one of the usual mistakes in it."""
    slips = _usual_slips(variant)
    for slip in chance.choices(slips, [each.weight**2 for each in slips], k=5):
        if values := _replayed(variant, slip):
            return written(variant, values)
    return with_an_error(variant, chance.uniform(1.3, 3))


def with_an_error(variant: Variant, factor: float, name: str = "") -> Answers:
    """One step (by default the last) is `factor` times what it should be, and is carried on."""
    step = variant.template.steps[name] if name else variant.template.parts[-1]
    pinned = {step.name: step.unit.to_si(in_unit(step, variant.values[step.name]) * factor)}
    return written(variant, variant.replay(pins=pinned) | pinned)


def only_suggestive(variant: Variant) -> Answers:
    """A final answer alone, too loosely like a known mistake for the marker to pay for it."""
    last = variant.template.parts[-1]
    for value in _loosely_mistaken(variant, last):
        answers = {last.name: _typed(last, value)}
        if mark(variant, answers).parts[last.name].suggested:
            return answers
    return with_an_error(variant, 1.4)


def _loosely_mistaken(variant: Variant, step: Step) -> Iterator[float]:
    for slip in _usual_slips(variant):
        if values := _replayed(variant, slip):
            yield from (
                values[step.name] * factor for factor in (1.006, 1.009, 0.991, 1.015, 0.985)
            )


def _usual_slips(variant: Variant) -> list[Slip]:
    last = variant.template.parts[-1].name
    slips = slips_for(variant.template, last, variant.held, variant.values)
    return [slip for slip in slips if slip.payable and slip.weight >= USUAL]


def _replayed(variant: Variant, slip: Slip) -> Values | None:
    try:
        values = variant.replay(patches=patches(variant.template, (slip,)))
    except SolveError:
        return None
    last = values[variant.template.parts[-1].name]
    return values if math.isfinite(last) and last > 0 else None


def _typed(step: Step, value: float | str) -> str:
    if isinstance(value, str):
        return value
    return f"{float(f'{in_unit(step, value):.4g}'):.10g} {step.unit.text}".strip()
