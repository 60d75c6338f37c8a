"""One student's script as it is worked through: verdicts so far, and the values carried on."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from grader import tolerance
from grader.answers import Answer
from grader.mistakes.derivation import worked_steps
from grader.mistakes.slips import Slip, patches
from grader.rules import Rules
from problems.engine.compiler import Values
from problems.engine.dimensions import ENERGY, FLUX, LENGTH, POWER, TEMPERATURE
from problems.engine.errors import SolveError
from problems.engine.steps import CorrelationChoice, CorrelationStep, LookupStep, Step, UnknownStep
from problems.engine.variant import Variant

FAR_OFF = 10.0
# Quantities whose sign is a convention; a negative area or Reynolds number is impossible.
_SIGNED = (POWER, FLUX, POWER / LENGTH, ENERGY, TEMPERATURE)


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOWS = "follows"
    EXPLAINED = "explained"
    WRONG = "wrong"
    UNREADABLE = "unreadable"
    BLANK = "blank"


@dataclass(frozen=True, slots=True)
class Route:
    """A way of reaching a part: from the givens, or from some of the student's own values."""

    pins: Mapping[str, float | str] = field(default_factory=dict)
    # For an unknown: the temperature at which the student took the loop's properties.
    assumed: Mapping[str, float] = field(default_factory=dict)
    # Choices that the student left blank but may have made.
    unstated: Mapping[str, str] = field(default_factory=dict)


FROM_GIVENS = Route()


@dataclass(slots=True)
class Judgement:
    verdict: Verdict
    message: str = ""
    route: Route = FROM_GIVENS
    # The slips that show first here, and those already charged at an earlier part.
    charged: tuple[Slip, ...] = ()
    repeated: tuple[Slip, ...] = ()
    suggested: tuple[str, ...] = ()
    flags: tuple[str, ...] = ()

    @property
    def mistakes(self) -> list[str]:
        if not self.charged:
            return []
        return list(dict.fromkeys(each for slip in self.charged for each in slip.ids))


