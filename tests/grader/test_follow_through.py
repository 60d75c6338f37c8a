import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.dealing import deal, pin
from grader.marking import mark
from grader.rules import Rules
from problems import bank
from tests.templates import PLANE_WALL, marked, verdicts


def points(marking):
    return {name: part.points for name, part in marking.parts.items()}


def test_an_early_error_costs_only_its_own_step():
    marking = marked(PLANE_WALL, {"R": 0.02, "Q": 800})
    assert (verdicts(marking), marking.score) == ({"R": "wrong", "Q": "follows"}, 0.6)


def test_an_error_is_carried_across_blank_and_unreadable_steps():
    answers = {
        "Re": 6e6,
        "Nu": "about that",
        "Q": (0.037 * 6e6**0.8 - 871) * 0.707 ** (1 / 3) * 3.2875,
    }
    marking = marked("plate-parallel-flow", answers)
    assert verdicts(marking) == {"Re": "wrong", "Nu": "unreadable", "Q": "follows"}
    assert [name for name, earned in points(marking).items() if not earned] == ["Re", "Nu"]


def test_a_miscopied_value_does_not_spoil_what_was_worked_from_the_right_one():
    assert verdicts(marked(PLANE_WALL, {"R": 0.0184, "Q": 1080})) == {"R": "wrong", "Q": "correct"}


@pytest.mark.parametrize(("area", "heat"), [(0, 0), (-0.05, -0.05 * 5722.31 * 12)])
def test_a_trivial_or_impossible_value_is_not_carried(area, heat):
    assert marked("tube-flow-boiling", {"A": area, "Q": heat}).score == 0


def test_what_follows_from_a_wild_value_earns_half_and_is_flagged():
    part = marked(PLANE_WALL, {"R": 1, "Q": 16}).parts["Q"]
    assert (part.verdict, part.points, part.flags) == ("follows", 1.5, ["far-off-start"])


def test_what_follows_from_a_wild_but_explained_value_earns_in_full():
    assert marked(PLANE_WALL, {"R": 20 / 13.5, "Q": 10.8}).parts["Q"].points == 3


def test_blank_working_is_earned_only_by_an_answer_that_needs_it():
    assert marked(PLANE_WALL, {"Q": 1080}).score == 1
    assert marked(PLANE_WALL, {"R": 0.01481}).score == 0.4
    assert marked(PLANE_WALL, {"Q": 777}).score == 0


def test_a_right_choice_vouches_for_no_working():
    earned = points(marked("plate-parallel-flow", {"regime": "turbulent"}))
    assert [name for name in earned if earned[name]] == ["regime"]


def test_a_wrong_choice_with_no_working_earns_nothing():
    assert marked("plate-parallel-flow", {"correlation": "plate-local-turbulent"}).score == 0


def test_a_mistake_costs_the_step_where_it_sits_whether_or_not_that_is_shown():
    shown, hidden = marked(PLANE_WALL, {"R": 20 / 13.5, "Q": 10.8}), marked(PLANE_WALL, {"Q": 10.8})
    assert points(shown) == points(hidden) == {"R": 1.2, "Q": 3}


def test_a_wrong_regime_costs_more_than_a_dropped_pi():
    key = pin(bank.load("tube-laminar-entry")).key
    ntu = 0.5529
    regime = {"Re": 1547, "regime": "turbulent", "Nu": 0.023 * 1547**0.8 * 6.99**0.4}
    regime["h"] = regime["Nu"] * 0.598 / 0.06
    regime["T_o"] = 110 - 80 * 2.718282 ** (-ntu * regime["h"] / key["h"])
    dropped = key | {"T_o": 110 - 80 * 2.718282 ** (-ntu / 3.141593)}
    with_regime, with_pi = (marked("tube-laminar-entry", each) for each in (regime, dropped))
    assert with_pi.parts["T_o"].mistakes == ["pi-omitted"]
    assert with_regime.parts["Nu"].verdict == "follows"
    assert 0.5 < with_regime.score < with_pi.score < 1


def test_rules_change_credit_cap_follow_through_and_require_working():
    slip = {"R": 20 / 13.5, "Q": 10.8}
    in_template = PLANE_WALL + "credit: {unit-not-converted: 0.25}"
    assert points(marked(in_template, slip))["R"] == 0.5
    assert points(marked(in_template, slip, credit={"unit-not-converted": 0}))["R"] == 0
    assert points(marked(PLANE_WALL, slip, follow_through=0.5))["Q"] == 1.5
    assert marked(PLANE_WALL, {"Q": 1080}, working="required").score == 0.6
    assert marked(PLANE_WALL, {"Q": 10.8}, working="required").score < 0.6
    assert marked(PLANE_WALL, {"R": 5, "Q": 1080}, working="hidden").score == 1


