from datetime import UTC, datetime

from celery import shared_task
from django.contrib.sessions.models import Session
from django.utils import timezone

from graetz.background import pulses


@shared_task
def record_pulse(queue_name: str, sent_at: float) -> None:
    pulses.record(queue_name, datetime.fromtimestamp(sent_at, UTC))


@shared_task
def sweep_expired_sessions() -> None:
    expired = Session.objects.filter(expire_date__lt=timezone.now())
    # Looks first, so that an idle sweep takes no write lock.
    if expired.exists():
        expired.delete()
