"""Chooses the properties to print in a statement, at states that give no answer away."""

from typing import Any

from grader import tolerance
from problems.engine.drawing import significant
from problems.engine.errors import SolveError
from problems.engine.steps import LookupStep
from problems.engine.syntax import Name
from problems.engine.variant import Printed, Variant
from problems.physics import fluids

_FIGURES = 4
# A temperature worked back from a printed one must miss its key by this share, twice over.
_CLEARANCE = 0.04


def properties_to_print(variant: Variant) -> Printed:
    return {
        step.name: _table(variant, step)
        for step in variant.template.lookups
        if step.wanted and not _is_the_question(variant, step)
    }


def _answers_behind(variant: Variant, step: LookupStep) -> list[str]:
    """The parts and unknowns that the look-up's state is computed from."""
    template = variant.template
    return [
        name
        for name in template.upstream[step.name] & template.steps.keys()
        if template.steps[name].points or name in template.unknowns_beside(name)
    ]


def _is_the_question(variant: Variant, step: LookupStep) -> bool:
    """A steam-table entry at a computed state is itself an answer, so it stays looked up."""
    template = variant.template
    copied = (
        node.name.split(".")[0]
        for part in template.parts
        for slot, node in part.formulas.items()
        if slot == "value" and isinstance(node, Name)
    )
    return step.name in copied or (
        step.phase == "saturated" and bool(_answers_behind(variant, step))
    )


def _table(variant: Variant, step: LookupStep) -> dict[str, Any]:
    at, pressure = step.state(variant.values)
    stated = step.formulas.get("at")
    if at is not None and not (isinstance(stated, Name) and stated.name in variant.givens):
        at = _rounded_temperature(variant, step, at)
    try:
        found = fluids.look_up(step.fluid, step.phase, at, pressure, step.wanted)
    except fluids.PropertyError as error:
        raise SolveError(f"step {step.name}: {error}") from error
    properties = {
        name: round(value - 273.15, 2) + 273.15 if name == "T_sat" else significant(value, _FIGURES)
        for name, value in zip(step.wanted, found, strict=True)
    }
    return {"at": at, "pressure": pressure, "properties": properties}


def _rounded_temperature(variant: Variant, step: LookupStep, exact: float) -> float:
    template = variant.template
    behind = [template.steps[name] for name in _answers_behind(variant, step)]
    hidden = [each for each in behind if each.unit.absolute]
    celsius = exact - 273.15
    if not hidden:
        return round(celsius) + 273.15
    change = max(
        abs(variant.values[each.name] - tolerance.origin(template, each, variant.values))
        for each in hidden
    )
    clearance = max(1.0, _CLEARANCE * change)
    nearest = round(celsius / 5)
    candidates = [5.0 * (nearest + offset) for offset in range(-40, 41)]
    # Liquid water's tables start just above freezing.
    usable = [
        each
        for each in candidates
        if abs(each - celsius) >= clearance and (each > 0 or step.phase == "gas" or celsius <= 0)
    ]
    return min(usable, key=lambda each: abs(each - celsius), default=5.0 * nearest) + 273.15
