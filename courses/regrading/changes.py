"""What a regrade changes, in words, and whether anything else has changed since its preview."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from courses.domain.rules import rules_for
from courses.models import Assessment, Item, Regrade
from problems.engine.template import Template

if TYPE_CHECKING:
    from grader.rules import Rules

_RULE_NAMES = {
    "follow_through": "Most credit for follow-through",
    "figures_penalty": "Penalty for too few figures",
}


def basis_of(assessment: Assessment) -> dict[str, Any]:
    """Every setting that a preview depends on."""
    fresh = Assessment.objects.select_related("course").get(pk=assessment.pk)
    scoring = (fresh.counting, fresh.try_penalty, fresh.hint_cost, fresh.late_penalty)
    return {"scoring": list(scoring)} | {
        str(item.pk): [
            item.version_id,
            item.worth,
            item.dropped,
            item.full_credit,
            rules_for(item).to_data(),
        ]
        for item in fresh.items.select_related("pool")
    }


def in_words(regrade: Regrade) -> list[str]:
    """Call it before the regrade is applied, while its problem has the old settings."""
    item = regrade.item
    if item is None:
        return ["Every problem is marked again under the rules as they stand."]
    template = (regrade.version or item.version).template
    found = [
        *_of_versions(regrade, item),
        *_of_rules(rules_for(item), rules_for(item, item_rules=regrade.rules), template),
    ]
    if (regrade.dropped, regrade.full_credit) != (item.dropped, item.full_credit):
        if regrade.dropped:
            found.append("The problem is dropped: it counts for nobody.")
        elif regrade.full_credit:
            found.append("Everyone who was set the problem gets all its points.")
        else:
            found.append("The problem counts as marked again.")
    return found or ["No setting changes: the answers are marked again as the rules stand."]


def _of_versions(regrade: Regrade, item: Item) -> Iterator[str]:
    from problems.models import ProblemVersion

    if regrade.version is None:
        return
    note = f" ({regrade.version.note})" if regrade.version.note else ""
    yield f"Everyone moves to version {regrade.version.number}{note}, with the givens they saw."
    answered = ProblemVersion.objects.filter(pk__in=item.submissions.values("variant__version"))
    new = regrade.version.template
    said: list[str] = []
    for version in answered:
        said += _of_templates(version.template, new)
    yield from dict.fromkeys(said)


def _of_templates(old: Template, new: Template) -> Iterator[str]:
    before, after = ([part.name for part in each.parts] for each in (old, new))
    for name, given in new.givens.items():
        if name not in old.givens:
            value = "is computed from the others" if given.derived else "takes its default"
            yield f"The given {name} is new. Students never saw it, and it {value}."
    for name in before:
        if name not in after:
            yield f"The part {name} is gone, so answers to it no longer count."
    for name in after:
        if name not in before:
            yield (
                f"The part {name} is new. It counts for those who have answered only if it is "
                "working that their later answers can earn."
            )


def _of_rules(old: "Rules", new: "Rules", template: Template) -> Iterator[str]:
    from grader.mistakes.catalogue import describe, find
    from grader.tolerance import rounding

    def share(value: float) -> str:
        return f"{value * 100:.4g}%"

    def credit(rules: "Rules", mistake: str) -> float:
        named = {each.id: each.credit for each in rules.ratio_mistakes}
        return rules.credit.get(mistake, named.get(mistake, find(mistake, template).credit))

    for part in template.parts:
        was, now = (rounding(template, part, rules) for rules in (old, new))
        if was != now:
            yield f"Tolerance of {part.name}: {share(was)} → {share(now)}."
    for mistake in sorted({*old.credit, *new.credit}):
        was, now = credit(old, mistake), credit(new, mistake)
        if was != now:
            yield f"Credit for “{describe(mistake, template)}”: {share(was)} → {share(now)}."
    for each in new.ratio_mistakes:
        if each not in old.ratio_mistakes:
            yield (
                f"{each.part} at {each.ratio:g} × the key is now “{describe(each.id)}”, "
                f"and keeps {share(each.credit)} of that step’s points."
            )
    for each in old.ratio_mistakes:
        if each not in new.ratio_mistakes:
            yield f"“{describe(each.id)}” is no longer recognised."
    for name, title in _RULE_NAMES.items():
        if (was := getattr(old, name)) != (now := getattr(new, name)):
            yield f"{title}: {share(was)} → {share(now)}."
