"""Mistakes in choosing and using a correlation. Each case knows its own wrong neighbours."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from grader.mistakes.slips import COMMON, RARE, USUAL, Slip, everywhere
from problems.engine.compiler import Values
from problems.engine.steps import CaseStep, CorrelationStep, Step
from problems.physics.correlations.base import Correlation

_REGIME_MISTAKES = {"laminar-for-turbulent", "turbulent-for-laminar"}


@dataclass(frozen=True)
class Situation:
    """Where a correlation step stands in one solution, which decides what is a mistake there."""

    step: CorrelationStep
    used: Correlation
    regime: str | None
    # What would be sound if the statement named nothing.
    suitable: frozenset[Correlation]

    @classmethod
    def of(cls, step: CorrelationStep, values: Values) -> "Situation":
        inputs = step.inputs(values)
        regime = step.regime(values, inputs)
        suitable = frozenset(step.case.sound(inputs, regime))
        return cls(step, step.correlation(values, inputs), regime, suitable)


def mistakes_in_choosing(
    step: CaseStep, other: Correlation, regime: str | None, suitable: bool
) -> tuple[str, ...]:
    if suitable:
        return ("other-correlation",) if step.named else ()
    return step.case.mistakes(other, regime)


def spoiled_regime(step: Step, ids: tuple[str, ...]) -> frozenset[str]:
    """The regime part, if these mistakes show that the student has it wrong."""
    if isinstance(step, CaseStep) and step.regime_step and _REGIME_MISTAKES.intersection(ids):
        return frozenset([step.regime_step])
    return frozenset()


def _swap(
    typed: CorrelationStep, other: Correlation | None, slip: str = ""
) -> Callable[[Step], Step]:
    def swap(step: Step) -> Step:
        base = step if isinstance(step, CorrelationStep) else typed
        slips = (*base.slips, slip) if slip else base.slips
        return replace(base, forced=other or base.forced, slips=slips)

    return swap


def slips(situations: tuple[Situation, ...]) -> Iterator[Slip]:
    families: dict[tuple[str, ...], list[Slip]] = {}
    for situation in situations:
        for slip in _slips_at(situation):
            families.setdefault(slip.ids, []).append(slip)
    for family in families.values():
        yield from everywhere(sorted(family, key=lambda slip: -slip.weight))


def _slips_at(situation: Situation) -> Iterator[Slip]:
    step, case = situation.step, situation.step.case
    for mistake in situation.used.slips:
        yield Slip((mistake,), COMMON, swaps={step.name: _swap(step, None, mistake)})
    for other in case.options.values():
        if other is situation.used:
            continue
        swaps = {step.name: _swap(step, other)}
        suitable = other in situation.suitable
        ids = mistakes_in_choosing(step, other, situation.regime, suitable)
        if ids:
            spoils = spoiled_regime(step, ids).union([step.choice_step] if step.choice_step else [])
            likely = other in case.wrong or other in case.standard
            weight = RARE if not likely else USUAL if len(ids) > 1 else COMMON
            yield Slip(ids, weight, swaps=swaps, spoils=spoils)
        elif suitable:
            yield Slip((other.id,), COMMON, swaps=swaps, payable=False)
