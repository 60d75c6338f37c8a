"""Saving and submitting answers. A whole hall does this at once, so each makes few queries."""

from collections.abc import Mapping
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from courses.domain.background import nudge
from courses.domain.errors import Conflict, Refused, Unreadable
from courses.domain.events import record_event
from courses.domain.prepared import Slot, prepared
from courses.domain.rules import rules_for
from courses.domain.text import storable
from courses.domain.timing import is_overdue
from courses.models import Event, Question, Role, Submission, User
from problems import limits
from problems.engine.template import Field

RACES = 20
# Stands for the written working among the fields. No part's name can hold a hyphen.
NOTES = "written-working"
_CHANGING = [
    "variant",
    "draft",
    "notes",
    "answered_at",
    "typed_at",
    "revision",
    "closed",
    "hint_taken_at",
    "submitted",
    "submission_count",
    "tries_used",
]


def questions_to_answer() -> QuerySet[Question]:
    """Questions with everything that saving and submitting read, and none of the bulky columns."""
    return Question.objects.select_related(
        "attempt__assessment__course", "item", "variant__version"
    ).defer("variant__data", "variant__version__source", "variant__version__proof_report")


@prepared
def _own_question(student: Slot, question: Slot) -> QuerySet[Question]:
    return questions_to_answer().filter(
        pk=question,
        attempt__student=student,
        attempt__started_at__isnull=False,
        attempt__assessment__course__enrolments__user=student,
        attempt__assessment__course__enrolments__role=Role.STUDENT,
        attempt__assessment__course__enrolments__active=True,
    )


def own_question(student: User, question_id: int) -> Question:
    """A question of a paper that this student has started. Raises Question.DoesNotExist."""
    question = _own_question.get(student.pk, question_id)
    question.item.assessment = question.attempt.assessment
    return question


def fields_of(question: Question) -> tuple[Field, ...]:
    """What the student is asked for."""
    fields = question.variant.version.template.fields
    if rules_for(question.item).working == "hidden":
        return tuple(field for field in fields if field.final)
    return fields


def tries_left(question: Question) -> int:
    allowed = question.attempt.assessment.tries or limits.SUBMISSIONS_PER_QUESTION
    return max(allowed - question.tries_used, 0)


def is_open(question: Question) -> bool:
    attempt = question.attempt
    return attempt.in_progress and not question.closed and not is_overdue(attempt)


def takes_answers(question: Question) -> bool:
    return is_open(question) and tries_left(question) > 0


def require_open(question: Question) -> None:
    if is_overdue(question.attempt):
        raise Refused("Time is up. The answers saved before the deadline count.", "closed")
    if not is_open(question):
        raise Refused("This problem has closed, so it can no longer be changed.", "closed")


def save_draft(
    question: Question,
    changes: Mapping[str, str],
    notes: str | None = None,
    typed_at: Mapping[str, float] | None = None,
) -> None:
    """Store these fields and leave the others, which another tab may have written.

    With `typed_at` (Unix time for each field), an edit that was held up on its way does not
    replace one that was typed after it.
    """
    changes, notes = _checked(question, changes), _checked_notes(notes)
    edits = changes if notes is None else changes | {NOTES: notes}
    for _ in range(RACES):
        require_open(question)
        now = timezone.now().timestamp()
        times = {name: min((typed_at or {}).get(name, now), now) for name in edits}
        newer = {
            name: text
            for name, text in edits.items()
            # A stored time that is still to come only shows that the server's clock was set back.
            if not times[name] < question.typed_at.get(name, 0) <= now
        }
        notes = newer.pop(NOTES, None)
        columns = _draft_columns(question, question.draft | newer, notes, times)
        if "draft" in columns:
            _require_a_try(question)
        if not columns or _write(question, columns):
            return
        question.refresh_from_db(fields=_CHANGING)
    raise Conflict("This problem is being changed from somewhere else. Try again.")


def submit(
    question: Question, answers: Mapping[str, str], key: str = "", notes: str | None = None
) -> Submission:
    """Hand in a whole set of answers, using a try.

    A key that was used before, or the answers that were submitted last, give the earlier
    submission and use no try.
    """
    answers = _filled(_checked(question, answers))
    notes = _checked_notes(notes)
    for _ in range(RACES):
        if earlier := _earlier(question, answers, key):
            if answers == question.submitted and is_open(question):
                save_draft(question, dict.fromkeys(question.draft, "") | answers, notes)
            return earlier
        require_open(question)
        _require_a_try(question)
        if not answers:
            raise Refused("Nothing was submitted: every answer is blank.", "blank")
        if faults := unreadable_fields(question, answers):
            save_draft(question, dict.fromkeys(question.draft, "") | answers, notes)
            raise Unreadable(faults)
        try:
            with transaction.atomic():
                columns = _draft_columns(question, answers, notes)
                if submission := hand_in(question, columns, key=key):
                    return submission
        except IntegrityError:
            raise Conflict("That idempotency key was used for another submission.") from None
        question.refresh_from_db(fields=_CHANGING)
    raise Conflict("This problem is being changed from somewhere else. Try again.")


