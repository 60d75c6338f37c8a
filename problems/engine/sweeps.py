"""A solution replayed with one given, or one free symbol, stepped over a range."""

import re
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from problems import limits
from problems.engine import validity
from problems.engine.compiler import compile_formula
from problems.engine.dimensions import Unit
from problems.engine.errors import ARITHMETIC_ERRORS, SolveError
from problems.engine.evaluator import explain
from problems.engine.parser import did_you_mean
from problems.engine.steps import FreeSymbol
from problems.engine.syntax import Node
from problems.engine.template import Plot, Template
from problems.engine.units import UnitError, parse_unit
from problems.engine.variant import Variant, to_si

PLOT_POINTS = 41

_FORM = "write it as NAME=START:STOP:STEP, such as T_s=100:200:5"
_QUANTITY = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)(.*)", re.DOTALL)
_LARGEST = 1e100


class SweepError(ValueError):
    """A sweep that is not understood, or is too long."""


@dataclass(frozen=True)
class Sweep:
    name: str
    unit: Unit
    # In `unit`.
    points: tuple[float, ...]


@dataclass(frozen=True)
class Row:
    at: float
    # None if there is no solution here; `error` then says why.
    variant: Variant | None
    error: str = ""


def parse_sweep(template: Template, text: str) -> Sweep:
    """Read `NAME=START:STOP:STEP`. A number with no unit takes another's, or else the given's."""
    name, _, span = (piece.strip() for piece in text.partition("="))
    pieces = [_QUANTITY.fullmatch(each.strip()) for each in span.replace("−", "-").split(":")]
    matches = [piece for piece in pieces if piece]
    if not name or len(pieces) != 3 or len(matches) != 3:
        raise SweepError(f"the sweep {text[:80]!r} is not understood: {_FORM}")
    unit = _swept_unit(template, name)
    start, stop, step = _in_unit(matches, name, unit)
    if step == 0:
        raise SweepError("the step of a sweep cannot be zero")
    if step < 0 and start < stop:
        raise SweepError("a negative step never reaches a stop that is above the start")
    # A converted step is a little off, and must not cost the last row.
    count = int(abs((stop - start) / step) + Decimal("1e-8")) + 1
    if count > limits.SWEEP_POINTS:
        raise SweepError(
            f"a sweep may have at most {limits.SWEEP_POINTS} rows, and this has {count:.6g}; "
            "use a larger step"
        )
    step = step.copy_sign(stop - start)
    places = 11 - max(abs(start), abs(stop)).adjusted()
    later = (round(float(start + step * row), places) + 0.0 for row in range(1, count))
    return Sweep(name, unit, (float(f"{start:.12g}"), *later))


def _swept_unit(template: Template, name: str) -> Unit:
    free = [each for each, step in template.steps.items() if isinstance(step, FreeSymbol)]
    numeric = [each for each, given in template.givens.items() if not given.options]
    if name in (*numeric, *free):
        return template.unit_of(name)
    if name in template.givens:
        raise SweepError(f"{name} is a choice, so it cannot be swept")
    offered = [*numeric, *free]
    hint = did_you_mean(name, offered) or f"; choose from {', '.join(offered)}"
    raise SweepError(f"{name[:80]} is not a given of {template.slug}{hint}")


def _in_unit(pieces: list[re.Match[str]], name: str, unit: Unit) -> list[Decimal]:
    try:
        written = [parse_unit(piece[2]) if piece[2].strip() else None for piece in pieces]
    except UnitError as error:
        raise SweepError(f"in the sweep of {name}, {error}") from None
    # `100:200:5 K` is a range in kelvins, but `100 degC:200:5 K` is one in degrees Celsius.
    ends = (each for each in written if each and (each.absolute or not unit.absolute))
    shared = next(ends, unit)
    numbers = []
    for is_step, piece, own in zip((False, False, True), pieces, written, strict=True):
        number, used = float(piece[1]), own or shared
        if used.dimension != unit.dimension:
            wanted = unit.text or "a pure number"
            raise SweepError(f"{name} is in {wanted}, so it cannot be swept in {used.text}")
        if not abs(number) < _LARGEST:
            raise SweepError(f"{piece[1][:40]} is too large to sweep")
        if is_step or not unit.absolute:
            number = number * used.scale / unit.scale
        elif used != unit:
            number = round(unit.from_si(used.to_si(number)), 11)
        numbers.append(Decimal(f"{number:.15g}"))
    return numbers


def rows(
    points: Iterable[float], solve: Callable[[float], Variant], deadline: float | None = None
) -> list[Row]:
    """Solve at each point. One that fails says why, and the others go on."""
    deadline = deadline or time.monotonic() + limits.SWEEP_SECONDS
    found = []
    for point in points:
        if time.monotonic() > deadline:
            found.append(Row(point, None, "not solved: the time allowed for a sweep is used up"))
            continue
        try:
            found.append(Row(point, solve(point)))
        except ARITHMETIC_ERRORS as error:
            found.append(Row(point, None, explain(error)))
    return found


def moved(variant: Variant, name: str, point: float) -> Variant:
    """The variant with one given or free symbol at `point`, which is in that one's unit."""
    template = variant.template
    if name in template.givens:
        return _solved(template, {**variant.givens, name: point})
    values = variant.replay(pins={name: template.unit_of(name).to_si(point)})
    return replace(variant, values=values)


def _solved(template: Template, givens: Mapping[str, float | str]) -> Variant:
    # Properties are looked up afresh: printed ones belong to one state.
    variant = Variant.solved(template, givens)
    found = (
        *validity.broken_constraints(template, variant.values, solved=False),
        *validity.findings(template, variant.values),
    )
    return replace(variant, warnings=tuple(each.warning for each in found if each.warning))


def plot_rows(
    variant: Variant, plot: Plot, changes: Mapping[str, Node], deadline: float | None
) -> list[Row]:
    """One curve of a template's plot; `changes` is one of its cases, or empty."""
    template, unit = variant.template, variant.template.unit_of(plot.sweep)

    def changed(givens: Mapping[str, float | str]) -> Variant:
        values = to_si(template, givens)
        new = {
            name: template.unit_of(name).from_si(compile_formula(formula)(values))
            for name, formula in changes.items()
        }
        return _solved(template, {**givens, **new})

    try:
        base = changed(variant.givens) if changes and plot.sweep in template.steps else variant
        start, end = (unit.from_si(compile_formula(n)(base.values)) for n in (plot.start, plot.end))
    except ARITHMETIC_ERRORS as error:
        raise SolveError(f"plot of {plot.sweep}: {explain(error)}") from error

    def solve(point: float) -> Variant:
        if plot.sweep in template.givens:
            return changed({**variant.givens, plot.sweep: point})
        return moved(base, plot.sweep, point)

    points = (start + (end - start) * at / (PLOT_POINTS - 1) for at in range(PLOT_POINTS))
    return rows(points, solve, deadline)
