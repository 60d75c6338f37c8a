"""Finding templates, in a fixed number of queries."""

from collections import Counter
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from courses.models import Draft
from problems.models import Problem, ProblemVersion, ProofStatus

SEARCH_WORDS = 10


def catalogue(problems: QuerySet[Problem]) -> QuerySet[Any]:
    """With what a list shows of the latest version and the latest proved one; the bank last."""
    versions = ProblemVersion.objects.filter(problem=OuterRef("pk")).order_by("-number")
    proved = versions.filter(proof_status=ProofStatus.PASSED)
    return (
        problems.select_related("ownership__course")
        .annotate(
            latest_id=Subquery(versions.values("pk")[:1]),
            latest_number=Subquery(versions.values("number")[:1]),
            proof_status=Subquery(versions.values("proof_status")[:1]),
            proved_number=Subquery(proved.values("number")[:1]),
            has_draft=Exists(Draft.objects.filter(problem=OuterRef("pk"))),
        )
        .order_by("in_bank", "title", "pk")
    )


def matching(problems: QuerySet[Problem], words: str) -> QuerySet[Problem]:
    """Those with every word in their title, their slug or their latest text."""
    later = ProblemVersion.objects.filter(problem=OuterRef("problem"), pk__gt=OuterRef("pk"))
    latest = ProblemVersion.objects.filter(~Exists(later), problem=OuterRef("pk"))
    for word in words.split()[:SEARCH_WORDS]:
        in_text = Exists(latest.filter(source__icontains=word))
        problems = problems.filter(Q(title__icontains=word) | Q(slug__icontains=word) | in_text)
    return problems


def by_topic(problems: QuerySet[Problem], topic: str) -> tuple[QuerySet[Problem], Counter[str]]:
    """Those on a topic (all, if it is blank), and how many each topic has."""
    # SQLite cannot look inside a JSON list.
    tagged = dict(problems.values_list("pk", "topics"))
    counts = Counter(each for topics in tagged.values() for each in set(topics))
    if topic:
        problems = problems.filter(pk__in=[pk for pk in tagged if topic in tagged[pk]])
    return problems, counts
