"""Writes and sends queued email."""

import logging
from datetime import timedelta

from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.utils import timezone

from courses.models import Letter
from courses.people import links
from courses.people.invitations import invitation_link

MOST_FAILURES = 10  # With the wait doubling from a minute, the last try comes after 8.5 hours.

logger = logging.getLogger(__name__)


def send(letter_id: int) -> None:
    row = Letter.objects.filter(pk=letter_id)
    letter = row.select_related("user", "invitation__course").first()
    if letter is None:
        return
    try:
        _compose(letter).send()
    except (OSError, ValueError) as error:
        failures = letter.failures + 1
        details = {"letter": letter_id, "failures": failures, "cause": type(error).__name__}
        logger.warning("email not sent", extra=details)
        if failures < MOST_FAILURES:
            wait = timedelta(minutes=2**letter.failures)
            row.update(failures=failures, due_at=timezone.now() + wait)
            return
    row.delete()


def _compose(letter: Letter) -> EmailMessage:
    if invitation := letter.invitation:
        subject = "Invitation to " + " ".join(invitation.course.title.split())
        context = {"invitation": invitation, "link": invitation_link(invitation)}
        body = render_to_string("people/invitation.txt", context)
        return EmailMessage(subject, body, to=[invitation.email])
    user = letter.user
    assert user is not None
    first = not user.has_usable_password()
    subject = "Choose your Graetz password" if first else "Reset your Graetz password"
    body = render_to_string(
        "people/password.txt", {"account": user, "first": first, "link": links.password_link(user)}
    )
    return EmailMessage(subject, body, to=[user.email])
