"""None of these loses an answer or costs a try, in an exam or in homework."""

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone
from playwright.sync_api import expect

from courses import tasks
from courses.models import Attempt, Grade, Submission
from tests import factories
from tests.support.browser import PHONE
from tests.support.processes import wait_until


@pytest.fixture(params=["exam", "homework"])
def question(request, course, student):
    """Of a timed exam, and of homework that is due tomorrow."""
    closes_at = timezone.now() + timedelta(days=1)
    assessment = factories.assessment(course, request.param, tries=1, closes_at=closes_at)
    return factories.question(assessment, student)


@pytest.fixture
def homework_question(course, student):
    return factories.question(factories.assessment(course), student)


def state(page):
    return page.locator("#save-state")


def submit(page):
    page.get_by_role("button", name="Submit answers").click()


def sign_in_by_hand(page, student):
    page.fill("[name=username]", student.username)
    page.fill("[name=password]", factories.PASSWORD)
    page.keyboard.press("Enter")


def submitted(page):
    expect(page.locator("#result")).to_contain_text("Received")
    return Submission.objects.get().answers


def test_a_reload_a_dropped_connection_and_a_double_click(question, visit):
    page = visit(question)
    page.route("**/draft/", lambda route: route.abort())
    page.fill("[name=R]", "0.02")
    page.reload()
    expect(page.locator("[name=R]")).to_have_value("0.02")

    page.context.set_offline(True)
    page.unroute("**/draft/")
    page.fill("[name=Q]", "900 W")
    submit(page)
    expect(state(page)).to_contain_text("no connection")
    page.context.set_offline(False)
    expect(state(page)).to_have_text("Saved")
    assert not Submission.objects.exists()

    page.get_by_role("button", name="Submit answers").dblclick()
    assert submitted(page) == {"R": "0.02", "Q": "900 W"}


def test_an_expired_sign_in_and_a_second_tab(question, student, visit):
    page = visit(question)
    Session.objects.all().delete()
    page.fill("[name=R]", "0.02")
    submit(page)
    expect(state(page)).to_contain_text("signed out")

    # Signing in elsewhere also makes the first tab's CSRF token stale.
    second = page.context.new_page()
    second.goto(page.get_by_role("link", name="Sign in again").get_attribute("href"))
    sign_in_by_hand(second, student)
    expect(second.locator("[name=R]")).to_have_value("0.02")
    second.fill("[name=Q]", "900 W")
    expect(second.locator("#reading-Q")).to_have_text("Read as 900 W")

    expect(page.locator("[name=Q]")).to_have_value("900 W")
    submit(page)
    assert submitted(page) == {"R": "0.02", "Q": "900 W"}


def test_a_stale_tab_shows_newer_answers_before_it_submits(homework_question, visit):
    laptop, phone = visit(homework_question), visit(homework_question, viewport=PHONE)
    phone.fill("[name=Q]", "900 W")
    expect(state(phone)).to_have_text("Saved")
    laptop.evaluate("document.querySelector('[value=submit]').click()")
    expect(state(laptop)).to_contain_text("Not submitted")
    expect(laptop.locator("[name=Q]")).to_have_value("900 W")
    assert not Submission.objects.exists()


def test_an_edit_left_behind_offline_is_sent_from_any_page(homework_question, visit):
    page = visit(homework_question)
    page.route("**/draft/", lambda route: route.abort())
    page.fill("[name=Q]", "900 W")
    page.goto("/")
    page.unroute("**/draft/")
    questions = homework_question.attempt.questions
    wait_until(lambda: page.wait_for_timeout(50) or questions.get().draft)
    assert questions.get().draft == {"Q": "900 W"}


def test_without_javascript_enter_saves_and_an_expired_sign_in_loses_nothing(
    question, student, visit
):
    page = visit(question, java_script_enabled=False)
    page.fill("[name=R]", "2e-2")
    page.keyboard.press("Enter")
    expect(page.locator("#reading-R")).to_have_text("Read as 0.02 K/W")
    Session.objects.all().delete()
    page.fill("[name=Q]", "900 W")
    submit(page)
    sign_in_by_hand(page, student)
    expect(page.locator("[name=Q]")).to_have_value("900 W")
    assert not Submission.objects.exists()
    submit(page)
    assert submitted(page) == {"R": "2e-2", "Q": "900 W"}


def run_out_of_time():
    Attempt.objects.update(deadline=timezone.now() - timedelta(minutes=1))


def test_drafts_are_submitted_with_the_page_closed(question, visit):
    page = visit(question)
    page.fill("[name=Q]", factories.right_answers(question)["Q"])
    page.goto("about:blank")
    wait_until(lambda: question.attempt.questions.get().draft)
    run_out_of_time()
    tasks.sweep_deadlines()
    assert Grade.objects.get().points == 10


def test_what_missed_the_deadline_offline_is_still_shown(question, visit):
    page = visit(question)
    page.route("**/draft/", lambda route: route.abort())
    page.fill("[name=Q]", "987 W")
    run_out_of_time()
    page.reload()
    page.unroute("**/draft/")
    expect(page.locator("#unsent")).to_contain_text("Q: 987 W")
