import re
import smtplib
import time
from datetime import timedelta
from unittest import mock

import pytest
from axes.models import AccessAttempt
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from courses.models import Letter, Registration
from courses.people import links, tasks
from courses.people.enrolling import Person, enrol, enrol_user
from problems import limits
from tests import factories

pytestmark = pytest.mark.django_db

NEW = {"new_password1": "a warm plate cools", "new_password2": "a warm plate cools"}


def attempt(name, password=factories.PASSWORD, page="login", **request):
    return Client().post(reverse(page), {"username": name, "password": password}, **request)


def lock_out(name, page="login", **request):
    for number in range(limits.SIGN_IN_FAILURES):
        spelling = [name, name.upper(), f"{name}@example.edu"][number % 3]
        attempt(spelling, "wrong", page, **request)


@pytest.mark.parametrize("name", ["student1", " Student1 ", "STUDENT1@example.edu"])
def test_a_username_in_any_case_or_an_address_signs_in(name):
    factories.user("student1")
    assert attempt(name).url == reverse("home")


@pytest.mark.parametrize("page", ["login", "admin:login"])
def test_wrong_passwords_pause_one_account_and_not_the_hall(page):
    course = factories.course()
    factories.assistant(course, "assistant1"), factories.assistant(course, "assistant2")
    lock_out("assistant1", page)
    paused = attempt("assistant1", page=page)
    assert paused.status_code == 429
    assert re.search(r"Try again in\s+5 minutes", paused.text)
    assert attempt("assistant2", page=page).status_code == 302
    assert attempt("assistant1", page=page, REMOTE_ADDR="192.0.2.9").status_code == 302
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=6))
    assert attempt("assistant1", page=page).status_code == 302


def test_only_the_address_that_the_proxy_saw_counts(settings):
    settings.PROXY_COUNT = 1
    factories.user("student1")
    lock_out("student1", HTTP_X_FORWARDED_FOR="192.0.2.1")
    assert attempt("student1", HTTP_X_FORWARDED_FOR="192.0.2.7, 192.0.2.1").status_code == 429
    assert attempt("student1", HTTP_X_FORWARDED_FOR="192.0.2.7").status_code == 302


def test_an_assistant_ends_a_students_pause(client):
    course = factories.course()
    student = factories.student(course, "student1")
    lock_out("student1")
    client.force_login(factories.assistant(course))
    action = {"action": "end_pause", "_selected_action": student.enrolments.get().pk}
    client.post(reverse("admin:courses_enrolment_changelist"), action)
    assert attempt("student1").status_code == 302


@pytest.fixture
def ask_for_link(client, settings, django_capture_on_commit_callbacks):
    settings.EMAIL_HOST = "mail.example.edu"

    def ask(name):
        with django_capture_on_commit_callbacks(execute=True):
            return client.post(reverse("password_reset"), {"account": name})

    return ask


def test_an_emailed_link_sets_a_password_once(ask_for_link, mailoutbox, client):
    enrol(factories.course(), Person(username="student1", email="student1@example.edu"))
    ask_for_link("student1")
    (message,) = mailoutbox
    assert message.to == ["student1@example.edu"]
    link = re.search(r"http\S+", message.body)[0]
    assert "too common" in client.post(link, dict.fromkeys(NEW, "password")).text
    assert client.post(link, NEW).url == reverse("home")
    assert attempt("student1", NEW["new_password1"]).status_code == 302
    assert Registration.objects.get().email_confirmed
    assert Client().get(link).status_code == 404


def test_a_reset_says_nothing_of_who_exists_and_cannot_flood(ask_for_link, mailoutbox):
    factories.user("student1")
    for name in ["nobody", *["student1"] * (limits.RESETS_PER_ACCOUNT + 2)]:
        assert "If that account exists" in ask_for_link(name).text
    assert len(mailoutbox) == limits.RESETS_PER_ACCOUNT


def test_mail_that_fails_is_sent_later(ask_for_link, mailoutbox):
    factories.user("student1")
    with mock.patch("django.core.mail.EmailMessage.send", side_effect=smtplib.SMTPException):
        ask_for_link("student1")
    tasks.sweep_letters()
    assert (len(mailoutbox), Letter.objects.get().failures) == (0, 1)
    Letter.objects.update(due_at=timezone.now())
    tasks.sweep_letters()
    assert (len(mailoutbox), Letter.objects.count()) == (1, 0)


def test_a_site_without_mail_says_whom_to_ask(client):
    factories.user("student1")
    page = client.post(reverse("password_reset"), {"account": "student1"})
    assert "does not send email" in page.text
    assert not Letter.objects.exists()


@pytest.mark.parametrize(("has_password", "days"), [(True, 1), (False, 14)])
def test_a_link_expires(client, has_password, days):
    course = factories.course()
    user = factories.user() if has_password else enrol(course, Person(username="s")).enrolment.user
    link = links.password_link(user)
    for margin, status in [(-60, 200), (60, 404)]:
        with mock.patch("time.time", return_value=time.time() + days * 86400 + margin):
            assert client.get(link).status_code == status


def test_an_instructor_holds_links_only_to_unused_accounts_of_their_own(client):
    course, other = factories.course(), factories.course()
    instructor = factories.instructor(course)
    enrol(other, Person(username="theirs"))
    factories.user("used", email="")
    for name in ("own", "theirs", "used"):
        enrol(course, Person(username=name))
    (own,) = links.in_care_of(instructor)
    assert own.username == "own"
    link = links.password_link(own, instructor)
    assert client.get(link).status_code == 200
    enrol_user(other, own)
    assert client.post(link, NEW).status_code == 404
