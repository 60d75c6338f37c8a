import re
from pathlib import Path

import pytest

from grader.reading.errors import Unreadable
from grader.reading.quantities import read_quantity
from problems.engine.dimensions import TEMPERATURE, Unit
from problems.engine.units import parse_unit
from problems.limits import ANSWER_CHARACTERS, ANSWER_NESTING


def table():
    for line in Path(__file__).with_name("quantities.txt").read_text("utf-8").splitlines()[2:]:
        if heading := re.fullmatch(r"\[(.*)\] ([.,])", line):
            unit, mark = heading.groups()
        elif line:
            yield (unit, mark, *line.rsplit(" => ", 1))


READ = [case for case in table() if not case[3].startswith("!")]
REFUSED = [case for case in table() if case[3].startswith("!")]


def read(text, unit, **options):
    return read_quantity(text, parse_unit(unit), **options)


@pytest.mark.parametrize(("unit", "mark", "typed", "value"), READ)
def test_an_honest_spelling_is_read_and_so_is_its_echo(unit, mark, typed, value):
    reading = read(typed, unit, decimal_mark=mark)
    assert reading.value == pytest.approx(float(value), rel=1e-6, abs=0)
    echoed = read(reading.text, unit, decimal_mark=mark)
    assert echoed.value == pytest.approx(reading.value, rel=1e-5, abs=0)


@pytest.mark.parametrize(("unit", "mark", "typed", "words"), REFUSED)
def test_a_refusal_names_its_cause(unit, mark, typed, words):
    with pytest.raises(Unreadable, match=re.escape(words[1:])):
        read(typed, unit, decimal_mark=mark)


@pytest.mark.parametrize(
    "typed",
    [
        "27\u00a0500\u00a0W",
        "27\u202f500\u2009W",
        "\ufeff27\u200b500 W\u200e",
        "\t27500 W\r\n",
        "2.75 \uf0b4 10^4 W",
        "2.75\u206210⁴ W",
    ],
)
def test_invisible_characters_from_pasting_do_no_harm(typed):
    assert read(typed, "W").value == 27500


@pytest.mark.parametrize(
    ("typed", "figures"),
    [
        ("27500", 5),
        ("27.5 kW", 3),
        ("0.0120", 3),
        ("-2.750e4", 4),
        ("2.8 x 10^4 W", 2),
        ("2.75(10^4)", 3),
        ("Q = 18,100 W", 5),
        ("7.5 million", 2),
        ("0.00", 3),
        ("55000/2", None),
        ("2pi", None),
    ],
)
def test_figures_are_counted_on_what_was_typed(typed, figures):
    assert read(typed, "W").figures == figures


@pytest.mark.parametrize(
    ("typed", "unit", "mark", "echo"),
    [
        ("27.5 kw", "W", ".", "27.5 kW = 27 500 W"),
        ("22.03", "W/(m^2*K)", ".", "22.03 W/(m²·K)"),
        ("22.03 W/m2C", "W/(m^2*K)", ".", "22.03 W/(m²·°C)"),
        ("18.100", "W", ",", "18 100 W"),
        ("18,100", "W", ",", "18,1 W"),
        ("337.13 K", "degC", ".", "337.13 K = 63.98 °C"),
        ("1.846e-5", "Pa*s", ".", "1.846 × 10⁻⁵ Pa·s"),
        ("35.8%", "", ".", "35.8 % = 0.358"),
        ("-0", "", ".", "0"),
    ],
)
def test_the_echo_shows_the_reading(typed, unit, mark, echo):
    assert read(typed, unit, decimal_mark=mark).text == echo


def test_the_typed_unit_converts_as_the_part_does():
    assert read("50 °F", "degC").typed_unit.to_si(50) == pytest.approx(283.15)
    for difference in (parse_unit("delta_degC"), Unit("K", TEMPERATURE)):
        reading = read_quantity("18 °F", difference)
        assert not reading.typed_unit.absolute
        assert reading.typed_unit.to_si(18) == reading.value == pytest.approx(10)
    assert read_quantity("10 °C", Unit("K", TEMPERATURE)).value == 10


def test_a_bare_number_is_in_the_unit_of_the_part():
    reading = read("27.5", "kW")
    assert (reading.typed_unit, reading.has_unit) == (parse_unit("kW"), False)


@pytest.mark.parametrize(("typed", "unit"), [("161", "W"), ("64°", "degC"), ("35", "%")])
def test_a_missing_unit_is_refused_where_units_are_required(typed, unit):
    with pytest.raises(Unreadable, match="needs a unit"):
        read(typed, unit, units_required=True)


@pytest.mark.parametrize(("typed", "unit"), [("161 W", "W"), ("$161", "USD"), ("161", "")])
def test_required_units_ask_nothing_more(typed, unit):
    assert read(typed, unit, units_required=True).value == 161


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("1" * (ANSWER_CHARACTERS + 1), f"{ANSWER_CHARACTERS} characters"),
        ("(" * 100 + "1" + ")" * 100, f"{ANSWER_NESTING} deep"),
        ("1^" * 100 + "1", f"{ANSWER_NESTING} deep"),
        ("√" * 200 + "1", f"{ANSWER_NESTING} deep"),
        ("\\text{" * 40 + "1" + "}" * 40, f"{ANSWER_NESTING} deep"),
        ("1 " + "lb " * 90, "too many parts"),
        ("1 " + "m" * 290, "not a known unit"),
        ("1 W^" + "9" * 200, "not a unit"),
        ("1e" + "9" * 200, "too large"),
        ("1\x00", "cannot be shown"),
        ("1\ud800", "cannot be shown"),
        (" ", "Nothing was typed"),
    ],
    ids=range(12),
)
def test_input_past_a_limit_is_refused(typed, words):
    with pytest.raises(Unreadable, match=words):
        read(typed, "W")
