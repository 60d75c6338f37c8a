"""Reads the `givens` of a template."""

import math
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from problems.engine.dimensions import Unit
from problems.engine.inference import OneOf
from problems.engine.loading.document import Entry, optional_text
from problems.engine.loading.lookups import property_unit, read_lookup
from problems.engine.loading.scope import Scope, read_options, read_unit
from problems.engine.steps import FormulaStep, Step
from problems.engine.symbols import default_symbol
from problems.engine.template import Given, GivenValue, Grid

_SOURCES = ("from", "values", "value", "lookup")
_KEYS = ("unit", "default", "to", "step", "figures", "symbol", "label", *_SOURCES)
_MOST_VALUES = 200


def read_given(name: str, entry: Entry, scope: Scope) -> Given:
    """Givens are read in order, so a derived one sees only those above it."""
    if isinstance(entry.content, str):
        entry = replace(entry, content={"default": entry})
    is_choice = "options" in entry.table()
    table = entry.keyed(("options", "default", "values", "symbol", "label") if is_choice else _KEYS)
    given = Given(
        name=name,
        default=None,
        line=entry.line,
        unit=read_unit(table, name),
        symbol=optional_text(table, "symbol") or default_symbol(name),
        label=optional_text(table, "label"),
    )
    given = _choice(given, table) if is_choice else _quantity(given, entry, table, scope)
    scope.options |= set(given.options)
    scope.kinds[name] = OneOf(frozenset(given.options)) if is_choice else given.unit.dimension
    return given


def _choice(given: Given, table: dict[str, Entry]) -> Given:
    options = read_options(table["options"])

    def option(entry: Entry) -> str:
        if entry.text() not in options:
            raise entry.error(f"{entry.text()!r} is not one of the options: {', '.join(options)}")
        return entry.text()

    listed = table["values"].items(_MOST_VALUES) if "values" in table else []
    values = tuple(map(option, listed)) or tuple(options)
    default = option(table["default"]) if "default" in table else values[0]
    return replace(given, options=options, values=values, default=default)


def _quantity(given: Given, entry: Entry, table: dict[str, Entry], scope: Scope) -> Given:
    sources = [key for key in _SOURCES if key in table]
    if len(sources) > 1:
        raise entry.error(f"use only one of {' and '.join(sources)}")
    values: Grid | tuple[GivenValue, ...] = ()
    if {"from", "to", "step"} & table.keys():
        values = _grid(entry, table)
    elif "values" in table:
        values = tuple(each.number() for each in table["values"].items(_MOST_VALUES))
    derived = _derivation(given.name, given.unit, table, scope)
    default: GivenValue | None = None
    if "default" in table:
        default = table["default"].number()
    elif values:
        default = values[len(values) // 2]
    elif not derived:
        raise entry.error("default is missing")
    if given.unit.absolute:
        for value in (default, values[0] if values else None):
            if isinstance(value, float) and given.unit.to_si(value) < 0:
                raise entry.error(f"{value:g} {given.unit.text} is below absolute zero")
    figures = table["figures"].number() if "figures" in table else given.figures
    if figures not in range(1, 13):
        raise table["figures"].error("figures must be a whole number from 1 to 12")
    return replace(given, default=default, values=values, derived=derived, figures=int(figures))


def _grid(entry: Entry, table: dict[str, Entry]) -> Grid:
    if not {"from", "to"} <= table.keys():
        raise entry.error("a range needs both from and to")
    start, end = table["from"].decimal(), table["to"].decimal()
    if end < start:
        raise entry.error(f"the range runs backwards: from {start} is above to {end}")
    # Without a step, a power of ten that gives between ten and a hundred values.
    step = (
        table["step"].decimal()
        if "step" in table
        else Decimal(10) ** ((end - start).adjusted() - 1)
    )
    if step <= 0:
        raise entry.error("step must be above zero")
    if (end - start) / step > 10**9:
        raise entry.error("step is too fine for the range")
    denominator = math.lcm(start.as_integer_ratio()[1], step.as_integer_ratio()[1])
    first, last, stride = (math.floor(Fraction(each) * denominator) for each in (start, end, step))
    return Grid(range(first, last + 1, stride), denominator)


def _derivation(name: str, unit: Unit, table: dict[str, Entry], scope: Scope) -> Step | None:
    if "value" in table:
        value = scope.formula(table["value"], unit.dimension, name)
        return FormulaStep(name=name, formulas={"value": value})
    if "lookup" not in table:
        return None
    keys = table["lookup"].keyed(("phase", "at", "pressure"), required=("fluid", "property"))
    step = read_lookup(name, table["lookup"], keys, scope)
    found = property_unit(step.phase, keys["property"]).dimension
    if found != unit.dimension:
        raise table["lookup"].error(
            f"wrong dimension: the property is in {found}, but the unit is {unit.dimension}"
        )
    return replace(step, wanted=(keys["property"].text(),))
