"""Slow first-time work, done at start-up so that no student waits for it."""

import gc
from importlib import import_module

from problems.display.html import markdown
from problems.engine.units import parse_unit

LOADED_ON_FIRST_USE = (
    "celery.app.amqp",
    "courses.tasks",
    "grader.echo",
    "grader.marking",
    "kombu.transport.redis",
    "problems.engine.loader",
)


def warm_up() -> None:
    for module in LOADED_ON_FIRST_USE:
        import_module(module)
    # These load the definitions of all units, and the typesetter.
    parse_unit("W")
    markdown("$Q$")
    # What is loaded stays, so collections need not pause every thread to look through it again.
    gc.freeze()
