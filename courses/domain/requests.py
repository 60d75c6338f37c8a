"""A student asks for a mark to be looked at again, and the staff answer."""

from django.utils import timezone

from courses.domain.disclosure import is_released
from courses.domain.errors import Conflict, Refused
from courses.domain.text import storable
from courses.models import RegradeRequest, Submission, User
from problems import limits


def request_regrade(submission: Submission, message: str) -> RegradeRequest:
    message = storable(message)
    if not (submission.marked_at and is_released(submission.question.attempt, "marks")):
        raise Refused("You can ask for a regrade once the mark is released.", "not-released")
    if not message:
        raise Refused("Say which step you think was marked wrongly, and why.", "blank")
    if len(message) > limits.REGRADE_REQUEST_CHARACTERS:
        raise Refused(
            f"A request is limited to {limits.REGRADE_REQUEST_CHARACTERS:,} characters.", "too-long"
        )
    request, _ = RegradeRequest.objects.get_or_create(
        submission=submission, resolved_at=None, defaults={"message": message}
    )
    if request.message != message:
        raise Refused("Your earlier request is still waiting for an answer.", "already-asked")
    return request


def resolve_request(request: RegradeRequest, author: User, reply: str) -> None:
    answered = RegradeRequest.objects.filter(pk=request.pk, resolved_at=None).update(
        reply=storable(reply), resolved_by=author, resolved_at=timezone.now()
    )
    request.refresh_from_db()
    if not answered:
        raise Conflict(f"{request.resolved_by or 'Someone'} has already answered this request.")
