"""A reviewer's decisions. Each says what the reviewer saw, and is refused if that has changed."""

import math
from collections.abc import Mapping

from django.db import transaction
from django.db.models import Count, Max, Q
from django.utils import timezone

from courses.domain import marking
from courses.domain.errors import Conflict, Refused
from courses.domain.grades import lock_attempt
from courses.domain.requests import resolve_request
from courses.domain.rules import rules_for
from courses.models import Mark, RegradeRequest, Screening, Submission, User
from courses.regrading.replay import mark_again

OFFERED_COMMENTS = 9


def open_request(submission: Submission) -> RegradeRequest | None:
    return submission.regrade_requests.filter(resolved_at=None).first()


def state_of(submission: Submission, mark: Mark | None, request: RegradeRequest | None) -> str:
    """A token that changes whenever anyone marks, reviews or asks about this submission."""
    reviewed = submission.reviewed_at.isoformat() if submission.reviewed_at else ""
    return f"{mark.pk if mark else ''}/{request.pk if request else ''}/{reviewed}"


@transaction.atomic
def save_mark(
    submission: Submission,
    author: User,
    seen: str,
    comment: str,
    points: Mapping[str, float],
    score: float | None = None,
) -> Mark:
    """Override with new points for parts, or one score. The comment answers an open request."""
    before, request = require_seen(submission, seen)
    if not comment.strip():
        raise Refused("Say why in a comment: it goes into the record and to the student.", "blank")
    if score is None and not _moves(before, points):
        if before.failed:
            raise Refused("The marker could not mark this, so it needs a score.", "unmarked")
        score = before.score
    mark = marking.override(submission, author, comment, before.pk, score=score, points=points)
    _close(submission, author, request, comment)
    return mark


@transaction.atomic
def let_stand(
    submission: Submission,
    author: User,
    seen: str,
    comment: str = "",
    points: Mapping[str, float] | None = None,
    score: float | None = None,
) -> None:
    """The mark is right. It stays the marker's, so a later regrade may still move it."""
    mark, request = require_seen(submission, seen)
    require_nothing_typed(mark, "" if request else comment, points or {}, score)
    if request and not comment.strip():
        raise Refused("The student asked about this mark. Answer them in the comment.", "blank")
    marking.confirm(submission, author, mark.pk)
    _close(submission, author, request, comment)


@transaction.atomic
def accept(submission: Submission, author: User, seen: str, part: str, mistake: str) -> Mark:
    """Take a suggested diagnosis as proved. Doubts about other parts stay in the queue."""
    before, _ = require_seen(submission, seen)
    mark = marking.accept_suggestion(submission, part, mistake, author, before.pk)
    parts = mark.result["parts"]
    if parts[part]["verdict"] == "wrong":
        raise Refused("That diagnosis no longer fits this answer. Give the points by hand.")
    undecided = {name: each for name, each in parts.items() if not each.get("overridden")}
    if reasons := marking.review_reasons({"parts": undecided}):
        submission.review, submission.review_reasons = Submission.Review.NEEDED, reasons
        submission.save(update_fields=["review", "review_reasons"])
    return mark


@transaction.atomic
def withdraw_override(submission: Submission, author: User, seen: str) -> Mark:
    """Go back to the marker's verdict, under the version and rules now in force."""
    before, _ = require_seen(submission, seen)
    if before.kind != Mark.Kind.OVERRIDE:
        raise Refused("This mark is not an override.", "not-overridden")
    variant, rules = submission.question.variant, rules_for(submission.item)
    try:
        result = mark_again(submission, variant, rules)
    except Exception as error:
        raise Refused("The marker cannot mark this, so the override stays.", "unmarked") from error
    submission.marks.filter(pk=before.pk).update(current=False)
    submission.parts.all().delete()
    submission.review = Submission.Review.NONE
    submission.save(update_fields=["review"])
    return marking.record_mark(
        submission,
        Mark.Kind.REGRADE,
        result,
        variant=variant,
        rules=rules.to_data(),
        author=author,
        comment="The override was withdrawn.",
    )


def earlier_comments(submission: Submission) -> list[str]:
    """What the course's staff have written before: on this problem first, then the most used."""
    written = Mark.objects.filter(
        kind=Mark.Kind.OVERRIDE, submission__assessment__course=submission.assessment.course_id
    ).exclude(Q(comment="") | Q(comment__startswith="Diagnosis accepted: "))
    ranked = written.values("comment").annotate(
        here=Count("pk", filter=Q(submission__item=submission.item_id)),
        uses=Count("pk"),
        latest=Max("pk"),
    )
    best = ranked.order_by("-here", "-uses", "-latest")[:OFFERED_COMMENTS]
    return [row["comment"] for row in best]


def require_nothing_typed(
    mark: Mark, comment: str, points: Mapping[str, float], score: float | None
) -> None:
    """For a decision that would throw these away."""
    if score is not None or _moves(mark, points) or comment.strip():
        raise Refused("You have typed points or a comment. Save them, or clear them.", "unsaved")


def _moves(mark: Mark, points: Mapping[str, float]) -> bool:
    parts = mark.result["parts"]
    return any(
        name not in parts or not math.isclose(given, parts[name]["points"])
        for name, given in points.items()
    )


@transaction.atomic
def require_seen(submission: Submission, seen: str) -> tuple[Mark, RegradeRequest | None]:
    lock_attempt(submission.question.attempt_id)
    submission.refresh_from_db(fields=["review", "review_reasons", "reviewed_by", "reviewed_at"])
    mark, request = marking.current_mark(submission), open_request(submission)
    if mark is None:
        raise Refused("This submission is still being marked.", "unmarked")
    now = state_of(submission, mark, request)
    if seen == now:
        return mark, request
    if seen.split("/")[0] != str(mark.pk):
        who = mark.author or "The marker"
        news = f"{who} set this mark to {mark.score:.0%}"
    elif request and seen.split("/")[1:2] != [str(request.pk)]:
        news = "The student asked for a regrade"
    else:
        news = f"{submission.reviewed_by or 'Someone'} reviewed this"
    raise Conflict(f"{news} while you had it open. Nothing of yours was saved: look again first.")


def _close(
    submission: Submission, author: User, request: RegradeRequest | None, reply: str
) -> None:
    if request:
        resolve_request(request, author, reply)
    unseen = Screening.objects.filter(submission=submission, flagged=True, seen_at=None)
    unseen.update(seen_at=timezone.now())
