"""Slips in taking a given from the statement into the working."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from grader.mistakes.shapes import ICE_POINT, Shapes, is_pi, scaled
from grader.mistakes.slips import COMMON, RARE, USUAL, Slip, becomes, everywhere
from problems.engine.dimensions import LENGTH, NUMBER, PRESSURE, Unit
from problems.engine.steps import FormulaStep, LookupStep, Step
from problems.engine.syntax import Binary, Edit, Node, Number, factors, names

_DIAMETER = re.compile(r"(?i:d|dia\w*|[io]d|bore|\w*diam\w*)|[Dd]_\w+|[Dd][io\d]")
_RADIUS = re.compile(r"(?i:r|\w*radius\w*)|[Rr]_\w+|[Rr][io\d]")
_EFFICIENCY = re.compile(r"(?i:eta|η|eff)(_\w+)?|(?i:\w*effic\w*|\w+_eff|\w+_eta)")
_ATMOSPHERE = 101325.0


def slips(shapes: Shapes) -> Iterator[Slip]:
    yield from _radius_and_diameter(shapes)
    yield from _units(shapes)
    for name, given in shapes.template.givens.items():
        kind = shapes.template.kinds[name]
        if kind == NUMBER and (
            _EFFICIENCY.fullmatch(name) or shapes.described_as(given, "efficien")
        ):
            slip = Slip(("efficiency-ignored",), USUAL)
            yield from _misread(shapes, slip, {name: becomes(Number(1))}, COMMON)
        elif kind == PRESSURE and _is_ambient(shapes, name):
            slip = Slip(("pressure-ignored",), USUAL)
            yield from _misread(shapes, slip, {name: becomes(Number(_ATMOSPHERE))}, COMMON)


def _is_ambient(shapes: Shapes, name: str) -> bool:
    """A pressure drop has the dimension of a pressure, but nobody takes it for 1 atm."""
    looked_up = any(name in step.needs for step in shapes.steps if isinstance(step, LookupStep))
    return looked_up or not re.match(r"(?i)d(elta)?_?p|Δ", name)


def _misread(shapes: Shapes, slip: Slip, changes: Mapping[str, Edit], weight: float) -> list[Slip]:
    """The slip made wherever the givens are used, and then in each place alone."""
    places: dict[str, dict[str, dict[Node, Edit]]] = {}
    for name, edit in changes.items():
        for place, steps in shapes.uses(name).items():
            for step, nodes in steps.items():
                places.setdefault(place, {}).setdefault(step, {}).update(dict.fromkeys(nodes, edit))
    return everywhere((replace(slip, edits=edits) for edits in places.values()), weight)


def _round_lengths(shapes: Shapes) -> tuple[list[str], list[str]]:
    """The givens that are diameters, and those that are radii."""
    template = shapes.template
    lengths = [given for name, given in template.givens.items() if template.kinds[name] == LENGTH]
    radii = [
        g.name for g in lengths if _RADIUS.fullmatch(g.name) or shapes.described_as(g, "radius")
    ]
    diameters = [
        g.name
        for g in lengths
        if g.name not in radii
        and (_DIAMETER.fullmatch(g.name) or shapes.described_as(g, "diameter"))
    ]
    if diameters or radii:
        return diameters, radii
    # Nothing says which length is the round one: it is the first that is multiplied by pi.
    for _, product in shapes.outermost("*", "/"):
        pieces = [node for node, _ in factors(product)]
        if any(map(is_pi, pieces)):
            beside = [name for node in pieces for name in sorted(names(node))]
            diameters += [name for name in beside if name in {g.name for g in lengths}][:1]
    return list(dict.fromkeys(diameters)), []


def _radius_and_diameter(shapes: Shapes) -> Iterator[Slip]:
    diameters, radii = _round_lengths(shapes)
    computed = [
        step.name
        for step in shapes.steps
        if isinstance(step, FormulaStep)
        and step.unit.dimension == LENGTH
        and _DIAMETER.fullmatch(step.name)
    ]
    slip = Slip(("radius-diameter-swapped",), USUAL)
    for group, usual in ((diameters, 0.5), (radii, 2.0)):
        for chosen in [group] * (len(group) > 1) + [[name] for name in group]:
            yield from _misread(shapes, slip, dict.fromkeys(chosen, scaled(usual)), COMMON)
            other_way = dict.fromkeys(chosen, scaled(1 / usual))
            yield from _misread(shapes, replace(slip, weight=RARE), other_way, USUAL)
    for name in computed:
        yield from _misread(shapes, replace(slip, weight=RARE), {name: scaled(0.5)}, USUAL)


def _bare_number(unit: Unit) -> Edit:
    return lambda node: Binary("/", Binary("-", node, Number(unit.offset)), Number(unit.scale))


def _fahrenheit_as_celsius(unit: Unit) -> Edit:
    return lambda node: Binary("+", _bare_number(unit)(node), Number(ICE_POINT))


def _written_in_si(step: Step) -> Slip:
    def swap(original: Step) -> Step:
        value = original.formulas["value"]
        number = Binary("+", scaled(step.unit.scale)(value), Number(step.unit.offset))
        return replace(original, formulas={"value": number})

    return Slip(
        ("unit-not-converted",),
        USUAL,
        swaps={step.name: swap},
        subject=step.unit.text,
        in_writing=True,
        detail=f"A number with no unit is read in {step.unit.text} here.",
    )


def _units(shapes: Shapes) -> Iterator[Slip]:
    givens = shapes.template.givens
    by_unit: dict[Unit, list[str]] = {}
    for name, given in givens.items():
        if given.unit.scale != 1 or given.unit.offset:
            by_unit.setdefault(given.unit, []).append(name)
    in_kelvin = any(given.unit.absolute and not given.unit.offset for given in givens.values())
    for unit, group in by_unit.items():
        edits = [_bare_number(unit)]
        if unit.offset:
            # Degrees Celsius cancel in a difference, unless the other temperature is in kelvin.
            edits = edits * in_kelvin + [_fahrenheit_as_celsius(unit)] * (unit.scale != 1)
        elif unit.text in ("in", "inch"):
            edits.append(scaled(12))
        singly = [[name] for name in group] * (len(group) > 1 and not unit.offset)
        for chosen in [group, *singly]:
            detail = f"Look at {' and '.join(chosen)}, given in {unit.text}."
            slip = Slip(("unit-not-converted",), RARE, subject=unit.text, detail=detail)
            for edit in edits:
                yield from _misread(shapes, slip, dict.fromkeys(chosen, edit), COMMON)
    for part in shapes.template.parts:
        if isinstance(part, FormulaStep) and (part.unit.scale != 1 or part.unit.offset):
            yield _written_in_si(part)
