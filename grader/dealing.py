"""Deals fair variants from seeds, and builds variants from pinned givens."""

import itertools
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from grader.fairness import unfairness
from grader.printed_properties import properties_to_print
from grader.reading.choices import read_choice
from grader.reading.errors import Unreadable
from grader.reading.quantities import read_quantity
from problems import limits
from problems.engine import drawing, validity
from problems.engine.errors import SolveError
from problems.engine.parser import did_you_mean
from problems.engine.template import GivenValue, Template
from problems.engine.variant import Printed, Variant


class PinError(ValueError):
    """A pinned given that the template does not have, or whose value cannot be read."""


@dataclass(frozen=True)
class Refusal:
    """Why a draw is not dealt. It is a `fault` if no stated constraint or range excludes it."""

    reason: str
    givens: Mapping[str, GivenValue]
    fault: bool = False


def attempts(
    template: Template, seed: int, *, print_properties: bool = False, thorough: bool = False
) -> Iterator[Variant | Refusal]:
    """Each draw for a seed, up to and including the first fair one."""
    for draw in itertools.islice(drawing.draws(template, seed), limits.DRAWS_PER_VARIANT):
        try:
            outcome = _consider(template, draw, seed, print_properties, thorough)
        except SolveError as error:
            yield Refusal(str(error), draw.givens, fault=True)
            continue
        if isinstance(outcome, Variant):
            yield outcome
            return
        yield Refusal(outcome, draw.givens)


def _consider(
    template: Template, draw: drawing.Draw, seed: int, print_properties: bool, thorough: bool
) -> Variant | str:
    for finding in validity.broken_constraints(template, draw.values, solved=False):
        return finding.reason
    if draw.wrong_phase:
        return "a stated property: the wrong phase"
    variant = Variant.solved(template, draw.givens, seed=seed, thorough=thorough)
    objection = _objection(variant)
    if print_properties and not objection and (printed := properties_to_print(variant)):
        variant = Variant.solved(template, draw.givens, seed=seed, printed=printed)
        objection = _objection(variant)
    return objection or variant


def _objection(variant: Variant) -> str | None:
    for finding in validity.findings(variant.template, variant.values):
        return finding.reason
    return unfairness(variant)


def deal(template: Template, seed: int, *, print_properties: bool = False) -> Variant:
    """The variant for this seed: the first of its draws that is valid and fair."""
    reasons: Counter[str] = Counter()
    for outcome in attempts(template, seed, print_properties=print_properties):
        if isinstance(outcome, Variant):
            return outcome
        reasons[outcome.reason] += 1
    raise SolveError(
        f"none of {limits.DRAWS_PER_VARIANT} draws can be dealt; "
        f"the commonest reason: {reasons.most_common(1)[0][0]}"
    )


def pin(
    template: Template,
    seed: int | None = None,
    givens: Mapping[str, Any] | None = None,
    *,
    print_properties: bool = False,
    printed: Printed | None = None,
    decimal_mark: str = ".",
) -> Variant:
    """The defaults, or a seed's variant, with some givens pinned: as text, or in their own units.

    What would stop a draw from being dealt is a warning here.
    """
    if seed is not None and not givens and not printed:
        return deal(template, seed, print_properties=print_properties)
    start = drawing.defaults(template).givens if seed is None else deal(template, seed).givens
    pins = {
        name: read_given(template, name, value, decimal_mark)
        for name, value in (givens or {}).items()
    }
    variant = _pinned(template, tuple({**start, **pins}.items()), seed)
    if printed:
        printed = _still_printed(variant, printed)
    elif print_properties:
        printed = properties_to_print(variant)
    if not printed:
        return variant
    return _warned(Variant.solved(template, variant.givens, seed=seed, printed=printed))


def _still_printed(variant: Variant, printed: Printed) -> Printed:
    """The tables that a student was shown, for the look-ups that a new version still has."""
    return {
        step.name: printed[step.name]
        for step in variant.template.lookups
        if step.name in printed and set(step.wanted) <= set(printed[step.name]["properties"])
    }


@lru_cache(maxsize=128)
def _pinned(
    template: Template, givens: tuple[tuple[str, GivenValue], ...], seed: int | None
) -> Variant:
    return _warned(Variant.solved(template, dict(givens), seed=seed, thorough=True))


def _warned(variant: Variant) -> Variant:
    template, values = variant.template, variant.values
    found = [
        *validity.broken_constraints(template, values, solved=False),
        *validity.findings(template, values),
    ]
    return replace(variant, warnings=tuple(each.warning for each in found if each.warning))


def read_given(template: Template, name: str, value: Any, decimal_mark: str = ".") -> GivenValue:
    if name not in template.givens:
        hint = (
            did_you_mean(name, template.givens)
            or f"; it has {', '.join(template.givens) or 'none'}"
        )
        raise PinError(f"{template.slug} has no given {name[:60]!r}{hint}")
    given = template.givens[name]
    try:
        if given.options:
            return read_choice(str(value), given.options)
        if isinstance(value, str):
            value = float(
                f"{read_quantity(value, given.unit, decimal_mark=decimal_mark).value:.12g}"
            )
    except Unreadable as error:
        raise PinError(f"given {name}: {error}") from None
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e300:
        raise PinError(f'given {name}: the value must be a number, or text such as "12 m/s"')
    if given.unit.absolute and given.unit.to_si(value) < 0:
        raise PinError(f"given {name}: {value:g} {given.unit.text} is below absolute zero")
    return float(value)
