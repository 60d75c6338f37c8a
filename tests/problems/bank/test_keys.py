"""The bank's keys agree with the reference figures, and with independent solutions elsewhere."""

import random

import pytest

from grader.dealing import deal, pin
from problems import bank
from tests.problems.bank.cases import NUMERIC, REFERENCE, SOLUTIONS, agreeing

SWEEPS = [(slug, sweep) for slug in NUMERIC for sweep in REFERENCE[slug].get("sweeps", ())]


def assert_agrees_with_independent_solution(variant):
    template = variant.template
    independent = SOLUTIONS[template.slug](dict(variant.givens))
    assert REFERENCE[template.slug]["parts"].keys() <= independent.keys()
    expected = {
        part.name: agreeing(independent[part.name], part.unit)
        for part in template.parts
        if part.name in independent and not part.options
    }
    assert {name: variant.key[name] for name in expected} == expected, variant.givens


@pytest.mark.parametrize("slug", NUMERIC)
def test_the_key_at_the_defaults_is_the_reference(slug):
    template = bank.load(slug)
    variant = pin(template)
    expected = {
        name: agreeing(part["reference"], template.unit_of(name))
        for name, part in REFERENCE[slug]["parts"].items()
    }
    assert {name: variant.key[name] for name in expected} == expected


@pytest.mark.parametrize(("slug", "sweep"), SWEEPS, ids=[slug for slug, _ in SWEEPS])
def test_a_sweep_follows_the_reference(slug, sweep):
    template = bank.load(slug)
    found = [pin(template, givens={sweep["given"]: at}).key[sweep["part"]] for at in sweep["at"]]
    assert found == [agreeing(each, template.unit_of(sweep["part"])) for each in sweep["reference"]]


@pytest.mark.parametrize("slug", NUMERIC)
def test_dealt_keys_agree_with_an_independent_solution(slug):
    for seed in range(8):
        assert_agrees_with_independent_solution(deal(bank.load(slug), seed))


@pytest.mark.parametrize(
    "slug", [slug for slug in NUMERIC if REFERENCE[slug]["source"].startswith("natural")]
)
def test_givens_pinned_far_outside_the_drawing_ranges_still_solve(slug):
    template, chance = bank.load(slug), random.Random(slug)

    def far_from_default(given):
        if given.unit.absolute:
            return given.default + chance.uniform(0, 6)
        if given.name.startswith("eps"):
            return chance.uniform(0.03, 1)
        if given.name in ("cut", "efficiency"):
            return chance.uniform(40, 98)
        return given.default * 3 ** chance.uniform(-1, 1)

    for _ in range(4):
        givens = {name: far_from_default(given) for name, given in template.givens.items()}
        assert_agrees_with_independent_solution(pin(template, givens=givens))


def test_insulation_that_the_night_sky_chills_below_the_air_still_solves():
    variant = pin(bank.load("outdoor-pipe-insulation"), givens={"cut": 97, "eps_ins": 0.9})
    assert variant.key["T_s"] < variant.givens["T_inf"]
    assert_agrees_with_independent_solution(variant)


@pytest.mark.parametrize(
    ("slug", "givens", "warning"),
    [
        ("hot-water-tank", {"D": 15, "L": 200}, "too slender"),
        ("coal-stove", {"D": 10}, "too slender"),
        ("cold-container", {"time": 10}, "too long to treat in one step"),
        ("circuit-board-horizontal", {"L": 8, "n": 9}, "outside its range"),
        ("plate-boiling-simplified", {"T_s": 117}, "outside its range"),
    ],
)
def test_a_pinned_run_beyond_the_method_carries_a_warning(slug, givens, warning):
    assert not pin(bank.load(slug)).warnings
    assert warning in " ".join(pin(bank.load(slug), givens=givens).warnings)
