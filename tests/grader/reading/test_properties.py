"""What must hold for every input, not only for the listed ones."""

import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.reading.errors import Unreadable
from grader.reading.formulas import read_formula
from grader.reading.quantities import read_quantity
from problems.engine.syntax import Binary, Call, Name, Negate, names
from problems.engine.units import parse_unit

SYMBOLS = ["D", "L", "q0", "m_dot", "cp", "T_i", "mu"]
UNITS = st.sampled_from(["W", "degC", "delta_degF", "W/(m^2*K)", "USD", "%", "", "h", "m"])
MARKS = st.sampled_from(".,")
FRAGMENTS = r"""
0 1 2 10 104 000 275 . , ' e E x * / ^ ( ) { } - + = $ % | _ ° ² ⁻ ½ √ ∞ \frac \sqrt \text \dot \,
k m W K C F h min ft Btu per deg square million pi sin ln D L q0 ṁ c_p T μ
"""
SOUP = st.lists(st.sampled_from([" ", " ", *FRAGMENTS.split()]), max_size=12).map("".join)
ANY_TEXT = SOUP | st.lists(st.integers(0, 0x33FF).map(chr), max_size=12).map("".join)


def outcome(text, unit, mark):
    try:
        return read_quantity(text, parse_unit(unit), decimal_mark=mark)
    except Unreadable:
        return None


@settings(max_examples=150)
@given(st.sampled_from(["", "5", "2.5 "]), ANY_TEXT, UNITS, MARKS)
def test_any_text_is_a_finite_quantity_or_is_refused(start, text, unit, mark):
    reading = outcome(start + text, unit, mark)
    assert reading is None or math.isfinite(reading.value)


@settings(max_examples=150)
@given(ANY_TEXT, MARKS)
def test_any_text_is_a_formula_in_the_symbols_or_is_refused(text, mark):
    with contextlib.suppress(Unreadable):
        assert names(read_formula(text, SYMBOLS, decimal_mark=mark)) <= set(SYMBOLS)


@given(st.sampled_from(["7", "-0.250", "18.100", "2.5e3", "104"]), SOUP, UNITS, MARKS)
def test_the_short_cut_reads_as_the_full_reader_does(number, rest, unit, mark):
    # A leading space keeps an answer off the short cut.
    assert outcome(number + rest, unit, mark) == outcome(f" {number}{rest}", unit, mark)


@given(
    st.integers(-(10**11), 10**11),
    st.sampled_from([0, 1, 2, 4]),
    st.sampled_from(" '\u202f"),
    MARKS,
)
def test_a_number_keeps_its_value_in_every_convention(digits, places, space, mark):
    value = digits / 10**places
    for group in ("", space, "," if mark == "." else "."):
        typed = f"{value:_.{places}f}".replace(".", mark).replace("_", group)
        assert read_quantity(f"{typed} W", parse_unit("W"), decimal_mark=mark).value == value


@given(
    st.sampled_from(["W", "kW", "mW", "MW", "hp"]),
    st.sampled_from(["m", "cm", "mm", "ft", "in"]),
    st.sampled_from([("K", "K"), ("°C", "K"), ("F", "delta_degF"), ("degR", "delta_degF")]),
    st.sampled_from(["{}/{}^2{}", "{}/({}²·{})", "{}/{}2-{}", "{} {}^-2 {}^-1", "{}/{}^2/{}"]),
)
def test_a_compound_unit_has_the_size_that_a_template_gives_it(power, length, degree, form):
    strict = parse_unit(f"{power}/({length}^2*{degree[1]})")
    reading = read_quantity("3 " + form.format(power, length, degree[0]), parse_unit("W/(m^2*K)"))
    assert reading.value == pytest.approx(3 * strict.scale, rel=1e-12)


TREES = st.recursive(
    st.sampled_from(SYMBOLS).map(Name),
    lambda inner: (
        st.builds(Binary, st.sampled_from("+-*/^"), inner, inner)
        | st.builds(Negate, inner)
        | st.builds(Call, st.sampled_from(["sin", "sqrt", "ln"]), st.tuples(inner))
    ),
    max_leaves=6,
)


def written(node, latex):
    match node:
        case Name(name):
            return (
                {"m_dot": r"\dot{m}", "mu": r"\mu ", "cp": "c_{p}"}.get(name, name)
                if latex
                else name
            )
        case Negate(operand):
            return f"(-{written(operand, latex)})"
        case Call(function, (argument,)):
            inside = written(argument, latex)
            return rf"\{function}{{{inside}}}" if latex else f"{function}({inside})"
    left, right = written(node.left, latex), written(node.right, latex)
    if latex and node.operator == "/":
        return rf"\frac{{{left}}}{{{right}}}"
    return f"(({left}){'' if latex and node.operator == '*' else node.operator}({right}))"


@settings(max_examples=60)
@given(TREES, st.booleans())
def test_a_written_tree_is_read_back(tree, latex):
    assert repr(read_formula(written(tree, latex), SYMBOLS)) == repr(tree)
