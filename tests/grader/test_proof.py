import pytest

from grader.proof import prove
from problems import bank
from problems.engine.loader import load_template
from tests.templates import PLANE_WALL, source


def test_a_sound_template_is_proved_with_its_spread_and_progress():
    heard = []
    report = prove(load_template(PLANE_WALL), 200, heard.append)
    assert (report.faults, report.acceptance, heard[-1]) == ([], 1, 200)
    assert sum(report.spread["Q"]["histogram"]["counts"]) == 200
    assert 140 <= report.spread["Q"]["min"] < report.spread["Q"]["median"] < 9240


WIDE = "{from: 1, to: 3000, step: 1}"


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (PLANE_WALL.replace("= {k}", "known"), "the key needs k"),
        (PLANE_WALL.replace("$k$ = {k}", "$k = {k}$"), "the key needs k"),
        (
            source({"a": WIDE}, {"x": "value: ln(a - 600), points: 1"}),
            "neither solve nor are rejected",
        ),
        (
            source(
                {"a": "{from: 2, to: 40, step: 1}", "decoy": WIDE},
                {"x": "value: a * pi, points: 1"},
            ),
            "too many repeats",
        ),
        (source({"a": WIDE}, {"x": "value: 1.002 * a, points: 1"}), "copying a would pass as x"),
        (
            source({"a": WIDE}, {"x": "value: 2 * a, points: 1"}, "constraints: [a < 60]"),
            "too few draws",
        ),
        (PLANE_WALL + "credit: {pi-omited: 0}", "did you mean pi-omitted"),
    ],
)
def test_an_unfair_template_fails_with_the_reason(text, fault):
    report = prove(load_template(text), 100)
    assert not report.passed
    assert fault in " ".join(report.faults)


def test_a_constraint_that_excludes_the_unsolvable_draws_mends_the_proof():
    text = source({"a": WIDE}, {"x": "value: ln(a - 600), points: 1"}, "constraints: [a > 700]")
    report = prove(load_template(text), 100)
    assert (report.passed, list(report.rejections)) == (True, ["constraint a > 700"])


def test_the_mix_of_regimes_is_reported():
    assert set(prove(bank.load("plate-parallel-flow"), 60).choices["regime"]) == {
        "laminar",
        "turbulent",
    }


def test_mistakes_that_cannot_be_told_apart_are_reported():
    givens = {"D": "{unit: m, from: 1, to: 900, step: 1}", "eta": 0.5, "eta_2": 0.997}
    text = source(givens, {"x": "unit: m, value: 7 * D / eta / eta_2, points: 1"})
    assert [note.split(" in ")[0] for note in prove(load_template(text), 20).confusions] == [
        "efficiency-ignored cannot be told from radius-diameter-swapped",
        "efficiency-ignored cannot be told from the key",
    ]


def test_a_proof_that_runs_out_of_time_fails():
    assert "did not finish" in prove(load_template(PLANE_WALL), seconds=1e-9).faults[-1]
