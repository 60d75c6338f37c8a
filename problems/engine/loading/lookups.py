"""Reads property look-ups, for steps and for stated properties."""

from problems.engine.dimensions import PRESSURE, TEMPERATURE, Unit
from problems.engine.loading.document import Entry, optional_text
from problems.engine.loading.scope import Scope, blame
from problems.engine.steps import LookupStep
from problems.engine.units import parse_unit
from problems.physics import fluids


def read_phase(entry: Entry, table: dict[str, Entry]) -> str:
    phase = optional_text(table, "phase") or (
        "gas" if table["fluid"].text().lower() == "air" else ""
    )
    if phase not in fluids.PROPERTIES:
        raise entry.error(f"phase must be one of {', '.join(fluids.PROPERTIES)}")
    return phase


def property_unit(phase: str, entry: Entry) -> Unit:
    offered = fluids.PROPERTIES[phase]
    if entry.text() not in offered:
        raise entry.error(f"{entry.text()!r} is not one of the properties: {', '.join(offered)}")
    return parse_unit(offered[entry.text()])


def read_lookup(name: str, entry: Entry, table: dict[str, Entry], scope: Scope) -> LookupStep:
    with blame(table["fluid"]):
        fluid = fluids.fluid_name(table["fluid"].text())
    phase = read_phase(entry, table)
    formulas = {
        slot: scope.formula(table[slot], dimension)
        for slot, dimension in (("at", TEMPERATURE), ("pressure", PRESSURE))
        if slot in table
    }
    if phase == "saturated" and len(formulas) != 1:
        raise entry.error("a saturated state needs either at or pressure, but not both")
    if phase != "saturated" and "at" not in formulas:
        raise entry.error("at, the temperature of the look-up, is missing")
    return LookupStep(
        name=name,
        line=entry.line,
        formulas=formulas,
        fluid=fluid,
        phase=phase,
        label=optional_text(table, "label"),
        note=optional_text(table, "note"),
    )
