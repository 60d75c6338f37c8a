import math
import re

import pytest

from grader.dealing import deal, pin
from problems import bank
from problems.display import check, html, plain, plots, text
from problems.display.document import Equation
from problems.display.solution import worked_solution
from problems.engine.compiler import compile_formula
from problems.engine.parser import parse_formula
from problems.engine.steps import CorrelationStep, FormulaStep
from problems.physics.correlations.library import CORRELATIONS, home_case
from tests.problems.display.samples import GIVENS, STEPS, wall


def solution(value, unit, **givens):
    steps = {"y": {"unit": unit, "value": value, "points": 1}}
    return text.solution(wall(steps=steps, givens=GIVENS | givens))


def test_a_step_shows_its_formula_its_numbers_in_si_and_its_result():
    shown = text.solution(wall())
    assert "20 cm = 0.2 m" in shown
    assert "q = (k (T_1 - T_2)) / t = (0.9 × (18 °C - (-2 °C))) / 0.2 = 90 W/m²" in shown


def test_temperatures_go_in_as_kelvins_only_where_it_matters():
    assert "(18 °C + (-2 °C)) / 2 = 8 °C = 46.4 °F" in solution("(T_1 + T_2) / 2", "degF")
    assert "(291.15 K)⁴ - (271.15 K)⁴" in solution("sigma * (T_1^4 - T_2^4)", "W/m^2")
    assert "2 × 291.15 K = 582.3 K = 309.15 °C" in solution("2 * T_1", "degC")


def test_a_small_difference_gets_the_figures_that_it_needs():
    steps = {
        "a": {"value": "1000 + 1 / 3"},
        "y": {"value": "a - 1000", "points": 1},
    }
    assert "1000.3333 - 1000 = 0.3333" in text.solution(wall(steps=steps))


def test_only_the_branch_that_is_taken_is_worked_out():
    shown = solution("if(t > 10 cm, 2 * t, if(ln(0) > 1, t, t))", "m")
    assert "With t = 20 cm, t > 10 cm holds." in shown
    assert "y = 2 t = 2 × 0.2 = 0.4 m" in shown


def test_a_choice_says_what_decided_it():
    choice = {"options": {"thin": "Thin", "thick": "Thick"}, "answer": "if(t < 1 cm, thin, thick)"}
    shown = text.solution(wall(steps=STEPS | {"kind": choice | {"points": 1}}))
    assert "t < 1 cm does not hold.\n  Answer: Thick" in shown


def test_the_authors_words_may_show_the_results():
    steps = {"q": STEPS["q"] | {"note": "So {q} passes."}}
    shown = text.solution(wall(steps=steps, solution="It is {t} thick."))
    assert shown.startswith("It is 20 cm thick.")
    assert "So 90 W/m² passes." in shown


def test_a_correlation_is_justified_by_its_regime_range_and_source():
    template = bank.load("plate-parallel-flow")
    slow = text.solution(pin(template, givens={"V": 1, "L": 1}))
    assert "is below 5 × 10⁵, so the flow is laminar" in slow
    assert "Re ≤ 5 × 10⁵ (here 62839)" in slow
    assert CORRELATIONS["plate-laminar"].source in slow
    assert "Outside its range: it needs" in text.solution(pin(template, givens={"V": 900}))


def test_an_unknown_shows_its_balance_and_that_the_root_satisfies_it():
    variant = pin(bank.load("light-bulb"))
    shown = text.solution(variant)
    assert shown.index("Q_conv + Q_rad = Q") < shown.index("Air at") < shown.index("Ra = ")
    assert re.search(r"Q_conv \+ Q_rad = [\d.]+ \+ [\d.]+ = 54 W\n  Q = 54 W", shown)
    assert f"T_s = {round(variant.key['T_s'], 2):g} °C" in shown


