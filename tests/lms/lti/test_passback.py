"""The LMS ends with the same grade as Graetz, or the instructor can see why not."""

from datetime import timedelta

import pytest
from django.utils import timezone

from courses.domain.release import release, withdraw
from courses.models import Grade, Item
from lms.delivery.queueing import dispatch
from lms.delivery.sending import serve
from lms.models import Delivery, LtiPlatform, LtiScore
from tests import factories
from tests.lms.lti.helpers import (
    connect,
    deep_link,
    desk_page,
    launch,
    new_student,
    retry_now,
    sync,
    work_and_deliver,
)

ALL_ARRIVED = "Every released grade has arrived"


@pytest.fixture
def homework(course):
    return factories.assessment(course, try_penalty=0)


def ready(lms, assessment):
    (link,) = deep_link(lms, assessment)
    return link, new_student(lms, "student1", link)


def hand_in(assessment, student, answers=factories.right_answers):
    factories.submission(assessment, student, answers)
    work_and_deliver()


def test_each_change_of_grade_arrives_however_quickly_it_follows(lms, homework, instructor):
    link, student = ready(lms, homework)
    link.column["scoreMaximum"] = 50
    hand_in(homework, student, factories.wrong_answers)
    assert link.grades == {"student1": 0}
    hand_in(homework, student)
    assert link.grades == {"student1": 50}
    assert lms.calls.count("token") == 1
    assert "submittedAt" in lms.scores[-1]["submission"]
    assert ALL_ARRIVED in desk_page(lms, instructor)


def test_nothing_goes_before_the_release_and_everything_at_it(canvas, course):
    held = factories.assessment(course, release_marks="manual")
    link, student = ready(canvas, held)
    hand_in(held, student)
    hand_in(held, new_student(canvas, "student2"), factories.wrong_answers)
    launch(canvas, "student1", link)
    sync(canvas)
    work_and_deliver()
    assert "scores" not in canvas.calls

    release(held)
    work_and_deliver()
    assert link.grades == {"student1": 10, "student2": 0}


def test_a_release_that_is_withdrawn_stops_the_retries(canvas, course):
    held = factories.assessment(course, release_marks="manual")
    link, student = ready(canvas, held)
    release(held)
    canvas.fail("scores", 503)
    hand_in(held, student)
    withdraw(held)
    factories.run_background_work()
    retry_now()
    assert (link.grades, canvas.calls.count("scores")) == ({}, 1)


def test_a_student_who_launches_after_their_grade_gets_it_sent(
    moodle, course, homework, instructor
):
    link, _ = ready(moodle, homework)
    direct = factories.student(course)
    hand_in(homework, direct)
    assert link.grades == {} and "not linked to a student" in desk_page(moodle, instructor)
    launch(moodle, moodle.enrol("student2"), moodle.home).link_account(direct)
    work_and_deliver()
    assert link.grades == {"student2": 10}


def test_a_column_made_after_the_grades_is_filled_unopened(moodle, homework, instructor):
    hand_in(homework, new_student(moodle, "student1"))
    assert "no link to it is known" in desk_page(moodle, instructor)
    (link,) = deep_link(moodle, homework)
    sync(moodle)
    work_and_deliver()
    assert link.grades == {"student1": 10}


def test_a_retry_never_carries_an_old_grade(canvas, homework):
    link, student = ready(canvas, homework)
    canvas.fail("scores", 502)
    hand_in(homework, student, factories.wrong_answers)
    # The newer grade is written, but has not yet joined the queue.
    factories.submission(homework, student)
    Delivery.objects.update(next_try_at=timezone.now())
    serve(canvas.connected.target_id)
    assert [score["scoreGiven"] for score in canvas.scores] == [10]
    retry_now()
    assert link.grades == {"student1": 10}


def test_a_request_that_lands_late_is_older_than_what_followed(moodle, homework):
    link, student = ready(moodle, homework)
    moodle.fail("scores", 504)
    hand_in(homework, student, factories.wrong_answers)
    lost = LtiScore.objects.get().stamped_at
    hand_in(homework, student)
    assert int(link.stamps["student1"].timestamp()) > int(lost.timestamp())


