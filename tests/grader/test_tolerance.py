import pytest

from grader.dealing import pin
from problems import bank
from tests.templates import PLANE_WALL, marked, template


def passes(problem, part, answer, **options):
    return marked(problem, {part: answer}, **options).parts[part].verdict == "correct"


@pytest.mark.parametrize(
    ("answer", "right"), [(1090, True), (1070, True), (1092, False), (1068, False)]
)
def test_with_stated_properties_the_tolerance_is_one_per_cent(answer, right):
    assert passes(PLANE_WALL, "Q", answer) is right


def test_an_assessment_can_widen_a_part():
    assert passes(PLANE_WALL, "Q", 1120, tolerance={"Q": 0.05})


def test_tables_widen_only_the_steps_that_they_move():
    assert passes("hot-water-tank", "Q_side", 135.684 * 0.98)
    assert not passes("hot-water-tank", "Q_rad", 101.23 * 0.98)


def test_printed_properties_leave_only_rounding():
    variant = pin(bank.load("cylinder-in-wind"), print_properties=True)
    assert variant.tables == {}


@pytest.mark.parametrize(
    ("answer", "right"),
    [("47.4", True), ("320.58 K", True), ("47", False), ("320 K", False), ("47.5", False)],
)
def test_a_temperature_is_judged_on_its_change(answer, right):
    assert passes("tube-in-cross-flow", "T_o", answer) is right


def test_the_key_to_three_figures_passes_in_the_unit_typed():
    warm = template({"T": "100 degC"}, {"T_2": "unit: degC, value: T + 4.4 K, points: 1"})
    assert [passes(warm, "T_2", each) for each in ("104", "378 K", "105")] == [True, True, False]


def test_a_key_of_zero_takes_zero_alone():
    still = {"T_1": "68 degF", "T_2": 20}
    assert [passes(PLANE_WALL, "Q", each, givens=still) for each in ("0", "-0.0", "0.01")] == [
        True,
        True,
        False,
    ]


def test_a_tiny_key_is_not_zero():
    tiny = template({"a": 3e-14}, {"x": "value: 2 * a, points: 1"})
    assert [passes(tiny, "x", each) for each in ("6e-14", "0", "6.6e-14")] == [True, False, False]


def test_a_count_takes_every_whole_number_that_the_band_before_it_yields():
    passing = [n for n in range(5, 30) if passes("drying-air-heater", "tubes", n)]
    part = marked("drying-air-heater", {}).to_data()["parts"]["m_target"]
    assert passing == list(range(int(1 / part["high"]) + 1, int(1 / part["low"]) + 2))
    assert not passes("drying-air-heater", "tubes", 14.75)


def test_a_near_miss_is_flagged_for_review():
    assert marked(PLANE_WALL, {"Q": 1098}).parts["Q"].flags == ["near-miss"]