def calculated(tex):
    """What a reader gets by typing a line of numbers into a calculator."""
    typed = re.sub(r" (°C|K|Pa)\b", "", plain.math(tex).removeprefix("= "))
    typed = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda power: f"^({power[0]})", typed)
    typed = typed.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻[]⌉", "0123456789-())"))
    typed = re.sub(r"\|(.*?)\|", r"abs(\1)", typed.replace("⌈", "ceil(").replace("√", "sqrt"))
    typed = re.sub(r"(?<=[\d)]) ?(?=\()", "*", typed.replace(" kPa", "e3").replace("π", "pi"))
    return compile_formula(parse_formula(re.sub(r"ln ([\d.]+)", r"ln(\1)", typed), []))({})


def is_quantity(tex):
    return re.fullmatch(r"= -?[\d.]+( \\times 10\^\{-?\d+\})?\\,\\text\{.*\}", tex)


@pytest.mark.parametrize("slug", bank.slugs())
def test_a_bank_problem_is_typeset_whole_and_its_arithmetic_can_be_followed(slug):
    template = bank.load(slug)
    variant = deal(template, 1)
    assert check(template) == []
    labels = [html.label(variant, field) for field in template.fields]
    labels += [html.inline(each) for field in template.fields for each in field.options.values()]
    pages = (html.statement, html.figure, html.hint, html.solution)
    shown = "".join([*(page(variant) for page in pages), *labels])
    assert 'class="tex"' not in shown
    assert not re.search(r"[\\\x00\ue000]|\{\w+\}|cannot be drawn", shown)
    assert shown.count('class="plot"') == len(template.plots)

    sections = {section.step: section for section in worked_solution(variant, plots=False)}
    assert {part.name for part in template.parts} <= sections.keys()
    for name, section in sections.items():
        step = template.steps.get(name)
        if isinstance(step, FormulaStep | CorrelationStep):
            line = [each for each in section.blocks if isinstance(each, Equation)][-1]
            if len(line.pieces) > 2 and not is_quantity(line.pieces[1]):
                found, value = calculated(line.pieces[1]), variant.values[name]
                in_celsius = step.unit.offset and math.isclose(found + 273.15, value, abs_tol=0.1)
                assert in_celsius or found == pytest.approx(value, rel=3e-3), name


@pytest.mark.parametrize("correlation", CORRELATIONS.values(), ids=CORRELATIONS)
def test_a_correlation_as_it_is_shown_gives_its_own_example(correlation):
    inputs, expected = correlation.example
    case = home_case(correlation.id)
    written = {
        name: ("1 > 0" if value else "0 > 1") if unit == "yes/no" else f"{value!r} [{unit}]"
        for name, value in (dict.fromkeys(case.inputs, 1.0) | inputs).items()
        if (unit := case.inputs.get(name)) is not None
    }
    step = {"correlation": correlation.id, "with": written, "unit": case.unit, "points": 1}
    *_, section = worked_solution(wall(steps={"y": step}))
    line = [each for each in section.blocks if isinstance(each, Equation)][-1]
    assert calculated(line.pieces[1]) == pytest.approx(expected, rel=3e-3)


def test_a_plot_marks_this_variant_and_the_points_that_are_out_of_range():
    plot = {
        "sweep": "t",
        "from": 0,
        "to": 40,
        "show": ["q"],
        "cases": {"k doubled": {"k": "2 * k"}},
    }
    warned = {"require": "t <= 38.5 cm", "warning": "Too thick."}
    variant = wall(plots=[plot], constraints=[warned])
    chart = plots.chart(variant, variant.template.plots[0])
    as_given, doubled = chart.series
    assert as_given.y[0] is None
    assert (as_given.y[10], doubled.y[10]) == pytest.approx((180, 360))
    assert [as_given.x[at] for at in as_given.flagged] == [39, 40]
    assert chart.points == ((20, pytest.approx(90)),)
    assert "Outside a valid range</text>" in html.solution(variant)
