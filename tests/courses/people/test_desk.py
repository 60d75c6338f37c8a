import csv
import io
import re
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from courses.models import Course, User
from courses.people.enrolling import Person, enrol, enrol_user
from tests import factories

pytestmark = pytest.mark.django_db

PLAIN = (Path(__file__).parents[2] / "data" / "rosters" / "plain.csv").read_bytes()
NEW = {"new_password1": "a warm plate cools", "new_password2": "a warm plate cools"}
COURSE = {"title": "Convection", "slug": "convection", "time_zone": "UTC", "decimal_mark": "."}


@pytest.fixture
def course():
    return factories.course()


@pytest.fixture
def instructor(client, course):
    account = factories.instructor(course)
    client.force_login(account)
    return account


def desk(name, *rows):
    return reverse(f"admin:courses_{name}", args=[row.pk for row in rows])


def upload(client, course, content):
    return client.post(desk("course_roster", course), {"file": SimpleUploadedFile("r", content)})


def test_a_roster_is_previewed_applied_and_signed_in_to_without_mail(client, course, instructor):
    preview = upload(client, course, PLAIN)
    assert "Deuxième" in preview.text
    assert course.enrolments.count() == 1
    for _ in range(2):
        client.post(desk("course_roster", course), {"previewed": preview.context["previewed"]})
    assert course.enrolments.count() == 4
    file = client.post(desk("course_passwords", course), {"download": ""}).content
    rows = {row["Username"]: row for row in csv.DictReader(io.StringIO(file.decode("utf-8-sig")))}
    student = Client()
    assert course.title in student.post(rows["student2"]["Link"], NEW, follow=True).text


def test_a_faulty_roster_shows_its_row_as_text(client, course, instructor):
    page = upload(client, course, PLAIN + b"Student,Four,4,,<script>").text
    assert "Row 5: the email address &#x27;&lt;script&gt;&#x27;" in page


def test_a_roster_gives_no_hold_on_an_existing_account(client, course, instructor):
    target = factories.user("student1", is_superuser=True)
    previewed = upload(client, course, PLAIN).context["previewed"]
    page = client.post(desk("course_roster", course), {"previewed": previewed}, follow=True)
    assert [e.user.username for e, link in page.context["rows"] if link] == ["student2", "student3"]
    assert client.post(desk("user_link", target)).status_code == 403
    edit = {"username": "student1", "email": "mine@example.edu"}
    assert client.post(desk("user_change", target), edit).status_code == 403
    assert target.password not in client.get(desk("user_change", target)).text
    assert client.get(desk("user_changelist"), {"password__startswith": "m"}).status_code == 400


def test_an_instructor_mends_an_unused_account_but_grants_it_nothing(client, course, instructor):
    account = enrol(course, Person(username="student1")).enrolment.user
    edit = {"username": "student1", "last_name": "One", "is_superuser": "on", "lecturer": "on"}
    client.post(desk("user_change", account), edit)
    account.refresh_from_db()
    assert (account.last_name, account.is_superuser, account.is_staff) == ("One", False, False)


def test_whoever_creates_a_course_is_its_instructor(client, instructor):
    client.post(desk("course_add"), COURSE)
    enrolment = Course.objects.get(slug="convection").enrolments.get()
    assert (enrolment.user, enrolment.role) == (instructor, "instructor")


def test_an_operator_sets_up_a_lecturer_who_has_no_course(admin_client):
    admin_client.post(desk("user_add"), {"username": "lecturer", "is_active": 1, "lecturer": 1})
    page = admin_client.post(desk("user_link", User.objects.get(username="lecturer")))
    lecturer = Client()
    lecturer.post(page.context["link"], NEW)
    assert lecturer.get(desk("course_changelist")).status_code == 200
    lecturer.post(desk("course_add"), COURSE)
    assert Course.objects.get().enrolments.get().user.username == "lecturer"


def test_the_last_instructor_cannot_step_down(client, course, instructor):
    own = course.enrolments.get()
    page = client.post(desk("enrolment_change", own), {"role": "assistant", "active": "on"})
    assert "needs an instructor" in page.text
    assert "needs an instructor" in client.post(desk("enrolment_delete", own), {"post": "yes"}).text
    assert course.enrolments.get().role == "instructor"


def test_an_action_spares_a_course_where_the_instructor_only_assists(client, course, instructor):
    assisted = factories.course()
    enrol_user(assisted, instructor, "assistant")
    rows = [factories.student(each).enrolments.get() for each in (course, assisted)]
    action = {"action": "withdraw", "_selected_action": [row.pk for row in rows]}
    client.post(desk("enrolment_changelist"), action)
    assert [row.course.enrolments.get(pk=row.pk).active for row in rows] == [False, True]


def test_filters_name_no_other_course(client, course, instructor):
    factories.student(course, section="Morning")
    enrol_user(factories.course(title="Second"), instructor, "assistant")
    factories.student(factories.course(title="Foreign"), section="Evening")
    page = client.get(desk("enrolment_changelist")).text
    assert re.findall("Foreign|Evening", page) == []
    assert "?section=Morning" in page


def test_pasted_addresses_are_invited_by_email(
    client, course, instructor, settings, mailoutbox, django_capture_on_commit_callbacks
):
    settings.EMAIL_HOST = "mail.example.edu"
    page = desk("course_invite", course)
    assert "“nobody” is not" in client.post(page, {"emails": "nobody", "role": "student"}).text
    pasted = '"One, Student" <student1@example.edu>; Student2@example.edu\nstudent2@example.edu'
    with django_capture_on_commit_callbacks(execute=True):
        client.post(page, {"emails": pasted, "role": "student"})
    assert [m.to for m in mailoutbox] == [["student1@example.edu"], ["student2@example.edu"]]
    link = re.search(r"http\S+", mailoutbox[0].body)[0]
    assert Client().get(link).status_code == 200
    client.post(page, {"withdraw": "student1@example.edu"})
    assert Client().get(link).status_code == 404


def test_a_join_code_is_replaced(client, course, instructor):
    client.post(desk("course_invite", course), {"new_code": ""})
    assert Course.objects.get().join_code != course.join_code
