"""Proves a template fair to publish by dealing it many times."""

import math
import statistics
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from grader import dealing
from grader.confusions import confusions
from grader.marking import mark
from grader.mistakes.catalogue import MISTAKES
from problems import display, limits
from problems.engine.errors import SolveError
from problems.engine.parser import did_you_mean
from problems.engine.placeholders import placeholders
from problems.engine.steps import SymbolicStep
from problems.engine.template import Template
from problems.engine.variant import Variant

LEAST_ACCEPTANCE = 0.05
# A sample may repeat itself about as much as one from this many distinct variants would.
LEAST_VARIANTS = 500
# The slower checks run on this many of the variants.
_CLOSER_LOOK = 20
_BINS = 20


@dataclass
class Report:
    problem: str
    faults: list[str] = field(default_factory=list)
    variants: int = 0
    acceptance: float = 0.0
    rejections: dict[str, int] = field(default_factory=dict)
    distinct: int = 0
    choices: dict[str, dict[str, int]] = field(default_factory=dict)
    spread: dict[str, dict[str, Any]] = field(default_factory=dict)
    confusions: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return not self.faults

    def to_data(self) -> dict[str, Any]:
        return {"passed": self.passed, **asdict(self)}


def prove(
    template: Template,
    variants: int = 1000,
    progress: Callable[[int], object] | None = None,
    seconds: float | None = None,
) -> Report:
    """`progress` hears how many variants are done. A proof that outlasts `seconds` fails."""
    if not 1 <= variants <= limits.PROOF_VARIANTS:
        raise ValueError(f"a proof draws from 1 to {limits.PROOF_VARIANTS} variants")
    report = Report(template.slug, [*unshown(template), *unknown_mistakes(template)])
    report.faults += display.check(template)
    deadline = time.monotonic() + seconds if seconds else math.inf
    sample = _Sample(template, report)
    try:
        dealing.pin(template)
    except SolveError as error:
        report.faults.append(f"the defaults do not solve: {error}")
    try:
        for seed in range(1, variants + 1):
            if not sample.draw(seed, deadline):
                break
            if progress:
                progress(seed)
        sample.summarise(deadline)
    except SolveError as error:
        report.faults.append(str(error))
    if time.monotonic() > deadline:
        report.faults.append(f"the proof did not finish within {seconds:g} seconds")
    return report


def _needed_givens(template: Template) -> list[str]:
    """The givens behind a number or a choice; a formula needs only their symbols."""
    numeric = (part for part in template.parts if not isinstance(part, SymbolicStep))
    above = {name for part in numeric for name in template.upstream[part.name]}
    return [name for name in template.givens if name in above]


def unshown(template: Template) -> Iterator[str]:
    texts = (template.statement, *(part.label for part in template.parts))
    shown = {name for text in texts for name in placeholders(text)}
    for name in _needed_givens(template):
        if name not in shown:
            yield (
                f"the key needs {name}, but the student is not shown it: "
                f"put {{{name}}} in the statement, outside any $...$"
            )


def unknown_mistakes(template: Template) -> Iterator[str]:
    known = [*MISTAKES, *(mistake.id for mistake in template.mistakes)]
    for name in template.credit.keys() - set(known):
        yield f"credit is set for {name}, which is not a mistake{did_you_mean(name, known)}"
    for mistake in template.mistakes:
        if mistake.id not in MISTAKES and not mistake.message:
            yield f"the mistake {mistake.id} has no message for the student"


