"""What the student is told about each verdict. None of it gives the key away."""

from collections.abc import Sequence

from grader.judging.script import Judgement, Route, Script, Verdict
from grader.mistakes import catalogue
from grader.mistakes.slips import Slip
from problems.engine.steps import Step


def follows(script: Script, step: Step, route: Route) -> Judgement:
    judgement = Judgement(Verdict.FOLLOWS, route=route)
    sources = script.sources(step, judgement)
    blamed = [name for name in sources if name in script.errors] or sources
    guesses = script.guesses(step) if step.name in script.variant.template.loops else {}
    own = [f"assumed {name}" if name in guesses else name for name in blamed]
    judgement.message = f"This is right for your own {' and '.join(own) or 'assumed value'}."
    return judgement


def explained(
    script: Script, route: Route, slips: Sequence[Slip], suggested: Sequence[str] = ()
) -> Judgement:
    """A mistake is charged once: where it shows again, the part merely follows."""
    repeated = tuple(slip for slip in slips if slip.family in script.charged_at)
    charged = tuple(slip for slip in slips if slip not in repeated)
    if not charged:
        earlier = script.charged_at[repeated[0].family]
        message = f"This has the same mistake as {earlier}, which is counted only once."
        return Judgement(Verdict.FOLLOWS, message, route, repeated=repeated)
    template = script.variant.template
    sentences = []
    for slip in charged:
        sentences += [catalogue.find(each, template).message for each in slip.ids] + [slip.detail]
    if suggested and suggested[0] in catalogue.MISTAKES:
        rival = catalogue.describe(suggested[0], template)
        sentences.append(f"Another mistake would give nearly the same number: “{rival}”.")
    message = " ".join(filter(None, dict.fromkeys(sentences)))
    return Judgement(Verdict.EXPLAINED, message, route, charged, repeated, tuple(suggested))


def wrong(script: Script, suggested: Sequence[str] = (), near_miss: bool = False) -> Judgement:
    message = "This does not agree with the key, and no known mistake reproduces it."
    if suggested:
        guess = catalogue.find(suggested[0], script.variant.template)
        message = f"This does not agree with the key. One possible cause: {guess.message}"
        if suggested[0] not in catalogue.MISTAKES and guess.credit == 1:
            message = (
                "This does not agree with the key, but may come from another sound correlation "
                "that you did not name."
            )
    flags = ("near-miss",) if near_miss else ()
    return Judgement(Verdict.WRONG, message, suggested=tuple(suggested), flags=flags)
