"""Sending email. The imports are late because the outbox itself queues these tasks."""

from celery import shared_task


@shared_task
def bulk_send_letters(letter_ids: list[int]) -> None:
    from courses.people import letters

    for letter_id in letter_ids:
        letters.send(letter_id)


@shared_task
def sweep_letters() -> None:
    from courses.people import outbox

    if overdue := outbox.claim_overdue():
        bulk_send_letters.delay(overdue)
