import json

import pytest

from grader import tolerance
from grader.dealing import PinError, deal, pin
from grader.marking import mark
from problems import bank
from problems.engine.errors import SolveError
from problems.engine.loader import load_template
from problems.engine.variant import Variant
from tests.templates import PLANE_WALL, template

WALL = load_template(PLANE_WALL)
SEED_7 = {"t": 16.0, "A": 22.5, "k": 0.55, "T_1": 23.0, "T_2": 2.0}


def test_a_seed_gives_the_same_variant_on_any_machine():
    assert deal(WALL, 7).givens == SEED_7


def test_drawn_values_are_the_round_numbers_that_the_statement_shows():
    assert {repr(deal(WALL, seed).givens["k"]) for seed in range(400)} == {
        repr(k / 100) for k in range(50, 141, 5)
    }


def test_constraints_shape_the_draws():
    narrow = load_template(PLANE_WALL + "constraints: [T_1 - T_2 >= 20 K, Q < 1 kW]")
    variants = [deal(narrow, seed) for seed in range(60)]
    assert {variant.givens["T_1"] for variant in variants} == {22, 23, 24}
    assert max(variant.key["Q"] for variant in variants) < 1000


def test_a_template_with_no_fair_draw_says_why():
    with pytest.raises(SolveError, match=r"commonest reason: constraint Q < 0"):
        deal(load_template(PLANE_WALL + "constraints: [Q < 0]"), 1)


def test_no_draw_lies_near_a_regime_boundary():
    plate = template(
        {"Re": "{from: 4e5, to: 6e5, step: 1e3}"},
        {"Nu": "correlation: plate-average, with: {Re: Re, Pr: 0.7}, points: 1"},
    )
    dealt = [deal(plate, seed).givens["Re"] for seed in range(200)]
    assert min(dealt) < 5e5 < max(dealt)
    assert not [Re for Re in dealt if 4.76e5 < Re < 5.25e5]


def test_no_draw_lets_a_copied_given_pass():
    scaled = template(
        {"L": "2 m", "f": "{from: 0.95, to: 1.05, step: 0.005}"},
        {"x": "unit: m, value: L * f, points: 1"},
    )
    assert min(abs(deal(scaled, seed).givens["f"] - 1) for seed in range(100)) > 0.009


def test_a_pin_changes_that_given_alone_in_any_unit_and_range():
    assert pin(WALL, 7, {"t": "1 m", "k": 9}).givens == SEED_7 | {"t": 100, "k": 9}


@pytest.mark.parametrize(
    "givens",
    [{"x": 1}, {"t": "3 kg"}, {"t": None}, {"t": float("nan")}, {"T_1": -300}, {"t": True}],
)
def test_a_pin_that_makes_no_sense_is_refused(givens):
    with pytest.raises(PinError, match=next(iter(givens))):
        pin(WALL, givens=givens)


@pytest.mark.parametrize(
    ("slug", "givens", "words"),
    [
        ("plate-boiling-simplified", {"T_s": 117}, "240"),
        ("drying-air-heater", {"m_dot": 0.005}, "outside its range"),
        ("plate-high-altitude", {"T_s": -200, "T_inf": -210}, "not a gas"),
    ],
)
def test_a_pinned_run_outside_a_range_or_a_phase_is_warned(slug, givens, words):
    assert words in " ".join(pin(bank.load(slug), givens=givens).warnings)


@pytest.mark.parametrize("slug", bank.slugs())
def test_a_stored_variant_with_printed_properties_marks_as_it_was_dealt(slug):
    variant = deal(bank.load(slug), 3, print_properties=True)
    stored = Variant.from_data(variant.template, json.loads(json.dumps(variant.to_data())))
    assert mark(stored, {name: str(value) for name, value in variant.key.items()}).score == 1
    regraded = pin(variant.template, givens=stored.givens, printed=stored.printed)
    for name, value in variant.key.items():
        assert regraded.key[name] == (value if isinstance(value, str) else pytest.approx(value))


def test_a_stored_key_stands_whatever_the_library_now_computes():
    data = pin(WALL).to_data()
    data["values"] = data["values"] | {"Q": 1500.0}
    assert mark(Variant.from_data(WALL, data), {"Q": "1500"}).score == 1


@pytest.mark.parametrize("slug", ["light-bulb", "circuit-board-vertical", "bare-head"])
def test_the_printed_film_temperature_does_not_give_the_surface_temperature_away(slug):
    for seed in range(25):
        variant = deal(bank.load(slug), seed, print_properties=True)
        worked_back = 2 * variant.printed["air"]["at"] - variant.values["T_inf"]
        assert worked_back not in tolerance.key_band(variant, variant.template.steps["T_s"])
        assert variant.values["air.k"] == variant.printed["air"]["properties"]["k"]
