"""How near an answer must be: rounding, plus what textbook tables do to this very step."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

from grader.rules import DEFAULT_RULES, Rules
from problems.engine.compiler import Values
from problems.engine.dimensions import Unit
from problems.engine.drawing import significant
from problems.engine.errors import ARITHMETIC_ERRORS
from problems.engine.steps import FormulaStep, Step
from problems.engine.template import Template
from problems.engine.variant import Variant

ROUNDING = 0.01
ROUNDING_WITH_ITERATION = 0.02
# The most that writing a number to three figures can move it.
THREE_FIGURES = 0.005
# The change that a temperature is about, where the problem has no other to measure from.
_LONE_TEMPERATURE_SCALE = 50.0


@dataclass(slots=True)
class Band:
    """The SI values that pass for one step."""

    centre: float
    low: float
    high: float
    # Errors are shares of the distance from here: zero, or a temperature of the problem.
    origin: float = 0.0

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high

    @property
    def scale(self) -> float:
        return abs(self.centre - self.origin)

    @property
    def margin(self) -> float:
        return max(self.centre - self.low, self.high - self.centre)


def is_whole(step: Step) -> bool:
    return isinstance(step, FormulaStep) and step.whole


def rounding(template: Template, step: Step, rules: Rules = DEFAULT_RULES) -> float:
    stated = rules.tolerance.get(step.name, step.tolerance)
    if stated is not None:
        return stated
    iterated = not template.upstream[step.name].isdisjoint(template.loops)
    return ROUNDING_WITH_ITERATION if iterated else ROUNDING


@lru_cache(maxsize=4096)
def fixed_temperatures(template: Template, name: str) -> tuple[str, ...]:
    """The stated and the saturation temperatures that a step is computed from."""
    stated = [each for each, given in template.givens.items() if given.unit.absolute]
    boiling = [
        f"{step.name}.T_sat"
        for step in template.lookups
        if "T_sat" in step.wanted and name not in template.upstream[step.name]
    ]
    used = [each for each in stated + boiling if each.split(".")[0] in template.upstream[name]]
    return tuple(used)


def origin(template: Template, step: Step, values: Values) -> float:
    """For a temperature, where the change that the problem is about starts; otherwise zero."""
    if not step.unit.absolute:
        return 0.0
    if step.relative_to:
        return float(values[step.relative_to])
    value = values[step.name]
    # A temperature that the step merely repeats measures no change.
    others = [values[name] for name in fixed_temperatures(template, step.name)]
    others = [other for other in others if abs(other - value) > 1e-9]
    return float(
        min(others, key=lambda other: abs(other - value), default=value - _LONE_TEMPERATURE_SCALE)
    )


def to_three_figures(value: float, unit: Unit) -> float:
    return unit.to_si(significant(unit.from_si(value), 3))


def band(
    template: Template,
    step: Step,
    solutions: Sequence[Values],
    rules: Rules = DEFAULT_RULES,
    pinned: Collection[str] = (),
) -> Band:
    """The band around the first solution; the others are the same with textbooks' tables."""
    if is_whole(step):
        return _whole_band(template, step, solutions, rules, pinned)
    values = solutions[0]
    centre, start = values[step.name], origin(template, step, values)
    change = abs(centre - start)
    margin = rounding(template, step, rules) * change
    if step.unit.absolute and not step.relative_to:
        # A point close to one end of a wide span may be reached from the other end, with the
        # rounding of the whole span.
        fixed = [values[name] for name in fixed_temperatures(template, step.name)] or [0.0]
        margin = max(margin, min(0.0025 * (max(fixed) - min(fixed)), 0.05 * change))
    results = [solution[step.name] for solution in solutions]
    margin += max(abs(result - centre) for result in results)
    ends = [centre - margin, centre + margin]
    if margin < THREE_FIGURES * abs(centre) or step.unit.offset:
        ends += [to_three_figures(result, step.unit) for result in results]
    noise = 1e-12 * abs(centre)
    return Band(centre, min(ends) - noise, max(ends) + noise, start)


def _whole_band(
    template: Template,
    step: Step,
    solutions: Sequence[Values],
    rules: Rules,
    pinned: Collection[str],
) -> Band:
    """Every whole number that the bands of the steps before it yield."""
    values = solutions[0]
    ends = {}
    for name in sorted(step.needs & template.steps.keys()):
        if name in pinned and not template.steps[name].options:
            ends[name] = (values[name] * (1 - THREE_FIGURES), values[name] * (1 + THREE_FIGURES))
        elif name in values and not template.steps[name].options:
            inner = band(template, template.steps[name], solutions, rules, pinned)
            ends[name] = (inner.low, inner.high)
    results = [solution[step.name] for solution in solutions]
    for corner in itertools.islice(itertools.product(*ends.values()), 64):
        try:
            results.append(step.compiled["value"](values | dict(zip(ends, corner, strict=True))))
        except ARITHMETIC_ERRORS:
            continue
    return Band(results[0], min(results) - 1e-9, max(results) + 1e-9)


def key_band(variant: Variant, step: Step, rules: Rules = DEFAULT_RULES) -> Band:
    return band(variant.template, step, [variant.values, *variant.tables.values()], rules)


def agrees_with_key(variant: Variant, step: Step, value: float, rules: Rules) -> bool:
    """Most right answers pass on rounding alone, which spares the replays with tables."""
    key = variant.values[step.name]
    plain = not step.unit.absolute and not is_whole(step)
    if plain and abs(value - key) <= rounding(variant.template, step, rules) * abs(key):
        return True
    if value in band(variant.template, step, [variant.values], rules):
        return True
    return bool(variant.books) and value in key_band(variant, step, rules)
