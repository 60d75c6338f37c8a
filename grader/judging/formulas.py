"""The verdict on a symbolic answer, from its values across the givens' physical ranges.

No algebra is attempted, so the time is bounded whatever is typed.
"""

import math
import random
import statistics
from collections.abc import Mapping, Sequence
from functools import lru_cache

from grader import tolerance
from grader.judging import wording
from grader.judging.script import Judgement, Route, Script, Verdict
from grader.mistakes.derivation import slips_for
from grader.mistakes.slips import Slip, patches
from problems.engine import drawing, evaluator
from problems.engine.compiler import Compiled, Values, compile_formula
from problems.engine.errors import ARITHMETIC_ERRORS, SolveError
from problems.engine.steps import FreeSymbol, Step, SymbolicStep
from problems.engine.syntax import Node, Number, walk
from problems.engine.template import Given, Template

POINTS = 16
# Room for 3.14 and 0.333, and none for a formula that is 1% off.
_WITH_DECIMALS = 2e-3
_EXACT = 1e-7


def value_at(formula: Compiled, values: Values) -> float | None:
    try:
        value = float(formula(values))
    except ARITHMETIC_ERRORS:
        return None
    return value if math.isfinite(value) else None


def judge_formula(script: Script, step: SymbolicStep, answer: Node) -> Judgement:
    template = script.variant.template
    points = _points(template, step.name)
    typed = [value_at(compile_formula(answer), point) for point in points]
    rounded = any(isinstance(n, Number) and n.value != round(n.value, 1) for n in walk(answer))
    allowance = _WITH_DECIMALS if rounded else _EXACT

    def matches(earlier: Mapping[str, Compiled], slips: tuple[Slip, ...] = ()) -> bool:
        solutions = [_replayed(template, step, point, earlier, slips) for point in points]
        return _agree(template, step, typed, solutions, allowance)

    if matches({}):
        return Judgement(Verdict.CORRECT)
    own = {
        name: compile_formula(formula)
        for name in script.errors & template.upstream[step.name]
        if (formula := script.answers[name].formula)
    }
    route = Route({name: script.carried[name] for name in own})
    if own and matches(own):
        return wording.follows(script, step, route)
    for slip in slips_for(template, step.name, frozenset(own), script.variant.values):
        if slip.ids != ("unit-not-converted",) and matches(own, (slip,)):
            return wording.explained(script, route, [slip])
    return Judgement(Verdict.WRONG, "This is not equivalent to the expected formula.")


def _replayed(
    template: Template,
    step: Step,
    point: Values,
    earlier: Mapping[str, Compiled],
    slips: tuple[Slip, ...],
) -> Values | None:
    try:
        pins = {name: formula(point) for name, formula in earlier.items()}
        patched = patches(template, slips)
        return evaluator.replay(template, point, pins=pins, patches=patched, target=step.name)
    except ARITHMETIC_ERRORS:
        return None


def _agree(
    template: Template,
    step: Step,
    typed: Sequence[float | None],
    solutions: Sequence[Values | None],
    allowance: float,
) -> bool:
    pairs = [(value, each) for value, each in zip(typed, solutions, strict=True) if each]
    if len(pairs) < max(1, len(typed) // 2):
        return False
    scales = [abs(each[step.name] - tolerance.origin(template, step, each)) for _, each in pairs]
    # Where the formula passes through zero, its size elsewhere sets the scale.
    least = 0.05 * statistics.median(scales)
    return all(
        value is not None and abs(value - each[step.name]) <= allowance * max(scale, least)
        for (value, each), scale in zip(pairs, scales, strict=True)
    )


@lru_cache(maxsize=512)
def _points(template: Template, name: str) -> list[Values]:
    """Solutions as far as this step, at the same spread of points for every student."""
    chance = random.Random(f"{template.slug}:{name}").random
    defaults = drawing.defaults(template).values
    free = [step for step in template.steps.values() if isinstance(step, FreeSymbol)]
    points: list[Values] = []
    for _ in range(20 * POINTS):
        values = {
            given.name: _sample(given, defaults[given.name], chance())
            for given in template.givens.values()
        }
        try:
            for symbol in free:
                low, high = (symbol.compiled[end](values) for end in ("from", "to"))
                values[symbol.name] = low + (high - low) * chance()
            for earlier in template.rank:
                if earlier == name or earlier in template.upstream[name] - values.keys():
                    template.steps[earlier].run(values)
        except (*ARITHMETIC_ERRORS, KeyError):
            continue
        points.append(values)
        if len(points) == POINTS:
            return points
    raise SolveError(f"step {name}: the formula cannot be computed over the ranges of its symbols")


def _sample(given: Given, default: float | str, share: float) -> float | str:
    """Anywhere in the given's range. A fixed one varies too, or its number would pass for it."""
    if isinstance(default, str):
        return default
    ends = given.values if isinstance(given.values, tuple) else (given.values[0], given.values[-1])
    numbers = [given.unit.to_si(float(end)) for end in ends]
    if len(set(numbers)) < 2:
        spread = 10.0 if given.unit.absolute else 0.3 * abs(default) or 1.0
        numbers = [default - spread, default + spread]
    return min(numbers) + (max(numbers) - min(numbers)) * share
