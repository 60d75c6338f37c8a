"""Background work. Each task may run twice or never: the sweep finishes what the rows still owe."""

from functools import partial
from typing import Any

from celery import shared_task
from django.conf import settings

import lms.lti.tasks  # noqa: F401
from lms.delivery import queueing, sending
from lms.delivery.lanes import run_in_lane
from lms.delivery.outcomes import Verdict
from lms.delivery.recording import JITTER, RETRY_SECONDS


def on_events_recorded(**_: Any) -> None:
    dispatch_events.delay()


@shared_task
def dispatch_events() -> None:
    if queueing.dispatch():
        dispatch_events.delay_on_commit()


@shared_task
def serve_target(target_id: int) -> None:
    target = sending.targets_to_serve().filter(pk=target_id).first()
    if target and settings.TASK_MODE == "immediate":
        _serve(target_id)
    elif target:
        run_in_lane(partial(_serve, target_id), failing=target.failures > 0)


def _serve(target_id: int) -> None:
    outcomes = sending.serve(target_id)
    if any(outcome.verdict is Verdict.RETRY for outcome in outcomes):
        # The sweep is too coarse for the first retry, though it serves for the later ones.
        serve_target.apply_async([target_id], countdown=RETRY_SECONDS[0] * (1 + JITTER))
    # The turn may have run out, or a delivery have joined the line just as it ended.
    if sending.targets_to_serve().filter(pk=target_id).exists():
        serve_target.delay(target_id)


@shared_task
def sweep_deliveries() -> None:
    for target_id in sending.targets_to_serve().values_list("pk", flat=True):
        serve_target.delay(target_id)
    dispatch_events()
