"""Each mistaken value here is worked by hand, so none depends on the marker's own slips."""

from math import atan, exp, log, pi
from pathlib import Path

import pytest

from grader.dealing import pin
from grader.marking import mark
from grader.mistakes.catalogue import MISTAKES
from grader.rules import RatioMistake
from problems import bank
from problems.physics.correlations.library import CASES, CORRELATIONS
from tests.templates import PLANE_WALL, marked, template, verdicts

S = 5.670374419e-8
H = "W/(m^2*K)"

PIPE = template(
    {"D": "8 cm", "L": "13 m", "h": f"9 {H}", "eps": 0.7, "T_s": "150 degC", "T_inf": "20 degC"}
    | {"eta": "78 %"},
    {
        "A": "unit: m^2, value: pi * D * L, points: 1",
        "Q_conv": "unit: W, value: h * A * (T_s - T_inf), points: 1",
        "Q_rad": "unit: W, value: eps * sigma * A * (T_s^4 - T_inf^4), points: 1",
        "Q": "unit: W, value: (Q_conv + Q_rad) / eta, points: 2",
    },
)
AREA, CONV, RAD = pi * 0.08 * 13, 9 * 130, 0.7 * S * (423.15**4 - 293.15**4)

AIR = {"nu": "1.6e-5 m^2/s", "k": "0.026 W/(m*K)", "Pr": 0.71}
PLATE = template(
    {"V": "9 m/s", "L": "3.3 m", "k_steel": "47 W/(m*K)"} | AIR,
    {
        "Re": "value: V * L / nu, points: 1",
        "Nu": "value: (0.037 * Re^0.8 - 871) * Pr^(1/3), points: 1",
        "h": f"unit: {H}, value: Nu * k / L, points: 1",
    },
)
RE, PR3 = 9 * 3.3 / 1.6e-5, 0.71 ** (1 / 3)
SLOW_PLATE = template(
    {"Re": 2e5, "L": "3.3 m"} | AIR,
    {"h": f"unit: {H}, value: 0.664 * k / L * Re^0.5 * Pr^0.333, points: 1"},
)
TUBE = template(
    {"Re": 4e4, "Pr": 5.2, "D": "0.03 m", "L": "7 m"},
    {
        "Nu": "value: 0.023 * Re^0.8 * Pr^0.4, points: 1",
        "f": "value: 0.184 * Re^-0.2",
        "loss": "value: f * L / D, points: 1",
        "Gz": "value: Re / 30 * Pr * D / L",
        "Nu_entry": "value: 3.66 + 0.0668 * Gz / (1 + 0.04 * Gz^(2/3))",
    },
)
ENTRY = template(
    {"Re": 1300, "Pr": 5.2, "D": "0.03 m", "L": "7 m"},
    {
        "Gz": "value: Re * Pr * D / L",
        "Nu": "value: 3.66 + 0.0668 * Gz / (1 + 0.04 * Gz^(2/3)), points: 1",
    },
)
HOT_PLATE = template(
    {"L": "0.11 m", "T_s": "70 degC", "T_inf": "20 degC"} | AIR,
    {
        "T_f": "unit: K, value: (T_s + T_inf) / 2",
        "beta": "unit: 1/K, value: 1 / T_f",
        "Ra": "value: g * beta * (T_s - T_inf) * L^3 / nu^2 * Pr, points: 1, final: true",
        "Nu": "value: 0.54 * Ra^0.25, points: 1",
    },
)
GR_T = 9.80665 * 50 * 0.11**3 / 1.6e-5**2
EXCHANGER = template(
    {"T_hi": "160 degC", "T_ho": "90 degC", "T_ci": "20 degC", "T_co": "65 degC", "UA": "0.8 kW/K"},
    {
        "dT_1": "unit: K, value: T_hi - T_co",
        "dT_2": "unit: K, value: T_ho - T_ci",
        "dT_lm": "unit: delta_degC, value: (dT_1 - dT_2) / ln(dT_1 / dT_2), points: 1",
        "Q": "unit: W, value: UA * dT_lm, points: 1",
    },
)
ODDS = template(
    {"r": "0.3 m", "H": "1.1 m", "P": "70 kPa", "T": "40 degC", "Nu_F": 90, "Nu_N": 70, "N": 7},
    {
        "A": "unit: m^2, value: 2 * pi * r * H + 2 * pi * r^2, points: 1",
        "rho": "unit: kg/m^3, value: 'P / (287 [J/(kg*K)] * T)', points: 1",
        "Nu": "value: (Nu_F^3 + Nu_N^3)^(1/3), points: 1",
        "column": "value: 0.725 * (Nu_F / N)^0.25, points: 1",
        "angle": "value: pi - atan(H / r), points: 1",
    },
)


