import io
import json
import zipfile

import pytest
from axes.models import AccessLog
from django.contrib.admin.models import CHANGE, LogEntry
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command

from courses.models import Enrolment, Invitation, Mark, User
from tests.support.database import every_row


@pytest.fixture
def student(classroom, client):
    student = User.objects.get(username="student1")
    client.force_login(student)
    AccessLog.objects.create(username="Student1@example.edu", ip_address="192.0.2.1")
    Invitation.objects.create(course=classroom, email="STUDENT1@example.edu")
    instructor = User.objects.get(username="instructor")
    LogEntry.objects.log_actions(instructor.pk, Enrolment.objects.filter(role="student"), CHANGE)
    return student


def rows_naming(word):
    return [row for rows in every_row().values() for row in rows if word in repr(row).lower()]


def test_an_export_holds_the_students_work_and_no_credential_or_classmate(
    student, client, tmp_path
):
    call_command("export_student", "STUDENT1", tmp_path / "out.zip")
    archive = zipfile.ZipFile(tmp_path / "out.zip")
    text = archive.read("data.json").decode()
    data = json.loads(text)
    records = data["records"]
    assert records["courses.submission"][0]["answers"] == {"Q": "2.75 × 10⁴ W by student1"}
    assert records["courses.regraderequest"][0]["message"] == "Plea of student1"
    assert records["courses.mark"][0]["score"] == 1 / 3
    assert list(data["names"]["courses.assessment"].values()) == ["Midterm"]
    photo = records["courses.attachment"][0]["content"]
    assert photo.endswith(".png")
    assert archive.read(photo) == bytes(range(256)) + b"student1"
    assert records["lms.delivery"][0]["data"] == {"username": "student1"}
    for withheld in ("student2", "whsec_", student.password, client.session.session_key):
        assert withheld not in text


def test_erasure_leaves_no_trace_and_touches_nobody_else(student):
    classmates_rows = rows_naming("student2")
    assert len(rows_naming("student1")) >= 8
    call_command("erase_student", "student1", yes=True)
    assert rows_naming("student1") == []
    assert not Session.objects.exists()
    assert rows_naming("student2") == classmates_rows
    assert Mark.objects.get().submission.student.username == "student2"


def test_erasing_a_former_assistant_keeps_the_marks_that_they_gave(student):
    Mark.objects.update(author=student)
    call_command("erase_student", "student1", yes=True)
    assert Mark.objects.get().author is None


def test_erasure_only_lists_until_it_is_confirmed(student):
    before, output = every_row(), io.StringIO()
    call_command("erase_student", "student1", stdout=output)
    assert "1  submissions" in output.getvalue()
    assert every_row() == before


@pytest.mark.parametrize(("name", "cause"), [("instructor", "staff"), ("nobody", "No account")])
def test_only_a_student_can_be_erased(classroom, name, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("erase_student", name, yes=True)
