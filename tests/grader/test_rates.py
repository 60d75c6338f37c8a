"""A small run of the simulation that `make bench` runs in full."""

from benchmarks.marking import measure
from problems import bank
from tests.grader.students import tally

STEEP = {"drying-air-heater.m_target", "drying-air-heater.tubes"}


def test_the_marker_meets_its_rates_across_the_bank():
    rates = measure(bank.slugs(), variants=2)
    assert rates["right"] == 1
    assert rates["named"] >= 0.95
    assert rates["guess paid"] <= 0.03
    assert rates.steep <= STEEP


def test_mistakes_made_in_the_independent_solutions_are_named():
    counts, missed = tally(seeds=[1])
    assert counts["answers"] > 250
    assert counts["named"] >= 0.97 * counts["answers"], missed