def test_rules_on_units_and_figures():
    assert verdicts(marked(PLANE_WALL, {"Q": "1080"}, units_required=True)) == {"Q": "unreadable"}
    assert points(marked(PLANE_WALL, {"Q": "1.08 kW"}, min_figures=4))["Q"] == 2.7
    assert points(marked(PLANE_WALL, {"Q": "1.080 kW"}, min_figures=4))["Q"] == 3


@pytest.mark.parametrize(
    "data", [{"credit": {"x": 2}}, {"working": "x"}, {"colour": 1}, {"ratio_mistakes": [1]}]
)
def test_faulty_rules_are_refused(data):
    with pytest.raises(ValueError, match=r"must|not a rule|has id"):
        Rules.from_data(data)


def one_pass(guess):
    """The textbook's hand method for the circuit board: h at a guess, then the balance with it."""
    variant = pin(bank.load("circuit-board-vertical"))
    at_guess = variant.replay(pins={"T_s": guess + 273.15})
    result = variant.replay(pins={"h": at_guess["h"]})["T_s"] - 273.15
    return {name: at_guess[name] for name in ("Ra", "Nu", "h")} | {"T_s": result}


def test_a_loops_working_is_judged_at_the_assumed_temperature():
    marking = marked("circuit-board-vertical", one_pass(35.5) | {"T_s_assumed": "35.5"})
    assert (marking.score, marking.parts["Ra"].verdict) == (1, "follows")


def test_the_worked_solutions_own_hand_iteration_earns_full_marks_without_stating_its_guess():
    assert marked("circuit-board-vertical", one_pass(35)).score == 1


def test_one_pass_from_a_poor_guess_is_charged_for_not_iterating():
    marking = marked("circuit-board-vertical", one_pass(70) | {"T_s_assumed": "70"})
    assert [part.mistakes for part in marking.parts.values() if part.mistakes] == [["not-iterated"]]
    assert marking.parts["h"].verdict == "follows"


def test_an_error_is_carried_through_a_solved_unknown():
    variant = pin(bank.load("steam-pipe-payback"))
    own = variant.replay(pins={"h": 1.43 * variant.values["h"]})
    answers = {name: variant.template.steps[name].unit.from_si(own[name]) for name in ("h", "T_s")}
    assert verdicts(marked("steam-pipe-payback", answers)) == {"h": "wrong", "T_s": "follows"}


@pytest.mark.parametrize(("slipped", "other"), [("t_ins", "T_s"), ("T_s", "t_ins")])
def test_of_two_unknowns_the_one_whose_balance_holds_follows(slipped, other):
    variant = pin(bank.load("outdoor-pipe-insulation"))
    wrong = {"t_ins": 0.57 * variant.values["t_ins"], "T_s": variant.values["T_s"] + 9}
    own = variant.replay(pins={slipped: wrong[slipped]})
    answers = {name: variant.template.steps[name].unit.from_si(own[name]) for name in wrong}
    found = verdicts(marked("outdoor-pipe-insulation", answers))
    assert found[other] == "follows"
    assert found[slipped] in ("wrong", "explained")


ODD = [
    "",
    "0",
    "-1",
    "1e300",
    "1e-300",
    "9^9^9",
    "x",
    "laminar",
    "hausen",
    "1/0",
    "D/L",
    "-273.15",
    "5",
]


@settings(max_examples=120)
@given(st.sampled_from(bank.slugs()), st.integers(0, 99), st.data())
def test_any_script_is_marked_within_bounds_and_right_parts_stay_right(slug, seed, data):
    variant = deal(bank.load(slug), seed)
    key, answers = {name: str(value) for name, value in variant.key.items()}, {}
    for field in variant.template.fields:
        right = variant.key.get(field.name, 40.0)
        off = st.floats(0.01, 100).map(
            lambda f, v=right: v if isinstance(v, str) else f"{v * f:.4g}"
        )
        options = st.sampled_from([*ODD, *field.options])
        answers[field.name] = data.draw(st.just(key.get(field.name, "")) | options | off)
    marking = mark(variant, answers)
    assert 0 <= marking.score <= 1
    for name, part in marking.parts.items():
        assert 0 <= part.points <= part.max_points
        assert len(part.mistakes + part.suggested) <= 4
        if answers[name] == key[name]:
            assert part.verdict == "correct"
