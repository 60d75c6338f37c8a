"""What a correlation is, and how one is chosen for a physical case."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

Inputs = Mapping[str, float]
# Formulas use math.pow, which raises ValueError where ** would return a complex number.
Formula = Callable[[Inputs], float]

# Books say Pr ≥ 0.7 and apply it to air, whose tabulated Pr dips to 0.68.
PRANDTL_OF_AIR = 0.68


@dataclass(frozen=True)
class Limit:
    """A range in which a correlation holds. `measure` derives the quantity if it is no input."""

    quantity: str
    low: float = -math.inf
    high: float = math.inf
    measure: Formula | None = None
    unit: str = ""
    # Words to use instead of the bounds, for a yes/no input.
    wording: str = ""

    def value(self, inputs: Inputs) -> float:
        return self.measure(inputs) if self.measure else inputs[self.quantity]

    def holds(self, inputs: Inputs) -> bool:
        return self.low <= self.value(inputs) <= self.high

    def miss(self, inputs: Inputs) -> float:
        """How far outside the range the inputs lie, as a logarithm; 0 inside it."""
        value = self.value(inputs)
        bound = min(max(value, self.low), self.high)
        if bound == value:
            return 0.0
        return abs(math.log(value / bound)) if value * bound > 0 else 100.0

    def __str__(self) -> str:
        if self.wording:
            return self.wording
        low, high = (f"{b:g}".replace("e+0", "e").replace("e+", "e") for b in (self.low, self.high))
        if self.high == math.inf:
            return f"{self.quantity} ≥ {low} {self.unit}".strip()
        start = f"{low} ≤ " if self.low > -math.inf else ""
        return f"{start}{self.quantity} ≤ {high} {self.unit}".strip()


@dataclass(frozen=True, eq=False)
class Correlation:
    id: str
    name: str
    formula: Formula
    # TeX of the right-hand side. `<Re>` stands for an input: its symbol, or its number.
    tex: str
    inputs: tuple[str, ...]
    limits: tuple[Limit, ...]
    source: str
    example: tuple[Inputs, float]
    regime: str | None = None
    # Mistake id -> the formula as a student who makes that mistake evaluates it.
    slips: Mapping[str, Formula] = field(default_factory=dict)
    # For a piecewise formula: the TeX of the piece that these inputs select.
    tex_for: Callable[[Inputs], str] | None = None
    # A second regime into which its range reaches.
    reaches: str | None = None

    def suits(self, regime: str | None) -> bool:
        return regime is not None and regime in (self.regime, self.reaches)

    def holds(self, inputs: Inputs) -> bool:
        for limit in self.limits:  # noqa: SIM110 - twice as fast as all(), inside every iteration
            if not limit.holds(inputs):
                return False
        return True

    def miss(self, inputs: Inputs) -> float:
        return sum(limit.miss(inputs) for limit in self.limits)


@dataclass(frozen=True)
class Regimes:
    """Flow regimes along one input: `names[i]` ends where `bounds[i]` begins the next."""

    input: str
    bounds: tuple[float, ...]
    names: tuple[str, ...]

    def at(self, value: float) -> str:
        return self.names[sum(value >= bound for bound in self.bounds)]


@dataclass(frozen=True, eq=False)
class Case:
    """A physical situation, with the correlations that students reach for in it."""

    id: str
    name: str
    # Input name -> SI unit; "" is a pure number and "yes/no" a condition (1.0 or 0.0).
    inputs: Mapping[str, str]
    # What the key uses: the first that suits the regime and whose range holds.
    standard: tuple[Correlation, ...]
    alternatives: tuple[Correlation, ...] = ()
    # Correlation -> the mistake made by using it when it is not sound, apart from its regime.
    wrong: Mapping[Correlation, str] = field(default_factory=dict)
    regimes: Regimes | None = None
    # Values for the inputs that a template may leave out.
    defaults: Inputs = field(default_factory=dict)
    symbol: str = r"\mathrm{Nu}"
    unit: str = ""
    # True if a variant in which two standard correlations hold is ambiguous.
    exclusive: bool = False

    @property
    def options(self) -> dict[str, Correlation]:
        """Everything offered to the student, in an order that gives nothing away."""
        offered = {each.id: each for each in (*self.standard, *self.alternatives, *self.wrong)}
        return dict(sorted(offered.items()))

    def regime(self, inputs: Inputs) -> str | None:
        return self.regimes.at(inputs[self.regimes.input]) if self.regimes else None

    def choose(self, inputs: Inputs, regime: str | None = None) -> Correlation:
        """The standard correlation for these inputs; the nearest one if none holds."""
        if len(self.standard) == 1:
            return self.standard[0]
        regime = regime or self.regime(inputs)
        suited = [each for each in self.standard if each.regime is None or each.suits(regime)]
        for each in suited:
            if len(suited) == 1 or each.holds(inputs):
                return each
        return min(suited or self.standard, key=lambda each: each.miss(inputs))

    def sound(self, inputs: Inputs, regime: str | None = None) -> list[Correlation]:
        """Every correlation that a careful student might use, the standard one first."""
        chosen = self.choose(inputs, regime)
        # Someone who has misjudged the regime is held to that regime, not to the ranges.
        misjudged = regime is not None and regime != self.regime(inputs)
        return [chosen] + [
            each
            for each in (*self.standard, *self.alternatives)
            if each is not chosen and (each.suits(regime) if misjudged else each.holds(inputs))
        ]

    def mistakes(self, used: Correlation, regime: str | None) -> tuple[str, ...]:
        """The mistakes made by using an unsound correlation in this regime."""
        found = [self.wrong[used]] if used in self.wrong else []
        confusion = regime_mistake(used.regime, regime)
        if confusion and found == ["turbulent-from-leading-edge"]:
            return (confusion,)
        if confusion and not {"wrong-geometry", "facing-swapped"} & set(found):
            found.insert(0, confusion)
        return tuple(found)


def regime_mistake(used: str | None, right: str | None) -> str | None:
    if {used, right} == {"laminar", "turbulent"}:
        return f"{used}-for-{right}"
    return None