@pytest.mark.parametrize(
    ("problem", "part", "value", "mistake"),
    [
        (PIPE, "Q", AREA / pi * (CONV + RAD) / 0.78, "pi-omitted"),
        (PIPE, "Q", AREA / 2 * (CONV + RAD) / 0.78, "radius-diameter-swapped"),
        (PIPE, "Q", AREA * 2 * (CONV + RAD) / 0.78, "radius-diameter-swapped"),
        (PIPE, "Q", AREA * 100 * (CONV + RAD) / 0.78, "unit-not-converted"),
        (PIPE, "Q", AREA * CONV / 0.78, "radiation-omitted"),
        (PIPE, "Q", AREA * (CONV + 0.7 * S * (150**4 - 20**4)) / 0.78, "celsius-in-radiation"),
        (PIPE, "Q", AREA * (CONV + RAD), "efficiency-ignored"),
        (PIPE, "Q", AREA * (CONV + RAD) * 0.78, "multiplied-for-divided"),
        (PIPE, "Q", AREA * (CONV - RAD) / 0.78, "sign-flipped"),
        (PLANE_WALL, "Q", -1080, "sign-flipped"),
        (PLANE_WALL, "Q", 10.8, "unit-not-converted"),
        (PLANE_WALL, "Q", 16 * 0.2 / 13.5, "multiplied-for-divided"),
        (PLANE_WALL, "R", 13.5 / 0.2, "multiplied-for-divided"),
        (PLANE_WALL, "R", 0.2 / 0.9 * 15, "multiplied-for-divided"),
        (PLATE, "h", 0.664 * RE**0.5 * PR3 * 0.026 / 3.3, "laminar-for-turbulent"),
        (PLATE, "h", 0.0296 * RE**0.8 * PR3 * 0.026 / 3.3, "local-for-average"),
        (PLATE, "h", 0.037 * RE**0.8 * PR3 * 0.026 / 3.3, "turbulent-from-leading-edge"),
        (PLATE, "h", (0.037 * RE**0.8 - 871) * PR3 * 47 / 3.3, "solid-conductivity"),
        (SLOW_PLATE, "h", 0.037 * 2e5**0.8 * PR3 * 0.026 / 3.3, "turbulent-for-laminar"),
        (SLOW_PLATE, "h", 0.332 * 2e5**0.5 * PR3 * 0.026 / 3.3, "local-for-average"),
        (TUBE, "Nu", 0.023 * 4e4**0.8 * 5.2**0.3, "heating-cooling-exponent"),
        (TUBE, "loss", 0.046 * 4e4**-0.2 * 7 / 0.03, "fanning-for-darcy"),
        (ENTRY, "Nu", 3.66, "entry-region-ignored"),
        (HOT_PLATE, "Ra", GR_T / 318.15, "grashof-for-rayleigh"),
        (HOT_PLATE, "Ra", GR_T / 45 * 0.71, "celsius-in-beta"),
        (HOT_PLATE, "Ra", GR_T / 293.15 * 0.71, "film-temperature-ignored"),
        (HOT_PLATE, "Nu", 0.27 * (GR_T / 318.15 * 0.71) ** 0.25, "facing-swapped"),
        (EXCHANGER, "Q", 800 * 115 / log(140 / 25), "parallel-for-counterflow"),
        (ODDS, "A", 2 * pi * 0.3 * 1.1, "surface-omitted"),
        (ODDS, "A", 2 * pi * 0.3 * 1.1 + pi * 0.09, "surface-omitted"),
        (ODDS, "A", 2 * pi * 0.6 * 1.1 + 2 * pi * 0.36, "radius-diameter-swapped"),
        (ODDS, "rho", 101325 / 287 / 313.15, "pressure-ignored"),
        (ODDS, "rho", 70000 / 287 / 40, "unit-not-converted"),
        (ODDS, "Nu", (90**3 - 70**3) ** (1 / 3), "assisting-opposing-swapped"),
        (ODDS, "column", 0.725 * (90 / 49) ** 0.25, "all-tubes-in-one-column"),
        (ODDS, "angle", -atan(1.1 / 0.3), "wrong-branch"),
        ("tube-laminar-entry", "Nu", 3.66, "entry-region-ignored"),
        (
            "tube-laminar-entry",
            "T_o",
            110 - 80 * exp(-0.5529 * 3.66 / 5.7024),
            "entry-region-ignored",
        ),
        ("wall-mixed-convection", "flux", 568.258 * 20.3 / 3 * 50, "solid-conductivity"),
        ("tube-bank-condensation", "h", 7854.52 / 20**0.25, "all-tubes-in-one-column"),
        ("steam-air-heater", "dp", 48.8817 / 4, "fanning-for-darcy"),
        ("hot-water-tank", "Q_conv", 135.684, "surface-omitted"),
        ("hot-water-tank", "Q_top", 16.5291 / 2, "facing-swapped"),
        ("steam-pipe-loss", "cost", 5685.49 * 0.78, "efficiency-ignored"),
        ("tube-in-cross-flow", "h_i", 13011.6 / 3.77**0.1, "heating-cooling-exponent"),
        ("plate-high-altitude", "Q_long", 18368.2, "unit-not-converted"),
        ("sinusoidal-flux-tube", "x_max", 3.26334 - 4, "wrong-branch"),
    ],
)
def test_one_mistake_is_named_and_paid_from_one_answer(problem, part, value, mistake):
    marking = marked(problem, {part: value})
    assert (marking.parts[part].verdict, marking.parts[part].mistakes) == ("explained", [mistake])
    assert MISTAKES[mistake].message in marking.parts[part].message
    assert marking.score < 1


