import csv
import math
import operator
import random
import re
from pathlib import Path

import pytest

from grader.reading.errors import Unreadable
from grader.reading.formulas import read_formula
from problems.engine.functions import CONSTANTS, FUNCTIONS
from problems.engine.syntax import Binary, Call, Constant, Name, Negate, Number
from problems.limits import ANSWER_CHARACTERS, ANSWER_NESTING, ANSWER_TREE_DEPTH

OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}


def value_of(node, values):
    match node:
        case Number(value):
            return value
        case Name(name):
            return values[name]
        case Constant(name):
            return CONSTANTS[name][0]
        case Negate(operand):
            return -value_of(operand, values)
        case Binary(sign, left, right):
            return OPERATORS[sign](value_of(left, values), value_of(right, values))
        case Call(function, (argument,)):
            return FUNCTIONS[function](value_of(argument, values))


def python_value(formula, values):
    """Python's own parser is the reference for the strictly written side of a case."""
    import sympy

    names = {f"v_{name}": value for name, value in values.items()}
    known = {"log10": lambda x: sympy.log(x, 10), "g": 9.80665, "sigma": 5.670374419e-8}
    text = re.sub(r"\w+", lambda word: f"v_{word[0]}" if word[0] in values else word[0], formula)
    return float(sympy.sympify(text, locals=known | names))


def some_values(symbols):
    draw = random.Random(1)
    return {symbol: draw.uniform(0.3, 1.4) for symbol in symbols}


def table():
    for line in Path(__file__).with_name("formulas.txt").read_text("utf-8").splitlines()[2:]:
        if heading := re.fullmatch(r"\[([\w ]*)\]", line):
            symbols = heading[1]
        elif line:
            yield (symbols, *line.rsplit(" => ", 1))


@pytest.mark.parametrize(("symbols", "typed", "meant"), [c for c in table() if c[2][0] != "!"])
def test_a_natural_spelling_is_read(symbols, typed, meant):
    values = some_values(symbols.split())
    tree = read_formula(typed, symbols.split())
    assert value_of(tree, values) == pytest.approx(python_value(meant, values), rel=1e-9, abs=0)


@pytest.mark.parametrize(("symbols", "typed", "words"), [c for c in table() if c[2][0] == "!"])
def test_a_refusal_names_its_cause(symbols, typed, words):
    with pytest.raises(Unreadable, match=re.escape(words[1:])):
        read_formula(typed, symbols.split())


TUBE = "D L q0 m_dot cp T_i h x"
KEYS = {
    "definition": ("h L k", "h*L/k"),
    "Q_expr": (TUBE, "2*D*L*q0"),
    "T_o_expr": (TUBE, "T_i + 2*D*L*q0/(m_dot*cp)"),
    "T_s_expr": (TUBE, "T_i + D*L*q0/(m_dot*cp)*(1 - cos(pi*x/L)) + q0/h*sin(pi*x/L)"),
    "x_max_expr": (TUBE, "L*(1 - atan(m_dot*cp/(D*L*h))/pi)"),
    "group": ("mu k cp", "mu^0.6/(k^0.6*cp^0.4)"),
}
with (Path(__file__).parents[2] / "data/marking/expressions.tsv").open(encoding="utf-8") as file:
    SHARED = list(csv.DictReader(file, delimiter="\t"))


@pytest.mark.parametrize("row", SHARED, ids=lambda row: row["typed"])
def test_each_expression_has_its_outcome(row):
    symbols, key = KEYS[row["part"]]
    values = some_values(symbols.split())
    try:
        value = value_of(read_formula(row["typed"], symbols.split()), values)
        outcome = "right" if math.isclose(value, python_value(key, values)) else "wrong"
    except Unreadable:
        outcome = "unreadable"
    assert outcome == row["outcome"]


def test_a_symbol_wins_over_a_constant_of_its_name():
    assert isinstance(read_formula("σ", ["sigma"]), Name)
    assert isinstance(read_formula("σ", ["L"]), Constant)


def test_the_decimal_mark_settles_a_doubtful_comma():
    assert read_formula("1,125", [], decimal_mark=",").value == 1.125
    assert read_formula("1,125", []).value == 1125


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("L" * (ANSWER_CHARACTERS + 1), f"{ANSWER_CHARACTERS} characters"),
        ("L" * ANSWER_CHARACTERS, f"{ANSWER_TREE_DEPTH} operations"),
        ("L^" * 100 + "L", f"{ANSWER_NESTING} deep"),
        ("e^" * 100 + "L", f"{ANSWER_NESTING} deep"),
        ("sin " * 70 + "L", f"{ANSWER_NESTING} deep"),
        ("sin^" * 70 + "L", f"{ANSWER_NESTING} deep"),
        ("|" * 100 + "L" + "|" * 100, f"{ANSWER_NESTING} deep"),
        ("(" * 100 + "L" + ")" * 100, f"{ANSWER_NESTING} deep"),
    ],
    ids=range(8),
)
def test_input_past_a_limit_is_refused(typed, words):
    with pytest.raises(Unreadable, match=words):
        read_formula(typed, ["L"])
