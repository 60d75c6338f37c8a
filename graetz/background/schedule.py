"""What runs every few seconds: each task named `sweep_*`, and a pulse through each queue."""

import sys
import time
from datetime import timedelta
from functools import partial

from celery import Celery, beat
from django.conf import settings

from graetz.background import embedded
from graetz.background.queues import QUEUES, is_sweep
from graetz.tasks import record_pulse

PULSE_SECONDS = 10
# A sweep that has waited this long is dropped, since a newer one is behind it.
SWEEP_EXPIRY_SECONDS = 30


def sweep_names(app: Celery) -> list[str]:
    return sorted(name for name in app.tasks if is_sweep(name))


class Scheduler(beat.Scheduler):
    """Beat's schedule, which needs no file because everything in it is due at the start."""

    def setup_schedule(self) -> None:
        long_ago = self.app.now() - timedelta(days=1)
        for name in sweep_names(self.app):
            self.add(
                name=name,
                task=name,
                schedule=settings.SWEEP_SECONDS,
                options={"expires": SWEEP_EXPIRY_SECONDS},
                last_run_at=long_ago,
            )
        for queue in QUEUES.values():
            self.add(
                name=f"pulse of {queue.name}",
                task=record_pulse.name,
                schedule=PULSE_SECONDS,
                args=(queue.name, beat.BeatLazyFunc(time.time)),
                options={"queue": queue.name, "expires": queue.tolerable_wait_seconds * 10},
                last_run_at=long_ago,
            )


def start_embedded(app: Celery) -> None:
    """Makes this process its own workers and its own beat."""
    app.loader.import_default_modules()
    # After each query a request waits this long (5 ms by default) for a busy thread to yield.
    sys.setswitchinterval(0.0002)
    embedded.runner.start()
    embedded.repeat(partial(_send_sweeps, app), settings.SWEEP_SECONDS)
    embedded.repeat(_send_pulses, PULSE_SECONDS)


def _send_sweeps(app: Celery) -> None:
    for name in sweep_names(app):
        app.tasks[name].delay()


def _send_pulses() -> None:
    for name in QUEUES:
        record_pulse.apply_async((name, time.time()), queue=name)
