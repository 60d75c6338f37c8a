"""Marks one submission against one variant."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from grader import tolerance
from grader.answers import BLANK, Answer, read_answer
from grader.judging.choices import judge_choice, sound_options
from grader.judging.formulas import judge_formula, value_at
from grader.judging.numbers import judge_number
from grader.judging.script import Judgement, Script, Verdict
from grader.rules import DEFAULT_RULES, Rules
from grader.scoring import Award, score
from problems.engine.compiler import compile_formula
from problems.engine.errors import SolveError
from problems.engine.steps import Step, SymbolicStep
from problems.engine.variant import Variant, in_unit


@dataclass
class PartMark:
    verdict: str
    typed: str
    # How the answer was read and what the key is: numbers in `unit`, option ids or formulas.
    value: float | str | None
    expected: float | str
    unit: str
    points: float
    max_points: float
    mistakes: list[str]
    suggested: list[str]
    message: str
    flags: list[str]


@dataclass(frozen=True)
class Marking:
    # With the student's own sound choices, if they differ from the key's.
    variant: Variant
    rules: Rules
    score: float
    parts: Mapping[str, PartMark]
    # The temperatures that the student says they assumed.
    assumed: Mapping[str, Answer]

    def to_data(self, *, bands: bool = True) -> dict[str, Any]:
        """The line that `manage.py mark` prints. `bands` adds each part's `low` and `high`."""
        parts = {name: dict(vars(part)) for name, part in self.parts.items()}
        for step in self.variant.template.parts if bands else ():
            parts[step.name]["low"], parts[step.name]["high"] = self._band(step)
        return {
            "problem": self.variant.template.slug,
            "score": self.score,
            "givens": dict(self.variant.givens),
            "warnings": list(self.variant.warnings),
            "parts": parts,
            "assumed": {
                name: {"typed": each.typed, "value": _value(each), "message": each.problem}
                for name, each in self.assumed.items()
            },
        }

    def _band(self, step: Step) -> tuple[float | None, float | None]:
        if step.options or isinstance(step, SymbolicStep):
            return None, None
        band = tolerance.key_band(self.variant, step, self.rules)
        return float(f"{in_unit(step, band.low):.7g}"), float(f"{in_unit(step, band.high):.7g}")


def mark(
    variant: Variant,
    answers: Mapping[str, str],
    rules: Rules = DEFAULT_RULES,
    accepted: Mapping[str, str] | None = None,
) -> Marking:
    """`accepted` names, for a part, the suggested diagnosis that a reviewer has confirmed."""
    template = variant.template
    read = {
        field.name: read_answer(field, answers.get(field.name, ""), rules)
        if field.final or rules.working != "hidden"
        else BLANK
        for field in template.fields
    }
    script = Script(_with_sound_choices(variant, read), read, rules, accepted or {})
    for part in template.parts_in_working_order:
        script.record(part, *_judge(script, part, variant))
    awards = score(script)
    parts = {part.name: _part_mark(script, part, awards[part.name]) for part in template.parts}
    earned = sum(awards[part.name].share * part.points for part in template.parts)
    total = sum(part.points for part in template.parts)
    assumed = {name: read[name] for name in template.assumptions if read[name].typed}
    return Marking(script.variant, rules, round(earned / total, 6), parts, assumed)


def matches_key(variant: Variant, part: str, value: float) -> bool:
    """Whether a number, in the part's unit, would be correct for this variant."""
    step = variant.template.steps[part]
    return tolerance.agrees_with_key(variant, step, step.unit.to_si(value), DEFAULT_RULES)


def _with_sound_choices(variant: Variant, read: Mapping[str, Answer]) -> Variant:
    """A student who picks a sound alternative is marked against it."""
    choices = {
        part.name: choice
        for part in variant.template.parts
        if (choice := read[part.name].choice) and choice != variant.values[part.name]
        if choice in sound_options(part, variant.values)
    }
    try:
        return variant.choosing(choices) if choices else variant
    except SolveError:
        return variant


def _judge(script: Script, part: Step, dealt: Variant) -> tuple[Judgement, float | str | None]:
    """The verdict on a part, and the student's value for it in SI."""
    answer = script.answers[part.name]
    if answer.choice:
        return judge_choice(script, part, answer.choice), answer.choice
    if answer.formula and isinstance(part, SymbolicStep):
        value = value_at(compile_formula(answer.formula), script.variant.values)
        return judge_formula(script, part, answer.formula), value
    if (number := script.si(part.name)) is not None:
        return judge_number(script, part, number, dealt), number
    if answer.problem:
        return Judgement(Verdict.UNREADABLE, answer.problem), None
    return Judgement(Verdict.BLANK), None


def _value(answer: Answer) -> float | str | None:
    if answer.quantity:
        return float(f"{answer.quantity.value:.12g}")
    return answer.typed.strip() if answer.formula else answer.choice


def _part_mark(script: Script, part: Step, award: Award) -> PartMark:
    judgement, answer = script.judgements[part.name], script.answers[part.name]
    return PartMark(
        verdict=str(judgement.verdict),
        typed=answer.typed,
        value=_value(answer),
        expected=script.variant.shown(part),
        unit=part.unit.text,
        points=part.points if award.share == 1 else round(award.share * part.points, 4),
        max_points=part.points,
        mistakes=judgement.mistakes,
        suggested=[*judgement.suggested],
        message=f"{judgement.message} {award.note}".strip(),
        flags=[*judgement.flags, *award.flags],
    )