@pytest.mark.parametrize(
    "mishap",
    [
        ("scores", 500),
        ("scores", 429, "", {"Retry-After": "30"}),
        ("scores", 403, "403 Forbidden (Rate Limit Exceeded)"),
        ("scores", 200, "<html>Sign in</html>"),
        ("token", 400, "invalid_client"),
        ("token", 200, "{}"),
        ("token", 302, "", {"Location": "/token"}),
    ],
)
def test_a_passing_fault_is_shown_and_retried(canvas, homework, instructor, mishap):
    link, student = ready(canvas, homework)
    canvas.fail(*mishap)
    hand_in(homework, student)
    assert link.grades == {} and "Next try" in desk_page(canvas, instructor)
    retry_now()
    assert link.grades == {"student1": 10}


def test_a_grade_with_a_later_time_in_the_lms_is_waited_out(lms, homework, instructor):
    link, student = ready(lms, homework)
    link.stamps["student1"] = timezone.now() + timedelta(hours=1)
    hand_in(homework, student)
    assert "a later time" in desk_page(lms, instructor)
    link.stamps["student1"] -= timedelta(hours=2)
    retry_now()
    assert link.grades == {"student1": 10}


def test_a_revoked_token_is_replaced_once(canvas, homework):
    link, student = ready(canvas, homework)
    hand_in(homework, student, factories.wrong_answers)
    canvas.tokens.clear()
    hand_in(homework, student)
    assert link.grades == {"student1": 10}

    canvas.fail("scores", 401, times=5)
    hand_in(homework, new_student(canvas, "student2"))
    assert (Delivery.objects.first().state, len(canvas.mishaps["scores"])) == ("failed", 3)


def test_a_refusal_waits_for_the_instructor(canvas, homework, instructor):
    link, student = ready(canvas, homework)
    link.published = False
    hand_in(homework, student)
    retry_now()
    assert canvas.calls.count("scores") == 1
    assert "Canvas said: This assignment is still unpublished" in desk_page(canvas, instructor)
    teacher = launch(canvas, "teacher", link)
    assert "have not reached Canvas" in teacher.client.get(teacher.page["Location"]).text

    link.published = True
    desk_page(canvas, instructor, resend="")
    work_and_deliver()
    assert link.grades == {"student1": 10} and ALL_ARRIVED in desk_page(canvas, instructor)


def test_a_redirect_is_not_a_delivery(canvas, homework, instructor):
    _, student = ready(canvas, homework)
    canvas.fail("scores", 302, "", {"Location": "/keys"})
    hand_in(homework, student)
    assert "Redirects are not followed" in desk_page(canvas, instructor)


def test_a_grade_out_of_nothing_is_not_sent(canvas, homework, instructor):
    link, student = ready(canvas, homework)
    hand_in(homework, student)
    item = Item.objects.get()
    item.dropped = True
    item.save()
    work_and_deliver()
    assert Grade.objects.get().max_points == 0
    assert link.grades == {"student1": 10} and "out of 0 points" in desk_page(canvas, instructor)


def test_an_assignment_that_was_made_again_takes_over(canvas, homework, instructor):
    old, student = ready(canvas, homework)
    del canvas.links[old.id]
    hand_in(homework, student)
    assert "may have been deleted" in desk_page(canvas, instructor)
    (new,) = deep_link(canvas, homework)
    launch(canvas, "teacher", new)
    work_and_deliver()
    assert new.grades == {"student1": 10} and ALL_ARRIVED in desk_page(canvas, instructor)


def test_each_lms_gets_its_own_students_with_its_own_token(
    canvas, new_lms, course, homework, instructor
):
    other = connect(new_lms("canvas", client_id="client-2"), course, instructor)
    links = []
    for lms, name in ((canvas, "student1"), (other, "student2")):
        links += deep_link(lms, homework)
        hand_in(homework, new_student(lms, name, links[-1]))
    assert [link.grades for link in links] == [{"student1": 10}, {"student2": 10}]
    assert [lms.calls.count("scores") for lms in (canvas, other)] == [1, 1]


def test_nothing_goes_to_a_forbidden_address_or_a_registration_that_is_off(
    canvas, homework, instructor, settings
):
    link, student = ready(canvas, homework)
    factories.submission(homework, student)
    dispatch()
    allowed, settings.WEBHOOK_ALLOWED_HOSTS = settings.WEBHOOK_ALLOWED_HOSTS, []
    retry_now()
    assert "not a public address" in desk_page(canvas, instructor)
    settings.WEBHOOK_ALLOWED_HOSTS = allowed
    LtiPlatform.objects.update(enabled=False)
    retry_now()
    assert canvas.calls == ["keys"]
    LtiPlatform.objects.update(enabled=True, token_url=canvas.url.replace("http", "https"))
    retry_now()
    assert "without HTTPS" in desk_page(canvas, instructor) and link.grades == {}
