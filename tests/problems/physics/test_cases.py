"""How a case chooses among its correlations, and what it calls a wrong choice."""

import pytest

from problems.physics.correlations.library import CASES, CORRELATIONS

TUBE = {"Pr": 7.0, "D": 0.06, "L": 14.0, "heating": 1.0, "mu_ratio": 1.0}
TURBULENT = ["dittus-boelter", "gnielinski", "sieder-tate", "colburn"]


@pytest.mark.parametrize(
    ("case", "inputs", "sound"),
    [
        ("plate-average", {"Re": 4e5, "Pr": 0.7}, ["plate-laminar"]),
        ("plate-average", {"Re": 6e5, "Pr": 0.7}, ["plate-mixed"]),
        (
            "tube-wall-temperature",
            TUBE | {"Re": 1500},
            ["hausen", "edwards", "sieder-tate-laminar"],
        ),
        (
            "tube-wall-temperature",
            TUBE | {"Re": 100},
            ["hausen", "tube-laminar-developed", "edwards"],
        ),
        ("tube-wall-temperature", TUBE | {"Re": 5000}, ["gnielinski"]),
        ("tube-wall-temperature", TUBE | {"Re": 5e4}, TURBULENT),
        ("tube-wall-flux", TUBE | {"Re": 100}, ["tube-laminar-developed-flux"]),
        ("tube-friction", {"Re": 5000}, ["petukhov", "blasius"]),
        (
            "vertical-plate-free",
            {"Ra": 4e9, "Pr": 0.7},
            ["churchill-chu-plate", "vertical-turbulent"],
        ),
        ("plate-facing-up", {"Ra": 2e7, "Pr": 0.7}, ["facing-up-turbulent"]),
        ("mixed-convection", {"Nu_F": 650, "Nu_N": 450, "assisting": 0.0}, ["mixed-opposing"]),
        ("mixed-convection", {"Nu_F": 650, "Nu_N": 450, "assisting": 1.0}, ["mixed-assisting"]),
        ("water-boiling-horizontal", {"dT": 5}, ["boiling-horizontal-low"]),
        ("water-boiling-horizontal", {"dT": 12}, ["boiling-horizontal-high"]),
    ],
)
def test_the_standard_correlation_comes_first_among_the_sound_ones(case, inputs, sound):
    assert [each.id for each in CASES[case].sound(inputs)] == sound


def test_a_misjudged_regime_is_held_to_that_regime():
    tube, inputs = CASES["tube-wall-temperature"], TUBE | {"Re": 1500}
    assert {each.id for each in tube.sound(inputs, "turbulent")} == set(TURBULENT)
    assert [each.id for each in tube.sound(inputs, "transitional")] == ["gnielinski"]


def test_where_no_range_holds_the_nearest_is_chosen_and_says_so():
    chosen = CASES["water-boiling-horizontal"].choose({"dT": 17})
    assert chosen.id == "boiling-horizontal-high"
    assert not chosen.holds({"dT": 17})
    assert str(chosen.limits[0]) == "16 ≤ flux ≤ 240 kW/m²"


def test_rohsenow_ends_at_the_critical_flux():
    rohsenow = CORRELATIONS["rohsenow"]
    assert rohsenow.holds(rohsenow.example[0] | {"dT": 20})
    assert not rohsenow.holds(rohsenow.example[0] | {"dT": 21})


@pytest.mark.parametrize(
    ("case", "used", "regime", "mistakes"),
    [
        ("plate-average", "plate-local-turbulent", "turbulent", ("local-for-average",)),
        ("plate-average", "plate-turbulent", "turbulent", ("turbulent-from-leading-edge",)),
        ("plate-average", "plate-turbulent", "laminar", ("turbulent-for-laminar",)),
        (
            "plate-average",
            "plate-local-laminar",
            "turbulent",
            ("laminar-for-turbulent", "local-for-average"),
        ),
        ("tube-wall-temperature", "tube-laminar-developed", "laminar", ("entry-region-ignored",)),
        ("plate-facing-up", "facing-down", "laminar", ("facing-swapped",)),
        ("mixed-convection", "mixed-assisting", None, ("assisting-opposing-swapped",)),
    ],
)
def test_an_unsound_choice_is_named(case, used, regime, mistakes):
    assert CASES[case].mistakes(CORRELATIONS[used], regime) == mistakes
