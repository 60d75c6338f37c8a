"""For each problem of an assessment: what could be regraded, and what is out of date."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet

from courses.domain.library import assignable_versions
from courses.domain.rules import rules_for
from courses.models import Assessment, Item, Mark, MarkedPart
from problems.models import ProblemVersion


@dataclass(frozen=True)
class Standing:
    item: Item
    marked: int
    # Marked on another version or under other rules than the problem now has.
    outdated: int
    newer: ProblemVersion | None


def standings(assessment: Assessment) -> list[Standing]:
    items = {item.pk: item for item in assessment.items.select_related("version")}
    now = {pk: (item.version_id, rules_for(item).to_data()) for pk, item in items.items()}
    marks = Mark.objects.filter(submission__assessment=assessment, current=True).order_by()
    marked: Counter[int] = Counter()
    outdated: Counter[int] = Counter()
    for item, version, rules, kind, count in marks.values_list(
        "submission__item", "variant__version", "rules", "kind"
    ).annotate(Count("pk")):
        marked[item] += count
        if kind != Mark.Kind.OVERRIDE and (version, rules) != now[item]:
            outdated[item] += count
    return [Standing(item, marked[pk], outdated[pk], _newer(item)) for pk, item in items.items()]


def versions_for(item: Item) -> QuerySet[ProblemVersion]:
    """Its own versions, and those of the course's copy: a bank problem is mended in a copy."""
    problem = item.version.problem
    related = Q(problem=problem) | Q(problem__slug=problem.slug)
    versions = assignable_versions(item.assessment.course).filter(related)
    return versions.select_related("problem").defer("proof_report").order_by("-pk")


def _newer(item: Item) -> ProblemVersion | None:
    return versions_for(item).filter(pk__gt=item.version_id).first()


def mistakes_made(item: Item) -> Counter[str]:
    explained = MarkedPart.objects.filter(submission__item=item, verdict="explained")
    return Counter(each for ids in explained.values_list("mistakes", flat=True) for each in ids)
