"""A loaded template: givens, then the steps of a worked solution."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from problems.engine import graph
from problems.engine.compiler import Compiled, compile_formula
from problems.engine.dimensions import NO_UNIT, Unit
from problems.engine.inference import Kinds
from problems.engine.steps import FormulaStep, LookupStep, Step, SymbolicStep, UnknownStep
from problems.engine.syntax import Node, names

# A number in the given's own unit, or an option id.
GivenValue = float | str


@dataclass(frozen=True)
class Grid:
    """Evenly spaced values: whole numbers over one denominator, so that 0.1 + 0.2 is 0.3."""

    numerators: range
    denominator: int

    def __len__(self) -> int:
        return len(self.numerators)

    def __getitem__(self, index: int) -> float:
        return self.numerators[index] / self.denominator


@dataclass(frozen=True, eq=False, kw_only=True)
class Given:
    name: str
    # None only for a derived given, whose default is then computed.
    default: GivenValue | None
    line: int | None = None
    unit: Unit = NO_UNIT
    symbol: str = ""
    label: str = ""
    # What a variant draws from; empty if the value is fixed or derived.
    values: Grid | tuple[GivenValue, ...] = ()
    options: Mapping[str, str] = field(default_factory=dict)
    # Computes a stated property from the givens above it, to `figures` significant figures.
    derived: Step | None = None
    figures: int = 4


@dataclass(frozen=True, eq=False)
class Constraint:
    text: str
    condition: Node
    warning: str = ""

    @cached_property
    def holds(self) -> Compiled:
        return compile_formula(self.condition)

    @cached_property
    def needs(self) -> frozenset[str]:
        return frozenset(name.split(".")[0] for name in names(self.condition))


@dataclass(frozen=True)
class AuthoredMistake:
    """A mistake written into a template: the formulas that a student uses instead."""

    id: str
    formulas: Mapping[str, Node]
    title: str = ""
    message: str = ""


@dataclass(frozen=True)
class Plot:
    title: str
    caption: str
    sweep: str
    start: Node
    end: Node
    show: tuple[str, ...]
    # Curve label -> given -> its formula on that curve.
    cases: Mapping[str, Mapping[str, Node]]


@dataclass(frozen=True)
class Figure:
    svg: str
    alt: str


@dataclass(frozen=True, kw_only=True)
class Field:
    """One input of the student's form."""

    name: str
    kind: Literal["number", "whole", "choice", "formula"]
    label: str
    symbol: str
    unit: Unit
    points: float = 0.0
    final: bool = False
    optional: bool = False
    options: Mapping[str, str] = field(default_factory=dict)
    symbols: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Template:
    slug: str
    title: str
    statement: str
    givens: Mapping[str, Given]
    steps: Mapping[str, Step]
    # The dimension, or the options, of every name that a formula may use.
    kinds: Kinds
    origin: str = "template"
    source: str = ""
    topics: tuple[str, ...] = ()
    hint: str = ""
    solution: str = ""
    figure: Figure | None = None
    constraints: tuple[Constraint, ...] = ()
    mistakes: tuple[AuthoredMistake, ...] = ()
    credit: Mapping[str, float] = field(default_factory=dict)
    plots: tuple[Plot, ...] = ()

    @cached_property
    def parts(self) -> tuple[Step, ...]:
        """The steps that the student answers, as the author ordered them."""
        return tuple(step for step in self.steps.values() if step.points)

    @cached_property
    def parts_in_working_order(self) -> list[Step]:
        return sorted(self.parts, key=lambda part: self.rank[part.name])

    @cached_property
    def blocks(self) -> list[tuple[Step, ...]]:
        return graph.blocks(self.steps)

    @cached_property
    def rank(self) -> dict[str, int]:
        """Each step's place in the computing order; a loop's unknowns follow its working."""
        order = (step.name for block in self.blocks for step in block)
        return {name: place for place, name in enumerate(order)}

    @cached_property
    def needs(self) -> dict[str, frozenset[str]]:
        return {name: step.needs for name, step in self.steps.items()}

    @cached_property
    def upstream(self) -> dict[str, frozenset[str]]:
        """For each step, the givens and steps that it is computed from, however indirectly."""
        return {name: frozenset(graph.reachable([name], self.needs)) for name in self.steps}

    @cached_property
    def loops(self) -> dict[str, tuple[Step, ...]]:
        """For each step in a loop, that loop."""
        looped = (block for block in self.blocks if isinstance(block[-1], UnknownStep))
        return {step.name: block for block in looped for step in block}

    @cached_property
    def lookups(self) -> tuple[LookupStep, ...]:
        return tuple(step for step in self.steps.values() if isinstance(step, LookupStep))

    @cached_property
    def finals(self) -> frozenset[str]:
        return frozenset(
            part.name
            for part in self.parts
            if part.final or not any(self.builds_on(other, part) for other in self.parts)
        )

    def builds_on(self, later: Step, earlier: Step) -> bool:
        """Whether a student needs `earlier` before working out `later`."""
        return earlier.name in self.groundwork[later.name]

    @cached_property
    def groundwork(self) -> dict[str, frozenset[str]]:
        """Like `upstream`, but within a loop the unknowns are assumed and so come last."""
        found = {}
        for name in self.steps:
            assumed = self.unknowns_beside(name)
            needs = {each: needed - assumed for each, needed in self.needs.items()}
            found[name] = frozenset(graph.reachable([name], needs))
        return found

    def unknowns_beside(self, name: str) -> frozenset[str]:
        """The unknowns of the loop that this step is in."""
        loop = self.loops.get(name, ())
        return frozenset(step.name for step in loop if isinstance(step, UnknownStep))

    @cached_property
    def assumptions(self) -> dict[str, str]:
        """Optional field -> the step whose value a student assumes in order to start a loop."""
        return {
            f"{step.assumed}_assumed": step.assumed
            for step in self.steps.values()
            if isinstance(step, UnknownStep) and step.assumed
        }

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        found: list[Field] = []
        waiting = dict(self.assumptions)
        for part in self.parts:
            for name, assumed in list(waiting.items()):
                if part in self.loops[assumed]:
                    found.append(self._assumption_field(name, self.steps[waiting.pop(name)]))
            found.append(self._field(part))
        return tuple(found)

    @cached_property
    def field_named(self) -> dict[str, Field]:
        return {each.name: each for each in self.fields}

    def unit_of(self, name: str) -> Unit:
        return self.givens[name].unit if name in self.givens else self.steps[name].unit

    def _field(self, part: Step) -> Field:
        kind: Literal["number", "whole", "choice", "formula"] = "number"
        if part.options:
            kind = "choice"
        elif isinstance(part, SymbolicStep):
            kind = "formula"
        elif isinstance(part, FormulaStep) and part.whole:
            kind = "whole"
        return Field(
            name=part.name,
            kind=kind,
            label=part.label,
            symbol=part.symbol,
            unit=part.unit,
            points=part.points,
            final=part.name in self.finals,
            options=part.options,
            symbols=part.symbols if isinstance(part, SymbolicStep) else (),
        )

    @staticmethod
    def _assumption_field(name: str, step: Step) -> Field:
        return Field(
            name=name,
            kind="number",
            label=f"The value of ${step.symbol}$ that you assumed for the working below",
            symbol=step.symbol,
            unit=step.unit,
            optional=True,
        )
