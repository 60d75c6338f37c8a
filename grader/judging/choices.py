"""The verdict on a choice: a regime, a correlation, or one of an author's options."""

from grader.judging import wording
from grader.judging.script import FROM_GIVENS, Judgement, Script, Verdict
from grader.mistakes.correlations import mistakes_in_choosing, spoiled_regime
from grader.mistakes.slips import COMMON, Slip
from problems.engine.compiler import Values
from problems.engine.steps import CorrelationChoice, RegimeStep, Step
from problems.physics.correlations.base import regime_mistake


def sound_options(step: Step, values: Values) -> list[str]:
    if isinstance(step, CorrelationChoice):
        return [each.id for each in step.sound(values)]
    return [values[step.name]]


def judge_choice(script: Script, step: Step, answer: str) -> Judgement:
    key = script.variant.values
    if answer == key[step.name]:
        return Judgement(Verdict.CORRECT)
    solved = [(r, values) for r in script.routes(step) if (values := script.replay(step, r))]
    for route, values in solved:
        if route != FROM_GIVENS and answer in sound_options(step, values):
            return wording.follows(script, step, route)
    route, values = solved[0] if solved else (FROM_GIVENS, key)
    if ids := _mistakes(step, answer, values):
        return wording.explained(
            script, route, [Slip(ids, COMMON, spoils=spoiled_regime(step, ids))]
        )
    if isinstance(step, CorrelationChoice):
        return Judgement(Verdict.WRONG, "This correlation does not hold here. Check its range.")
    return Judgement(Verdict.WRONG, "This is not the right choice.")


def _mistakes(step: Step, answer: str, values: Values) -> tuple[str, ...]:
    if isinstance(step, RegimeStep):
        mistake = regime_mistake(answer, values[step.name])
        return (mistake,) if mistake else ()
    if isinstance(step, CorrelationChoice):
        inputs = step.inputs(values)
        regime, picked = step.regime(values, inputs), step.case.options[answer]
        suitable = picked in step.case.sound(inputs, regime)
        return mistakes_in_choosing(step, picked, regime, suitable)
    return ()
