import pytest

from grader.echo import echo
from problems import bank
from tests.templates import marked, verdicts

TUBE = "sinusoidal-flux-tube"
WALL = "T_i + D L q0/(m_dot cp) (1 - cos({pi} x/L)) + {factor} q0/h sin({pi} x/L)"


@pytest.mark.parametrize(
    ("part", "typed", "right"),
    [
        ("Q_expr", "2.02 D L q0", False),
        ("Q_expr", "2 D L q0 (sin(x/L)^2 + cos(x/L)^2)", True),
        ("Q_expr", "3200", False),
        ("Q_expr", "2 * 0.04 * L * q0", False),
        ("Q_expr", "9^9^9^9 D", False),
        ("T_o_expr", "T_i + 1.01 * 2 D L q0/(m_dot cp)", False),
        ("T_s_expr", WALL.format(pi="3.1416", factor=""), True),
        ("T_s_expr", WALL.format(pi="pi", factor="1.01"), False),
        ("x_max_expr", "L/2 + L/pi atan(D L h/(m_dot cp))", True),
    ],
)
def test_a_formula_is_judged_over_the_ranges_of_its_symbols(part, typed, right):
    assert (marked(TUBE, {part: typed}).parts[part].verdict == "correct") is right


def test_a_wrong_formula_is_carried_into_later_formulas_and_numbers():
    answers = {"Q_expr": "3 D L q0", "T_o_expr": "T_i + 3 D L q0/(m_dot cp)", "Q": 4800}
    assert verdicts(marked(TUBE, answers)) == {
        "Q_expr": "wrong",
        "T_o_expr": "follows",
        "Q": "follows",
    }


def test_the_principal_arctangent_is_the_wrong_branch():
    part = marked(TUBE, {"x_max_expr": "L/pi*atan(-m_dot*cp/(D*L*h))"}).parts["x_max_expr"]
    assert part.mistakes == ["wrong-branch"]


def test_the_echo_typesets_a_formula_and_explains_what_it_cannot_read():
    tube = bank.load(TUBE)
    assert r"\frac" in echo(tube, "T_o_expr", "T_i + 2DLq0/(m_dot cp)").tex
    assert echo(tube, "Q", "3.2 kW").text.endswith("3200 W")
    assert (echo(tube, "Q", "3 J").ok, echo(tube, "Q", " ").blank) == (False, True)
