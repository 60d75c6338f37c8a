"""Queues email in the database, so that a slow or absent mail server costs a request nothing."""

from collections.abc import Iterable, Sequence
from datetime import timedelta

from django.conf import settings
from django.utils import timezone

from courses.models import Letter, User
from courses.people import tasks, throttle
from courses.people.accounts import accounts_called
from problems import limits

PATIENCE = timedelta(minutes=5)  # before a queued letter is taken to have been dropped


def mail_is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def post(letters: Sequence[Letter]) -> int:
    """Returns how many will be sent."""
    if not (letters and mail_is_set_up()):
        return 0
    for letter in letters:
        letter.due_at = timezone.now() + PATIENCE
    saved = Letter.objects.bulk_create(letters)
    tasks.bulk_send_letters.delay_on_commit([letter.pk for letter in saved])
    return len(saved)


def claim_overdue() -> list[int]:
    now = timezone.now()
    overdue = list(Letter.objects.filter(due_at__lte=now).values_list("pk", flat=True)[:500])
    if overdue:
        Letter.objects.filter(pk__in=overdue).update(due_at=now + PATIENCE)
    return overdue


def send_password_links(users: Iterable[User]) -> int:
    return post(
        [
            Letter(user=user)
            for user in users
            if user.email
            and user.is_active
            and throttle.allow(f"reset:{user.pk}", limits.RESETS_PER_ACCOUNT)
        ]
    )


def request_reset(username_or_email: str) -> None:
    send_password_links(accounts_called(username_or_email))
