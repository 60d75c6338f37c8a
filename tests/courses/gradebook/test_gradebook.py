import csv
import io
from pathlib import Path

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from courses.gradebook.exports import FORMATS, export
from courses.gradebook.spreadsheet import write_csv
from courses.gradebook.table import gradebook
from courses.models import Grade, User
from courses.people import importing
from courses.people.roster import read_roster
from tests import factories

SAMPLES = Path(__file__).parents[2] / "data" / "rosters"


@pytest.fixture
def course(db):
    """Student One has 10 of 10, released. The second has 2.5, unreleased; the third none."""
    made = factories.course("heat")
    for name in ("canvas.csv", "moodle.csv"):
        importing.apply(made, read_roster((SAMPLES / name).read_bytes()).students)
    homework = factories.assessment(made)
    factories.assessment(made, "practice")
    factories.assessment(made, "exam", published=False)
    factories.submission(homework, User.objects.get(username="student1"))
    factories.run_background_work()
    second = User.objects.get(username="student2")
    Grade.objects.create(assessment=homework, student=second, points=2.5, max_points=10)
    return made


def lines(course, kind, **options):
    return export(gradebook(course, **options), kind).content.decode("utf-8-sig").splitlines()


EXPECTED = {
    "csv": [
        "Last name,First name,Student ID,Username,Email,Section,Homework (out of 10),"
        "Total (out of 10)",
        "Deuxième,Élève,0070002,student2,student2@example.edu,Lecture A,2.5,2.5",
        "Größe Drei,Schüler,0070003,student3,student3@example.edu,Lecture B,,0",
        "One,Student,0070001,student1,student1@example.edu,Lecture A,10,10",
    ],
    "canvas": [
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework",
        "    Points Possible,,,,,10",
        '"Deuxième, Élève",9002,0070002,student2,Lecture A,2.5',
        '"Größe Drei, Schüler",9003,0070003,student3,Lecture B,',
        '"One, Student",9001,0070001,student1,Lecture A,10',
    ],
    "moodle": [
        "First name,Last name,ID number,Username,Email address,Homework",
        "Élève,Deuxième,0070002,student2,student2@example.edu,2.5",
        "Schüler,Größe Drei,0070003,student3,student3@example.edu,",
        "Student,One,0070001,student1,student1@example.edu,10",
    ],
    "blackboard": [
        "Last Name,First Name,Username,Student ID,Homework [Total Pts: 10 Score]",
        "Deuxième,Élève,student2,0070002,2.5",
        "Größe Drei,Schüler,student3,0070003,",
        "One,Student,student1,0070001,10",
    ],
    "brightspace": [
        "OrgDefinedId,Homework Points Grade,End-of-Line Indicator",
        "#0070002,2.5,#",
        "#0070003,,#",
        "#0070001,10,#",
    ],
}


def test_each_export_has_the_layout_that_its_lms_imports(course):
    assert {kind: lines(course, kind) for kind in EXPECTED} == EXPECTED


def test_each_export_is_a_roster_of_the_same_class(course):
    for kind in FORMATS:
        students = read_roster(export(gradebook(course), kind).content).students
        assert importing.preview(course, students).summary.endswith("0 updated, 3 unchanged")


def test_unreleased_grades_and_withdrawn_students_can_be_left_out(course):
    course.enrolments.filter(student_id="0070003").update(active=False)
    assert lines(course, "brightspace", released_only=True)[1:] == ["#0070002,,#", "#0070001,10,#"]


def test_a_decimal_comma_is_for_spreadsheets_and_not_for_an_lms(course):
    course.decimal_mark = ","
    assert lines(course, "csv")[1].endswith(";2,5;2,5")
    assert lines(course, "moodle") == EXPECTED["moodle"]


def test_titles_that_canvas_would_misread_are_changed(course):
    for title in ("Final Score", "Exam (2026)", "Homework"):
        factories.assessment(course, title=title)
    assert lines(course, "canvas")[0].split(",")[5:] == [
        "Homework - homework",
        "Final-Score",
        "Exam [2026]",
        "Homework - homework-2",
    ]


@pytest.mark.parametrize(
    ("kind", "heading"),
    [("canvas", "Homework (501)"), ("blackboard", "Homework [Total Pts: 10 Score] |701")],
)
def test_the_lms_s_own_export_gives_its_column_ids(client, course, kind, heading):
    client.force_login(factories.assistant(course))
    with (SAMPLES / f"{kind}.csv").open("rb") as file:
        page = reverse("admin:courses_course_gradebook", args=[course.pk])
        response = client.post(page, {"format": kind, "lms_export": file})
    assert response["Content-Disposition"] == f'attachment; filename="heat-grades-{kind}.csv"'
    assert response.text.splitlines()[0].endswith(f",{heading}")


def test_names_and_titles_never_become_formulas(course):
    User.objects.filter(username="student1").update(last_name="=1+1")
    course.assessments.update(title="@SUM(A1)")
    assert lines(course, "csv")[1].startswith("'=1+1,")
    assert ",'@SUM(A1)" in lines(course, "canvas")[0]
    sheet = load_workbook(io.BytesIO(export(gradebook(course), "xlsx").content)).active
    assert [(cell.value, cell.data_type) for cell in (sheet["A2"], sheet["C2"], sheet["G2"])] == [
        ("=1+1", "s"),
        ("0070001", "s"),
        (10, "n"),
    ]


@given(st.lists(st.text('=+-@,;\t\r\n" a', max_size=6), min_size=1, max_size=3))
def test_no_cell_is_a_formula_whichever_separator_opens_the_file(cells):
    text = write_csv([cells], marked=False).decode()
    for separator in ",;\t":
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator):
            assert not any(cell.lstrip().startswith(("=", "+", "-", "@")) for cell in row)


def test_the_page_takes_as_many_queries_for_a_larger_class(client, course):
    client.force_login(factories.instructor(course))

    def visit():
        with CaptureQueriesContext(connection) as queries:
            page = client.get(reverse("admin:courses_course_gradebook", args=[course.pk]))
        return len(queries), page

    before, page = visit()
    assert "*<em>2.50</em>" in page.text
    assert page.context["book"].columns[0].mean == 6.25
    exam = factories.assessment(course, "exam")
    for _ in range(5):
        Grade.objects.create(assessment=exam, student=factories.student(course), points=1)
    assert visit()[0] == before
