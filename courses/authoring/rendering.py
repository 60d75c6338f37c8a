"""One variant of a template's text, shown and marked, as plain data.

This may take any time, so it runs only in the process that `sandbox` starts. It needs no Django.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from html import escape
from typing import Any

from grader import proof
from grader.dealing import pin
from grader.echo import echo
from grader.marking import mark
from grader.rules import Rules
from problems import display
from problems.display import html, wording
from problems.display.quantities import quantity_text
from problems.engine.errors import SolveError, TemplateError
from problems.engine.loader import load_template
from problems.engine.template import Field, Template
from problems.engine.variant import Variant


def render(
    source: str,
    seed: int | None,
    print_properties: bool,
    rules: Mapping[str, Any],
    answers: Mapping[str, str] | None,
) -> dict[str, Any]:
    """`faults` would each fail the proof. Without `title`, they left nothing to show."""
    try:
        template = load_template(source)
    except TemplateError as error:
        cause = f"{error.place}: {error.cause}" if error.place else error.cause
        return {"faults": [{"line": error.line, "message": cause}]}
    faults = [*_faults(template)]
    try:
        variant, shown = _shown(template, seed, print_properties)
    except SolveError as error:
        which = "The defaults do not solve" if seed is None else f"Seed {seed} does not solve"
        faults.append(f"{which}: {error}")
        variant, shown = None, {}
    found = {
        "faults": [{"line": _line(template, source, each), "message": each} for each in faults],
        **shown,
    }
    return found | _answered(variant, Rules.from_data(rules), answers) if variant else found


def _faults(template: Template) -> Iterator[str]:
    yield from proof.unshown(template)
    yield from proof.unknown_mistakes(template)
    yield from display.check(template)


def _line(template: Template, source: str, fault: str) -> int | None:
    """The line of the given, step or top-level key that a fault names."""
    if named := re.search(r"\b(given|step) (\w+):", fault):
        owner = (template.givens if named[1] == "given" else template.steps).get(named[2])
        return owner.line if owner else None
    if key := re.search(r"\b(statement|figure|hint|solution|plot|credit|mistake)\b", fault):
        for number, line in enumerate(source.split("\n"), start=1):
            if line.startswith((f"{key[1]}:", f"{key[1]}s:")):
                return number
    return None


@lru_cache(maxsize=32)
def _shown(template: Template, seed: int | None, printed: bool) -> tuple[Variant, dict[str, Any]]:
    variant = pin(template, seed, print_properties=printed)
    return variant, {
        "slug": template.slug,
        "title": template.title,
        "statement": html.statement(variant),
        "figure": html.figure(variant),
        "hint": html.hint(variant),
        "solution": html.solution(variant),
        "warnings": list(variant.warnings),
    }


def _answered(variant: Variant, rules: Rules, answers: Mapping[str, str] | None) -> dict[str, Any]:
    fields = [each for each in variant.template.fields if each.final or rules.working != "hidden"]
    typed = {each.name: (answers or {}).get(each.name, "") for each in fields}
    marking = None if answers is None else mark(variant, typed, rules).to_data(bands=False)
    parts = marking["parts"] if marking else {}
    rows = [_row(variant, each, typed[each.name], rules, parts.get(each.name)) for each in fields]
    return {"rows": rows, "score": marking["score"] if marking else None}


def _row(
    variant: Variant, field: Field, text: str, rules: Rules, part: Mapping[str, Any] | None
) -> dict[str, Any]:
    read = echo(variant.template, field.name, text, rules)
    # A student who picks a sound alternative is marked against that one's key.
    key = part["expected"] if part else variant.key.get(field.name, "")
    if isinstance(key, str):
        key = html.inline(field.options[key]) if key in field.options else escape(key)
    else:
        figures = wording.figures_of(variant.template, field.name)
        key = escape(quantity_text(key, field.unit, figures))
    about = ("name", "kind", "points", "final", "optional", "symbols")
    return {
        "field": {name: getattr(field, name) for name in about},
        "label": html.label_with_symbol(variant, field),
        "unit": html.unit(field.unit),
        "options": [(id, html.inline(words)) for id, words in field.options.items()],
        "key": key,
        "text": text,
        "read_as": read.text if read.ok and field.kind != "choice" else "",
        "part": part,
    }
