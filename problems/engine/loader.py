"""Loads a template from YAML, refusing any fault with its file, line, step and cause."""

import codecs
import re
from collections.abc import Collection
from functools import lru_cache
from pathlib import Path

from problems import limits
from problems.engine.errors import TemplateError
from problems.engine.loading import extras, structure
from problems.engine.loading.document import Entry, optional_text, read_document
from problems.engine.loading.givens import read_given
from problems.engine.loading.scope import Scope
from problems.engine.loading.steps import StepReader, read_symbol
from problems.engine.parser import did_you_mean
from problems.engine.placeholders import placeholders
from problems.engine.steps import Step
from problems.engine.template import Template

SLUG = re.compile(r"[a-z0-9][a-z0-9_-]{0,79}")

_REQUIRED = ("slug", "title", "statement", "steps")
_OPTIONAL = (
    *("givens", "source", "topics", "hint", "solution", "figure", "symbols"),
    *("constraints", "mistakes", "credit", "plots"),
)
# UTF-32 first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows' Western code page has few special letters in a row, no letter of UTF-8, and five gaps.
_NOT_WESTERN = re.compile(
    rb"[\x80-\xff]{4}|[\xc0-\xff]{3}|[\xc2-\xc5][\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]"
)


@lru_cache(maxsize=256)
def load_template(text: str, origin: str = "template") -> Template:
    try:
        return structure.completed(_read(read_document(text), origin))
    except TemplateError as error:
        error.origin = origin
        raise


def load_file(path: Path) -> Template:
    try:
        with path.open("rb") as file:
            data = file.read(4 * limits.TEMPLATE_CHARACTERS + 8)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise TemplateError(f"cannot be read: {cause}", origin=str(path)) from None
    try:
        return load_template(decode(data), str(path))
    except TemplateError as error:
        error.origin = str(path)
        raise


def encoding_of(start: bytes) -> str:
    """The Unicode encoding that a file's first bytes show."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if 0 in start[:2]:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8-sig"


def decode(data: bytes) -> str:
    """A file's text, in a Unicode encoding or in what Western Windows calls ANSI."""
    if len(data) > 4 * limits.TEMPLATE_CHARACTERS:
        raise TemplateError(f"a template may have at most {limits.TEMPLATE_CHARACTERS} characters")
    try:
        return data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        if encoding_of(data) == "utf-8-sig" and not _NOT_WESTERN.search(data):
            return data.decode("cp1252")
        raise TemplateError(
            "the encoding of this text cannot be told: save the file as UTF-8",
            line=data.count(b"\n", 0, error.start) + 1,
        ) from None


def _read(document: Entry, origin: str) -> Template:
    top = document.keyed(_OPTIONAL, required=_REQUIRED)
    if not SLUG.fullmatch(top["slug"].text()):
        raise top["slug"].error("slug may hold only lower-case letters, digits and hyphens")

    def section(key: str, singular: str, most: int) -> dict[str, Entry]:
        entries = top[key].table(most) if key in top else {}
        return {name: entry.at(f"{singular} {name}") for name, entry in entries.items()}

    def listed(key: str, most: int = limits.TEMPLATE_LIST_ITEMS) -> list[Entry]:
        return top[key].at(key).items(most) if key in top else []

    given_entries = section("givens", "given", limits.TEMPLATE_GIVENS)
    symbol_entries = section("symbols", "symbol", limits.TEMPLATE_LIST_ITEMS)
    step_entries = section("steps", "step", limits.TEMPLATE_STEPS)
    mistakes = section("mistakes", "mistake", limits.TEMPLATE_LIST_ITEMS)
    scope = Scope()
    for entries in (given_entries, symbol_entries, step_entries):
        for name, entry in entries.items():
            scope.declare(name, entry)
    givens = {name: read_given(name, entry, scope) for name, entry in given_entries.items()}
    steps: dict[str, Step] = {
        name: read_symbol(name, entry, scope) for name, entry in symbol_entries.items()
    }
    variables = (*(name for name in givens if not givens[name].options), *steps)
    steps |= StepReader(step_entries, scope, variables).read()
    _check_placeholders(top, step_entries, givens, scope)
    credit = {name: e.table()["credit"] for name, e in mistakes.items() if "credit" in e.table()}
    credit |= section("credit", "credit for", limits.TEMPLATE_LIST_ITEMS)
    return Template(
        slug=top["slug"].text(),
        title=top["title"].text(),
        statement=top["statement"].text(),
        origin=origin,
        source=optional_text(top, "source"),
        topics=tuple(topic.text() for topic in listed("topics")),
        hint=optional_text(top, "hint"),
        solution=optional_text(top, "solution"),
        figure=extras.read_figure(top["figure"].at("figure")) if "figure" in top else None,
        givens=givens,
        steps=steps,
        kinds=scope.kinds,
        constraints=tuple(extras.read_constraint(each, scope) for each in listed("constraints")),
        mistakes=tuple(extras.read_mistake(*each, scope, steps) for each in mistakes.items()),
        credit={name: entry.share() for name, entry in credit.items()},
        plots=tuple(
            extras.read_plot(each, scope, givens, steps)
            for each in listed("plots", limits.TEMPLATE_PLOTS)
        ),
    )


def _check_placeholders(
    top: dict[str, Entry], steps: dict[str, Entry], givens: Collection[str], scope: Scope
) -> None:
    def check(entry: Entry | None, allowed: Collection[str], prose: bool = True) -> None:
        for name in placeholders(entry.text(), prose=prose) if entry else ():
            if entry and name not in allowed:
                cause = f"is not a given{did_you_mean(name, allowed)}"
                if name in scope.kinds:
                    cause = "is a step, and showing it would give the answer away"
                raise entry.error(f"{{{name}}} in the {entry.key} {cause}")

    # Students see these before they answer, so they may show givens only.
    for key in ("statement", "hint"):
        check(top.get(key), givens)
    for entry in top["figure"].table().values() if "figure" in top else ():
        check(entry, givens, prose=False)
    check(top.get("solution"), scope.kinds)
    for step in steps.values():
        table = step.table() if isinstance(step.content, dict) else {}
        check(table.get("label"), givens)
        check(table.get("note"), scope.kinds)
