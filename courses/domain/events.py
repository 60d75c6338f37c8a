"""The outbox that LMS delivery reads."""

from typing import Any

from django.db import transaction
from django.dispatch import Signal

from courses.models import Assessment, Event

# Sent after a transaction that recorded events has committed.
events_recorded = Signal()


def record_event(type: str, assessment: Assessment, student_id: int, data: dict[str, Any]) -> Event:
    """Call this inside the transaction that makes the event true."""
    return Event.objects.create(
        type=type,
        course_id=assessment.course_id,
        assessment=assessment,
        student_id=student_id,
        data=data,
    )


def announce() -> None:
    transaction.on_commit(lambda: events_recorded.send_robust(sender=Event))
