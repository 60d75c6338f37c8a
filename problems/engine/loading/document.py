"""Reads YAML with every scalar left as text, and remembers lines.

YAML's own typing makes `5e7` text, `no` false and `010` eight, and lets a repeated key win
silently. Here the key that a value sits under decides its type.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation

import yaml

from problems import limits
from problems.engine.errors import TemplateError
from problems.engine.parser import did_you_mean

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_BARE_PERCENT = re.compile(r"(\bunit: +)%(?=[ ]*(?:[,}#\r\n]|$))")


@dataclass(frozen=True)
class Entry:
    """One value of the document, with where it is for error messages."""

    content: str | list[Entry] | dict[str, Entry]
    line: int
    place: str = ""
    key: str = ""

    def error(self, cause: str) -> TemplateError:
        return TemplateError(cause, line=self.line, place=self.place)

    def at(self, place: str) -> Entry:
        return replace(self, place=place)

    def text(self) -> str:
        if not isinstance(self.content, str):
            raise self.error(
                f"{self.key} must be text; "
                "put it in quotes if it starts with { or [ or has a colon"
            )
        return self.content.strip()

    def decimal(self) -> Decimal:
        text = self.text().replace("−", "-")
        try:
            number = Decimal(text)
        except InvalidOperation:
            number = Decimal("NaN")
        if not number.is_finite() or (number and not -100 < number.adjusted() < 100):
            raise self.error(f"{self.key} must be a plain number such as 0.9 or 5e7, not {text!r}")
        return number

    def number(self) -> float:
        return float(self.decimal())

    def share(self) -> float:
        """A fraction, written as 0.03 or as 3%."""
        text = self.text()
        percent = text.endswith("%")
        value = replace(self, content=text.rstrip("% ")).number() / (100 if percent else 1)
        if not 0 <= value <= 1:
            raise self.error(f"{self.key} must lie between 0 and 1, or between 0% and 100%")
        return value

    def truth(self) -> bool:
        if self.text().lower() not in _TRUTH:
            raise self.error(f"{self.key} must be true or false, not {self.text()!r}")
        return _TRUTH[self.text().lower()]

    def items(self, most: int = limits.TEMPLATE_LIST_ITEMS) -> list[Entry]:
        """A list; a single value counts as a list of one."""
        found = self.content if isinstance(self.content, list) else [self] * bool(self.content)
        self._refuse_more(len(found), most)
        return [replace(each, place=self.place, key=self.key) for each in found]

    def table(self, most: int = limits.TEMPLATE_LIST_ITEMS) -> dict[str, Entry]:
        if self.content == "":
            return {}
        if not isinstance(self.content, dict):
            raise self.error(f"{self.key or 'a template'} must be a set of `key: value` entries")
        self._refuse_more(len(self.content), most)
        return {key: each.at(self.place) for key, each in self.content.items()}

    def keyed(self, allowed: Collection[str], required: Collection[str] = ()) -> dict[str, Entry]:
        """A table with fixed keys."""
        table = self.table()
        for key, entry in table.items():
            if key in allowed or key in required:
                continue
            known = [*required, *allowed]
            if key[:1].isdigit():
                hint = "; inside { } a comma ends a value, and the decimal mark is a point"
            elif entry.content == "":
                hint = "; inside { } a comma ends a value, so put the text in quotes"
            else:
                hint = did_you_mean(key, known) or f"; the keys here are {', '.join(known)}"
            raise entry.error(f"{key!r} is not a known key{hint}")
        for key in required:
            if key not in table or table[key].content == "":
                raise self.error(f"{key} is missing")
        return table

    def _refuse_more(self, count: int, most: int) -> None:
        if count > most:
            raise self.error(f"{self.key or 'a template'} may have at most {most} entries")


def optional_text(table: dict[str, Entry], key: str) -> str:
    return table[key].text() if key in table else ""


def read_document(text: str) -> Entry:
    if len(text) > limits.TEMPLATE_CHARACTERS:
        raise TemplateError(f"a template may have at most {limits.TEMPLATE_CHARACTERS} characters")
    text = _BARE_PERCENT.sub(r'\1"%"', text.lstrip("\ufeff").replace("\u00a0", " "))
    try:
        events = yaml.parse(text, _LOADER)
        documents = [
            _entry(next(events), events, 0)
            for event in events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text) from None
    except (yaml.YAMLError, UnicodeError):
        raise TemplateError("the file holds characters that are not text") from None
    documents = [document for document in documents if document.content]
    if len(documents) != 1:
        raise TemplateError("a file holds one template" if documents else "the template is empty")
    return documents[0]


def _syntax_error(error: yaml.MarkedYAMLError, text: str) -> TemplateError:
    line = error.problem_mark.line + 1 if error.problem_mark else None
    written = "".join(text.splitlines()[line - 1 : line]) if line else ""
    if "\t" in written:
        hint = "indent with spaces, not tabs"
    elif "escape" in str(error.problem) or "hexdecimal" in str(error.problem):
        hint = "put TeX in single quotes: in double quotes a backslash starts an escape"
    else:
        hint = "check the indentation, and put text that has : [ ] { } or % in single quotes"
    return TemplateError(f"this is not valid YAML ({error.problem}); {hint}", line=line)


def _entry(event: yaml.Event, events: Iterator[yaml.Event], depth: int) -> Entry:
    line = event.start_mark.line + 1 if event.start_mark else 1
    if depth > limits.TEMPLATE_NESTING:
        raise TemplateError(f"a template may nest {limits.TEMPLATE_NESTING} deep", line=line)
    if isinstance(event, yaml.AliasEvent) or getattr(event, "tag", None):
        raise TemplateError("YAML aliases and tags are not used; write the value out", line=line)
    if isinstance(event, yaml.ScalarEvent):
        if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", event.value):
            raise TemplateError("put TeX in single quotes, so that \\ stays as it is", line=line)
        return Entry(event.value, line)
    inner = []
    for each in events:
        if isinstance(each, yaml.CollectionEndEvent):
            break
        inner.append(_entry(each, events, depth + 1))
    inline = bool(getattr(event, "flow_style", False))
    if isinstance(event, yaml.SequenceStartEvent):
        return Entry(inner, line)
    return Entry(_table(inner, inline), line)


def _table(inner: list[Entry], inline: bool) -> dict[str, Entry]:
    table: dict[str, Entry] = {}
    last = ""
    for key, value in zip(inner[::2], inner[1::2], strict=True):
        if not isinstance(key.content, str):
            raise key.error("a key must be plain text; put text that starts with { in quotes")
        before = table[last].content if last else None
        unclosed = isinstance(before, str) and before.count("(") > before.count(")")
        if inline and unclosed and value.content == "":
            # YAML cut `{value: max(a, b)}` at the comma.
            table[last] = replace(table[last], content=f"{before}, {key.content}")
            continue
        if key.content in table:
            first = table[key.content].line
            raise key.error(f"the key {key.content!r} is repeated; it is also on line {first}")
        last = key.content
        table[last] = replace(value, key=last, line=key.line)
    return table