class _Sample:
    def __init__(self, template: Template, report: Report) -> None:
        self.template, self.report = template, report
        self.needed = _needed_givens(template)
        self.first: list[Variant] = []
        self.seen: set[tuple[float | str, ...]] = set()
        self.keys: dict[str, list[Any]] = {part.name: [] for part in template.parts}
        self.rejections: Counter[str] = Counter()
        self.unsolved: list[dealing.Refusal] = []
        self.flipped: list[int] = []

    def draw(self, seed: int, deadline: float) -> bool:
        """Deal one seed. False if there is no use in going on."""
        for outcome in dealing.attempts(self.template, seed, thorough=True):
            if isinstance(outcome, Variant):
                self._keep(outcome, seed)
                return len(self.unsolved) < 100 and time.monotonic() < deadline
            if outcome.fault:
                self.unsolved.append(outcome)
            else:
                self.rejections[outcome.reason] += 1
            if time.monotonic() > deadline:
                return False
        return False

    def _keep(self, variant: Variant, seed: int) -> None:
        self.report.variants += 1
        self.first += [variant] * (len(self.first) < _CLOSER_LOOK)
        self.seen.add(tuple(variant.givens[name] for name in self.needed))
        for name, value in variant.key.items():
            self.keys[name].append(value)
        choices = [step.name for step in self.template.parts if step.options]
        tables = variant.tables.values() if choices else ()
        if any(table[name] != variant.values[name] for table in tables for name in choices):
            self.flipped.append(seed)

    def summarise(self, deadline: float) -> None:
        report = self.report
        draws = report.variants + self.rejections.total() + len(self.unsolved)
        report.acceptance = report.variants / draws if draws else 0.0
        report.rejections = dict(self.rejections.most_common())
        report.distinct = len(self.seen)
        for each in self.template.fields:
            values = self.keys.get(each.name)
            if values and each.kind == "choice":
                report.choices[each.name] = dict(Counter(values).most_common())
            elif values and each.kind != "formula":
                report.spread[each.name] = {"unit": each.unit.text, **_spread(values)}
        report.faults += self._faults(draws)
        if time.monotonic() < deadline:
            report.faults += list(_unmarkable(self.first))[:1]
            report.confusions = confusions(self.first)

    def _faults(self, draws: int) -> Iterator[str]:
        report = self.report
        if self.unsolved:
            example = self.unsolved[0]
            givens = ", ".join(f"{name} = {value}" for name, value in example.givens.items())
            yield (
                f"{len(self.unsolved)} of {draws} draws neither solve nor are rejected by a "
                f"constraint or a range. With {givens}: {example.reason}"
            )
        if report.acceptance < LEAST_ACCEPTANCE and self.rejections:
            yield (
                f"too few draws are left: {report.acceptance:.1%} are accepted, and at least "
                f"{LEAST_ACCEPTANCE:.0%} must be. "
                f"Most are rejected for: {next(iter(report.rejections))}"
            )
        expected = LEAST_VARIANTS * -math.expm1(-report.variants / LEAST_VARIANTS)
        # A question with no numbers to work out has one form by its nature.
        if report.spread and report.distinct < 0.9 * expected - 1:
            yield (
                f"too many repeats: only {report.distinct} of {report.variants} variants are "
                f"distinct. Widen the ranges, or make their steps finer, to give {LEAST_VARIANTS}"
            )
        if self.flipped:
            yield f"a textbook's tables change a choice in the variant for seed {self.flipped[0]}"


def _unmarkable(variants: Sequence[Variant]) -> Iterator[str]:
    """The key itself, typed to three figures, must be marked correct."""
    for variant in variants:
        typed = {}
        for part in variant.template.parts:
            value, kind = variant.key[part.name], variant.template.field_named[part.name].kind
            typed[part.name] = f"{value:.3g}" if kind == "number" else str(value)
        marking = mark(variant, typed)
        for name, text in typed.items():
            if marking.parts[name].verdict != "correct":
                given = marking.parts[name]
                yield f"step {name}: its own key, {text}, is {given.verdict}. {given.message}"


def _spread(values: Sequence[float]) -> dict[str, Any]:
    ordered = sorted(values)
    low, high = ordered[0], ordered[-1]
    logarithmic = low > 0 and high > 30 * low
    places = [math.log(value) for value in ordered] if logarithmic else ordered
    width = (places[-1] - places[0]) / _BINS or 1.0
    bins = Counter(min(int((place - places[0]) / width), _BINS - 1) for place in places)
    edges = [places[0] + width * index for index in range(_BINS + 1)]
    return {
        "min": low,
        "p5": ordered[len(ordered) // 20],
        "median": statistics.median(ordered),
        "p95": ordered[-1 - len(ordered) // 20],
        "max": high,
        "histogram": {
            "edges": [math.exp(edge) for edge in edges] if logarithmic else edges,
            "counts": [bins[index] for index in range(_BINS)],
            "log": logarithmic,
        },
    }
