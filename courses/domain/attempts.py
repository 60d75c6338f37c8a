"""Starting a paper, handing it in, and what the deadline does."""

import secrets
from datetime import timedelta

from django.db import transaction
from django.db.models import Case, F, Q, QuerySet, Value, When
from django.utils import timezone

from courses import permissions
from courses.domain.answering import hand_in, questions_to_answer, tries_left, unreadable_fields
from courses.domain.background import BATCH, nudge, work_through
from courses.domain.dealing import deal_paper
from courses.domain.errors import Refused
from courses.domain.events import announce, record_event
from courses.domain.grades import lock_attempt
from courses.domain.prepared import Slot, prepared
from courses.domain.timing import GRACE, Window, is_overdue, window_for
from courses.models import Assessment, Attempt, Event, Question, User
from problems import limits

CODE_WAIT = timedelta(minutes=1)


@prepared
def _questions(attempt: Slot) -> QuerySet[Question]:
    return questions_to_answer().filter(attempt=attempt)


def start(assessment: Assessment, student: User, access_code: str = "") -> Attempt:
    """Start the student's clock. Starting again gives the same attempt."""
    if not (assessment.published and permissions.is_student(student, assessment.course_id)):
        raise Refused("Only the course's students can sit a published assessment.", "forbidden")
    attempt = deal_paper(assessment, student)
    if attempt.started_at:
        return attempt
    _check_access_code(assessment, attempt, access_code)
    with transaction.atomic():
        attempt = lock_attempt(attempt.pk)
        if attempt.started_at:
            return attempt
        window = window_for(attempt.assessment, student)
        if window.is_ahead or not attempt.assessment.published:
            raise Refused("This has not opened yet.", "not-open")
        if window.is_past:
            raise Refused("This has closed.", "closed")
        attempt.started_at = timezone.now()
        attempt.due_at, attempt.deadline = window.due_at, window.deadline(attempt.started_at)
        attempt.save(update_fields=["started_at", "due_at", "deadline"])
    return attempt


def _check_access_code(assessment: Assessment, attempt: Attempt, typed: str) -> None:
    def folded(code: str) -> bytes:
        return "".join(code.split()).casefold().encode(errors="replace")

    if not assessment.access_code:
        return
    now = timezone.now()
    rested = Q(wrong_code_at__lt=now - CODE_WAIT)
    # The guess is counted before it is compared, so that guesses sent together all count.
    allowed = Attempt.objects.filter(
        rested | Q(wrong_codes__lt=limits.ACCESS_CODE_GUESSES), pk=attempt.pk
    ).update(
        wrong_codes=Case(When(rested, then=Value(1)), default=F("wrong_codes") + 1),
        wrong_code_at=now,
    )
    if not allowed:
        raise Refused("Too many wrong codes. Wait a minute, then try again.", "throttled")
    if not secrets.compare_digest(folded(typed), folded(assessment.access_code)):
        raise Refused("That is not the access code.", "access-code")


def finish(attempt: Attempt) -> None:
    """Hand the paper in, submitting any answers that were only saved."""
    if close_if_overdue(attempt):
        return
    for question in _questions(attempt.pk):
        question.item.assessment = question.attempt.assessment
        waiting = not question.closed and question.has_unsubmitted_answers and tries_left(question)
        if waiting and unreadable_fields(question, question.draft):
            raise Refused(
                f"Problem {question.position} has an answer that cannot be read. "
                "Mend it or clear it, then hand in.",
                "unreadable",
            )
    ended = _end(attempt.pk, Attempt.Ending.STUDENT)
    attempt.finished_at, attempt.ending = ended.finished_at, ended.ending


def close_if_overdue(attempt: Attempt) -> bool:
    """Do now what the sweep is about to do. True if the attempt is over."""
    if attempt.in_progress and is_overdue(attempt):
        _close(attempt.pk)
        attempt.refresh_from_db(fields=["finished_at", "ending", "deadline", "due_at"])
    return attempt.finished_at is not None


def close_overdue() -> int:
    """Submit the drafts of a batch of attempts whose time has run out, and return how many."""
    overdue = Attempt.objects.filter(finished_at=None, deadline__lt=timezone.now() - GRACE)
    return work_through(list(overdue.values_list("pk", flat=True)[:BATCH]), _close)


def _close(attempt_id: int) -> None:
    _end(attempt_id, Attempt.Ending.DEADLINE)


@transaction.atomic
def _end(attempt_id: int, ending: str) -> Attempt:
    attempt = lock_attempt(attempt_id)
    by_deadline = ending == Attempt.Ending.DEADLINE
    if not attempt.in_progress or (by_deadline and not is_overdue(attempt)):
        return attempt
    # Closing comes before reading: a save either lands first and is read, or is refused.
    open_ids = list(attempt.questions.filter(closed=False).values_list("pk", flat=True))
    attempt.questions.update(closed=True)
    for question in _questions(attempt.pk):
        if question.pk in open_ids and question.has_unsubmitted_answers and tries_left(question):
            hand_in(question, {}, by_deadline=by_deadline)
    finished_at = attempt.deadline if by_deadline and attempt.deadline else timezone.now()
    attempt.finished_at, attempt.ending, attempt.grade_stale = finished_at, ending, True
    attempt.save(update_fields=["finished_at", "ending", "grade_stale"])
    record_event(
        Event.Type.ATTEMPT_FINISHED,
        attempt.assessment,
        attempt.student_id,
        {"attempt": attempt.pk, "ending": str(ending), "finished_at": finished_at.isoformat()},
    )
    announce()
    nudge("update_grade", attempt.pk)
    return attempt


@transaction.atomic
def move_deadlines(assessment: Assessment, student_id: int | None = None) -> None:
    """Apply changed dates to attempts under way, and reopen any that now have time left."""
    attempts = assessment.attempts.select_for_update(no_key=True).order_by("pk")
    if student_id is not None:
        attempts = attempts.filter(student=student_id)
    locked = list(attempts)
    accommodations = {each.student_id: each for each in assessment.accommodations.all()}
    for attempt in locked:
        if attempt.started_at is None:
            continue
        window = Window.of(assessment, accommodations.get(attempt.student_id))
        dates = window.due_at, window.deadline(attempt.started_at)
        if dates == (attempt.due_at, attempt.deadline):
            continue
        attempt.due_at, attempt.deadline = dates
        attempt.grade_stale = True
        if attempt.ending == Attempt.Ending.DEADLINE and not is_overdue(attempt):
            attempt.finished_at, attempt.ending = None, ""
            attempt.questions.filter(current=True).update(closed=False)
        attempt.save(update_fields=["due_at", "deadline", "grade_stale", "finished_at", "ending"])


def reopen(attempt: Attempt) -> None:
    """Give back a paper that was handed in by mistake, while its time has not run out."""
    with transaction.atomic():
        if is_overdue(lock_attempt(attempt.pk)):
            raise Refused("Its time has run out. Give the student more time first.", "closed")
        Attempt.objects.filter(pk=attempt.pk).update(finished_at=None, ending="", grade_stale=True)
        attempt.questions.filter(current=True).update(closed=False)
        nudge("update_grade", attempt.pk)
    attempt.refresh_from_db()
