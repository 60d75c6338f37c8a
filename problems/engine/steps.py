"""The kinds of step, and how each computes its value from earlier ones."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from problems.engine.compiler import Compiled, Values, compile_formula
from problems.engine.dimensions import NO_UNIT, Unit
from problems.engine.syntax import Node, names
from problems.physics import fluids
from problems.physics.correlations.base import Case, Correlation, Formula

# These are not valid names, so they can travel among the values: the textbook whose tables are in
# use, and whether a gas's properties may be taken at the nearest kelvin, where they are cached.
BOOK = "@book"
ROUGH = "@rough"


@dataclass(frozen=True, eq=False, kw_only=True)
class Step:
    name: str
    formulas: Mapping[str, Node]
    line: int | None = None
    unit: Unit = NO_UNIT
    points: float = 0.0
    final: bool = False
    label: str = ""
    symbol: str = ""
    note: str = ""
    tolerance: float | None = None
    relative_to: str | None = None

    @cached_property
    def compiled(self) -> dict[str, Compiled]:
        return {slot: compile_formula(node) for slot, node in self.formulas.items()}

    @cached_property
    def needs(self) -> frozenset[str]:
        """The givens and steps that this one is computed from."""
        used = {name.split(".")[0] for node in self.formulas.values() for name in names(node)}
        return frozenset(used | {name for name in self._follows() if name})

    @cached_property
    def compute(self) -> Compiled:
        """Gives this step's value from the earlier ones."""
        return self._computation()

    def run(self, values: Values) -> None:
        values[self.name] = self.compute(values)

    @property
    def options(self) -> Mapping[str, str]:
        """Option id -> label, if this step is a choice."""
        return {}

    def _follows(self) -> tuple[str | None, ...]:
        return ()

    def _computation(self) -> Compiled:
        return self.compiled["value"]


@dataclass(frozen=True, eq=False, kw_only=True)
class FormulaStep(Step):
    whole: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class SymbolicStep(Step):
    """Answered with a formula in `symbols`."""

    symbols: tuple[str, ...]
    text: str


@dataclass(frozen=True, eq=False, kw_only=True)
class FreeSymbol(Step):
    """A variable of symbolic answers, such as a position. It rests mid-range unless pinned."""

    def _computation(self) -> Compiled:
        low, high = self.compiled["from"], self.compiled["to"]
        return lambda values: (low(values) + high(values)) / 2


@dataclass(frozen=True, eq=False, kw_only=True)
class ChoiceStep(Step):
    labels: Mapping[str, str]

    @property
    def options(self) -> Mapping[str, str]:
        return self.labels


@dataclass(frozen=True, eq=False, kw_only=True)
class UnknownStep(Step):
    """Fixed by `left` = `right`, between `from` and `to`. The evaluator solves it."""

    assumed: str | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class LookupStep(Step):
    """Its value is the fluid's name; it stores each wanted property as `name.property`."""

    fluid: str
    phase: str
    wanted: tuple[str, ...] = ()

    def state(self, values: Values) -> tuple[float | None, float | None]:
        """The temperature and the pressure, where the template gives them."""
        at, pressure = self.compiled.get("at"), self.compiled.get("pressure")
        return at(values) if at else None, pressure(values) if pressure else None

    def _computation(self) -> Compiled:
        fluid, phase, wanted = self.fluid, self.phase, self.wanted
        at, pressure = self.compiled.get("at"), self.compiled.get("pressure")
        keys = [f"{self.name}.{each}" for each in wanted]

        def look_up(values: Values) -> str:
            T, P = at(values) if at else None, pressure(values) if pressure else None
            if T and phase == "gas" and ROUGH in values:
                T = float(round(T))
            found = fluids.look_up(fluid, phase, T, P, wanted, values.get(BOOK))
            values.update(zip(keys, found, strict=True))
            return fluid

        return look_up


@dataclass(frozen=True, eq=False, kw_only=True)
class CaseStep(Step):
    """A step that belongs to a physical case; its formulas are the case's inputs."""

    case: Case
    # The correlation that the statement names, if it names one.
    named: Correlation | None = None
    regime_step: str | None = None

    def inputs(self, values: Values) -> dict[str, float]:
        found = dict(self.case.defaults)
        for slot, compute in self.compiled.items():
            found[slot] = compute(values)
        return found

    def regime(self, values: Values, inputs: Mapping[str, float]) -> str | None:
        return values[self.regime_step] if self.regime_step else self.case.regime(inputs)

    def sound(self, values: Values) -> list[Correlation]:
        """The correlations that earn full credit with these values, the key's first."""
        inputs = self.inputs(values)
        standard = self._standard(values, inputs)
        if standard is self.named:
            return [standard]
        return self.case.sound(inputs, self.regime(values, inputs))

    def _standard(self, values: Values, inputs: Mapping[str, float]) -> Correlation:
        regime = values[self.regime_step] if self.regime_step else None
        if self.named and (regime is None or regime == self.case.regime(inputs)):
            return self.named
        return self.case.choose(inputs, regime)


@dataclass(frozen=True, eq=False, kw_only=True)
class RegimeStep(CaseStep):
    @property
    def options(self) -> Mapping[str, str]:
        return {name: name.capitalize() for name in ("laminar", "transitional", "turbulent")}

    def _computation(self) -> Compiled:
        return lambda values: self.case.regime(self.inputs(values))


@dataclass(frozen=True, eq=False, kw_only=True)
class CorrelationChoice(CaseStep):
    @property
    def options(self) -> Mapping[str, str]:
        return {each.id: each.name for each in self.case.options.values()}

    def _follows(self) -> tuple[str | None, ...]:
        return (self.regime_step,)

    def _computation(self) -> Compiled:
        only = self.named or (self.case.standard[0] if len(self.case.standard) == 1 else None)
        if only and not self.regime_step:
            return lambda values: only.id
        return lambda values: self._standard(values, self.inputs(values)).id


@dataclass(frozen=True, eq=False, kw_only=True)
class CorrelationStep(CaseStep):
    choice_step: str | None = None
    # Set only by a replayed mistake: the correlation used instead, and slips made within it.
    forced: Correlation | None = None
    slips: tuple[str, ...] = field(default=())

    @cached_property
    def _offered(self) -> Mapping[str, Correlation]:
        return self.case.options

    def correlation(self, values: Values, inputs: Mapping[str, float]) -> Correlation:
        if self.forced:
            return self.forced
        if self.choice_step:
            return self._offered[values[self.choice_step]]
        return self._standard(values, inputs)

    def _follows(self) -> tuple[str | None, ...]:
        return (self.choice_step or self.regime_step,)

    def _computation(self) -> Compiled:
        def compute(values: Values) -> float:
            inputs = self.inputs(values)
            used = self.correlation(values, inputs)
            formula: Formula = used.formula
            for slip in self.slips:
                formula = used.slips.get(slip, formula)
            return formula(inputs)

        return compute
