"""The one evaluator. Keys, tolerances, follow-through and diagnoses are all replays of it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from enum import Enum
from functools import lru_cache

from problems.engine import graph, roots
from problems.engine.compiler import Compiled, Values
from problems.engine.errors import ARITHMETIC_ERRORS, SolveError
from problems.engine.steps import BOOK, ROUGH, Step, UnknownStep
from problems.engine.template import Template

# Set among the values to the name of an unknown that rests on a jump in its balance.
JUMP = "@jump"
NOTHING: frozenset[str] = frozenset()

Plan = tuple[tuple[str, Compiled], ...]


class Search(Enum):
    """How hard to look for an unknown's roots."""

    ROUGH = "from the value already there, to a per cent or so"
    FOLLOW = "from the value already there"
    SCAN = "over the range, finely only where in doubt"
    THOROUGH = "over the range, finely"


def solve(
    template: Template, values: Values, *, held: frozenset[str] = NOTHING, thorough: bool = False
) -> Values:
    """Compute every step but the `held` ones from the SI givens in `values`."""
    search = Search.THOROUGH if thorough else Search.SCAN
    solution = _run(_plan(template, None, held, (), None, search), dict(values))
    for name, value in solution.items():
        if isinstance(value, float) and not math.isfinite(value):
            raise SolveError(f"step {name}: the result is too large")
    return solution


def replay(
    template: Template,
    solution: Values,
    *,
    pins: Mapping[str, float | str] | None = None,
    patches: tuple[Step, ...] = (),
    book: str | None = None,
    held: frozenset[str] = NOTHING,
    target: str | None = None,
    rough: bool = False,
) -> Values:
    """Replay a solution with values pinned, steps replaced, or a textbook's tables.

    Only what the change reaches is computed again and, given a `target`, only what that needs.
    A `rough` replay stops iterating early: it is for ruling candidates out.
    """
    values = {**solution, **pins} if pins else dict(solution)
    changed = frozenset(pins) if pins else NOTHING
    held |= changed
    if book:
        values[BOOK] = book
        changed |= {step.name for step in template.lookups if step.name not in held}
    if not rough:
        return _run(_plan(template, changed, held, patches, target, Search.FOLLOW), values)
    values[ROUGH] = True
    del _run(_plan(template, changed, held, patches, target, Search.ROUGH), values)[ROUGH]
    return values


def _run(plan: Plan, values: Values) -> Values:
    for name, compute in plan:
        try:
            values[name] = compute(values)
        except SolveError:
            raise
        except ARITHMETIC_ERRORS as error:
            raise SolveError(f"step {name}: {explain(error)}") from error
    return values


def explain(error: Exception) -> str:
    if isinstance(error, ZeroDivisionError):
        return "division by zero"
    if isinstance(error, OverflowError):
        return "the result is too large"
    if "math domain" in str(error) or str(error).startswith("expected a"):
        return "a root, power or logarithm is taken of a value that has none"
    return str(error)


@lru_cache(maxsize=8192)
def _plan(
    template: Template,
    changed: frozenset[str] | None,
    held: frozenset[str],
    patches: tuple[Step, ...],
    target: str | None,
    search: Search,
) -> Plan:
    patched = {step.name: step for step in patches}
    steps = {name: step for name, step in {**template.steps, **patched}.items() if name not in held}
    needs = {name: step.needs for name, step in steps.items()}
    wanted = graph.reachable([target], needs) | {target} if target else set(steps)
    if changed is not None:
        sources = changed | (patched.keys() - held)
        users: dict[str, list[str]] = {}
        for name, needed in needs.items():
            for each in needed:
                users.setdefault(each, []).append(name)
        wanted &= graph.reachable(sources, users) | sources
    blocks = graph.blocks({name: step for name, step in steps.items() if name in wanted})
    return tuple((block[-1].name, _operation(block, search)) for block in blocks)


def _operation(block: tuple[Step, ...], search: Search) -> Compiled:
    return _Loop(block, search) if isinstance(block[-1], UnknownStep) else block[0].compute


class _Loop:
    """Solves a loop's unknowns, computing its other steps afresh at every trial."""

    def __init__(self, block: Sequence[Step], search: Search) -> None:
        self.unknowns = [step for step in block if isinstance(step, UnknownStep)]
        self.working = [(step.name, step.compute) for step in block if step not in self.unknowns]
        self.names = [step.name for step in self.unknowns]
        self.balances = [(step.compiled["left"], step.compiled["right"]) for step in self.unknowns]
        self.search = search
        self.warm = search in (Search.ROUGH, Search.FOLLOW)

    def __call__(self, values: Values) -> float:
        """Stores every step of the loop, and returns its last unknown."""
        ranges = [self._range(step, values) for step in self.unknowns]
        failures: list[Exception] = []
        found = self._roots(values, ranges, failures)
        if len(found) != 1:
            raise SolveError(self._complaint(found, ranges, failures))
        root = found[0]
        # The working is left as the last trial had it, which is usually at the root.
        if root.at != tuple([values[name] for name in self.names]):
            values.update(zip(self.names, root.at, strict=True))
            for name, compute in self.working:
                values[name] = compute(values)
        if root.jump:
            values[JUMP] = self.names[0]
        return root.at[-1]

    @staticmethod
    def _range(step: Step, values: Values) -> tuple[float, float]:
        low, high = sorted((step.compiled["from"](values), step.compiled["to"](values)))
        if not 0 < high - low < math.inf:
            raise ValueError("its range is empty")
        return low, high

    def _roots(
        self, values: Values, ranges: Sequence[tuple[float, float]], failures: list[Exception]
    ) -> list[roots.Root]:
        names, working, balances = self.names, self.working, self.balances
        (left, right), name = balances[0], names[0]

        def residual(point: float) -> float:
            values[name] = point
            try:
                for step, compute in working:
                    values[step] = compute(values)
                return float(left(values) - right(values))
            except ARITHMETIC_ERRORS as error:
                failures[:] = [error]
                return math.nan

        def sides(point: Sequence[float]) -> list[tuple[float, float]]:
            values.update(zip(names, point, strict=True))
            try:
                for step, compute in working:
                    values[step] = compute(values)
                return [(first(values), second(values)) for first, second in balances]
            except ARITHMETIC_ERRORS as error:
                failures[:] = [error]
                return [(math.nan, math.nan)] * len(names)

        start = [values[each] for each in names] if self.warm else None
        thorough = self.search is Search.THOROUGH
        if len(names) > 1:
            return roots.search(sides, ranges, thorough, start)
        if start is None:
            return roots.scan(residual, *ranges[0], thorough)
        point = roots.follow(residual, start[0], *ranges[0], rough=self.search is Search.ROUGH)
        return [] if point is None else [roots.Root((point,))]

    def _complaint(
        self,
        found: Sequence[roots.Root],
        ranges: Sequence[tuple[float, float]],
        failures: Sequence[Exception],
    ) -> str:
        def shown(step: Step, value: float) -> str:
            return f"{step.unit.from_si(value):.4g} {step.unit.text}".strip()

        spans = " and ".join(
            f"{step.name} from {shown(step, low)} to {shown(step, high)}"
            for step, (low, high) in zip(self.unknowns, ranges, strict=True)
        )
        place = f"step {', '.join(self.names)}"
        if not found:
            cause = f" (in places, {explain(failures[0])})" if failures else ""
            return f"{place}: the balance has no root for {spans}{cause}"
        listed = "; ".join(", ".join(map(shown, self.unknowns, root.at)) for root in found[:4])
        return f"{place}: the balance has more than one root for {spans}: {listed}"
