"""Marking submissions and keeping every mark that each has had."""

import copy
import logging
import math
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from courses.domain.background import BATCH, work_through
from courses.domain.errors import Conflict, Refused
from courses.domain.events import announce
from courses.domain.grades import lock_attempt, write_grade
from courses.domain.prepared import Slot, prepared
from courses.domain.rules import rules_for
from courses.domain.text import storable
from courses.models import Mark, MarkedPart, Submission, User
from problems import limits
from problems.models import StoredVariant

logger = logging.getLogger(__name__)

# A submission still unmarked this long after it was queued or claimed is the sweep's.
LEASE = timedelta(seconds=15)
REVIEWED_FLAGS = ("near-miss", "far-off-start")


@prepared
def _current_mark(submission: Slot) -> QuerySet[Mark]:
    return Mark.objects.filter(submission=submission, current=True)


@prepared
def _to_mark(submission: Slot) -> QuerySet[Submission]:
    return (
        Submission.objects.filter(pk=submission)
        .select_related("item__assessment__course", "variant__version", "question")
        .defer("variant__version__source", "variant__version__proof_report")
    )


def current_mark(submission: Submission) -> Mark | None:
    if mark := _current_mark.first(submission.pk):
        mark.submission = submission
    return mark


def mark_submission(submission_id: int) -> None:
    """Give a submission its first mark, unless it has one or another worker is at it.

    One that keeps breaking the marker gets an empty mark and goes to a person.
    """
    from grader.marking import mark

    now = timezone.now()
    row = Submission.objects.filter(pk=submission_id, marked_at=None)
    unclaimed = row.filter(Q(marking_tries=0) | Q(queued_at__lte=now - LEASE))
    if not unclaimed.update(marking_tries=F("marking_tries") + 1, queued_at=now):
        return
    submission = _to_mark.get(submission_id)
    if submission.marking_tries > limits.MARKING_TRIES:
        failure = {"error": "This could not be marked automatically.", "score": 0.0, "parts": {}}
        record_mark(submission, Mark.Kind.AUTOMATIC, failure)
        return
    try:
        rules = rules_for(submission.item)
        result = mark(submission.variant.load(), submission.answers, rules).to_data()
    except Exception as error:
        # Only the kind of fault: its message might quote an answer.
        logger.error(
            "marking failed", extra={"submission": submission_id, "fault": type(error).__name__}
        )
        row.update(queued_at=now - LEASE)
        return
    record_mark(submission, Mark.Kind.AUTOMATIC, result, rules=rules.to_data())


def mark_dropped() -> int:
    """Mark a batch of the submissions whose task was lost, and return how many were tried."""
    dropped = Submission.objects.filter(marked_at=None, queued_at__lte=timezone.now() - LEASE)
    ids = list(dropped.order_by("queued_at").values_list("pk", flat=True)[:BATCH])
    return work_through(ids, mark_submission)


@transaction.atomic
def record_mark(
    submission: Submission,
    kind: str,
    result: dict[str, Any],
    *,
    variant: StoredVariant | None = None,
    rules: dict[str, Any] | None = None,
    author: User | None = None,
    comment: str = "",
    score: float | None = None,
    replaces: int | None = None,
) -> Mark:
    """Add a mark, and with it update the parts, the review queue, the grade and the events.

    `replaces` is the id of the mark that the author was looking at. A first mark delivered twice
    is recorded once. A regrade under an override is kept, but the override stays current.
    """
    attempt = lock_attempt(submission.question.attempt_id)
    before = current_mark(submission)
    # A try that was given up on may only have been slow.
    overtaken = before is not None and before.failed and "error" not in result
    if before and kind == Mark.Kind.AUTOMATIC and not overtaken:
        return before
    _require_seen(before, replaces)
    stands = before is not None and before.kind == Mark.Kind.OVERRIDE and kind != before.kind
    if before and not stands:
        submission.marks.filter(pk=before.pk).update(current=False)
    mark = submission.marks.create(
        kind=kind,
        current=not stands,
        took_effect=not stands,
        score=min(max(result["score"] if score is None else score, 0.0), 1.0),
        result=result,
        variant_id=variant.pk if variant else (before or submission).variant_id,
        rules=rules if rules is not None else before.rules if before else {},
        author=author,
        comment=storable(comment),
    )
    if mark.current:
        if before:
            submission.parts.all().delete()
            submission.refresh_from_db(fields=["marked_at", "review", "review_reasons"])
        MarkedPart.objects.bulk_create(_part_rows(submission, result))
        _update_review(submission, mark, practice=attempt.assessment.is_practice)
        write_grade(attempt)
    announce()
    return mark


def override(
    submission: Submission,
    author: User,
    comment: str,
    replaces: int | None,
    *,
    score: float | None = None,
    points: Mapping[str, float] | None = None,
) -> Mark:
    """A person's mark: a score from 0 to 1, or new points for some parts. Penalties still apply."""
    before = _seen_mark(submission, replaces)
    result = copy.deepcopy(before.result)
    parts = result["parts"]
    for name, given in (points or {}).items():
        if name not in parts:
            raise Refused(f"This problem has no part “{name}”.", "unknown-part")
        part = parts[name]
        if not 0 <= given <= part["max_points"]:
            raise Refused(f"{name} can have from 0 to {part['max_points']:g} points.", "range")
        if not math.isclose(given, part["points"]):
            part |= {"points": given, "overridden": True}
    if score is None:
        if not points:
            raise Refused("Give a score, or points for a part.", "blank")
        most = sum(part["max_points"] for part in parts.values())
        score = sum(part["points"] for part in parts.values()) / most
    elif not 0 <= score <= 1:
        raise Refused("A score runs from 0 to 100%.", "range")
    result["score"] = score
    return record_mark(
        submission, Mark.Kind.OVERRIDE, result, author=author, comment=comment, replaces=before.pk
    )


