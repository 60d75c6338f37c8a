"""One line of `manage.py mark`, which is also the body of the API's marking route."""

import os
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any

from grader.dealing import PinError, pin
from grader.marking import mark
from grader.rules import DEFAULT_RULES, Rules
from problems import bank
from problems.engine.errors import SolveError, TemplateError
from problems.engine.loader import SLUG, load_file
from problems.engine.template import Template

_WITH_COMMA = Rules(decimal_mark=",")


class LineError(ValueError):
    """A line that cannot be marked, and why."""


def find_problem(problem: str) -> Template:
    """A bank slug, or the path of a YAML file."""
    if SLUG.fullmatch(problem):
        try:
            return bank.load(problem)
        except TemplateError:
            if not os.path.isfile(problem):
                raise
    try:
        changed = os.stat(problem).st_mtime_ns
    except (OSError, ValueError):
        changed = None
    return _from_file(problem, changed)


@lru_cache(maxsize=64)
def _from_file(path: str, changed: int | None) -> Template:
    return load_file(Path(path))


def mark_line(data: Any, find: Callable[[str], Template] = find_problem) -> dict[str, Any]:
    if not isinstance(data, dict | Mapping):
        raise LineError("a line must be a JSON object")
    problem, decimal_mark = data.get("problem"), data.get("decimal_mark") or "."
    if not isinstance(problem, str) or not problem.strip():
        raise LineError('"problem" is missing: it names the problem to mark')
    if decimal_mark not in (".", ","):
        raise LineError('"decimal_mark" must be "." or ","')
    try:
        template = find(problem.strip())
        seed, givens = _seed(data.get("seed")), _table(data, "givens")
        variant = pin(template, seed, givens, decimal_mark=decimal_mark)
        answers, strays = _answers(template, _table(data, "answers"), decimal_mark)
        marking = mark(variant, answers, _WITH_COMMA if decimal_mark == "," else DEFAULT_RULES)
    except SolveError as error:
        raise LineError(f"{problem}: {error}") from error
    except (TemplateError, PinError) as error:
        raise LineError(str(error)) from error
    line = marking.to_data(bands=False)
    line["warnings"] += [
        f"{name[:60]!r} is not a part of this problem; it is not marked." for name in strays
    ]
    return line


def _seed(seed: Any) -> int | None:
    if isinstance(seed, str) and seed.strip().isdecimal() and len(seed) < 40:
        return int(seed)
    if isinstance(seed, float) and seed.is_integer():
        return int(seed)
    if seed is None or (isinstance(seed, int) and not isinstance(seed, bool)):
        return seed
    raise LineError('"seed" must be a whole number')


def _table(data: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    table = data.get(key)
    if table is not None and not isinstance(table, Mapping):
        raise LineError(f'"{key}" must be an object of names and values')
    return table or {}


def _answers(
    template: Template, answers: Mapping[str, Any], decimal_mark: str
) -> tuple[dict[str, str], list[str]]:
    """The answers as text, and the names that belong to no field."""
    typed = {name: _as_typed(value, decimal_mark) for name, value in answers.items()}
    return typed, [name for name in typed if name not in template.field_named]


def _as_typed(value: Any, decimal_mark: str) -> str:
    if isinstance(value, float):
        # A JSON number has a point whatever the course uses, and is never grouped.
        return f"{Decimal(repr(value)):e}".replace(".", decimal_mark)
    return "" if value is None else str(value)
