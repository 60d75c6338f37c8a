"""Finding what a page is about, for the person who may see it."""

from typing import Any, cast

from django.http import Http404, HttpRequest
from django.utils import timezone

from courses.domain import answering, attempts
from courses.models import Attempt, Question, User
from problems import limits

# With no time limit, a countdown appears only this near the deadline.
COUNTDOWN_SECONDS = 3600


def signed_in(request: HttpRequest) -> User:
    return cast(User, request.user)


def question_or_404(request: HttpRequest, question_id: int) -> Question:
    try:
        question = answering.own_question(signed_in(request), question_id)
    except Question.DoesNotExist:
        raise Http404 from None
    if question.attempt.in_progress and attempts.close_if_overdue(question.attempt):
        return answering.own_question(signed_in(request), question_id)
    return question


def clock(attempt: Attempt | None) -> dict[str, Any]:
    """What the browser needs in order to keep the server's time, in Unix seconds."""
    now = timezone.now()
    deadline = attempt.deadline if attempt and attempt.in_progress else None
    timed = bool(attempt and attempt.assessment.time_limit)
    return {
        "now": now.timestamp(),
        "deadline": deadline.timestamp() if deadline else None,
        "grace": limits.DEADLINE_GRACE_SECONDS,
        "countdown_from": None if timed else COUNTDOWN_SECONDS,
    }
