import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.display import mathml, plain
from problems.display.quantities import quantity_html, quantity_tex, quantity_text
from problems.display.tex import formula_tex
from problems.engine.parser import parse_formula
from problems.engine.units import parse_unit


@pytest.mark.parametrize(
    ("value", "unit", "figures", "expected"),
    [
        (8.0, "cm", None, "8 cm"),
        (1.846e-5, "Pa*s", None, "1.846 × 10⁻⁵ Pa·s"),
        (0.123456789, "", None, "0.123456789"),
        (-5, "degC", None, "-5 °C"),
        (12, "delta_degF", None, "12 °F"),
        (82, "%", None, "82%"),
        (0.5, "USD/therm", None, "$0.50/therm"),
        (0.538, "USD/therm", None, "$0.538/therm"),
        (5276.2234, "USD", 4, "$5276.22"),
        (0.74371, "Btu/(h*ft^2*degF)", 4, "0.7437 Btu/(h·ft²·°F)"),
        (2, "W m^-2 K^-1", None, "2 W·m⁻²·K⁻¹"),
        (41793.4, "W", 4, "41793 W"),
        (3.95312e10, "", 4, "3.953 × 10¹⁰"),
        (0.0412, "degC", 4, "0.04 °C"),
        (-0.001, "degC", 4, "0 °C"),
        (30, "day", None, "30 days"),
    ],
)
def test_a_quantity_is_printed_as_an_engineer_would(value, unit, figures, expected):
    assert quantity_text(value, parse_unit(unit), figures) == expected
    typeset = plain.math(quantity_tex(value, parse_unit(unit), figures))
    assert typeset == expected.replace("-", "−")


def test_a_page_keeps_a_number_with_its_unit():
    assert quantity_html(-5, parse_unit("degC")) == "−5\u00a0°C"


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_given_reads_back_as_exactly_the_number_that_the_key_uses(value):
    shown = quantity_text(value).translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"))
    assert float(shown.replace(" × 10", "e")) == value


def tex(formula, **options):
    return formula_tex(parse_formula(formula, ["a", "b", "c", "m_dot"]), {}, **options)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("c * b + a", r"c\,b + a"),
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("a - (b + c) * a", r"a - \left(b + c\right)\,a"),
        ("(a + b) / (2 * m_dot)", r"\frac{a + b}{2\,\dot{m}}"),
        ("2 * (1 / 3)", r"2 \times \frac{1}{3}"),
        ("a * -b", r"a\,\left(-b\right)"),
        ("-a^2", r"-a^{2}"),
        ("(-2)^a", r"\left(-2\right)^{a}"),
        ("(a^b)^c", r"\left(a^{b}\right)^{c}"),
        ("a^(1 / b * c)", r"a^{\left(1/b\right)\,c}"),
        ("a^(1 / (b * c))", r"a^{1/\left(b\,c\right)}"),
        ("a - 10 degC", r"a - 10\,\text{°C}"),
        ("ln(a / b)", r"\ln\left(\frac{a}{b}\right)"),
    ],
)
def test_a_formula_keeps_its_order_and_only_the_brackets_that_it_needs(formula, expected):
    assert tex(formula) == expected


def test_numbers_put_in_are_bracketed_where_they_would_be_misread():
    numbers = {"a": "-3", "b": r"2 \times 10^{5}", "c": "4"}
    assert plain.math(tex("c * b^2 - a", numbers=numbers)) == "4 × (2 × 10⁵)² − (−3)"


def test_a_symbol_with_a_prime_can_be_raised():
    assert plain.math(formula_tex(parse_formula("q^2", ["q"]), {"q": "q''"})) == "(q″)²"


FORMULAS = st.recursive(
    st.sampled_from(["a", "m_dot", "2", "1.5e-7", "pi", "3 cm", "5 %", "2 [USD]"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from("+-*/^<"), inner).map(lambda p: f"({' '.join(p)})"),
        st.tuples(st.sampled_from(["-", "sqrt", "cbrt", "abs", "ceil", "erf", "log10"]), inner).map(
            lambda pair: f"({pair[0]}({pair[1]}))"
        ),
        st.tuples(inner, inner).map(lambda pair: f"if(a > b and a < c, {pair[0]}, {pair[1]})"),
    ),
    max_leaves=8,
)


@given(FORMULAS)
def test_every_formula_can_be_typeset_with_all_its_symbols(formula):
    shown = "".join(mathml.parse(tex(formula)).itertext())
    assert shown.count("π") == len(re.findall(r"\bpi\b", formula))
    assert shown.count("˙") == formula.count("m_dot")
