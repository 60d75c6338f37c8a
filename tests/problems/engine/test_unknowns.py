import pytest

from grader.dealing import pin
from problems.engine.errors import SolveError, TemplateError
from tests.templates import template


def solved(balance, low=0, high=10):
    step = f"balance: '{balance}', from: {low}, to: {high}, points: 1"
    return pin(template({"c": 4}, {"x": step}))


def test_an_unknown_is_found_within_its_range():
    assert solved("x^2 = c").key["x"] == pytest.approx(2, rel=1e-8)


def test_a_root_is_found_beside_values_that_cannot_be_computed():
    assert solved("ln(x - 1) = -c").key["x"] == pytest.approx(1.0183156, rel=1e-6)


@pytest.mark.parametrize("balance", ["x^2 = -c", "1 / (x - c - 0.01) = 0"])
def test_no_root_is_reported(balance):
    with pytest.raises(SolveError, match="step x: the balance has no root for x from 0 to 10"):
        solved(balance)


def test_several_roots_are_reported_with_their_values():
    with pytest.raises(SolveError, match=r"more than one root.*: 1; 3; 4"):
        solved("(x - 1) * (x - 3) * (x - c) = 0")


def test_a_balance_that_jumps_across_zero_carries_a_warning():
    variant = solved("if(x < c, x, x + 1) = 4.5")
    assert variant.key["x"] == pytest.approx(4)
    assert "no exact root" in variant.warnings[0]


def coupled(high):
    return template(
        {"c": 12},
        {
            "x": f"balance: x * y = c, from: 0, to: {high}, points: 1",
            "y": "balance: x + y = 8, from: 0, to: 10, points: 1",
        },
    )


def test_two_unknowns_are_solved_together_and_are_both_final():
    assert pin(coupled(high=4)).key == pytest.approx({"x": 2, "y": 6})
    assert coupled(high=4).finals == {"x", "y"}


def test_a_second_solution_of_coupled_unknowns_is_reported():
    with pytest.raises(SolveError, match="more than one root"):
        pin(coupled(high=10))


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("balance: c = 2, from: 0, to: 1", "does not depend on x"),
        ("balance: x = c, from: 0, to: x", "range cannot use x"),
        ("balance: x - c, from: 0, to: 1", "two sides"),
        ("balance: x = c, to: 1", "from is missing"),
        ("unit: m, balance: x = c, from: 0, to: 1", "dimensions differ"),
    ],
)
def test_a_faulty_unknown_is_refused_on_load(step, cause):
    with pytest.raises(TemplateError, match=cause):
        template({"c": 4}, {"x": f"{step}, points: 1"})