def accept_suggestion(
    submission: Submission, part: str, mistake: str, author: User, replaces: int | None
) -> Mark:
    """Mark again, taking as proved a diagnosis that the marker could only suggest."""
    from grader.marking import mark
    from grader.mistakes.catalogue import describe
    from grader.rules import Rules

    before = _seen_mark(submission, replaces)
    if mistake not in before.result["parts"].get(part, {}).get("suggested", ()):
        raise Refused("That diagnosis was not suggested for this part.", "not-suggested")
    accepted = before.result.get("accepted", {}) | {part: mistake}
    variant = before.variant.load()
    result = mark(variant, submission.answers, Rules.from_data(before.rules), accepted).to_data()
    by_hand = {n: p for n, p in before.result["parts"].items() if p.get("overridden") and n != part}
    if by_hand:
        parts = result["parts"] = result["parts"] | by_hand
        most = sum(each["max_points"] for each in parts.values())
        result["score"] = sum(each["points"] for each in parts.values()) / most
    return record_mark(
        submission,
        Mark.Kind.OVERRIDE,
        result | {"accepted": accepted},
        author=author,
        comment=f"Diagnosis accepted: {describe(mistake, variant.template)}",
        replaces=before.pk,
    )


@transaction.atomic
def confirm(submission: Submission, author: User, replaces: int | None) -> None:
    """A person has looked, and the mark stands."""
    lock_attempt(submission.question.attempt_id)
    if _seen_mark(submission, replaces).failed:
        raise Refused("The marker could not mark this, so it needs a score from you.", "unmarked")
    _set(submission, review=Submission.Review.DONE, reviewed_by=author, reviewed_at=timezone.now())


def review_reasons(result: Mapping[str, Any]) -> list[str]:
    """Why a person should look at this marking, if they should."""
    reasons = {"failed"} if "error" in result else set()
    for part in result["parts"].values():
        # A wrongly chosen option leaves nothing to judge.
        if part["verdict"] == "wrong" and not _is_choice(part):
            reasons.add("suggested" if part.get("suggested") else "unexplained")
        elif part["verdict"] == "unreadable":
            reasons.add("unreadable")
        reasons.update(flag for flag in part.get("flags", ()) if flag in REVIEWED_FLAGS)
    return sorted(reasons)


def _is_choice(part: Mapping[str, Any]) -> bool:
    return isinstance(part.get("expected"), str) and part.get("value") == part.get("typed")


def _seen_mark(submission: Submission, replaces: int | None) -> Mark:
    mark = current_mark(submission)
    if mark is None:
        raise Refused("This submission is still being marked.", "unmarked")
    _require_seen(mark, replaces)
    return mark


def _require_seen(mark: Mark | None, replaces: int | None) -> None:
    if mark and replaces is not None and mark.pk != replaces:
        who = mark.author or "Someone"
        raise Conflict(f"{who} changed this mark to {mark.score:.0%} while you were looking at it.")


def _update_review(submission: Submission, mark: Mark, *, practice: bool) -> None:
    columns: dict[str, Any] = {"marked_at": submission.marked_at or mark.created_at}
    if mark.kind == Mark.Kind.OVERRIDE:
        columns |= {
            "review": Submission.Review.DONE,
            "reviewed_by": mark.author,
            "reviewed_at": mark.created_at,
        }
    else:
        reasons = [] if practice and not mark.failed else review_reasons(mark.result)
        seen = submission.review == Submission.Review.DONE
        if not (seen and set(reasons) <= set(submission.review_reasons)):
            needed = Submission.Review.NEEDED if reasons else Submission.Review.NONE
            columns |= {"review": needed, "review_reasons": reasons}
    _set(submission, **columns)


def _set(submission: Submission, **columns: Any) -> None:
    for name, value in columns.items():
        setattr(submission, name, value)
    submission.save(update_fields=list(columns))


def _part_rows(submission: Submission, result: Mapping[str, Any]) -> list[MarkedPart]:
    def number(value: Any) -> float | None:
        return value if isinstance(value, int | float) and math.isfinite(value) else None

    # PostgreSQL does not keep the order of a stored result's keys.
    order = [field.name for field in submission.variant.version.template.fields]
    names = sorted(result["parts"], key=lambda n: order.index(n) if n in order else len(order))
    rows = []
    for position, name in enumerate(names):
        part = result["parts"][name]
        value, expected = number(part.get("value")), number(part.get("expected"))
        rows.append(
            MarkedPart(
                submission=submission,
                name=name,
                position=position,
                verdict=part["verdict"],
                points=part["points"],
                max_points=part["max_points"],
                value=value,
                expected=expected,
                ratio=number(value / expected) if value is not None and expected else None,
                mistakes=part.get("mistakes", []),
                suggested=part.get("suggested", []),
                flags=part.get("flags", []),
            )
        )
    return rows
