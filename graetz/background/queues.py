"""The queues, and which of them a task's name puts it in."""

from dataclasses import dataclass

from problems import limits


@dataclass(frozen=True)
class Queue:
    name: str
    task_seconds: int
    # Work that waits longer than this makes the site unready.
    tolerable_wait_seconds: int
    embedded_threads: int


MARKING = Queue("marking", limits.TASK_SECONDS, tolerable_wait_seconds=60, embedded_threads=1)
# Apart from marking, so that a deadline is enforced however long that queue is.
SWEEPS = Queue("sweeps", limits.TASK_SECONDS, tolerable_wait_seconds=60, embedded_threads=1)
DELIVERY = Queue("delivery", limits.TASK_SECONDS, tolerable_wait_seconds=600, embedded_threads=8)
BULK = Queue("bulk", limits.BULK_TASK_SECONDS, tolerable_wait_seconds=3600, embedded_threads=2)

QUEUES = {queue.name: queue for queue in (MARKING, SWEEPS, DELIVERY, BULK)}


def is_sweep(task_name: str) -> bool:
    return ".sweep_" in task_name


def queue_for(task_name: str) -> Queue:
    if ".bulk_" in task_name:
        return BULK
    if task_name.startswith("lms."):
        return DELIVERY
    return SWEEPS if is_sweep(task_name) else MARKING
