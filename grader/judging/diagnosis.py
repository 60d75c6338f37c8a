"""Finds the known mistakes that reproduce a wrong number, and weighs the evidence for them.

The more candidates there are, the more numbers they explain by chance. So they share a fixed
amount of room, and only a match within a candidate's share of it earns credit.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from grader import tolerance
from grader.judging.script import FAR_OFF, Route, Script
from grader.mistakes.derivation import slips_for, worked_steps
from grader.mistakes.slips import RARE, USUAL, Slip
from problems import limits
from problems.engine.compiler import Values
from problems.engine.steps import CorrelationChoice, Step, UnknownStep

# The width, in natural logarithms, of all the paying windows around one answer together. Guesses
# that are 1.25 to 10 times off spread over 4.16, so at most 2.4% of them fall in one.
ROOM_FOR_SINGLES = 0.1
ROOM_FOR_PAIRS = 0.06
# Results within a quarter of the key span only 0.45, and have a smaller room of their own.
_CLOSE = 1.2
_SHARE_FOR_CLOSE = 0.25
MOST_NAMED = 4
# Three figures cannot tell a candidate from one that fits better by less than this.
_RIVAL = 0.003
# How much rarer two slips at once are than the product of their weights.
_PAIR_ODDS = 40
# Two candidates closer than this are one target.
_SAME = 2e-4


@dataclass(slots=True)
class Candidate:
    slips: tuple[Slip, ...]
    route: Route
    # None if `value` is only an estimate.
    solution: Values | None
    value: float
    weight: float
    # From the answer to the nearest result with any book's tables, as a share of the step's scale.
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
        self.worked = worked_steps(self.template, step.name, self.held)
        self.choices = {
            name: sound[name]
            for name in self.worked
            if isinstance(self.template.steps.get(name), CorrelationChoice)
        }
        self.iterative = any(
            isinstance(self.template.steps.get(n), UnknownStep) for n in self.worked
        )
        self.rounding = min(tolerance.rounding(self.template, step, script.rules), 0.02)
        key = tolerance.key_band(script.variant, step, script.rules)
        # Tables can move a mistaken result further than they move the key.
        self.reach = 0.02 + 2 * key.margin / key.scale if key.scale else 0.05

    def diagnose(self) -> Diagnosis:
        if abs(self.answer - self.origin) <= _SAME * abs(self.sound - self.origin) and self.origin:
            return Diagnosis()  # the starting temperature, copied
        singles = self._singles()
        matches = self._weighed(singles, ROOM_FOR_SINGLES)
        paid = self._paid(matches)
        if not paid and self._working_is_shown():
            matches += self._weighed(self._pairs(singles), ROOM_FOR_PAIRS)
            paid = self._paid(matches)
        if paid:
            # Others that fit just as well are named too, since nothing tells them apart.
            matches = [each for each in matches if each.distance <= paid.distance + _RIVAL]
        named = [each for slip in paid.slips for each in slip.ids] if paid else []
        others = (each for match in matches for slip in match.slips for each in slip.ids)
        suggested = [each for each in dict.fromkeys(others) if each not in named]
        return Diagnosis(paid.slips if paid else (), suggested[: max(0, MOST_NAMED - len(named))])

    def _singles(self) -> list[Candidate]:
        found = []
        for slip in self.slips:
            for route, solution, weight in self._outcomes(slip):
                value = solution[self.step.name] if solution else math.nan
                if math.isfinite(value) and not self._same(value, self.sound):
                    found.append(Candidate((slip,), route, solution, value, weight))
        return found

    def _outcomes(self, slip: Slip) -> Iterator[tuple[Route, Values | None, float]]:
        """A slip that changes the regime may or may not make its student change correlation."""
        route, choices = self.route, self.choices
        solution = self.script.replay(self.step, route, (slip,), rough=self.iterative)
        yield route, solution, slip.weight
        if solution and any(solution[name] != choice for name, choice in choices.items()):
            route = replace(route, unstated=choices)
            solution = self.script.replay(self.step, route, (slip,), rough=self.iterative)
            yield route, solution, min(slip.weight, USUAL)

    def _same(self, first: float, second: float) -> bool:
        return abs(first - second) <= _SAME * abs(second - self.origin)

    def _weighed(self, candidates: list[Candidate], room: float) -> list[Candidate]:
        """The candidates whose band holds the answer, the likeliest first."""
        crowds: dict[bool, float] = {}
        for each in candidates:
            if each.solution:
                self._measure(each, each.solution)
            each.window = self.rounding
            if each.in_band and self._is_guessable(each.value):
                close = self._is_close(each.value)
                if close not in crowds:
                    rivals = [c for c in candidates if self._is_close(c.value) == close]
                    crowds[close] = self._crowd(rivals) / (_SHARE_FOR_CLOSE if close else 1)
                each.window = min(self.rounding, room / 2 * each.weight / crowds[close])
        matches = [each for each in candidates if each.in_band]
        return sorted(matches, key=lambda each: -each.likelihood)

    def _measure(self, candidate: Candidate, solution: Values) -> None:
        """Work out exactly how near a candidate comes, with each textbook, unless it is far off."""
        script, step, unit = self.script, self.step, self.step.unit
        last_digit = tolerance.THREE_FIGURES * abs(unit.from_si(self.answer)) * unit.scale
        size = abs(candidate.value - self.origin)
        if candidate.weight > RARE and not self.iterative:
            # Where two terms nearly cancel, tables move the result by a share of the terms.
            size = max(size, abs(self.sound - self.origin))
        reach = self.reach * size + last_digit
        if not abs(self.answer - candidate.value) <= reach:
            return
        route = candidate.route
        if self.iterative:
            solution = script.replay(step, route, candidate.slips, near=solution) or solution
        scale = abs(solution[step.name] - self.origin)
        if not scale:
            return
        solutions = [solution, *script.with_tables(step, route, solution, candidate.slips)]
        candidate.value = solution[step.name]
        candidate.distance = min(abs(self.answer - each[step.name]) for each in solutions) / scale
        band = tolerance.band(self.template, step, solutions, script.rules)
        candidate.in_band = self.answer in band or candidate.distance <= self.rounding

    def _is_close(self, value: float) -> bool:
        right = self.sound - self.origin
        return bool(right) and 1 / _CLOSE < (value - self.origin) / right < _CLOSE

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
        looked_up = any(step.name in self.worked for step in self.template.lookups)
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

    def _pairs(self, singles: Sequence[Candidate]) -> list[Candidate]:
        """Two slips together. Each pair's result is estimated, and the nearest are replayed."""
        right = self.sound - self.origin
        priors = [(self._prior(each), each) for each in singles if each.slips[0].payable]
        likeliest = sorted(priors, key=lambda entry: -entry[0])[: limits.DIAGNOSIS_PAIRED]
        pairs = []
        for (odds, first), (other_odds, second) in itertools.combinations(likeliest, 2):
            one, other = first.slips[0], second.slips[0]
            if not right or one.family == other.family or one.swaps.keys() & other.swaps.keys():
                continue
            # Exact if both slips scale the result, or if both add to it.
            scaled = (
                self.origin + (first.value - self.origin) * (second.value - self.origin) / right
            )
            added = first.value + second.value - self.sound
            miss = min(abs(scaled - self.answer), abs(added - self.answer))
            weight = odds * other_odds
            pairs.append(
                (
                    miss / weight,
                    Candidate((one, other), self.route, None, scaled, weight / _PAIR_ODDS),
                )
            )
        pairs.sort(key=lambda pair: pair[0])
        for miss, pair in pairs[: limits.DIAGNOSIS_PAIRS]:
            if miss * pair.weight * _PAIR_ODDS > abs(self.answer - self.origin):
                continue
            pair.solution = self.script.replay(
                self.step, self.route, pair.slips, rough=self.iterative
            )
            pair.value = pair.solution[self.step.name] if pair.solution else pair.value
        return [pair for _, pair in pairs]

    def _prior(self, single: Candidate) -> float:
        """A mistake that the working has shown already is likely to be made again."""
        return single.weight * (10 if single.slips[0].family in self.script.charged_at else 1)
