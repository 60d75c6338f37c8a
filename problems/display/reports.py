"""A solved variant, or a sweep, as the text, CSV and JSON that `solve` prints."""

import csv
import io
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from problems.display import plain, text, wording
from problems.display.quantities import NO_BREAK, quantity_text, unit_text
from problems.engine.steps import FreeSymbol, LookupStep, SymbolicStep
from problems.engine.sweeps import Row, Sweep
from problems.engine.template import GivenValue
from problems.engine.variant import Variant, in_unit

WIDTH = 100


@dataclass(frozen=True)
class Swept:
    sweep: Sweep
    rows: Sequence[Row]
    # The steps that the table shows.
    columns: Sequence[str]

    def value(self, row: Row, name: str) -> GivenValue | None:
        if row.variant is None:
            return None
        step = row.variant.template.steps[name]
        if isinstance(step, SymbolicStep):
            return in_unit(step, row.variant.values[name])
        return row.variant.shown(step)


def default_columns(variant: Variant, swept: str) -> list[str]:
    """The parts. Only formulas depend on a free symbol, and only there have they a value."""
    template = variant.template
    if swept in template.steps:
        return [
            name
            for name, step in template.steps.items()
            if swept in template.upstream[name] and not isinstance(step, LookupStep | FreeSymbol)
        ]
    return [part.name for part in template.parts if not isinstance(part, SymbolicStep)]


def default_curves(variant: Variant, swept: Swept) -> list[str]:
    """The last final answer that the sweep moves, with the others of its kind."""
    template = variant.template
    moving = [
        name
        for name in swept.columns
        if not template.steps[name].options and swept.sweep.name in template.upstream[name]
    ]
    finals = [name for name in moving if name in template.finals] or moving
    return [name for name in finals if template.unit_of(name) == template.unit_of(finals[-1])]


def to_data(variant: Variant, swept: Swept | None) -> dict[str, Any]:
    template, key = variant.template, variant.key
    steps: dict[str, GivenValue] = {}
    for name, step in template.steps.items():
        if isinstance(step, LookupStep):
            steps |= {f"{name}.{each}": variant.values[f"{name}.{each}"] for each in step.wanted}
        elif not isinstance(step, FreeSymbol):
            steps[name] = variant.shown(step)
    data: dict[str, Any] = {
        "problem": template.slug,
        "seed": variant.seed,
        "givens": dict(variant.givens),
        "warnings": list(variant.warnings),
        "parts": {
            part.name: {
                "expected": key[part.name],
                "unit": part.unit.text,
                "max_points": part.points,
            }
            for part in template.parts
        },
        "key": key,
        "steps": steps,
        "statement": text.statement(variant),
    }
    if swept:
        data["sweep"] = {
            "given": swept.sweep.name,
            "unit": swept.sweep.unit.text,
            "rows": [_row_data(swept, row) for row in swept.rows],
        }
    return data


def _row_data(swept: Swept, row: Row) -> dict[str, Any]:
    values = {name: swept.value(row, name) for name in swept.columns}
    outcome = {"warnings": list(row.variant.warnings if row.variant else ())}
    return {swept.sweep.name: row.at, **values, **outcome} | (
        {"error": row.error} if row.error else {}
    )


def to_csv(variant: Variant, swept: Swept | None) -> str:
    template = variant.template
    lines: list[Sequence[GivenValue | None]]
    if swept:
        units = {name: template.unit_of(name).text for name in (swept.sweep.name, *swept.columns)}
        lines = [[*(f"{name} [{unit}]" if unit else name for name, unit in units.items()), "notes"]]
        for row in swept.rows:
            values = [swept.value(row, name) for name in swept.columns]
            lines.append([row.at, *values, " ".join(_notes(row))])
    else:
        lines = [["name", "kind", "value", "unit"]]
        for kind, named in (("given", variant.givens), ("part", variant.key)):
            lines += [
                [name, kind, each, template.unit_of(name).text] for name, each in named.items()
            ]
        lines += [["", "warning", warning, ""] for warning in variant.warnings]
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows([map(_cell, line) for line in lines])
    return output.getvalue()


def _cell(value: GivenValue | None) -> str:
    if isinstance(value, str):
        # A spreadsheet would run this as a formula of its own.
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    return "" if value is None else f"{value:.12g}"


def _notes(row: Row) -> Sequence[str]:
    return row.variant.warnings if row.variant else [f"No solution: {row.error}"]


def to_text(variant: Variant, swept: Swept | None) -> str:
    template = variant.template
    seed = "" if variant.seed is None else f", seed {variant.seed}"
    heading = f"{template.title} ({template.slug}{seed})"
    if swept:
        held = (name for name in variant.givens if name != swept.sweep.name)
        pairs = (f"{name} = {_given(variant, name)}".replace(" ", NO_BREAK) for name in held)
        givens = _wrapped(", ".join(pairs)).replace(NO_BREAK, " ")
        return f"{heading}\n{givens}\n\n{_table(variant, swept)}\n"
    answers = [
        [part.name, _answer(variant, part.name), f"{part.points:g} pt"] for part in template.parts
    ]
    sections = [
        _underlined(heading),
        _wrapped(text.statement(variant)),
        _underlined("Worked solution"),
        _wrapped(text.solution(variant)),
        _underlined("Key"),
        plain.columns(answers),
        *(_wrapped(f"Warning: {warning}") for warning in variant.warnings),
    ]
    return "\n\n".join(sections) + "\n"


def _given(variant: Variant, name: str) -> str:
    value = variant.givens[name]
    return value if isinstance(value, str) else quantity_text(value, variant.template.unit_of(name))


def _answer(variant: Variant, name: str) -> str:
    template, value = variant.template, variant.key[name]
    if isinstance(value, str):
        return " ".join(value.split())
    return quantity_text(value, template.unit_of(name), wording.figures_of(template, name))


def _table(variant: Variant, swept: Swept) -> str:
    names = [swept.sweep.name, *swept.columns]
    lines = [names, [unit_text(variant.template.unit_of(name)) for name in names]]
    notes: dict[str, int] = {}
    for row in swept.rows:
        values = (swept.value(row, name) for name in swept.columns)
        cells = [f"{v:.6g}" if isinstance(v, int | float) else v or "-" for v in values]
        marks = [f"[{notes.setdefault(note, len(notes) + 1)}]" for note in _notes(row)]
        lines.append([f"{row.at:.8g}", *cells, " ".join(marks)])
    table = plain.columns(lines, numeric=len(names))
    below = "\n".join(f"[{number}] {note}" for note, number in notes.items())
    return f"{table}\n\n{_wrapped(below)}" if below else table


def _underlined(heading: str) -> str:
    return f"{heading}\n{'-' * min(len(heading), WIDTH)}"


def _wrapped(passage: str) -> str:
    def line(whole: str) -> str:
        if not whole.startswith(" ") or len(whole) <= WIDTH:
            return textwrap.fill(whole, WIDTH, break_long_words=False, break_on_hyphens=False)
        if whole.count(" = ") > 1 and not whole.endswith((".", ":")):
            # A long equation goes on one line for each of its sides.
            first, *sides = whole.split(" = ")
            return f"{first} = " + f"\n{' ' * min(len(first), 24)} = ".join(sides)
        return textwrap.fill(whole, WIDTH, subsequent_indent="  ", break_on_hyphens=False)

    return "\n".join(map(line, passage.split("\n")))
