"""How often the marker is right about simulated students, over the whole bank."""

import argparse
import math
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from grader import tolerance
from grader.dealing import deal
from grader.marking import mark
from grader.mistakes.derivation import slips_for
from grader.mistakes.slips import USUAL, Slip, patches
from problems import bank
from problems.engine.errors import SolveError
from problems.engine.steps import Step
from problems.engine.variant import Variant

NOTICEABLE = 0.06
GUESSES_PER_PART = 6


@dataclass
class Rates:
    tried: Counter[str] = field(default_factory=Counter)
    met: Counter[str] = field(default_factory=Counter)
    # "problem.part" of each step at which an answer 10% off was correct.
    steep: set[str] = field(default_factory=set)

    def count(self, measure: str, met: bool) -> None:
        self.tried[measure] += 1
        self.met[measure] += met

    def __getitem__(self, measure: str) -> float:
        return self.met[measure] / self.tried[measure] if self.tried[measure] else math.nan


def typed(step: Step, value: float, figures: int = 3) -> str:
    """As a student writes it: three figures, and a temperature at least to a tenth."""
    number = step.unit.from_si(value)
    return f"{number:.1f}" if step.unit.absolute and abs(number) >= 10 else f"{number:.{figures}g}"


def measure(slugs: list[str], variants: int, rates: Rates | None = None) -> Rates:
    rates = rates or Rates()
    for slug in slugs:
        chance = random.Random(slug)
        for seed in range(1, variants + 1):
            variant = deal(bank.load(slug), seed)
            for each in variant.template.fields:
                if each.kind in ("number", "whole") and not each.optional:
                    step = variant.template.steps[each.name]
                    _right_and_nearly_right(variant, step, rates)
                    if each.final:
                        _guesses(variant, step, chance, rates)
                    if each.final and each.kind == "number":
                        _one_mistake(variant, step, chance, rates)
    return rates


def _right_and_nearly_right(variant: Variant, step: Step, rates: Rates) -> None:
    for solution in (variant.values, *variant.tables.values()):
        text = f"{step.unit.from_si(solution[step.name]):.{12 if tolerance.is_whole(step) else 3}g}"
        rates.count("right", mark(variant, {step.name: text}).parts[step.name].verdict == "correct")
    band = tolerance.key_band(variant, step)
    for factor in (0.9, 1.1):
        if band.origin + (band.centre - band.origin) * factor in band:
            rates.steep.add(f"{variant.template.slug}.{step.name}")


def _guesses(variant: Variant, step: Step, chance: random.Random, rates: Rates) -> None:
    key = variant.values[step.name]
    origin = tolerance.origin(variant.template, step, variant.values)
    for index in range(GUESSES_PER_PART):
        factor = math.exp(chance.uniform(math.log(1.25), math.log(10)) * chance.choice((-1, 1)))
        # For a temperature, the factor falls in turn on its change and on the number typed.
        guess = origin + (key - origin) * factor
        if index % 2:
            guess = step.unit.to_si(step.unit.from_si(key) * factor)
        rates.count("guess paid", mark(variant, {step.name: typed(step, guess)}).score > 0)


def mistaken(variant: Variant, step: Step, book: str | None) -> Iterator[tuple[Slip, float]]:
    """Each usual slip that moves this answer noticeably, with what the student then gets."""
    band = tolerance.key_band(variant, step)
    for slip in slips_for(variant.template, step.name, variant.held, variant.values):
        if not slip.payable or slip.weight < USUAL:
            continue
        try:
            patched = patches(variant.template, (slip,))
            value = variant.replay(patches=patched, book=book, target=step.name)[step.name]
        except SolveError:
            continue
        moved = abs(value - band.centre) > NOTICEABLE * band.scale and value not in band
        if moved and math.isfinite(value) and abs(value - band.origin) > 0.01 * band.scale:
            yield slip, value


def _one_mistake(variant: Variant, step: Step, chance: random.Random, rates: Rates) -> None:
    found = list(mistaken(variant, step, chance.choice((None, *variant.books))))
    for slip, value in chance.sample(found, min(len(found), 4)):
        part = mark(variant, {step.name: typed(step, value)}).parts[step.name]
        named = part.mistakes + part.suggested
        rates.count("named", set(slip.ids) <= set(named) and len(named) <= 4)
        rates.count("mistake paid", set(slip.ids) <= set(part.mistakes))


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks marking", description=__doc__)
    parser.add_argument("--variants", type=int, default=20, help="of each template")
    variants = parser.parse_args(argv).variants
    rates = measure(bank.slugs(), variants)
    print(f"Marking: {variants} variants of each of {len(bank.slugs())} templates")
    for name, label in (
        ("right", "right answers, from any table, to three figures: correct"),
        ("named", "one mistake, final answer alone: named among four"),
        ("mistake paid", "one mistake, final answer alone: paid for without review"),
        ("guess paid", "guesses 1.25 to 10 times off: any credit"),
    ):
        print(f"  {label:<62}{rates[name]:7.1%} of {rates.tried[name]}")
    print(f"  steps at which 10% off can be correct: {', '.join(sorted(rates.steep)) or 'none'}")
    return 0
