import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.engine.compiler import compile_formula
from problems.engine.dimensions import LENGTH, NUMBER, TEMPERATURE
from problems.engine.errors import FormulaError
from problems.engine.inference import infer
from problems.engine.parser import parse_formula
from problems.engine.units import UnitError, parse_unit

VALUES = {"a": 2.0, "b": 3.0, "L": 4.0, "T": 300.0}
KINDS = {"a": NUMBER, "b": NUMBER, "L": LENGTH, "T": TEMPERATURE}


def value(text):
    node = parse_formula(text, VALUES)
    infer(node, KINDS)
    return compile_formula(node)(VALUES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a + b * 2", 8),
        ("a / b / 2", 1 / 3),
        ("a / (b / 2)", 4 / 3),
        ("-a^2", -4),
        ("-2^2", -4),
        ("a^b^2", 512),
        ("a ** -1", 0.5),
        ("5e7 * 2 × a − 1", 2e8 - 1),
        ("log(exp(a)) + log10(100)", 4),
        ("sqrt(L^2) + 50 cm", 4.5),
        ("T - -10 degC", 36.85),
        ("68 degF - 20 degC", 0),
        ("max(0, L, 2 [ft])", 4),
        ("if(1 < a < b and not a == b, 7, 8)", 7),
        ("ceil(0.1 * 3 / 0.1)", 3),
        ("lmtd(20 K, 20 K)", 20),
        ("lmtd(30 K, 10 K)", 20 / math.log(3)),
        ("radiation(1, L^2, T, 0 K)", 16 * 5.670374419e-8 * 300**4),
        ("R_cylinder(L, 2 * L, 1 [W/(m*K)], L)", math.log(2) / (8 * math.pi)),
        ("1 year / 1 [h]", 8760),
        ("50%", 0.5),
    ],
)
def test_a_formula_has_its_usual_value(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 L", r"write 2 \* L"),
        ("a b", "operator is missing"),
        ("a(b)", r"write a \* \("),
        ("(a + b", "not closed"),
        ("a + t", "did you mean T"),
        ("0,9 * a", "decimal mark is a point"),
        ("L + T", "cannot add m and K"),
        ("T + 273.15", "give the number its unit"),
        ("exp(L)", "must be a pure number"),
        ("L^a", "fixed exponent"),
        ("L^(9^9^9)", "exponent is too large"),
        ("sqrt(a, b)", "takes 1"),
        ("a.__class__", "cannot be used"),
        ("__import__('os')", "not a function"),
        ("(" * 50 + "a" + ")" * 50, "nest at most"),
        ("a+" * 400 + "a", "at most 600 characters"),
    ],
)
def test_a_faulty_formula_is_refused_with_its_cause(text, cause):
    with pytest.raises(FormulaError, match=cause):
        value(text)


@pytest.mark.parametrize(
    ("text", "scale"),
    [("Btu/(h*ft^2*degF)", 5.678264), ("W/m^2/degC", 1), ("therm", 1.055056e8), ("W m^-2", 1)],
)
def test_a_degree_inside_a_compound_unit_is_a_difference(text, scale):
    unit = parse_unit(text)
    assert (unit.scale, unit.offset, unit.absolute) == (pytest.approx(scale), 0, False)


@pytest.mark.parametrize("text", ["W/m^2K", "W/m*K", "W/mK", "C", "Btu/(h*F)", "m^9^9", "(m", "dB"])
def test_a_unit_that_could_be_misread_is_refused(text):
    with pytest.raises(UnitError):
        parse_unit(text)


def combined(pair, operator):
    (left, x), (right, y) = pair
    return f"({left}) {operator} ({right})", {"+": x + y, "*": x * y, "/": x / y}[operator]


LEAVES = st.sampled_from([("a", 2.0), ("b", 3.0), ("0.5", 0.5), ("pi", math.pi)])
EXPRESSIONS = st.recursive(
    LEAVES,
    lambda inner: st.builds(combined, st.tuples(inner, inner), st.sampled_from("+*/")),
    max_leaves=12,
)


@given(EXPRESSIONS)
def test_any_arithmetic_agrees_with_python(expression):
    assert value(expression[0]) == pytest.approx(expression[1])


PIECES = [*"abLT()+-*/^,<=.[]'9 ", "if", "not", "and", "sqrt", "K", "1e999", "lmtd", "²", "٣"]


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=20))
def test_any_text_is_either_refused_or_compiles(text):
    with contextlib.suppress(FormulaError):
        node = parse_formula(text, VALUES)
        infer(node, KINDS)
        assert callable(compile_formula(node))
