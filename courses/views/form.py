"""The answer form: its fields for the page, and what a posted one changed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from courses.domain.answering import NOTES, fields_of
from courses.domain.rules import rules_for
from courses.domain.text import storable
from courses.models import Question
from problems.display import html as display
from problems.engine.template import Field
from problems.engine.variant import Variant

# A hidden twin of each field holds the text that the page was served with.
SERVED = "served-"


@dataclass(frozen=True)
class Reading:
    """How an answer is read. It is worked out without the key."""

    ok: bool
    html: SafeString


def readings(question: Question, answers: Mapping[str, str]) -> dict[str, Reading]:
    from grader.echo import echo

    template, rules = question.variant.version.template, rules_for(question.item)
    found = {}
    for name, text in answers.items():
        field = template.field_named.get(name)
        if field is None or field.kind == "choice":
            continue
        read = echo(template, name, text, rules)
        if read.blank:
            found[name] = Reading(True, mark_safe(""))
        elif read.ok:
            shown = mark_safe(display.math(read.tex)) if read.tex else read.text
            found[name] = Reading(True, format_html("Read as {}", shown))
        else:
            found[name] = Reading(False, escape(read.text))
    return found


def label_of(variant: Variant, field: Field) -> SafeString:
    return mark_safe(display.label_with_symbol(variant, field))


def form_rows(question: Question, variant: Variant, typed: Mapping[str, str]) -> list[Any]:
    """`typed` is text that could not be stored, shown again so that it is not lost."""
    shown = question.draft | dict(typed)
    read = readings(question, shown)
    return [
        {
            "field": field,
            "label": label_of(variant, field),
            "unit": mark_safe(display.unit(field.unit)),
            "options": [(id, mark_safe(display.inline(t))) for id, t in field.options.items()],
            "text": shown.get(field.name, ""),
            "served": question.draft.get(field.name, ""),
            "reading": read.get(field.name),
        }
        for field in fields_of(question)
    ]


def posted_edits(data: Mapping[str, Any]) -> dict[str, str]:
    """The posted fields that differ from what their page was served with."""
    return {
        name: storable(data[name])
        for name in data
        if (name == NOTES or name.isidentifier())
        and (SERVED + name not in data or storable(data[SERVED + name]) != storable(data[name]))
    }


def split_edits(question: Question, edits: Mapping[str, str]) -> tuple[dict[str, str], str | None]:
    """The answers and the written working among these edits; anything else is not ours."""
    names = [field.name for field in fields_of(question)]
    return {name: edits[name] for name in names if name in edits}, edits.get(NOTES)
