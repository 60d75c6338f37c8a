"""Submitting under a key, so that a client can safely send the same request again."""

import json
from collections.abc import Mapping

from courses.domain import answering
from courses.domain.errors import Refused
from courses.models import Question
from lms.models import IdempotencyKey
from problems.models import digest_of


def submit_once(
    question: Question, answers: Mapping[str, str], working: str | None, key: str
) -> tuple[int, bool]:
    """The submission's id, and whether this key had been answered before.

    The key is bound to the request before anything is submitted, so of two different requests
    that race, one is refused. Equal ones, and a retry after a crash, meet in `answering.submit`.
    The binding is kept apart from the submission because unchanged answers make no new one.
    """
    request = digest_of(json.dumps([question.pk, answers, working], sort_keys=True))
    identity = {"user_id": question.attempt.student_id, "key": digest_of(key)}
    bound, _ = IdempotencyKey.objects.get_or_create(**identity, defaults={"request": request})
    if bound.request != request:
        raise Refused("This idempotency key was used for a different request.", "key-reused")
    if bound.submission_id:
        return bound.submission_id, True
    unanswered = IdempotencyKey.objects.filter(pk=bound.pk, submission=None)
    try:
        submission = answering.submit(question, answers, f"api:{bound.key}", working)
    except Refused:
        # Nothing was submitted, so the mended request may use the same key.
        unanswered.delete()
        raise
    if not unanswered.update(submission=submission):
        answer = {"request": request, "submission": submission}
        IdempotencyKey.objects.get_or_create(**identity, defaults=answer)
    return submission.pk, False
