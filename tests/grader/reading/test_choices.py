import pytest

from grader.reading.choices import read_choice
from grader.reading.errors import Unreadable

OPTIONS = {
    "laminar": "Laminar throughout",
    "dittus-boelter": "Dittus–Boelter",
    "a": "$Bi < 0.1$",
    "b": "$Bi > 0.1$",
    "c": "-5 K",
    "d": "5 K",
}


@pytest.mark.parametrize(
    ("typed", "chosen"),
    [
        ("laminar", "laminar"),
        (" Laminar.\u00a0", "laminar"),
        ("laminar  THROUGHOUT", "laminar"),
        ("Dittus Boelter", "dittus-boelter"),
        ("dittus_boelter", "dittus-boelter"),
        ("(B)", "b"),
        ("Bi>0.1", "b"),
        ("a) Bi < 0.1", "a"),
        ("−5K", "c"),
        ("5K", "d"),
    ],
)
def test_an_option_is_named_by_its_id_or_label(typed, chosen):
    assert read_choice(typed, OPTIONS) == chosen


@pytest.mark.parametrize("typed", ["", "()", "lam", "not laminar", "a, b", "a) Bi > 0.1"])
def test_anything_else_is_refused_with_the_options(typed):
    with pytest.raises(Unreadable, match="Choose one of: laminar, dittus-boelter"):
        read_choice(typed, OPTIONS)


def test_options_that_differ_only_in_case_need_their_case():
    options = {"mW": "small", "MW": "large"}
    assert read_choice("MW ", options) == "MW"
    with pytest.raises(Unreadable, match="could be mW or MW"):
        read_choice("mw", options)
