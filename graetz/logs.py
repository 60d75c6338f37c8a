"""One JSON object a line, holding neither answers nor secrets.

An address may carry an invitation or a reset token, so its route stands for it. An exception's
text may quote what a student typed, so its type and place stand for it.
"""

import json
import logging
import traceback
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from django.http import HttpRequest

_BUILT_IN_FIELDS = {*vars(logging.makeLogRecord({})), "message", "asctime"}
# What Celery's messages say of a task's arguments and outcome.
_WITHHELD_ARGUMENTS = {"args", "kwargs", "exc", "return_value", "traceback"}
# These tell of the machinery, not of the data, and an operator needs their words.
_QUOTABLE_ERRORS = {
    "ImproperlyConfigured",
    "ModuleNotFoundError",
    "OperationalError",
    "TemplateDoesNotExist",
}


def route_of(request: HttpRequest) -> str | None:
    return f"/{request.resolver_match.route}" if request.resolver_match else None


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": _message(record),
        }
        for name, value in vars(record).items():
            if name not in _BUILT_IN_FIELDS and isinstance(value, str | int | float | None):
                line.setdefault(name, value)
        if record.exc_info and record.exc_info[1]:
            error = record.exc_info[1]
            line["error"] = _describe(error)
            line["stack"] = [
                f"{frame.f_globals.get('__name__')}:{number} {frame.f_code.co_name}"
                for frame, number in traceback.walk_tb(error.__traceback__)
            ]
        return json.dumps(line)


def _message(record: logging.LogRecord) -> str:
    if not record.args:
        return str(_withhold(record.msg))
    if isinstance(record.args, Mapping):
        return str(record.msg) % {
            name: "(withheld)" if name in _WITHHELD_ARGUMENTS else _withhold(value)
            for name, value in record.args.items()
        }
    arguments = tuple(map(_withhold, record.args))
    request = getattr(record, "request", None)
    if isinstance(request, HttpRequest):
        arguments = tuple(route_of(request) if str(a).startswith("/") else a for a in arguments)
    return str(record.msg) % arguments


def _withhold(value: object) -> object:
    return _describe(value) if isinstance(value, BaseException) else value


def _describe(error: BaseException) -> str:
    name = type(error).__name__
    return f"{name}: {error}" if name in _QUOTABLE_ERRORS else name
