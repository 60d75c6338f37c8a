"""Mistakes of physics, recognised from the terms of a formula whoever wrote it."""

from collections.abc import Iterator
from dataclasses import replace

from grader.mistakes.shapes import ICE_POINT, Shapes, inverted, is_operation, named, scaled, shifted
from grader.mistakes.slips import COMMON, RARE, USUAL, Slip, becomes, everywhere
from problems.engine.dimensions import AREA, CONDUCTIVITY, FLUX, NUMBER, POWER, TEMPERATURE
from problems.engine.steps import CaseStep, CorrelationStep, FormulaStep, LookupStep, Step
from problems.engine.syntax import (
    Binary,
    Call,
    Constant,
    Edit,
    Name,
    Node,
    Number,
    children,
    factors,
    names,
    terms,
    walk,
)

_NOTHING = becomes(Number(0))
_ONE = becomes(Number(1))


def slips(shapes: Shapes) -> Iterator[Slip]:
    yield from _not_absolute(shapes)
    yield from _omitted_terms(shapes)
    yield from _omitted_faces(shapes)
    yield from everywhere(_film_temperature(shapes, 0)) + everywhere(_film_temperature(shapes, 1))
    yield from _solid_conductivity(shapes)
    yield from everywhere(_grashof_computed(shapes), COMMON)
    yield from everywhere(_grashof_used(shapes))
    yield from _neighbouring_factors(shapes)


def _absolute_uses(shapes: Shapes, node: Node) -> Iterator[Node]:
    """The temperatures that are multiplied or raised to a power, where the zero matters."""
    for child in children(node):
        if is_operation(node, "*", "/", "^") and not shapes.level(node) and shapes.level(child):
            yield child
        else:
            yield from _absolute_uses(shapes, child)


def _celsius_mistake(shapes: Shapes, step: Step, formula: Node, use: Node) -> str:
    for node in walk(formula):
        inside = is_operation(node, "*", "/", "^") and use in walk(node)
        fourth = (
            isinstance(node, Binary) and isinstance(node.right, Number) and node.right.value == 4
        )
        if inside and (shapes.is_radiative(node) or (fourth and is_operation(node, "^"))):
            return "celsius-in-radiation"
    buoyant = any(isinstance(n, Constant | Name) and n.name == "g" for n in walk(formula))
    if buoyant or step.unit.dimension == TEMPERATURE**-1:
        return "celsius-in-beta"
    return "unit-not-converted"


def _beta_from(offset: float) -> Edit:
    # Below zero a student drops the sign, since a Rayleigh number cannot have it.
    return lambda beta: Call("abs", (inverted(shifted(-offset)(inverted(beta))),))


def _not_absolute(shapes: Shapes) -> Iterator[Slip]:
    template = shapes.template
    gases = {f"{step.name}.beta" for step in template.lookups if step.phase == "gas"}
    used = {template.unit_of(name).offset for name in (*template.givens, *template.steps)} - {0.0}
    # Someone who converts a problem to SI first may stop at degrees Celsius.
    for offset in sorted(used | {ICE_POINT}):
        found: dict[str, dict[str, dict[Node, Edit]]] = {}
        for step in (step for step in shapes.steps if not step.options):
            for formula in shapes.formulas(step):
                for use in _absolute_uses(shapes, formula):
                    mistake = _celsius_mistake(shapes, step, formula, use)
                    edits = found.setdefault(mistake, {}).setdefault(step.name, {})
                    edits[use] = shifted(-offset * shapes.level(use))
                    if (
                        isinstance(step, FormulaStep)
                        and step.unit.absolute
                        and not shapes.level(formula)
                    ):
                        edits[formula] = shifted(offset)  # the result is then in degrees too
            for node in shapes.nodes(step):
                if isinstance(node, Name) and node.name in gases:
                    edits = found.setdefault("celsius-in-beta", {}).setdefault(step.name, {})
                    edits[node] = _beta_from(offset)
        for mistake, steps in found.items():
            alone, throughout = (USUAL, COMMON) if offset in used else (RARE, USUAL)
            each = (Slip((mistake,), alone, {name: edits}) for name, edits in steps.items())
            yield from everywhere(each, throughout)


def _omitted_terms(shapes: Shapes) -> Iterator[Slip]:
    radiation = []
    for step, total in shapes.outermost("+", "-"):
        pieces = terms(total)
        radiative = [term for term, _ in pieces if shapes.is_radiative(term)]
        others = [term for term, _ in pieces if term not in radiative]
        if radiative and others:
            edits = {step.name: dict.fromkeys(radiative, _NOTHING)}
            radiation.append(Slip(("radiation-omitted",), USUAL, edits))
        dimension = shapes.dimension(total)
        if dimension == TEMPERATURE or any(sign < 0 for _, sign in pieces) or len(others) < 2:
            continue
        if dimension in (AREA, POWER, POWER / TEMPERATURE):
            mistake, weight = "surface-omitted", COMMON
        elif dimension != NUMBER and all(names(term) for term in others):
            mistake, weight = "term-omitted", RARE
        else:
            continue
        dropped = [[term] for term in others]
        if mistake == "surface-omitted" and len(others) > 2:
            dropped += [[term for term in others if term is not kept] for kept in others]
        for each in dropped:
            edits = {step.name: dict.fromkeys(each, _NOTHING)}
            yield Slip((mistake,), weight, edits, subject="" if weight == COMMON else step.name)
    yield from everywhere(radiation, COMMON)