def hand_in(
    question: Question, columns: dict[str, Any], *, key: str = "", by_deadline: bool = False
) -> Submission | None:
    """Inside a transaction, turn the draft into a submission; None if the draft has moved on.

    The deadline uses no try, so that a student who is then given more time still has it.
    """
    try_number = question.tries_used + 1
    columns = columns | {
        "submitted": columns.get("draft", question.draft),
        "submission_count": question.submission_count + 1,
        "tries_used": question.tries_used if by_deadline else try_number,
    }
    if not _write(question, columns):
        return None
    attempt = question.attempt
    submission = Submission.objects.create(
        question=question,
        assessment_id=attempt.assessment_id,
        item_id=question.item_id,
        student_id=attempt.student_id,
        variant_id=question.variant_id,
        number=question.submission_count,
        try_number=try_number,
        answers=question.draft,
        notes=question.notes,
        hint_taken=question.hint_taken_at is not None,
        by_deadline=by_deadline,
        idempotency_key=key,
        answered_at=question.answered_at or timezone.now(),
    )
    # The marking task announces this event, which spares the student a second wait on the broker.
    record_event(
        Event.Type.SUBMISSION_RECEIVED,
        attempt.assessment,
        attempt.student_id,
        {
            "submission": submission.pk,
            "question": question.pk,
            "problem": question.variant.version.template.slug,
            "number": submission.number,
            "by_deadline": by_deadline,
            "submitted_at": submission.created_at.isoformat(),
        },
    )
    nudge("mark_submission", submission.pk)
    return submission


def unreadable_fields(question: Question, answers: Mapping[str, str]) -> dict[str, str]:
    from grader.echo import echo

    template, rules = question.variant.version.template, rules_for(question.item)
    asked = [field.name for field in fields_of(question) if field.name in answers]
    echoes = {name: echo(template, name, answers[name], rules) for name in asked}
    return {name: each.text for name, each in echoes.items() if not (each.ok or each.blank)}


def take_hint(question: Question) -> None:
    """Show the hint from now on. Its cost falls on later submissions only."""
    if not (question.attempt.assessment.hints and question.variant.version.template.hint):
        raise Refused("This problem has no hint.", "no-hint")
    for _ in range(RACES):
        require_open(question)
        if question.hint_taken_at or _write(question, {"hint_taken_at": timezone.now()}):
            return
        question.refresh_from_db(fields=_CHANGING)


def give_up(question: Question) -> None:
    """In practice, close a variant in order to see its solution."""
    if not question.attempt.assessment.is_practice:
        raise Refused("Only a practice problem can be closed early.", "not-practice")
    Question.objects.filter(pk=question.pk).update(closed=True)
    question.closed = True


def _require_a_try(question: Question) -> None:
    if not tries_left(question):
        raise Refused("You have used all your tries for this problem.", "no-tries")


def _earlier(question: Question, answers: dict[str, str], key: str) -> Submission | None:
    if not question.submission_count:
        return None
    if key and (keyed := question.submissions.filter(idempotency_key=key).first()):
        if keyed.answers != answers:
            raise Conflict("That idempotency key was used for different answers.")
        return keyed
    if answers == question.submitted:
        return question.submissions.get(number=question.submission_count)
    return None


def _checked(question: Question, answers: Mapping[str, str]) -> dict[str, str]:
    names = [field.name for field in fields_of(question)]
    for name, text in answers.items():
        if name not in names and name not in question.draft:
            raise Refused(
                f"This problem has no part “{storable(name)[:40]}”. It has {', '.join(names)}.",
                "unknown-part",
            )
        if len(text) > limits.ANSWER_CHARACTERS:
            raise Refused(
                f"The answer for {name} is longer than {limits.ANSWER_CHARACTERS} characters.",
                "too-long",
            )
    return {name: storable(text) for name, text in answers.items()}


def _checked_notes(notes: str | None) -> str | None:
    if notes is None:
        return None
    notes = storable(notes)
    if len(notes) > limits.WORKING_CHARACTERS:
        raise Refused(
            f"Written working is limited to {limits.WORKING_CHARACTERS:,} characters.", "too-long"
        )
    return notes


def _filled(answers: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in answers.items() if text}


def _draft_columns(
    question: Question,
    answers: Mapping[str, str],
    notes: str | None,
    times: Mapping[str, float] | None = None,
) -> dict[str, Any]:
    """The columns that must change for the draft to hold these answers and this working."""
    now, draft = timezone.now(), _filled(answers)
    changed = [n for n in draft | question.draft if draft.get(n) != question.draft.get(n)]
    columns: dict[str, Any] = {"draft": draft, "answered_at": now} if changed else {}
    if notes is not None and notes != question.notes:
        columns["notes"] = notes
        changed.append(NOTES)
    if changed:
        typed = {name: (times or {}).get(name, now.timestamp()) for name in changed}
        columns["typed_at"] = question.typed_at | typed
    return columns


def _write(question: Question, columns: dict[str, Any]) -> bool:
    """Change the row only if it is still as this object read it."""
    columns = columns | {"revision": question.revision + 1}
    row = Question.objects.filter(
        pk=question.pk, revision=question.revision, closed=question.closed
    )
    if not row.update(**columns):
        return False
    for name, value in columns.items():
        setattr(question, name, value)
    return True
