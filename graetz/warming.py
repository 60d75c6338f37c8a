"""Slow first-time work, done at start-up so that no student waits for it."""

import gc
from importlib import import_module

from problems.engine.units import parse_unit


def warm_up() -> None:
    for module in ("problems.engine.loader", "grader.echo", "grader.marking"):
        import_module(module)
    # Loads the definitions of all units.
    parse_unit("W")
    # What is loaded stays, so collections need not pause every thread to look through it again.
    gc.freeze()
