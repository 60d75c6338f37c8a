import csv

import pytest
from scipy.stats import pearsonr

from courses.domain import attempts
from courses.statistics.report import report
from tests import factories

SLIPPED = (
    factories.WALL.replace("title: Conduction through a wall", 'title: "=A wall"')
    + "mistakes:\n  too-thick: {steps: {R: 2.7 * t / (k * A)}, message: Once., credit: 0.5}\n"
)
# Each student's R and Q on the first problem as multiples of the key, and their Q on the second.
CLASS = [(1, 1, 1), (1, 1, 1), (2.7, 1 / 2.7, 1), (2.7, 1 / 2.7, 7.31), (1, 7.31, 7.31)]


@pytest.fixture
def sat(course, hand_in):
    made = factories.assessment(
        course,
        problems=[factories.version(SLIPPED, course), factories.WALL.replace("plane", "second")],
    )
    for r, q, second in CLASS:
        student = factories.student(course)
        key = factories.question(made, student).variant.data["key"]
        factories.submission(
            made, student, {"R": f"{key['R'] * r:.5g}", "Q": f"{key['Q'] * q:.5g}"}
        )
        hand_in(second, student, made, position=2)
    attempts.finish(factories.question(made, factories.student(course)).attempt)
    factories.student(course, "absent")
    factories.run_background_work()
    return made


@pytest.fixture
def homework():
    """These tests make their own."""


def table(desk, assessment, name):
    text = desk.get("courses_results_table", assessment.pk, name).content.decode("utf-8-sig")
    return list(csv.reader(text.splitlines()))[1:]


def test_the_figures_are_those_worked_out_from_the_scores(desk, sat):
    first, second = [1, 1, 0.8, 0.8, 0.4, 0], [1, 1, 1, 0, 0, 0]
    found = report(sat)
    assert found.distribution == [1, 0, 1, 0, 1, 0, 0, 0, 0, 3]
    assert (found.mean, found.median) == pytest.approx((3.5 / 6, 0.65))
    problem = found.problems[0]
    assert (problem.students, problem.answered) == (6, 5)
    assert problem.mean == pytest.approx(4 / 6)
    assert problem.discrimination == pytest.approx(pearsonr(first, second).statistic)

    assert table(desk, sat, "scores")[-1] == ["90", "100", "3"]
    assert table(desk, sat, "problems")[0] == ["'=A wall", "6", "5", "66.7", "0.74"]
    assert [row[1:] for row in table(desk, sat, "steps")[:2]] == [
        ["R", "Resistance of the wall", "2", "40"],
        ["Q", "Heat rate", "1", "20"],
    ]
    assert table(desk, sat, "mistakes") == [["'=A wall", "too-thick", "Too thick", "2", "40"]]
    page = desk.text("courses_results_change", sat.pk)
    assert "Resistance of the wall: 2; Heat rate: 1" in page
    assert "Too thick: 2" in page
    assert desk.get("courses_results_table", sat.pk, "other").status_code == 404


def test_first_tries_show_what_later_ones_mended(desk, course, hand_in):
    made = factories.assessment(course)
    assert "Nobody has a grade yet" in desk.text("courses_results_change", made.pk)
    assert table(desk, made, "problems") == [["Conduction through a wall", "0", "0", "", ""]]
    hand_in(1, hand_in(7.31, assessment=made).student, made)
    counted, first = (report(made, first_tries=each).problems[0] for each in (False, True))
    assert (counted.mean, first.mean, first.discrimination) == (1, 0, None)
    assert "Heat rate: 1" in desk.text("courses_results_change", made.pk, tries="first")
