import io
import json
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from courses.models import User
from tests import factories

CANVAS = Path(__file__).parents[2] / "data" / "rosters" / "canvas.csv"


def roster(*arguments):
    out, err = io.StringIO(), io.StringIO()
    call_command("roster", *arguments, stdout=out, stderr=err)
    return [json.loads(line) for line in out.getvalue().splitlines()], err.getvalue()


def test_it_prints_one_object_a_student_without_a_database():
    students, notes = roster(CANVAS)
    assert len(students) == 3
    assert students[1] == {
        "first_name": "Élève",
        "last_name": "Deuxième",
        "student_id": "0070002",
        "username": "student2",
        "email": "",
    }
    assert notes == "Row 7 was skipped: a test student.\n"


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(CommandError, match=r"absent\.csv cannot be read"):
        roster(tmp_path / "absent.csv")


def test_it_enrols_only_with_a_course_and_can_be_repeated(db):
    factories.course("heat")
    roster(CANVAS)
    assert "3 enrolled with a new account" in roster(CANVAS, "--course=heat", "--dry-run")[1]
    assert not User.objects.exists()
    roster(CANVAS, "--course=heat")
    assert "3 unchanged" in roster(CANVAS, "--course=heat")[1]
    assert User.objects.filter(enrolments__course__slug="heat").count() == User.objects.count() == 3
    with pytest.raises(CommandError, match="no course with the slug 'cold'"):
        roster(CANVAS, "--course=cold")
