"""A queue's age: how long ago the last pulse to come through it was sent.

It grows alike when the queue is long, or when a worker, beat or Redis has stopped.
"""

from dataclasses import dataclass
from datetime import datetime

from django.utils import timezone

from graetz.background.queues import DELIVERY, QUEUES, Queue
from graetz.models import Pulse
from lms.delivery.queueing import longest_wait


@dataclass(frozen=True)
class QueueState:
    queue: Queue
    age_seconds: float | None

    @property
    def ready(self) -> bool:
        return (
            self.age_seconds is not None and self.age_seconds <= self.queue.tolerable_wait_seconds
        )


def record(queue_name: str, sent_at: datetime) -> None:
    if not Pulse.objects.filter(queue=queue_name, sent_at__lt=sent_at).update(sent_at=sent_at):
        Pulse.objects.get_or_create(queue=queue_name, defaults={"sent_at": sent_at})


def queue_states() -> dict[str, QueueState]:
    now = timezone.now()
    ages = {pulse.queue: (now - pulse.sent_at).total_seconds() for pulse in Pulse.objects.all()}
    if DELIVERY.name in ages:
        # A receiver that is down is not the site's fault, but an event that is stuck here is.
        ages[DELIVERY.name] = max(ages[DELIVERY.name], longest_wait())
    return {name: QueueState(queue, ages.get(name)) for name, queue in QUEUES.items()}
