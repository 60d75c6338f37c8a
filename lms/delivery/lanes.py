"""Threads in which targets are served, so that no worker is held while a receiver stalls.

A thread may die with its process at any moment: the lease then runs out and the sweep carries on.
"""

import logging
import threading
from collections.abc import Callable

from django.db import connection

from problems import limits

logger = logging.getLogger(__name__)

# Targets that are known to be failing may take only half, so that the others always find room.
_lanes = {
    failing: threading.BoundedSemaphore(limits.DELIVERY_LANES // 2) for failing in (False, True)
}


def run_in_lane(job: Callable[[], None], *, failing: bool) -> None:
    """Starts the job and returns. With no lane free it is left for a later sweep."""
    lanes = _lanes[failing]
    if not lanes.acquire(blocking=False):
        return

    def work() -> None:
        try:
            job()
        except Exception:
            logger.exception("lane failed")
        finally:
            lanes.release()
            connection.close()

    try:
        threading.Thread(target=work, name="lane", daemon=True).start()
    except RuntimeError:
        lanes.release()
        raise
