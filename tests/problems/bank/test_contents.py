"""Every problem of the bank is complete, and keeps the names and units that callers rely on."""

import re
from pathlib import Path

import pytest

from grader.dealing import deal
from problems import bank
from problems.display import html as display
from problems.engine.placeholders import placeholders
from problems.engine.units import parse_unit
from tests.problems.bank.cases import NUMERIC, REFERENCE, SLUGS

# Neither geometry nor the direction of a flow enters these.
WITHOUT_FIGURE = {"nusselt-number", "pumping-power-ratio"}


def test_the_bank_holds_the_reference_problems():
    assert bank.slugs() == SLUGS
    assert [bank.load(slug).slug for slug in SLUGS] == SLUGS


@pytest.mark.parametrize("slug", NUMERIC)
def test_names_units_and_defaults_are_the_references(slug):
    template, reference = bank.load(slug), REFERENCE[slug]
    numeric = {name: given for name, given in template.givens.items() if not given.options}
    assert {name: (given.default, given.unit.text) for name, given in numeric.items()} == {
        name: (given["default"], parse_unit(given["unit"]).text)
        for name, given in reference["givens"].items()
    }
    units = {part.name: part.unit.text for part in template.parts}
    assert {name: units.get(name) for name in reference["parts"]} == {
        name: parse_unit(part["unit"]).text for name, part in reference["parts"].items()
    }


@pytest.mark.parametrize("slug", SLUGS)
def test_a_problem_has_its_source_topics_hint_and_labels(slug):
    template = bank.load(slug)
    assert template.source == REFERENCE[slug]["source"]
    assert template.topics
    assert template.hint
    assert [part.name for part in template.parts if not part.label] == []


@pytest.mark.parametrize("slug", sorted(set(SLUGS) - WITHOUT_FIGURE))
def test_a_figure_has_alt_text_and_the_variants_values(slug):
    template = bank.load(slug)
    assert len(template.figure.alt.split()) >= 10
    assert list(placeholders(template.figure.svg, prose=False))
    first, second = (display.figure(deal(template, seed)) for seed in (1, 2))
    assert "<svg" in first
    assert first != second


@pytest.mark.parametrize("slug", SLUGS)
def test_what_the_student_reads_has_every_value_filled_in(slug):
    variant = deal(bank.load(slug), 1)
    page = display.statement(variant) + display.hint(variant) + display.figure(variant)
    text = re.sub(r"<math.*?</math>|<[^>]*>", "", page, flags=re.DOTALL)
    assert text.strip()
    assert not re.findall(r"\{\w+\}|\\[a-z]+", text)


@pytest.mark.parametrize(
    ("slug", "swept"),
    [
        ("steam-pipe-loss", "T_s"),
        ("cold-container", "time"),
        ("drying-air-heater", "m_dot"),
        ("sinusoidal-flux-tube", "x"),
    ],
)
def test_a_worked_solution_has_its_plot(slug, swept):
    template = bank.load(slug)
    assert swept in [plot.sweep for plot in template.plots]
    assert "<svg" in display.solution(deal(template, 1))


def test_the_manual_lists_every_problem_with_its_final_answers():
    page = (Path(__file__).parents[3] / "docs/bank.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `([a-z-]+)` \|.*\| ([^|]*) \|$", page, flags=re.MULTILINE)
    listed = {slug: set(re.findall(r"`(\w+)`", answers)) for slug, answers in rows}
    assert listed == {slug: bank.load(slug).finals for slug in SLUGS}
