"""Reads a request's JSON, refusing what no later step could store or compare."""

import json
import math
import re
from typing import Any, NoReturn

from django.http import HttpRequest
from ninja.parser import Parser

from lms.api.errors import ApiError
from problems import limits

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_TOO_DEEP = f"it is nested more than {limits.API_JSON_NESTING} deep"


class JsonParser(Parser):
    """The declared content type is ignored, so a bare `curl -d` works."""

    def parse_body(self, request: HttpRequest) -> Any:
        from problems.engine.loader import decode

        try:
            data = json.loads(
                decode(request.body), parse_int=_whole, parse_float=_finite, parse_constant=_finite
            )
        except RecursionError:
            _refuse(_TOO_DEEP)
        except ValueError as error:
            _refuse(str(error))
        _check(data, depth=1)
        return data


def _refuse(cause: str) -> NoReturn:
    raise ApiError(400, "bad_json", f"The body cannot be read as JSON: {cause}.")


def _whole(text: str) -> int:
    if len(text.lstrip("-")) > limits.API_INTEGER_DIGITS:
        _refuse(f"a whole number has more than {limits.API_INTEGER_DIGITS} digits")
    return int(text)


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        _refuse(f"{text[:30]} is not a finite number")
    return number


def _check(value: Any, depth: int) -> None:
    if isinstance(value, str):
        if _UNSTORABLE.search(value):
            _refuse("a string holds a NUL character or half a surrogate pair")
    elif isinstance(value, dict | list):
        if depth > limits.API_JSON_NESTING:
            _refuse(_TOO_DEEP)
        for inner in [*value, *value.values()] if isinstance(value, dict) else value:
            _check(inner, depth + 1)
