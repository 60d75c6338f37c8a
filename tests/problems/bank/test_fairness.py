"""The bank marks published answers as they deserve, and passes its proof."""

import pytest

from grader.dealing import deal, pin
from grader.marking import mark
from grader.proof import prove
from problems import bank
from tests.problems.bank.cases import NUMERIC, REFERENCE, SLUGS


def printed(erratum):
    return [
        pytest.param(slug, name, part["printed"], id=f"{slug}-{name}")
        for slug in NUMERIC
        for name, part in REFERENCE[slug]["parts"].items()
        if "printed" in part and ("erratum" in part) == erratum
    ]


def verdict(variant, name, value):
    return mark(variant, {name: f"{value:.10g}"}).to_data()["parts"][name]["verdict"]


@pytest.mark.parametrize(("slug", "name", "value"), printed(erratum=False))
def test_a_sound_printed_answer_is_correct_on_its_own(slug, name, value):
    assert verdict(pin(bank.load(slug)), name, value) == "correct"


@pytest.mark.parametrize(("slug", "name", "value"), printed(erratum=True))
def test_an_erratum_is_not_correct(slug, name, value):
    assert verdict(pin(bank.load(slug)), name, value) in ("explained", "wrong")


@pytest.mark.parametrize("slug", [slug for slug in NUMERIC if "sweeps" in REFERENCE[slug]])
def test_a_printed_sweep_is_correct_at_every_point(slug):
    for sweep in REFERENCE[slug]["sweeps"]:
        for at, value in zip(sweep["at"], sweep["printed"], strict=True):
            variant = pin(bank.load(slug), givens={sweep["given"]: at})
            assert verdict(variant, sweep["part"], value) == "correct", at


@pytest.mark.parametrize("slug", SLUGS)
def test_the_key_to_three_figures_earns_full_marks_with_or_without_the_working(slug):
    template = bank.load(slug)
    for seed in range(3):
        variant = deal(template, seed)
        answers = {
            name: value if isinstance(value, str) else f"{value:.3g}"
            for name, value in variant.key.items()
        }
        assert mark(variant, answers).score == 1, seed
        assert mark(variant, {name: answers[name] for name in template.finals}).score == 1, seed


@pytest.mark.parametrize("slug", SLUGS)
def test_a_short_proof_passes(slug):
    report = prove(bank.load(slug), variants=30)
    assert report.faults == []
    assert report.passed
