"""Finds the known mistakes that reproduce a wrong number, and weighs the evidence for them.

The more candidates there are, the more numbers they explain by chance. So they share a fixed
amount of room, and only a match within a candidate's share of it earns credit.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from grader import tolerance
from grader.judging.script import FAR_OFF, Route, Script
from grader.mistakes.derivation import slips_for, worked_steps
from grader.mistakes.slips import Slip
from problems import limits
from problems.engine.compiler import Values
from problems.engine.steps import Step

# The width, in natural logarithms, of all the paying windows around one answer together. Guesses
# that are 1.25 to 10 times off spread over 4.16, so at most about 2% of them fall in one.
ROOM_FOR_SINGLES = 0.085
ROOM_FOR_PAIRS = 0.06
MOST_NAMED = 4
# Two candidates closer than this are one target.
_SAME = 2e-4


@dataclass(slots=True)
class Candidate:
    slips: tuple[Slip, ...]
    # The solution with these slips; then the same with each textbook, if it is near the answer.
    solutions: list[Values]
    value: float
    weight: float
    # From the answer to the nearest of the solutions, as a share of the step's scale.
    distance: float = math.inf
    in_band: bool = False
    window: float = 0.0

    @property
    def likelihood(self) -> float:
        return self.weight / (self.distance + 3e-4)


@dataclass
class Diagnosis:
    # The slips that earn credit, if the evidence is good enough for any.
    slips: tuple[Slip, ...] = ()
    suggested: list[str] = field(default_factory=list)


class Search:
    def __init__(
        self, script: Script, step: Step, answer: float, route: Route, sound: Values
    ) -> None:
        self.script, self.step, self.answer, self.route = script, step, answer, route
        self.template = script.variant.template
        self.held = script.variant.held.union(route.pins)
        self.slips = slips_for(self.template, step.name, self.held, sound)
        self.origin = tolerance.origin(self.template, step, sound)
        self.sound = sound[step.name]
        self.rounding = min(tolerance.rounding(self.template, step, script.rules), 0.02)
        key = tolerance.key_band(script.variant, step, script.rules)
        # Tables can move a mistaken result further than they move the key.
        self.reach = 0.05 + 2 * key.margin / key.scale if key.scale else 0.05

    def diagnose(self) -> Diagnosis:
        singles = self.candidates((slip,) for slip in self.slips)
        matches = self._weighed(singles, ROOM_FOR_SINGLES)
        paid = self._paid(matches)
        if not paid and self._working_is_shown():
            matches += self._weighed(self.candidates(self._pairs(singles)), ROOM_FOR_PAIRS)
            paid = self._paid(matches)
        if paid:
            # Others that fit just as well are named too, since nothing tells them apart.
            matches = [each for each in matches if each.distance <= 2 * paid.distance + _SAME]
        named = [each for slip in paid.slips for each in slip.ids] if paid else []
        others = (each for match in matches for slip in match.slips for each in slip.ids)
        suggested = [each for each in dict.fromkeys(others) if each not in named]
        return Diagnosis(paid.slips if paid else (), suggested[: max(0, MOST_NAMED - len(named))])

    def candidates(self, combinations: Iterable[tuple[Slip, ...]]) -> list[Candidate]:
        found = []
        for slips in combinations:
            solution = self.script.replay(self.step, self.route, slips)
            value = solution[self.step.name] if solution else math.nan
            if solution and math.isfinite(value) and not self._same(value, self.sound):
                weight = math.prod(slip.weight for slip in slips) / 10 ** (len(slips) - 1)
                found.append(Candidate(slips, [solution], value, weight))
        return found

    def _same(self, first: float, second: float) -> bool:
        return abs(first - second) <= _SAME * abs(second - self.origin)

    def _weighed(self, candidates: list[Candidate], room: float) -> list[Candidate]:
        """The candidates whose band holds the answer, the likeliest first."""
        crowd = self._crowd(candidates)
        for each in candidates:
            scale = abs(each.value - self.origin)
            if not scale or abs(self.answer - each.value) > self.reach * scale + self._last_digit():
                continue
            each.solutions += self.script.with_tables(self.step, self.route, each.slips)
            values = [solution[self.step.name] for solution in each.solutions]
            each.distance = min(abs(self.answer - value) for value in values) / scale
            band = tolerance.band(self.template, self.step, each.solutions, self.script.rules)
            margin = band.margin if self.step.unit.absolute else 0.0
            each.in_band = self.answer in band or each.distance <= max(
                self.rounding, margin / scale
            )
            each.window = self.rounding
            if self._is_guessable(each.value):
                each.window = min(self.rounding, room / 2 * each.weight / crowd)
        matches = [each for each in candidates if each.in_band]
        return sorted(matches, key=lambda each: -each.likelihood)

    def _last_digit(self) -> float:
        unit = self.step.unit
        return tolerance.THREE_FIGURES * abs(unit.from_si(self.answer)) * unit.scale

    def _is_guessable(self, value: float) -> bool:
        """Whether a value lies where a guess of about the right size might."""
        unit = self.step.unit
        pairs = [(value - self.origin, self.sound - self.origin)]
        if unit.absolute:
            pairs.append((unit.from_si(value), unit.from_si(self.sound)))
        limit = 1.05 * FAR_OFF
        return any(not right or 1 / limit <= wrong / right <= limit for wrong, right in pairs)

    def _crowd(self, candidates: Sequence[Candidate]) -> float:
        """The weight of all the distinct targets that a guess could hit."""
        targets: list[Candidate] = []
        for each in sorted(candidates, key=lambda each: each.value):
            if not (self._is_guessable(each.value) and all(slip.payable for slip in each.slips)):
                continue
            if not targets or not self._same(each.value, targets[-1].value):
                targets.append(each)
            elif each.weight > targets[-1].weight:
                targets[-1] = each
        worked = worked_steps(self.template, self.step.name, self.held)
        looked_up = any(step.name in worked for step in self.template.lookups)
        books = len(self.script.variant.books) if looked_up else 0
        return sum(each.weight * self._stretch(each.value) for each in targets) * (1 + books) or 1.0

    def _stretch(self, value: float) -> float:
        """A window on a temperature's change can be a wider one on the number that is typed."""
        number = abs(self.step.unit.from_si(value)) * self.step.unit.scale
        return min(max(1.0, abs(value - self.origin) / number), 5.0) if number else 5.0

    def _paid(self, matches: Sequence[Candidate]) -> Candidate | None:
        charged = self.script.charged_at
        accepted = self.script.accepted.get(self.step.name)
        for each in matches:
            if any(accepted in slip.ids for slip in each.slips):
                return each
        # Earlier working that shows the same mistake is evidence enough.
        for each in matches:
            if all(slip.family in charged for slip in each.slips):
                return each
        if tolerance.is_whole(self.step) or self._is_copied():
            return None
        # A sound alternative that fits is not turned into a mistake by a coincidence.
        for each in matches:
            if not all(slip.payable for slip in each.slips):
                return None
            if each.distance <= each.window:
                return each
        return None

    def _is_copied(self) -> bool:
        """Many mistakes end at a given, as an outlet does at the wall's temperature."""
        values, kinds = self.script.variant.values, self.template.kinds
        scale = abs(self.sound - self.origin)
        return any(
            abs(self.answer - values[name]) <= _SAME * scale
            for name in self.template.givens
            if kinds[name] == self.step.unit.dimension
        )

    def _working_is_shown(self) -> bool:
        return any(not self.template.steps[name].options for name in self.route.pins) or any(
            answer.quantity and self.step.name in self.template.groundwork.get(name, ())
            for name, answer in self.script.answers.items()
        )

    def _pairs(self, singles: Sequence[Candidate]) -> Iterable[tuple[Slip, ...]]:
        charged = self.script.charged_at
        slips = [each.slips[0] for each in singles if each.slips[0].payable]
        pairs = [
            (first, second)
            for first, second in itertools.combinations(slips, 2)
            if not first.swaps.keys() & second.swaps.keys()
            if first.family != second.family
        ]
        pairs.sort(
            key=lambda pair: -math.prod(s.weight * (1 + 9 * (s.family in charged)) for s in pair)
        )
        return pairs[: limits.DIAGNOSIS_PAIRS]
