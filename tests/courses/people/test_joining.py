import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from courses.models import Invitation, Tally, User
from courses.people import invitations
from problems import limits
from tests import factories

pytestmark = pytest.mark.django_db

SIGN_UP = {
    "confirm": "1",
    "first_name": "Élève",
    "last_name": "Un",
    "email": "Student1@example.edu",
    "student_id": "007",
    "password": "a warm plate cools",
    "password_again": "a warm plate cools",
}


@pytest.fixture
def course():
    return factories.course(join_code="ABCD2345")


def join(client, code="ABCD2345", **fields):
    return client.post(reverse("join"), {"code": code, **fields})


def test_a_newcomer_signs_up_with_the_code(client, course):
    assert "Make account and join" in join(client, " abcd-2345 ").text
    assert join(client, **SIGN_UP).url == course.get_absolute_url()
    enrolment = course.enrolments.get()
    assert (enrolment.role, enrolment.student_id) == ("student", "007")
    assert enrolment.user.username == "student1@example.edu"
    assert enrolment.user.check_password(SIGN_UP["password"])
    assert client.get(course.get_absolute_url()).status_code == 200


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"email": "TAKEN@example.edu"}, "already an account"),
        ({"student_id": "008"}, "already on the class list"),
        ({"password_again": "another"}, "passwords differ"),
        ({"password": "12345678"}, "too common"),
    ],
)
def test_a_refused_sign_up_keeps_what_was_typed_and_makes_nothing(client, course, change, cause):
    factories.student(course, "taken", student_id="008")
    page = join(client, **SIGN_UP | change).text
    assert cause in page
    assert 'value="Élève"' in page
    assert User.objects.count() == 1


def test_joining_twice_changes_nothing_and_a_removed_student_stays_out(client, course):
    client.force_login(factories.assistant(course))
    join(client, confirm="1")
    assert course.enrolments.get().role == "assistant"
    course.enrolments.update(active=False)
    assert "You were removed" in join(client, confirm="1").text


def test_a_closed_course_cannot_be_joined(client):
    factories.course(join_code="ABCD2345", join_open=False)
    assert "No course is open" in join(client, **SIGN_UP).text
    assert not User.objects.exists()


@pytest.mark.parametrize("signed_in", [True, False])
def test_guessing_codes_stops_the_guesser_and_not_the_hall(client, course, signed_in):
    if signed_in:
        client.force_login(factories.user())
    client.get(reverse("join"))
    for _ in range(limits.JOIN_GUESSES_PER_PERSON):
        assert join(client, "WRONG").status_code == 200
    assert join(client).status_code == 429
    assert course.title in join(Client()).text
    Tally.objects.update(expires_at=timezone.now())
    assert course.title in join(client).text


def test_dropping_cookies_does_not_give_endless_guesses(course, monkeypatch):
    monkeypatch.setattr(limits, "JOIN_GUESSES_PER_ADDRESS", 3)
    for _ in range(3):
        guesser = Client()
        guesser.get(reverse("join"))
        join(guesser, "WRONG")
    assert join(Client()).status_code == 429


def invite(course, role="assistant"):
    by = factories.instructor(course)
    (made,) = invitations.invite(course, ["student1@example.edu"], role, by)
    return invitations.invitation_link(made)


def test_an_invitation_admits_one_person_in_its_role(client, course):
    link = invite(course)
    client.post(link, SIGN_UP)
    assert course.enrolments.get(user__last_name="Un").role == "assistant"
    assert client.get(reverse("admin:index")).status_code == 200
    assert Client().get(link).status_code == 404


def test_an_invitation_cannot_reach_into_the_account_that_it_names(client, course):
    account = factories.user("student1")
    link = invite(course)
    assert "already an account" in client.post(link, SIGN_UP).text
    assert User.objects.get(pk=account.pk).password == account.password
    client.force_login(account)
    client.get(link)
    assert not account.enrolments.exists()
    client.post(link, {"confirm": "1"})
    assert account.enrolments.get().role == "assistant"


@pytest.mark.parametrize(
    "end",
    [
        lambda course: Invitation.objects.update(expires_at=timezone.now()),
        lambda course: course.enrolments.update(active=False),
        invite,
    ],
    ids=["expired", "its sender was removed", "replaced"],
)
def test_an_invitation_ends(client, course, end):
    link = invite(course)
    end(course)
    assert client.post(link, SIGN_UP).status_code == 404