def test_the_arithmetic_mean_is_recognised_in_a_typed_out_log_mean():
    marking = marked(EXCHANGER, {"dT_lm": 105}, givens={"T_ho": 50, "T_co": 30, "T_hi": 210})
    assert marking.parts["dT_lm"].mistakes == ["arithmetic-mean-difference"]


def test_two_mistakes_in_different_steps_are_each_charged_where_they_show():
    area = AREA / pi
    answers = {"A": area, "Q_conv": area * CONV, "Q_rad": area * RAD, "Q": area * (CONV + RAD)}
    parts = marked(PIPE, answers).parts
    assert [part.mistakes for part in parts.values()] == [
        ["pi-omitted"],
        [],
        [],
        ["efficiency-ignored"],
    ]


def test_two_mistakes_in_one_step_are_found_only_when_working_is_shown():
    answers = {"A": AREA, "Q_conv": AREA * CONV, "Q_rad": AREA * RAD, "Q": AREA * CONV}
    assert set(marked(PIPE, answers).parts["Q"].mistakes) == {
        "radiation-omitted",
        "efficiency-ignored",
    }
    assert marked(PIPE, {"Q": AREA * CONV}).score == 0


def test_a_mistake_that_shows_again_is_charged_once():
    key = pin(bank.load("cylinder-in-wind")).key
    Nu = pin(bank.load("cylinder-in-wind"), givens={"D": 3.75}).key["Nu"]
    h = 2 * Nu * key["h"] / key["Nu"]
    answers = {"Re": key["Re"] / 2, "Nu": Nu, "h": h, "Q": key["Q"] * h / key["h"] / 2}
    marking = marked("cylinder-in-wind", answers)
    assert verdicts(marking) == {"Re": "explained", "Nu": "follows", "h": "follows", "Q": "follows"}


def test_a_mistake_made_with_a_textbooks_tables_is_still_named():
    # The worked solution's own numbers: h = 7.823 from its tables, and convection alone.
    part = marked("steam-pipe-loss", {"Q": 7.823 * pi * 0.0603 * 60 * 150}).parts["Q"]
    assert "radiation-omitted" in part.mistakes + part.suggested


def test_the_erratum_of_a_published_solution_is_named_though_too_loose_to_pay():
    part = marked("tube-in-cross-flow", {"h_i": 11420}).parts["h_i"]
    assert (part.verdict, part.suggested) == ("wrong", ["heating-cooling-exponent"])


def test_a_loose_match_is_only_suggested_until_a_reviewer_accepts_it():
    variant, answers = pin(bank.load("bare-head")), {"T_s": "125.9 °F"}
    before = mark(variant, answers)
    assert (before.score, before.parts["T_s"].suggested[0]) == (0, "radius-diameter-swapped")
    after = mark(variant, answers, accepted={"T_s": "radius-diameter-swapped"})
    assert (after.parts["T_s"].verdict, after.score > 0.5) == ("explained", True)


@pytest.mark.parametrize("copied", [30, 110])
def test_copying_a_given_earns_nothing_though_a_mistake_would_end_there(copied):
    assert marked("tube-laminar-entry", {"T_o": copied}).score == 0


def test_an_unnamed_sound_alternative_is_suggested_and_not_paid():
    part = marked("cylinder-in-wind", {"Nu": 188.9}).parts["Nu"]
    assert (part.verdict, part.points, part.suggested[0]) == ("wrong", 0, "hilpert")


def test_an_author_adds_a_mistake_with_its_own_message_and_credit():
    own = "mistakes:\n  half-wall:\n    steps: {R: t / 3 / (k * A)}\n"
    own += "    message: Use all of it.\n    credit: 25%"
    part = marked(PLANE_WALL + own, {"R": 0.2 / 3 / 13.5}).parts["R"]
    assert (part.mistakes, part.message, part.points) == (["half-wall"], "Use all of it.", 0.5)


def test_an_instructor_names_a_shared_ratio():
    named = (RatioMistake("old-notes", "Q", 0.37, "The notes had a misprint.", 0.8),)
    part = marked(PLANE_WALL, {"Q": 400}, ratio_mistakes=named).parts["Q"]
    assert (part.mistakes, part.points) == (["old-notes"], pytest.approx(2.4))
    assert marked(PLANE_WALL, {"Q": 440}, ratio_mistakes=named).score == 0


def test_every_mistake_that_the_physics_names_is_in_the_catalogue():
    named = {each for case in CASES.values() for each in case.wrong.values()}
    named |= {each for correlation in CORRELATIONS.values() for each in correlation.slips}
    assert named - MISTAKES.keys() == set()


def test_the_manual_lists_each_mistake_with_its_credit():
    manual = (Path(__file__).parents[2] / "docs/marking.md").read_text(encoding="utf-8")
    rows = [f"| `{each.id}` | {each.title} | {each.credit:.0%} |" for each in MISTAKES.values()]
    assert [row for row in rows if row not in manual] == []
