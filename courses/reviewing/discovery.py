"""Unexplained answers that share a ratio to their keys, and giving such a group a name."""

from collections import defaultdict
from dataclasses import dataclass
from statistics import median
from typing import Any

from django.db.models import Q
from django.utils.text import slugify

from courses.domain.errors import Refused
from courses.domain.rules import rules_for
from courses.domain.text import storable
from courses.models import Assessment, Item, Mark, MarkedPart, Regrade, User
from courses.regrading import jobs
from courses.reviewing import ratios

# The marker recognises a named ratio within the part's band, and never less closely than this.
NARROWEST, WIDEST = 0.015, 0.05


@dataclass(frozen=True)
class Member:
    submission: int
    student: int
    value: float
    expected: float
    ratio: float


@dataclass(frozen=True)
class Group:
    item: Item
    part: str
    ratio: float
    familiar: str
    # One for each student.
    members: list[Member]


def groups(assessment: Assessment) -> list[Group]:
    """The largest first."""
    items = {item.pk: item for item in assessment.items.select_related("version")}
    # A name would do nothing for these, since an override stands.
    overrides = Mark.objects.filter(current=True, kind=Mark.Kind.OVERRIDE)
    unexplained = MarkedPart.objects.filter(
        submission__assessment=assessment, verdict="wrong", ratio__isnull=False
    ).exclude(Q(ratio=0) | Q(submission__in=overrides.values("submission")))
    columns = ("submission", "submission__student", "value", "expected", "ratio")
    by_part: dict[tuple[int, str], list[Member]] = defaultdict(list)
    for item, name, *row in unexplained.values_list("submission__item", "name", *columns):
        by_part[item, name].append(Member(*row))
    by_part = {key: each for key, each in by_part.items() if len(each) >= ratios.SMALLEST_GROUP}
    samples = Mark.objects.filter(
        current=True, submission__in=[each[0].submission for each in by_part.values()]
    )
    results = dict(samples.values_list("submission", "result"))
    found = []
    for (item, name), members in by_part.items():
        width = _width(results.get(members[0].submission, {}).get("parts", {}).get(name, {}))
        for places in ratios.crowds([each.ratio for each in members], width):
            students = {members[place].student: members[place] for place in sorted(places)}
            if len(students) >= ratios.SMALLEST_GROUP:
                ratio = float(f"{median(each.ratio for each in students.values()):.4g}")
                name_of_ratio = ratios.familiar(ratio, width)
                found.append(Group(items[item], name, ratio, name_of_ratio, [*students.values()]))
    return sorted(found, key=lambda group: -len(group.members))


def _width(part: dict[str, Any]) -> float:
    if part.get("high") is None or not part["expected"]:
        return NARROWEST
    return min(max((part["high"] - part["low"]) / 2 / abs(part["expected"]), NARROWEST), WIDEST)


def name_group(
    item: Item, part: str, ratio: float, name: str, message: str, credit: float, author: User
) -> Regrade:
    """Teach the marker this mistake and regrade. If anyone would lose, it stops at the preview."""
    from grader.mistakes.catalogue import MISTAKES
    from problems.physics.correlations.library import CORRELATIONS

    template = item.version.template
    if part not in template.field_named:
        raise Refused(f"This problem no longer has a part “{part}”.", "unknown-part")
    mistake_id = slugify(name, allow_unicode=True)
    if not mistake_id:
        raise Refused("A name needs some letters or digits.", "blank")
    own = [each.id for each in template.mistakes]
    own += [each.id for each in rules_for(item).ratio_mistakes]
    if mistake_id in {*MISTAKES, *CORRELATIONS, *own}:
        raise Refused(f"A mistake is already called “{name}”. Choose another name.", "name-taken")
    mistake = {
        "id": mistake_id,
        "part": part,
        "ratio": ratio,
        "message": storable(message),
        "credit": credit,
    }
    rules = item.rules | {"ratio_mistakes": [*item.rules.get("ratio_mistakes", ()), mistake]}
    # Every student sees the reason, and the name would be a hint to those with tries left.
    reason = "The marker now recognises one more mistake."
    return jobs.preview(item.assessment, author, reason, item, rules=rules, apply_if_harmless=True)
