"""Turns verdicts into points. First marking and regrades both come through `score`."""

import math
from dataclasses import dataclass

from grader import tolerance
from grader.judging.script import Judgement, Script, Verdict
from grader.mistakes import catalogue
from grader.mistakes.slips import Slip, patches
from problems.engine import graph
from problems.engine.steps import Step

FAR_OFF_SHARE = 0.5

_CREDITED = (Verdict.CORRECT, Verdict.FOLLOWS, Verdict.EXPLAINED)


@dataclass(slots=True)
class Award:
    """The share of a part's points that is earned, with what the student should know of it."""

    share: float = 0.0
    note: str = ""
    flags: tuple[str, ...] = ()


def score(script: Script) -> dict[str, Award]:
    template, judgements = script.variant.template, script.judgements
    awards = {part.name: Award() for part in template.parts}
    credited = [part for part in template.parts if judgements[part.name].verdict in _CREDITED]
    earnable = _earnable(script)
    for part in credited:
        awards[part.name] = award = _before_mistakes(script, part, judgements[part.name])
        # A choice can be guessed, so it vouches for nothing before it.
        if earnable and not part.options:
            for name in earnable & _relied_on(script, part, judgements[part.name]):
                if award.share > awards[name].share:
                    note = f"Left blank, but your {part.name} shows that you had it."
                    awards[name] = Award(award.share, note)
    for part in credited:
        for slip in judgements[part.name].charged + judgements[part.name].repeated:
            for name in slip.spoils & earnable:
                awards[name] = Award(
                    0.0, f"Left blank, and your {part.name} implies a wrong choice."
                )
    for part in credited:
        for slip in judgements[part.name].charged:
            _charge(script, part, slip, awards, earnable)
        _count_figures(script, part, awards[part.name])
    return awards


def credit_for(script: Script, mistake: str) -> float:
    """The assessment's rule, or else the template's, or else the catalogue's."""
    named = {each.id: each.credit for each in script.rules.ratio_mistakes}
    default = named.get(mistake, catalogue.find(mistake, script.variant.template).credit)
    return script.rules.credit.get(mistake, default)


def _earnable(script: Script) -> set[str]:
    """The blank working that a later answer can earn."""
    if script.rules.working == "required":
        return set()
    finals = script.variant.template.finals
    return {
        name
        for name, judgement in script.judgements.items()
        if judgement.verdict is Verdict.BLANK and name not in finals
    }


def _before_mistakes(script: Script, part: Step, judgement: Judgement) -> Award:
    if judgement.verdict is Verdict.CORRECT:
        return Award(1.0)
    if judgement.verdict is Verdict.EXPLAINED and part.options and not _is_worked_on(script, part):
        return Award(0.0)
    award = Award(1.0)
    if script.starts_far_off(part, judgement):
        note = "It starts from a value more than ten times off, so it earns half."
        award = Award(FAR_OFF_SHARE, note, ("far-off-start",))
    if script.rests_on_error(part, judgement):
        award.share = min(award.share, script.rules.follow_through)
    return award


def _is_worked_on(script: Script, choice: Step) -> bool:
    """A wrong choice earns its partial credit only if a number follows from it."""
    return any(
        script.answers[name].quantity and choice.name in judgement.route.pins
        for name, judgement in script.judgements.items()
    )


def _relied_on(script: Script, part: Step, judgement: Judgement) -> set[str]:
    """The steps without which a part could not have come out as it did."""
    template = script.variant.template
    slips = judgement.charged + judgement.repeated
    errors = script.errors.intersection(judgement.route.pins)
    if not slips and not errors:
        return set(template.groundwork[part.name])
    needs = template.needs | {step.name: step.needs for step in patches(template, slips)}
    stops = errors | template.unknowns_beside(part.name)
    return graph.reachable([part.name], {name: needed - stops for name, needed in needs.items()})


def _charge(
    script: Script, part: Step, slip: Slip, awards: dict[str, Award], earnable: set[str]
) -> None:
    """A mistake costs the step where it sits, even if it is seen only further on."""
    template = script.variant.template
    seats = [
        each.name
        for each in template.parts
        if each.name in earnable and not each.options and template.builds_on(part, each)
        if awards[each.name].share and slip.steps & (template.groundwork[each.name] | {each.name})
    ]
    seat = min(seats, key=template.rank.__getitem__, default=part.name)
    awards[seat].share *= math.prod(credit_for(script, mistake) for mistake in slip.ids)
    if seat != part.name:
        awards[seat].note = f"Left blank; the mistake that your {part.name} shows sits here."
        awards[part.name].note = f"It is counted at {seat}."
        awards[part.name].share = min(awards[part.name].share, script.rules.follow_through)


def _count_figures(script: Script, part: Step, award: Award) -> None:
    reading, wanted = script.answers[part.name].quantity, script.rules.min_figures
    if (
        reading
        and reading.value
        and (reading.figures or wanted) < wanted
        and not tolerance.is_whole(part)
    ):
        award.share *= 1 - script.rules.figures_penalty
        award.note = f"{award.note} Give at least {wanted} significant figures.".strip()
        award.flags += ("few-figures",)
