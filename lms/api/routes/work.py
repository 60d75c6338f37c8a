from functools import partial
from typing import Any, Literal

from django.http import HttpResponse
from ninja import Header, Query, Router

from courses import permissions
from courses.domain import answering, attempts, dealing, marking
from courses.models import Grade
from lms.api import showing
from lms.api.errors import forbidden, invalid
from lms.api.idempotency import submit_once
from lms.api.paging import Paging, page
from lms.api.reach import Caller, Request, one
from lms.api.schemas import work as schemas
from lms.api.schemas.base import Id, Moment, Page, Slug, Username, shown
from problems import limits

router = Router(tags=["Attempts"])


class WorkQuery(Paging):
    lookups = {
        "course": "assessment__course__slug",
        "assessment": "assessment",
        "student": "student__username",
    }

    course: Slug | None = None
    assessment: Id | None = None
    student: Username | None = None


def _attempt(caller: Caller, id: int) -> schemas.Attempt:
    return showing.attempt(caller, one(showing.with_questions(caller.attempts()), pk=id))


@router.get("attempts", response=Page[schemas.Attempt])
def list_attempts(request: Request, query: Query[WorkQuery]) -> Any:
    """Staff see every paper dealt in their courses; a student sees those they have started."""
    rows = showing.with_questions(request.auth.attempts())
    return page(request, rows, query, partial(showing.attempt, request.auth))


@router.post("attempts", response=schemas.Attempt)
def start_attempt(request: Request, body: schemas.NewAttempt) -> Any:
    """For students: start the clock. Starting again gives the same attempt."""
    assessment = one(request.auth.assessments(), pk=body.assessment)
    started = attempts.start(assessment, request.auth.user, body.access_code)
    return _attempt(request.auth, started.pk)


@router.get("attempts/{id}", response=schemas.Attempt)
def get_attempt(request: Request, id: Id) -> Any:
    """For staff, and its student."""
    return _attempt(request.auth, id)


@router.post("attempts/{id}/finish", response=schemas.Attempt, summary="Hand in")
def finish_attempt(request: Request, id: Id) -> Any:
    """For its student. Answers that were only saved are submitted."""
    attempt = one(request.auth.attempts(), pk=id)
    if attempt.student_id != request.auth.user.pk:
        raise forbidden("Only a paper's own student may hand it in.")
    attempts.finish(attempt)
    return _attempt(request.auth, id)


@router.get("questions/{id}", response=schemas.Question)
def get_question(request: Request, id: Id) -> Any:
    """For staff, and its student: one problem of a paper, with the fields to answer."""
    return showing.question(request.auth, one(request.auth.questions(), pk=id))


@router.patch("questions/{id}/draft", response=schemas.Question)
def save_draft(request: Request, id: Id, body: schemas.Draft) -> Any:
    """For its student. Saves these fields without using a try; an empty one is cleared."""
    question = request.auth.own_question(id)
    answering.save_draft(question, body.answers, body.working)
    return showing.question(request.auth, question)


@router.post("questions/{id}/hint", response=schemas.Question)
def take_hint(request: Request, id: Id) -> Any:
    """For its student. The hint's cost falls on later submissions."""
    question = request.auth.own_question(id)
    answering.take_hint(question)
    return showing.question(request.auth, question)


@router.post("questions/{id}/fresh", response=schemas.Question)
def fresh_variant(request: Request, id: Id) -> Any:
    """For its student, in practice: a new question takes this one's place."""
    return showing.question(request.auth, dealing.fresh_variant(request.auth.own_question(id)))


class SubmissionQuery(WorkQuery):
    lookups = WorkQuery.lookups | {"question": "question", "review": "review"}

    question: Id | None = None
    review: Literal["none", "needed", "done"] | None = None


def _submission(caller: Caller, id: int) -> schemas.Submission:
    return showing.submission(caller, one(showing.with_marks(caller.submissions()), pk=id))


@router.get("submissions", response=Page[schemas.Submission], tags=["Submissions"])
def list_submissions(request: Request, query: Query[SubmissionQuery]) -> Any:
    """Staff see their courses'; a student sees their own. `review` is for staff."""
    caller, rows = request.auth, request.auth.submissions()
    if query.review:
        # Whether an answer needs review says whether it is right.
        caller.require_staff()
        rows = rows.filter(assessment__course__in=permissions.staff_courses(caller.user))
    return page(request, showing.with_marks(rows), query, partial(showing.submission, caller))


@router.post("submissions", response={201: schemas.Submission}, tags=["Submissions"])
def submit(
    request: Request,
    response: HttpResponse,
    body: schemas.NewSubmission,
    key: str | None = Header(
        None,
        alias="Idempotency-Key",
        min_length=1,
        max_length=limits.IDEMPOTENCY_KEY_CHARACTERS,
        description="Any text that you use for this request alone, such as a UUID.",
    ),
) -> Any:
    """For the question's student: hand in a whole set of answers, using a try.

    It is marked in the background. With an `Idempotency-Key`, a repeat gives the first
    submission and uses no try, and a different body is refused.
    """
    question = request.auth.own_question(body.question)
    if key is None:
        made = answering.submit(question, body.answers, notes=body.working).pk
    else:
        made, replayed = submit_once(question, body.answers, body.working, key)
        if replayed:
            response["Idempotent-Replayed"] = "true"
    return _submission(request.auth, made)


@router.get("submissions/{id}", response=schemas.Submission, tags=["Submissions"])
def get_submission(request: Request, id: Id) -> Any:
    """For staff, and its student."""
    return _submission(request.auth, id)


@router.post("submissions/{id}/override", response=schemas.Submission, tags=["Submissions"])
def override_mark(request: Request, id: Id, body: schemas.Override) -> Any:
    """For staff. The new mark is added beside the old one, with who, when and why."""
    submission = one(request.auth.submissions(), pk=id)
    request.auth.require_staff(submission.assessment.course_id)
    if body.score is not None and body.points:
        raise invalid([("score", "Give a score or points, not both")])
    author = request.auth.user
    marking.override(
        submission, author, body.comment, body.replaces, score=body.score, points=body.points
    )
    return _submission(request.auth, id)


class GradeQuery(WorkQuery):
    lookups = WorkQuery.lookups | {"updated_since": "updated_at__gte"}

    updated_since: Moment | None = None
    released: bool | None = None


def _grade(row: Grade) -> schemas.Grade:
    return shown(
        schemas.Grade,
        row,
        course=row.assessment.course.slug,
        assessment=row.assessment_id,
        score=round(row.score, 6),
    )


@router.get("grades", response=Page[schemas.Grade], tags=["Grades"])
def list_grades(request: Request, query: Query[GradeQuery]) -> Any:
    """Staff see held grades too; a student sees their own, once released."""
    rows = request.auth.grades()
    if query.released is not None:
        rows = rows.filter(released_at__isnull=not query.released)
    return page(request, rows, query, _grade)


@router.get("grades/{id}", response=schemas.Grade, tags=["Grades"])
def get_grade(request: Request, id: Id) -> Any:
    """For staff, and for its student once it is released."""
    return _grade(one(request.auth.grades(), pk=id))
