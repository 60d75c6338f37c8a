"""The verdict on a numeric answer."""

import math
from dataclasses import replace

from grader import tolerance
from grader.judging import wording
from grader.judging.diagnosis import Search
from grader.judging.script import FROM_GIVENS, Judgement, Route, Script, Verdict
from grader.mistakes.slips import COMMON, Slip
from problems.engine.compiler import Values
from problems.engine.steps import Step, UnknownStep
from problems.engine.variant import Variant, in_unit

# One pass by hand is enough if the guess was within this share of the change.
_CLOSE_GUESS = 0.3
# With no guess stated, the working may belong to one that is this near the result.
_UNSTATED_GUESS = 0.2
_NEAR_MISS = 2.5
_NOT_ITERATED = Slip(("not-iterated",), COMMON)


def judge_number(script: Script, step: Step, answer: float, dealt: Variant) -> Judgement:
    """`dealt` has the key's own choices, where the script's variant has the student's."""
    if tolerance.is_whole(step) and abs(answer - round(answer)) > 1e-9:
        return Judgement(Verdict.WRONG, "The answer must be a whole number.", flags=("near-miss",))
    for variant in (dealt,) if script.variant is dealt else (script.variant, dealt):
        if tolerance.agrees_with_key(variant, step, answer, script.rules):
            return Judgement(Verdict.CORRECT)
    if _is_key_rounded_as_typed(script, step, answer):
        return Judgement(Verdict.CORRECT)
    solved = [
        (route, solution)
        for route in script.routes(step)
        if (solution := script.replay(step, route)) and math.isfinite(solution[step.name])
    ]
    for route, solution in solved:
        if route != FROM_GIVENS and _follows(script, step, answer, route, solution):
            if _stopped_too_soon(script, step, route, answer):
                return replace(
                    wording.explained(script, route, [_NOT_ITERATED]), flags=("not-iterated",)
                )
            return wording.follows(script, step, route)
    if unstated := _at_unstated_guess(script, step, answer):
        return Judgement(
            Verdict.FOLLOWS, "This is right for a guess close to your result.", unstated
        )
    route, sound = solved[0] if solved else (FROM_GIVENS, script.variant.values)
    diagnosis = Search(script, step, answer, route, sound).diagnose()
    if diagnosis.slips:
        return wording.explained(script, route, diagnosis.slips, diagnosis.suggested)
    key = tolerance.key_band(script.variant, step, script.rules)
    near_miss = abs(answer - key.centre) <= _NEAR_MISS * key.margin
    return _named_by_instructor(script, step, answer, key) or wording.wrong(
        script, diagnosis.suggested, near_miss
    )


def _is_key_rounded_as_typed(script: Script, step: Step, answer: float) -> bool:
    """Three figures are coarser in kelvin than in degrees Celsius."""
    reading, values = script.answers[step.name].quantity, script.variant.values
    if not (reading and step.unit.absolute):
        return False

    def rounds_to_answer(name: str) -> bool:
        return math.isclose(tolerance.to_three_figures(values[name], reading.typed_unit), answer)

    fixed = tolerance.fixed_temperatures(script.variant.template, step.name)
    return rounds_to_answer(step.name) and not any(map(rounds_to_answer, fixed))


def _follows(script: Script, step: Step, answer: float, route: Route, solution: Values) -> bool:
    template = script.variant.template

    def within(solutions: list[Values]) -> bool:
        return answer in tolerance.band(template, step, solutions, script.rules, route.pins)

    expected = solution[step.name]
    if within([solution]):
        return bool(expected)
    scale = abs(expected - tolerance.origin(template, step, solution))
    if abs(answer - expected) > 0.5 * scale:
        return False
    return within(
        [solution, *script.with_tables(step, route, solution), *_unrounded(script, step, route)]
    )


def _unrounded(script: Script, step: Step, route: Route) -> list[Values]:
    """The solutions for the ends of each temperature's last digit, which a difference magnifies."""
    found = []
    for name, value in route.pins.items():
        unit = script.variant.template.steps[name].unit
        reading = script.answers[name].quantity if name in script.answers else None
        if isinstance(value, str) or not (unit.absolute and reading and reading.figures):
            continue
        typed = abs(reading.typed_unit.from_si(value))
        digit = 10 ** (math.floor(math.log10(typed or 1)) + 1 - max(reading.figures, 3))
        for half in (-0.5, 0.5):
            moved = value + half * digit * reading.typed_unit.scale
            found.append(script.replay(step, replace(route, pins={**route.pins, name: moved})))
    return [solution for solution in found if solution]


def _at_unstated_guess(script: Script, step: Step, answer: float) -> Route | None:
    """Working that belongs to a near guess, from a student whose iteration came out right."""
    template = script.variant.template
    if step.name not in template.loops or step.name in template.finals or script.guesses(step):
        return None
    for name in template.unknowns_beside(step.name) - {step.name}:
        unknown = template.steps[name]
        final = script.si(name) if unknown.points and unknown.unit.absolute else None
        if final is None or not tolerance.agrees_with_key(
            script.variant, unknown, final, script.rules
        ):
            continue
        route = script.routes(step)[0]
        change = final - tolerance.origin(template, unknown, script.variant.values)
        guesses = (final + sign * _UNSTATED_GUESS * change for sign in (-1, 1))
        ends = [script.replay(step, Route({**route.pins, name: guess})) for guess in guesses]
        results = [end[step.name] for end in ends if end]
        if results and min(results) <= answer <= max(results):
            return route
    return None


def _stopped_too_soon(script: Script, step: Step, route: Route, answer: float) -> bool:
    """Whether an unknown is off only because its guess was poor and was never improved."""
    if not isinstance(step, UnknownStep) or not (guesses := script.guesses(step)):
        return False
    template = script.variant.template
    settled = script.replay(template.steps[min(guesses)], Route({step.name: answer}))
    if settled is None or script.rests_on_error(step, Judgement(Verdict.FOLLOWS, route=route)):
        return False
    name = min(guesses)
    change = settled[name] - tolerance.origin(template, template.steps[name], settled)
    return bool(abs(guesses[name] - settled[name]) > _CLOSE_GUESS * abs(change))


def _named_by_instructor(
    script: Script, step: Step, answer: float, key: tolerance.Band
) -> Judgement | None:
    expected, typed = in_unit(step, key.centre), in_unit(step, answer)
    share = max(key.margin / step.unit.scale / abs(expected), 0.015) if expected else 0.0
    for mistake in script.rules.ratio_mistakes:
        target = mistake.ratio * expected
        if mistake.part == step.name and abs(typed - target) <= share * abs(target):
            return Judgement(
                Verdict.EXPLAINED, mistake.message, charged=(Slip((mistake.id,), COMMON),)
            )
    return None
