"""Reasons not to deal a draw although it solves."""

from functools import lru_cache

from grader import tolerance
from problems.engine.compiler import Compiled, compile_formula
from problems.engine.dimensions import TEMPERATURE
from problems.engine.errors import ARITHMETIC_ERRORS
from problems.engine.inference import OneOf, infer
from problems.engine.steps import CorrelationStep, Step
from problems.engine.syntax import Binary, names, walk
from problems.engine.template import Template
from problems.engine.validity import NEAR_BOUNDARY
from problems.engine.variant import Variant

# Above the most that a textbook's tables and rounding move each group.
_MARGINS = {"Re": 0.055, "Ra": 0.10}


def unfairness(variant: Variant) -> str | None:
    if _near_regime_boundary(variant) or _near_authors_boundary(variant):
        return NEAR_BOUNDARY
    for step, givens in _lookalikes(variant.template):
        for name in givens:
            if _copy_passes(variant, step, name):
                return f"copying {name} would pass as {step.name}"
    return None


def _near_regime_boundary(variant: Variant) -> bool:
    for step in variant.template.steps.values():
        if not isinstance(step, CorrelationStep):
            continue
        case = step.case
        if not case.regimes and len(case.standard) == 1:
            continue
        inputs = step.inputs(variant.values)
        for group in _MARGINS.keys() & inputs.keys():
            moved = [
                inputs | {group: inputs[group] * (1 + sign * _MARGINS[group])} for sign in (-1, 1)
            ]
            if len({(case.regime(each), step.named or case.choose(each)) for each in moved}) > 1:
                return True
    return False


@lru_cache(maxsize=256)
def _conditions(template: Template) -> list[tuple[Compiled, Compiled, bool]]:
    """Both sides of each comparison that a computed value decides, and if they are temperatures."""
    found = []
    for step in template.steps.values():
        for node in (inner for formula in step.formulas.values() for inner in walk(formula)):
            if not (isinstance(node, Binary) and node.operator in ("<", "<=", ">", ">=")):
                continue
            kind = infer(node.left, template.kinds)
            if not isinstance(kind, OneOf) and not names(node) <= template.givens.keys():
                found.append(
                    (compile_formula(node.left), compile_formula(node.right), kind == TEMPERATURE)
                )
    return found


def _near_authors_boundary(variant: Variant) -> bool:
    for left, right, is_temperature in _conditions(variant.template):
        try:
            bound = right(variant.values)
            gap = left(variant.values) - bound
            if abs(gap) > abs(bound) * (0.1 if is_temperature else 1.0) > 0:
                continue  # beyond what any table could do
            shifts = [abs(left(each) - right(each) - gap) for each in variant.tables.values()]
        except ARITHMETIC_ERRORS:
            continue  # in a branch that this variant does not take
        rounding = 0.0 if is_temperature else tolerance.ROUNDING * abs(bound)
        if abs(gap) <= 1.5 * max(shifts, default=0) + rounding:
            return True
    return False


@lru_cache(maxsize=256)
def _lookalikes(template: Template) -> list[tuple[Step, list[str]]]:
    """Each numeric final answer, with the givens of its dimension."""
    return [
        (part, [name for name in template.givens if template.kinds[name] == part.unit.dimension])
        for part in template.parts
        if part.name in template.finals
        and template.field_named[part.name].kind in ("number", "whole")
    ]


def _copy_passes(variant: Variant, step: Step, given: str) -> bool:
    key = variant.values[step.name]
    reach = 0.5 * abs(key - tolerance.origin(variant.template, step, variant.values))
    reach += tolerance.THREE_FIGURES * abs(step.unit.from_si(key)) * step.unit.scale
    # With its own unit, or as a bare number in the answer's.
    copies = (variant.values[given], step.unit.to_si(float(variant.givens[given])))
    near = [copy for copy in copies if abs(copy - key) <= reach]
    return any(copy in tolerance.key_band(variant, step) for copy in near)
