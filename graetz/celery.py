"""The Celery app: `celery --app graetz.celery worker`."""

import os
from importlib import import_module
from typing import Any

from celery import Celery, Task, signals
from django.conf import settings
from django.db import close_old_connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "graetz.settings")

app = Celery("graetz", task_cls="graetz.background.task:Task")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# Without this, shared tasks called from other threads would find a blank app.
app.set_default()


@signals.celeryd_init.connect
@signals.beat_init.connect
def require_broker(**_: Any) -> None:
    if settings.TASK_MODE != "celery":
        raise SystemExit("REDIS_URL is not set. Without it the web process runs the tasks itself.")


@signals.worker_init.connect
def warm_up_before_forking(sender: Any, **_: Any) -> None:
    """A child that replaces a dead one is then ready at once, and they all share the memory."""
    if "prefork" in str(sender.pool_cls):
        import_module("graetz.warming").warm_up()


@signals.worker_init.connect
def hand_no_tasks_back(**_: Any) -> None:
    """Trying to return its tasks to a Redis that has just gone away would end the worker."""
    import_module("kombu.transport.redis").Channel.do_restore = False


@signals.setup_logging.connect
def keep_the_sites_logging(**_: Any) -> None:
    """Celery leaves logging alone when this signal has a receiver."""


@signals.task_prerun.connect
def drop_dead_connections(task: Task, **_: Any) -> None:
    if not task.request.is_eager:
        close_old_connections()
