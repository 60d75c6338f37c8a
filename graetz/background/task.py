"""The base of every task. Queueing one never fails a request: a sweep finds what was dropped."""

import logging
from collections.abc import Sequence
from functools import cache
from typing import Any

from celery import Celery
from celery.contrib.django.task import DjangoTask
from django.conf import settings
from kombu import Connection, pools

from graetz.background import embedded
from graetz.background.breaker import CircuitBreaker
from graetz.background.pacing import Pacer
from graetz.background.queues import QUEUES, Queue, queue_for

logger = logging.getLogger(__name__)

PUBLISH_TIMEOUT_SECONDS = 1
# Between the soft time limit, which a task may catch, and the hard one.
GRACE_SECONDS = 15

breaker = CircuitBreaker(pause_seconds=5)
pacer = Pacer(gap_seconds=0.25)


class Task(DjangoTask):
    def apply_async(
        self,
        args: Sequence[Any] | None = None,
        kwargs: dict[str, Any] | None = None,
        **options: Any,
    ) -> None:
        args, kwargs = tuple(args or ()), kwargs or {}
        in_background = settings.TASK_MODE == "celery" or embedded.runner.started
        if in_background and not (args or kwargs or options):
            # With no id, a task does all that is waiting, so a hall need not queue one each.
            if (wait := pacer.wait_for(self.name)) is None:
                return
            options["countdown"] = wait or None
        queue = QUEUES.get(options.pop("queue", None)) or queue_for(self.name)
        if settings.TASK_MODE == "celery":
            self._publish(queue, args, kwargs, options)
        elif settings.TASK_MODE == "embedded":
            embedded.runner.submit(
                queue, embedded.Job(self, args, kwargs), options.get("countdown")
            )
        else:
            super().apply_async(args, kwargs, **options)

    def _publish(
        self, queue: Queue, args: tuple[Any, ...], kwargs: dict[str, Any], options: dict[str, Any]
    ) -> None:
        if not breaker.allows():
            return
        if not (self.time_limit or self.soft_time_limit):
            options.setdefault("soft_time_limit", queue.task_seconds)
            options.setdefault("time_limit", queue.task_seconds + GRACE_SECONDS)
        try:
            producers = pools.producers[_impatient_connection(self.app)]
            with producers.acquire(block=True, timeout=PUBLISH_TIMEOUT_SECONDS) as producer:
                options |= {"producer": producer, "queue": queue.name, "retry": False}
                super().apply_async(args, kwargs, **options)
        except Exception:
            breaker.failed()
            logger.warning("task not queued", extra={"task": self.name}, exc_info=True)
        else:
            breaker.succeeded()


@cache
def _impatient_connection(app: Celery) -> Connection:
    # A worker waits for Redis as long as it takes. A student's request must not.
    return app.connection_for_write(
        connect_timeout=PUBLISH_TIMEOUT_SECONDS,
        transport_options={
            "socket_timeout": PUBLISH_TIMEOUT_SECONDS,
            "socket_connect_timeout": PUBLISH_TIMEOUT_SECONDS,
            "max_retries": 0,
        },
    )
