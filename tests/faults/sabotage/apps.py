from pathlib import Path
from uuid import uuid4

from celery import signals
from django.apps import AppConfig
from kombu.transport.redis import Channel

from grader import marking
from tests.faults.sabotage import DELIVER_TWICE, POISON, TASKS_RUN

put, mark = Channel._put, marking.mark


def put_twice(channel, queue, message, **options):
    put(channel, queue, message, **options)
    if Path(DELIVER_TWICE).exists():
        properties = message["properties"] | {"delivery_tag": str(uuid4())}
        put(channel, queue, message | {"properties": properties}, **options)


def mark_unless_poisoned(variant, answers, *args, **options):
    if POISON in answers.values():
        raise ArithmeticError(POISON)
    return mark(variant, answers, *args, **options)


def note_the_run(task_id, task, **_):
    with open(TASKS_RUN, "a") as runs:
        runs.write(f"{task.name} {task_id}\n")


class SabotageConfig(AppConfig):
    name = "tests.faults.sabotage"

    def ready(self):
        Channel._put, marking.mark = put_twice, mark_unless_poisoned
        signals.task_prerun.connect(note_the_run)
