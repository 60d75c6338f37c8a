"""What a student is shown besides the statement's own text: its figure and printed properties."""

from collections.abc import Mapping
from dataclasses import replace
from html import escape

from problems.display import markdown, plain, svg
from problems.display.document import Picture, Table
from problems.display.properties import PROPERTIES, property_unit, state_text
from problems.display.quantities import quantity_typeset
from problems.display.wording import symbols, value_markdown, within_limit
from problems.engine.dimensions import Unit
from problems.engine.placeholders import fill
from problems.engine.steps import LookupStep
from problems.engine.template import Template
from problems.engine.units import parse_unit
from problems.engine.variant import Variant


def figure(variant: Variant) -> Picture | None:
    source = variant.template.figure
    if source is None:
        return None

    def value(name: str) -> str:
        if name not in variant.givens:
            return f"{{{name}}}"
        given = variant.givens[name]
        if isinstance(given, str):
            return plain.inline(value_markdown(variant, name))
        return quantity_typeset(given, variant.template.givens[name].unit)

    chosen = frozenset(
        (name, each) for name, each in variant.givens.items() if isinstance(each, str)
    )
    drawing = svg.read(source.svg, chosen)
    # No attribute that passes the allow-list holds a brace, so only text is filled.
    content = fill(drawing.content, within_limit(lambda name: escape(value(name))), prose=False)
    alt = " ".join(fill(source.alt, within_limit(value), prose=False).split())
    return Picture(replace(drawing, content=content).markup(alt, "drawing"), alt)


def temperature_scale(template: Template) -> Unit:
    """The unit in which a template gives its temperatures."""
    units = [given.unit for given in template.givens.values() if given.unit.absolute]
    return next((unit for unit in units if unit.offset), units[0] if units else parse_unit("degC"))


def property_rows(
    template: Template, step: LookupStep, values: Mapping[str, float], figures: int | None
) -> tuple[tuple[str, ...], ...]:
    rows = []
    for key in (key for key in PROPERTIES if key in values):
        unit = property_unit(step.phase, key)
        # Adding 273.15 to a rounded temperature leaves noise in its last digits.
        shown = quantity_typeset(float(f"{unit.from_si(values[key]):.12g}"), unit, figures)
        if key == "T_sat" and (scale := temperature_scale(template)).offset:
            shown += f" ({quantity_typeset(scale.from_si(values[key]), scale, 4)})"
        symbol = symbols(template).get(f"{step.name}.{key}", PROPERTIES[key].symbol)
        rows.append((PROPERTIES[key].title, markdown.dollars(symbol), markdown.literal(shown)))
    return tuple(rows)


def printed_properties(variant: Variant) -> list[Table]:
    """The properties that the key uses, digit for digit, where the student is given them."""
    template = variant.template
    tables = []
    for step in template.lookups:
        printed = variant.printed.get(step.name)
        if printed and printed["properties"]:
            scale = temperature_scale(template)
            state = state_text(step, printed["at"], printed["pressure"], scale)
            rows = property_rows(template, step, printed["properties"], None)
            tables.append(Table(markdown.literal(f"Properties of {state}"), rows))
    return tables