def _omitted_faces(shapes: Shapes) -> Iterator[Slip]:
    """One of two ends, four sides or six faces."""
    for step, product in shapes.outermost("*", "/"):
        pieces = factors(product)
        if shapes.dimension(product) not in (AREA, POWER):
            continue
        has_radius = any(named(n, r"(?i)r(_\w+|\d|adius\w*)?") for n in walk(product))
        for node, power in pieces:
            if isinstance(node, Number) and power > 0 and node.value in (2, 4, 6):
                fewer = becomes(Number(node.value - 1))
                weight = RARE if has_radius else USUAL
                yield Slip(("surface-omitted",), weight, {step.name: {node: fewer}})


def _film_temperature(shapes: Shapes, side: int) -> Iterator[Slip]:
    mistake = ("film-temperature-ignored",)
    lookups = [
        step for step in shapes.steps if isinstance(step, LookupStep) and "at" in step.formulas
    ]
    for lookup in lookups:
        mean = shapes.mean_of(shapes.definition(lookup.formulas["at"])[1])
        if mean:
            yield Slip(mistake, USUAL, {lookup.name: {lookup.formulas["at"]: becomes(mean[side])}})
    for step in shapes.steps:
        if isinstance(step, FormulaStep) and (step.points or not lookups):
            mean = shapes.mean_of(step.formulas["value"])
            if mean:
                yield Slip(
                    mistake, USUAL, {step.name: {step.formulas["value"]: becomes(mean[side])}}
                )


def _solid_conductivity(shapes: Shapes) -> Iterator[Slip]:
    template = shapes.template
    for solid in (name for name in template.givens if template.kinds[name] == CONDUCTIVITY):
        found = []
        for step, product in shapes.outermost("*", "/"):
            convective = shapes.dimension(product) == FLUX / TEMPERATURE or any(
                named(node, r"(Nu|Re|Ra)\w*") for node in walk(product)
            )
            for node, _ in factors(product):
                is_other = isinstance(node, Name) and node.name != solid
                if convective and is_other and shapes.dimension(node) == CONDUCTIVITY:
                    edits = {step.name: {node: becomes(Name(solid))}}
                    found.append(Slip(("solid-conductivity",), USUAL, edits))
        yield from everywhere(found, COMMON)


def _grashof_computed(shapes: Shapes) -> Iterator[Slip]:
    """The Prandtl number is left out of the Rayleigh number itself."""
    for step, product in shapes.outermost("*", "/"):
        pieces = [node for node, _ in factors(product)]
        buoyant = any(isinstance(node, Constant) and node.name == "g" for node in pieces)
        if not (buoyant or step.name.startswith("Ra") or any(named(n, r"g|Gr\w*") for n in pieces)):
            continue
        viscosity = next((node for node in pieces if named(node, r"nu(_\w+)?|ν")), None)
        for node in pieces:
            if named(node, r"Pr\w*"):
                yield Slip(("grashof-for-rayleigh",), USUAL, {step.name: {node: _ONE}})
            elif viscosity and named(node, r"alpha(_\w+)?|α"):
                yield Slip(
                    ("grashof-for-rayleigh",), USUAL, {step.name: {node: becomes(viscosity)}}
                )


def _divided_by(divisor: Node) -> Edit:
    return lambda node: Binary("/", node, divisor)


def _grashof_used(shapes: Shapes) -> Iterator[Slip]:
    """The Rayleigh number is right, but the correlation is given the Grashof number."""
    prandtl = [Name(name) for name in shapes.template.givens if name.startswith("Pr")]
    slip = Slip(("grashof-for-rayleigh",), USUAL)
    for step in shapes.steps:
        if isinstance(step, CorrelationStep) and {"Ra", "Pr"} <= step.formulas.keys():
            edit = _divided_by(step.formulas["Pr"])
            yield replace(slip, edits={step.name: {step.formulas["Ra"]: edit}})
        elif prandtl and not isinstance(step, CaseStep) and not step.options:
            uses = [node for node in shapes.nodes(step) if named(node, r"Ra(_\w+)?")]
            if uses:
                yield replace(slip, edits={step.name: dict.fromkeys(uses, _divided_by(prandtl[0]))})


def _squared(node: Node) -> Node:
    return Binary("*", node, node)


def _neighbouring_factors(shapes: Shapes) -> Iterator[Slip]:
    friction = r"f(_\w+)?|friction\w*"
    for step in shapes.steps:
        if (
            isinstance(step, FormulaStep)
            and named(Name(step.name), friction)
            and step.unit.dimension == NUMBER
        ):
            yield Slip(
                ("fanning-for-darcy",), COMMON, {step.name: {step.formulas["value"]: scaled(0.25)}}
            )
    for step, node in shapes.sites:
        if named(node, friction) and shapes.dimension(node) == NUMBER:
            yield Slip(("fanning-for-darcy",), USUAL, {step.name: {node: scaled(0.25)}})
        # Film condensation on a column: a count under a fractional power.
        if isinstance(node, Binary) and node.operator == "^" and _is_quarter(node.right):
            for factor, _ in factors(node.left):
                if named(factor, r"[Nn](_\w+)?|rows") and shapes.dimension(factor) == NUMBER:
                    yield Slip(
                        ("all-tubes-in-one-column",), COMMON, {step.name: {factor: _squared}}
                    )


def _is_quarter(exponent: Node) -> bool:
    match exponent:
        case Number(value):
            return abs(value) == 0.25
        case Binary("/", Number(one), Number(four)):
            return abs(one) * 4 == four
    return False