@dataclass
class Script:
    variant: Variant
    answers: Mapping[str, Answer]
    rules: Rules
    # Part -> the suggested diagnosis that a reviewer has accepted.
    accepted: Mapping[str, str]
    judgements: dict[str, Judgement] = field(default_factory=dict)
    carried: dict[str, float | str] = field(default_factory=dict)
    # The carried values that are errors or follow from one, and those of them that are wild.
    errors: set[str] = field(default_factory=set)
    far_off: set[str] = field(default_factory=set)
    # Family of slips -> the part at which it was charged.
    charged_at: dict[tuple[tuple[str, ...], str], str] = field(default_factory=dict)

    def si(self, name: str) -> float | None:
        """A numeric answer in SI, if there is a readable one."""
        quantity = self.answers[name].quantity
        unit = self.variant.template.field_named[name].unit
        return unit.to_si(quantity.value) if quantity else None

    def replay(
        self,
        step: Step,
        route: Route,
        slips: tuple[Slip, ...] = (),
        book: str | None = None,
        rough: bool = False,
        near: Values | None = None,
    ) -> Values | None:
        """The solution as far as `step` along a route, or None if that leads nowhere."""
        variant = self.variant
        pins = {**route.unstated, **route.pins} if route.unstated else route.pins
        patched = patches(variant.template, slips) if slips else ()
        try:
            if route.assumed:
                guessed = variant.replay(pins={**pins, **route.assumed}, patches=patched, book=book)
                pins = {**self._coefficients(step, guessed), **pins}
            return variant.replay(
                pins=pins, patches=patched, book=book, target=step.name, rough=rough, near=near
            )
        except SolveError:
            return None

    def _coefficients(self, step: Step, guessed: Values) -> dict[str, float | str]:
        """What a hand iteration holds fixed during one pass: properties and correlations."""
        held: dict[str, float | str] = {}
        for member in self.variant.template.loops[step.name]:
            if isinstance(member, CorrelationStep):
                held[member.name] = guessed[member.name]
            elif isinstance(member, LookupStep):
                keys = (f"{member.name}.{each}" for each in member.wanted)
                held |= {member.name: "held"} | {key: guessed[key] for key in keys}
        return held

    def with_tables(
        self, step: Step, route: Route, near: Values, slips: tuple[Slip, ...] = ()
    ) -> Iterator[Values]:
        for book in self.variant.books:
            if solution := self.replay(step, route, slips, book, near=near):
                yield solution

    def routes(self, step: Step) -> list[Route]:
        """The ways in which the student may have reached a part, the likeliest first."""
        template = self.variant.template
        earlier = template.groundwork[step.name]
        if isinstance(step, UnknownStep):
            earlier = template.upstream[step.name]
        own = {name: value for name, value in self.carried.items() if name in earlier}
        errors = {name: value for name, value in own.items() if name in self.errors}
        # A student may have gone on from unrounded values, or have miscopied one into its field.
        variations = [
            own,
            errors,
            *({k: v for k, v in own.items() if k != name} for name in errors),
        ]
        found: list[Route] = []
        for start in self._starts(step):
            for pins in variations:
                route = Route({**start.pins, **pins}, start.assumed)
                if route not in found:
                    found.append(route)
        if errors:
            found += [replace(found[0], unstated=each) for each in self._unstated(earlier)]
        return found

    def _unstated(self, earlier: Collection[str]) -> Iterator[dict[str, str]]:
        """The usual correlations for a misjudged regime, where the student has named none."""
        for step in self.variant.template.steps.values():
            if not isinstance(step, CorrelationChoice) or step.name in self.carried:
                continue
            if step.name in earlier and step.regime_step and step.regime_step in self.errors:
                regime = str(self.carried[step.regime_step])
                yield from (
                    {step.name: each.id} for each in step.case.standard if each.suits(regime)
                )

    def _starts(self, step: Step) -> list[Route]:
        """Where a loop's working may have been evaluated: at a guess, or at the final answer."""
        template = self.variant.template
        if step.name not in template.loops:
            return [FROM_GIVENS]
        guesses = self.guesses(step)
        finals = {
            name: value
            for name in sorted(template.unknowns_beside(step.name) - {step.name})
            if name in self.answers and (value := self.si(name)) is not None
            if self.can_carry(template.steps[name], value)
        }
        if isinstance(step, UnknownStep):
            # Of two unknowns, the one whose own balance holds follows from the other.
            later = {name: finals[name] for name in finals if name not in self.judgements}
            routes = [Route(assumed=guesses)] * bool(guesses) + [FROM_GIVENS]
            return routes + [Route(later)] * bool(later)
        starts = [pins for pins in (guesses and finals | guesses, finals) if pins]
        return [*(Route(pins) for pins in starts), FROM_GIVENS]

    def guesses(self, step: Step) -> dict[str, float]:
        """The values that the student says they assumed in this step's loop."""
        template = self.variant.template
        return {
            assumed: value
            for name, assumed in template.assumptions.items()
            if template.steps[assumed] in template.loops[step.name]
            if (value := self.si(name)) is not None
            and self.can_carry(template.steps[assumed], value)
        }

    def share_of_key(self, step: Step, value: float) -> float | None:
        """A value over the key, both measured from the step's origin; None for a key of zero."""
        values = self.variant.values
        origin = tolerance.origin(self.variant.template, step, values)
        change = values[step.name] - origin
        return (value - origin) / change if change else None

    def can_carry(self, step: Step, value: float) -> bool:
        """False for a value that is impossible, or that would make the rest trivial."""
        template, values = self.variant.template, self.variant.values
        if step.unit.absolute:
            fixed = tolerance.fixed_temperatures(template, step.name)
            return value > 0 and all(abs(value - values[name]) > 1e-6 for name in fixed)
        return value != 0 and (value * values[step.name] > 0 or step.unit.dimension in _SIGNED)

    def is_far_off(self, step: Step, value: float) -> bool:
        share = self.share_of_key(step, value)
        return share is not None and not 1 / FAR_OFF <= abs(share) <= FAR_OFF

    def record(self, step: Step, judgement: Judgement, value: float | str | None) -> None:
        """Note a verdict, and carry the student's value on if it can be."""
        name, verdict = step.name, judgement.verdict
        self.judgements[name] = judgement
        if verdict is Verdict.CORRECT and value is not None:
            self.carried[name] = value
            return
        for slip in judgement.charged:
            self.charged_at.setdefault(slip.family, name)
        if value is None or any(s.in_writing for s in judgement.charged + judgement.repeated):
            return
        unexplained = verdict is Verdict.WRONG and not isinstance(value, str)
        if unexplained and not self.can_carry(step, float(value)):
            return
        self.carried[name] = value
        if verdict is not Verdict.FOLLOWS or self.rests_on_error(step, judgement):
            self.errors.add(name)
        wild = unexplained and self.is_far_off(step, float(value))
        if wild or (
            verdict is not Verdict.WRONG
            and self.far_off.intersection(self.sources(step, judgement))
        ):
            self.far_off.add(name)

    def sources(self, step: Step, judgement: Judgement) -> list[str]:
        """The student's own values that a part was worked from directly."""
        template, pins = self.variant.template, judgement.route.pins
        worked = worked_steps(template, step.name, frozenset(pins))
        return [n for n in pins if any(n in template.needs.get(each, ()) for each in worked)]

    def rests_on_error(self, step: Step, judgement: Judgement) -> bool:
        return bool(judgement.repeated) or not self.errors.isdisjoint(self.sources(step, judgement))

    def starts_far_off(self, step: Step, judgement: Judgement) -> bool:
        """Whether a part rests on a wild, unexplained value. Ask once every part is judged."""
        steps, pins = self.variant.template.steps, judgement.route.pins
        if self.far_off.intersection(self.sources(step, judgement)):
            return True
        # The rest of a loop's pins are the temperatures at which its working was evaluated.
        return any(
            self.is_far_off(steps[name], float(pins[name]))
            for name in pins
            if name in self.variant.template.assumptions.values()
            or isinstance(steps[name], UnknownStep)
            if name not in self.errors - self.far_off
        )
