"""Finds the `{name}` placeholders in an author's text. Braces inside mathematics are TeX's."""

import re
from collections.abc import Callable

_MATHEMATICS = r"\\.|\$\$.+?\$\$|\$(?!\s)(?:[^$\\\n]|\\.|\n(?!\n))+?(?<!\s)\$"
_PLACEHOLDER = r"\{(?P<name>[^\W\d]\w*(?:\.\w+)?)\}"
_IN_PROSE = re.compile(f"{_MATHEMATICS}|{_PLACEHOLDER}", re.DOTALL)
_IN_PLAIN_TEXT = re.compile(_PLACEHOLDER)


def placeholders(text: str, *, prose: bool = True) -> list[str]:
    pattern = _IN_PROSE if prose else _IN_PLAIN_TEXT
    return [match["name"] for match in pattern.finditer(text) if match["name"]]


def fill(text: str, value: Callable[[str], str], *, prose: bool = True) -> str:
    pattern = _IN_PROSE if prose else _IN_PLAIN_TEXT
    return pattern.sub(lambda match: value(match["name"]) if match["name"] else match[0], text)
