"""Runs tasks in threads of the web process, for a site that has no broker."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from queue import SimpleQueue
from typing import Any

from celery import Task
from django.db import close_old_connections

from graetz.background.queues import QUEUES, Queue

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Job:
    task: Task
    args: tuple[Any, ...]
    kwargs: dict[str, Any]

    @property
    def identity(self) -> str:
        return repr((self.task.name, self.args, self.kwargs))

    def run(self) -> None:
        try:
            self.task(*self.args, **self.kwargs)
        except Exception:
            logger.exception("task failed", extra={"task": self.task.name})


class Lane:
    """One queue's jobs. Sweeps ask again for work that is still waiting; it is kept once."""

    def __init__(self) -> None:
        self._jobs: SimpleQueue[Job] = SimpleQueue()
        self._waiting: set[str] = set()
        self._lock = threading.Lock()

    def put(self, job: Job) -> None:
        with self._lock:
            if job.identity not in self._waiting:
                self._waiting.add(job.identity)
                self._jobs.put(job)

    def work(self) -> None:
        while True:
            job = self._jobs.get()
            with self._lock:
                self._waiting.discard(job.identity)
            close_old_connections()
            job.run()


class Runner:
    """Its threads end with the process. Unfinished work is in the database for the next one."""

    def __init__(self) -> None:
        self._lanes: dict[Queue, Lane] = {}

    @property
    def started(self) -> bool:
        return bool(self._lanes)

    def start(self) -> None:
        self._lanes = {queue: Lane() for queue in QUEUES.values()}
        for queue, lane in self._lanes.items():
            for _ in range(queue.embedded_threads):
                threading.Thread(target=lane.work, name=queue.name, daemon=True).start()

    def submit(self, queue: Queue, job: Job, countdown: float | None = None) -> None:
        if not self.started:
            # A management command would exit before a thread had done the work.
            if not countdown:
                job.run()
        elif countdown:
            timer = threading.Timer(countdown, self._lanes[queue].put, [job])
            timer.daemon = True
            timer.start()
        else:
            self._lanes[queue].put(job)


runner = Runner()


def repeat(action: Callable[[], None], seconds: float) -> None:
    def loop() -> None:
        while True:
            action()
            time.sleep(seconds)

    threading.Thread(target=loop, name="schedule", daemon=True).start()
