"""From marks to a grade. This is the one place where penalties and totals are worked out."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import prod

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from courses.domain.background import BATCH, nudge, work_through
from courses.domain.disclosure import is_released
from courses.domain.events import announce, record_event
from courses.domain.prepared import Slot, prepared
from courses.domain.timing import GRACE
from courses.models import Assessment, Attempt, Event, Grade, Item, Mark, Question, Submission

DECIMALS = 2


@dataclass(frozen=True)
class Penalty:
    reason: str
    percent: int


def penalties(attempt: Attempt, submission: Submission) -> list[Penalty]:
    assessment = attempt.assessment
    late = attempt.due_at is not None and submission.answered_at > attempt.due_at + GRACE
    found = [
        Penalty(
            f"try {submission.try_number}",
            min(assessment.try_penalty * (submission.try_number - 1), 100),
        ),
        Penalty("the hint", assessment.hint_cost if submission.hint_taken else 0),
        Penalty("late work", assessment.late_penalty if late else 0),
    ]
    return [penalty for penalty in found if penalty.percent]


def after_penalties(attempt: Attempt, submission: Submission, score: float) -> float:
    return score * prod(1 - each.percent / 100 for each in penalties(attempt, submission))


def counted_try(
    attempt: Attempt, submissions: Iterable[Submission], scores: Mapping[int, float]
) -> tuple[Submission | None, float]:
    """Of one question's submissions that have a score, the one that counts and its share."""
    tries = [
        (each, after_penalties(attempt, each, scores[each.pk]))
        for each in sorted(submissions, key=lambda each: -each.number)
        if each.pk in scores
    ]
    if not tries:
        return None, 0.0
    if attempt.assessment.counting == Assessment.Counting.LAST:
        return tries[0]
    return max(tries, key=lambda each: each[1])


def points_for(item: Item, share: float) -> float:
    if item.dropped:
        return 0.0
    return round(item.worth * (1.0 if item.full_credit else share), DECIMALS)


@prepared
def _locked_attempt(attempt: Slot) -> QuerySet[Attempt]:
    return Attempt.objects.select_for_update(no_key=True).filter(pk=attempt)


@prepared
def _assessment(assessment: Slot) -> QuerySet[Assessment]:
    return Assessment.objects.filter(pk=assessment)


@prepared
def _submissions(attempt: Slot) -> QuerySet[Submission]:
    return Submission.objects.filter(question__attempt=attempt).defer("answers", "notes")


@prepared
def _current_marks(attempt: Slot) -> QuerySet[Mark]:
    marks = Mark.objects.filter(submission__question__attempt=attempt, current=True)
    return marks.only("submission", "score", "kind").annotate(error=F("result__error"))


@prepared
def _questions(attempt: Slot) -> QuerySet[Question]:
    questions = Question.objects.filter(attempt=attempt).select_related("item__pool")
    return questions.only("counted", "points", "item")


@prepared
def _grade(assessment: Slot, student: Slot) -> QuerySet[Grade]:
    return Grade.objects.filter(assessment=assessment, student=student)


def lock_attempt(attempt_id: int) -> Attempt:
    """Every change to an attempt's state, marks or grade is made under this lock."""
    attempt = _locked_attempt.get(attempt_id)
    # Read after the lock, so that a change of dates or a release either is seen or waits.
    attempt.assessment = _assessment.get(attempt.assessment_id)
    return attempt


@transaction.atomic
def update_grade(attempt_id: int) -> None:
    try:
        attempt = lock_attempt(attempt_id)
    except Attempt.DoesNotExist:
        return
    write_grade(attempt)


def write_grade(attempt: Attempt) -> None:
    """Under the attempt's lock, bring its grade up to date and record what may be announced."""
    if attempt.grade_stale:
        Attempt.objects.filter(pk=attempt.pk).update(grade_stale=False)
    submissions = _submissions(attempt.pk)
    if not (submissions or attempt.finished_at):
        return
    scores = _scores(attempt)
    points, max_points = _total(attempt, submissions, scores)
    all_marked = len(scores) == len(submissions)

    key = {"assessment_id": attempt.assessment_id, "student_id": attempt.student_id}
    grade = _grade.first(*key.values()) or Grade(**key)
    before = (grade.points, grade.max_points, grade.complete)
    was_released = grade.released_at is not None
    grade.points, grade.max_points = points, max_points
    grade.complete = attempt.finished_at is not None and all_marked
    # A first release waits for the marker, so that an LMS never shows a passing zero.
    released = is_released(attempt, "marks") and (was_released or all_marked)
    unchanged = before == (grade.points, grade.max_points, grade.complete)
    if grade.pk and unchanged and released == was_released:
        return
    grade.sequence += 1
    grade.updated_at = timezone.now()
    grade.submitted_at = max((each.created_at for each in submissions), default=None)
    grade.released_at = (grade.released_at or grade.updated_at) if released else None
    grade.save()
    if released:
        type = Event.Type.GRADE_CHANGED if was_released else Event.Type.GRADE_RELEASED
        record_event(type, attempt.assessment, attempt.student_id, _event_data(grade))
        announce()


def _scores(attempt: Attempt) -> dict[int, float]:
    """The current score of each submission, leaving out any that broke the marker."""
    return {
        mark.submission_id: mark.score
        for mark in _current_marks(attempt.pk)
        if not vars(mark)["error"] or mark.kind == Mark.Kind.OVERRIDE
    }


def _total(
    attempt: Attempt, submissions: list[Submission], scores: Mapping[int, float]
) -> tuple[float, float]:
    """Store each question's points, and return the paper's points and its maximum."""
    tries = defaultdict(list)
    for submission in submissions:
        tries[submission.question_id].append(submission)
    # Practice has several variants of one problem, of which the best counts.
    best: dict[Item, float] = defaultdict(float)
    for question in _questions(attempt.pk):
        counted, share = counted_try(attempt, tries[question.pk], scores)
        points = points_for(question.item, share)
        if (question.counted_id, question.points) != (counted and counted.pk, points):
            Question.objects.filter(pk=question.pk).update(counted=counted, points=points)
        if not question.item.dropped:
            best[question.item] = max(best[question.item], points)
    most = sum(points_for(item, 1.0) for item in best)
    return round(sum(best.values()), DECIMALS), round(most, DECIMALS)


def _event_data(grade: Grade) -> dict[str, object]:
    return {
        "points": grade.points,
        "max_points": grade.max_points,
        "score": round(grade.score, 6),
        "complete": grade.complete,
        "sequence": grade.sequence,
        "submitted_at": grade.submitted_at.isoformat() if grade.submitted_at else None,
    }


def request_grades(attempts: QuerySet[Attempt]) -> None:
    """Have these grades worked out again. Call it in the transaction that made them stale."""
    if attempts.filter(started_at__isnull=False).update(grade_stale=True):
        nudge("update_stale_grades")


def update_stale_grades() -> int:
    stale = Attempt.objects.filter(grade_stale=True).values_list("pk", flat=True)
    return work_through(list(stale[:BATCH]), update_grade)
