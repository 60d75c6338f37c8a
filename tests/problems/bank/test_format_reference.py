"""The reference page for templates says what the loader does."""

import re
from pathlib import Path

import pytest
import yaml

from grader.dealing import deal
from grader.marking import mark
from problems import limits
from problems.display import html as display
from problems.engine import functions
from problems.engine.errors import TemplateError
from problems.engine.loader import load_template
from problems.physics import fluids
from problems.physics.correlations.library import CASES

PAGE = (Path(__file__).parents[3] / "docs/template-format.md").read_text(encoding="utf-8")


def section(heading):
    return re.search(rf"^## {heading}\n(.*?)(?=^## |\Z)", PAGE, flags=re.MULTILINE | re.DOTALL)[1]


def quoted(text):
    return re.findall(r"`([^`]+)`", text)


def tables(heading, first_column):
    """The rows, as lists of cells, of a section's tables that start with this column."""
    found = re.findall(rf"^\| {first_column} \|.*\n.*\n((?:\|.*\n)+)", section(heading), flags=re.M)
    return [row.split("|")[1:-1] for table in found for row in table.splitlines()]


def examples():
    """The page's examples, which together make one template."""
    merged = {"slug": "examples", "title": "Examples", "statement": "A cylinder {D} across."}
    for block in re.findall(r"^```yaml\n(.*?)^```$", PAGE, flags=re.MULTILINE | re.DOTALL):
        for key, value in yaml.load(block, yaml.BaseLoader).items():
            merged[key] = merged[key] | value if key in merged else value
    return merged


def load(document):
    return load_template(yaml.safe_dump(document, sort_keys=False))


def keys_that_the_loader_offers(*path):
    document = table = examples()
    for key in path:
        table = table[key]
    table["zzz"] = "1"
    with pytest.raises(TemplateError, match="the keys here are") as refusal:
        load(document)
    return set(refusal.value.cause.partition("the keys here are ")[2].split(", "))


def test_the_examples_load_solve_and_mark():
    variant = deal(load(examples()), 1)
    assert mark(variant, {name: str(value) for name, value in variant.key.items()}).score == 1
    assert "<svg" in display.figure(variant)
    assert "<svg" in display.solution(variant)


@pytest.mark.parametrize(
    ("heading", "places"),
    [
        ("The file", [()]),
        ("Givens", [("givens", "D"), ("givens", "finish")]),
        ("Constraints", [("constraints", 1)]),
        ("Mistakes", [("mistakes", "frontal-area")]),
        ("Figure", [("figure",)]),
        ("Plots", [("plots", 0)]),
    ],
)
def test_a_table_of_keys_is_the_loaders(heading, places):
    listed = {key for row in tables(heading, "key") for key in quoted(row[0])}
    assert listed == set().union(*(keys_that_the_loader_offers(*place) for place in places))


def test_the_keys_of_every_kind_of_step_are_listed():
    rows = tables("Steps", "key")
    listed = {key for row in rows for cell in (row[0], *row[2:]) for key in quoted(cell)}
    offered = (keys_that_the_loader_offers("steps", name) for name in examples()["steps"])
    assert listed == set().union(*offered, {"regime_for"})


def test_the_table_of_cases_is_the_librarys():
    listed = {
        quoted(case)[0]: (
            quoted(inputs),
            set(re.findall(r"\(`(\w+)`\)", inputs)),
            unit.strip(),
            "yes" in regimes,
            quoted(correlations),
        )
        for case, inputs, unit, regimes, correlations in tables("Steps", "case")
    }
    assert listed == {
        case.id: (
            list(case.inputs),
            set(case.defaults),
            case.unit,
            bool(case.regimes),
            [each.id for each in (*case.standard, *case.alternatives)],
        )
        for case in CASES.values()
    }


def test_the_table_of_properties_is_complete():
    listed = {quoted(row[0])[0]: set(quoted(row[2])) for row in tables("Steps", "`phase`")}
    assert listed == {phase: set(offered) for phase, offered in fluids.PROPERTIES.items()}


def test_every_function_constant_and_term_is_listed():
    elements = {name.strip(): set(quoted(text)) for name, text in tables("Formulas", "element")}
    terms = {quoted(row[0])[0] for row in tables("Formulas", "term")}
    assert elements["functions"] == {*functions.FUNCTIONS, "log"} - {"lmtd"}
    assert elements["constants"] == set(functions.CONSTANTS)
    assert terms - {"lmtd(dT_1, dT_2)"} == {
        f"{name}({signature})" for name, (_, signature) in functions.TERMS.items()
    }


def test_the_stated_limits_are_the_real_ones():
    assert [int(most.replace(",", "")) for _, most in tables("Limits", "what")] == [
        limits.TEMPLATE_CHARACTERS,
        limits.TEMPLATE_GIVENS,
        limits.TEMPLATE_STEPS,
        limits.TEMPLATE_LIST_ITEMS,
        limits.TEMPLATE_PLOTS,
        limits.COUPLED_UNKNOWNS,
        limits.FORMULA_CHARACTERS,
    ]
