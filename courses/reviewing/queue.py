"""The submissions that deserve a person, and why."""

from dataclasses import dataclass

from django.db.models import Count, Exists, OuterRef, Q, QuerySet

from courses.models import Assessment, Mark, Question, RegradeRequest, Screening, Submission

REASONS = {
    "request": "Regrade request",
    "failed": "Could not be marked",
    "suggested": "Suggested diagnosis",
    "near-miss": "Near miss",
    "unexplained": "Unexplained",
    "unreadable": "Unreadable",
    "far-off-start": "Far-off start",
    "classmate": "Fits a classmate’s variant",
}
# One problem at a time, so that a reviewer keeps one solution in mind.
ORDER = ("item_id", "pk")


def _asked() -> Q:
    return Q(pk__in=RegradeRequest.objects.filter(resolved_at=None).values("submission"))


def _resembles() -> Q:
    return Q(pk__in=Screening.objects.filter(flagged=True, seen_at=None).values("submission"))


def _doubted() -> Q:
    """The marker asked for a person, and their decision could still move a grade."""
    later = Question.objects.filter(pk=OuterRef("question"), counted__number__gt=OuterRef("number"))
    superseded = later.filter(
        Q(attempt__assessment__counting=Assessment.Counting.LAST)
        | Q(Exists(Mark.objects.filter(submission=OuterRef("counted"), current=True, score=1)))
    )
    needed = Q(review=Submission.Review.NEEDED, item__dropped=False, item__full_credit=False)
    return needed & ~Q(Exists(superseded))


def _condition(reason: str) -> Q:
    if reason == "request":
        return _asked()
    if reason == "classmate":
        return _resembles()
    if reason in REASONS:
        # SQLite cannot look inside a JSON list, so this looks at its text.
        return Q(review_reasons__icontains=f'"{reason}"') & _doubted()
    return _asked() | _resembles() | _doubted()


def waiting(submissions: QuerySet[Submission], reason: str = "") -> QuerySet[Submission]:
    """Those of the submissions that are in the queue, for one reason or for any."""
    return submissions.filter(_condition(reason)).order_by(*ORDER)


def counts(submissions: QuerySet[Submission]) -> dict[str, int]:
    """How many are waiting for each reason; under "" for any."""
    sums = {f"n{place}": Count("pk", filter=_condition(r)) for place, r in enumerate(REASONS)}
    found = waiting(submissions).aggregate(all=Count("pk"), **sums)
    return {"": found["all"]} | {reason: found[f"n{n}"] for n, reason in enumerate(REASONS)}


def with_reasons(submissions: QuerySet[Submission]) -> QuerySet[Submission]:
    """Annotates what `reasons_for` reads."""
    own = {"submission": OuterRef("pk")}
    return submissions.annotate(
        asked=Exists(RegradeRequest.objects.filter(resolved_at=None, **own)),
        resembles=Exists(Screening.objects.filter(flagged=True, seen_at=None, **own)),
    )


def reasons_for(submission: Submission) -> list[str]:
    found = set(submission.review_reasons if submission.review == Submission.Review.NEEDED else ())
    flags = {"request": vars(submission)["asked"], "classmate": vars(submission)["resembles"]}
    return [title for reason, title in REASONS.items() if reason in found or flags.get(reason)]


@dataclass(frozen=True)
class Place:
    """Where a submission stands in a queue, whether or not it is still in it."""

    previous: int | None
    next: int | None
    left: int


def place_in(queue: QuerySet[Submission], submission: Submission) -> Place:
    """After the last comes the first, since earlier ones may have been skipped."""
    others = queue.exclude(pk=submission.pk).values_list("pk", flat=True)
    after = Q(item__gt=submission.item_id) | Q(item=submission.item_id, pk__gt=submission.pk)
    return Place(
        previous=others.exclude(after).last(),
        next=others.filter(after).first() or others.first(),
        left=queue.count(),
    )
