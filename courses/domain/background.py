"""Asking for background work, and sharing a worker fairly while doing it."""

import logging
import time
from collections.abc import Callable, Iterable
from importlib import import_module

logger = logging.getLogger(__name__)

BATCH = 500
BATCH_SECONDS = 3.0


def nudge(task: str, *ids: int) -> None:
    """Run one of this app's tasks after the commit. If that is lost, a sweep does the work."""
    # By name, because the tasks import the functions that call this.
    getattr(import_module("courses.tasks"), task).delay_on_commit(*ids)


def work_through(ids: Iterable[int], job: Callable[[int], object]) -> int:
    """Do a job for each id until the time is up; a failure does not stop the rest.

    Returns how many were done.
    """
    stop = time.monotonic() + BATCH_SECONDS
    done = 0
    for each in ids:
        try:
            job(each)
            done += 1
        except Exception:
            logger.exception("job failed", extra={"job": job.__name__, "id": each})
        if time.monotonic() > stop:
            break
    return done
