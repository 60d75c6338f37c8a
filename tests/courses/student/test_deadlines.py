from datetime import timedelta

import pytest

from courses.domain import answering, attempts
from courses.domain.errors import Refused
from courses.domain.timing import window_for
from courses.models import Accommodation, Event, Grade, Submission
from problems import limits
from tests import factories


def refusal_to_start(assessment, student, code=""):
    with pytest.raises(Refused) as refusal:
        attempts.start(assessment, student, code)
    return refusal.value.code


def test_it_can_be_started_only_while_it_is_open(course, student, teacher, wait, from_now):
    exam = factories.assessment(
        course, "exam", opens_at=from_now(hours=1), closes_at=from_now(hours=2)
    )
    assert refusal_to_start(exam, student) == "not-open"
    wait(minutes=90)
    assert attempts.start(exam, student).deadline == exam.closes_at
    assert refusal_to_start(exam, teacher) == "forbidden"
    wait(minutes=31)
    assert refusal_to_start(exam, factories.student(course)) == "closed"


def test_starting_again_does_not_restart_the_clock(course, student, wait):
    exam = factories.assessment(course, "exam", time_limit=30)
    first = attempts.start(exam, student)
    wait(minutes=10)
    assert attempts.start(exam, student).deadline == first.started_at + timedelta(minutes=30)


def test_guessing_the_access_code_is_slowed_for_that_student_alone(course, student, wait):
    exam = factories.assessment(course, "exam", access_code="Nu 366")
    for _ in range(limits.ACCESS_CODE_GUESSES):
        assert refusal_to_start(exam, student, "nope") == "access-code"
    assert refusal_to_start(exam, student, "Nu 366") == "throttled"
    assert attempts.start(exam, factories.student(course), " nu366 ").started_at
    wait(seconds=61)
    assert attempts.start(exam, student, "Nu 366").started_at


def test_the_deadline_submits_saved_drafts_once(course, student, wait):
    question = factories.question(factories.assessment(course, "exam", time_limit=30), student)
    answering.save_draft(question, factories.right_answers(question))
    wait(minutes=31)
    with pytest.raises(Refused, match="Time is up"):
        answering.save_draft(question, {"Q": "1"})
    factories.run_background_work()
    factories.run_background_work()
    assert Submission.objects.get().by_deadline
    assert (Grade.objects.get().points, Grade.objects.get().complete) == (10, True)
    assert Event.objects.get(type="attempt.finished").data["ending"] == "deadline"


def test_an_unreadable_draft_is_marked_as_it_stands_and_goes_to_review(course, student, wait):
    question = factories.question(factories.assessment(course, "exam", time_limit=30), student)
    answering.save_draft(question, factories.right_answers(question) | {"Q": "5 kg"})
    with pytest.raises(Refused, match="Problem 1 has an answer that cannot be read"):
        attempts.finish(question.attempt)
    wait(minutes=31)
    factories.run_background_work()
    submission = Submission.objects.get()
    assert (submission.review, submission.review_reasons) == ("needed", ["unreadable"])
    assert Grade.objects.get().points == 4


def test_a_save_that_loses_the_race_with_handing_in_is_refused(course, student):
    exam = factories.assessment(course, "exam")
    in_flight = factories.question(exam, student)
    attempts.finish(exam.attempts.get())
    with pytest.raises(Refused, match="closed"):
        answering.save_draft(in_flight, {"Q": "1"})


def test_extra_time_moves_the_limit_and_the_closing_time(course, student, from_now):
    exam = factories.assessment(course, "exam", time_limit=60, closes_at=from_now(minutes=60))
    attempt = attempts.start(exam, student)
    Accommodation.objects.create(assessment=exam, student=student, extra_minutes=15)
    attempt.refresh_from_db()
    assert attempt.deadline == exam.closes_at + timedelta(minutes=15)
    assert window_for(exam, student).time_limit == timedelta(minutes=75)
    assert window_for(exam, factories.student(course)).closes_at == exam.closes_at


def test_more_time_reopens_a_paper_with_its_one_try_unspent(course, student, wait):
    exam = factories.assessment(course, "exam", time_limit=30, tries=1)
    answering.save_draft(factories.question(exam, student), {"R": "1"})
    wait(minutes=31)
    factories.run_background_work()
    Accommodation.objects.create(assessment=exam, student=student, extra_minutes=15)
    factories.submission(exam, student)
    assert Grade.objects.get().points == 10


def test_a_paper_that_was_handed_in_stays_in_until_staff_give_it_back(course, student):
    exam = factories.assessment(course, "exam", time_limit=30)
    attempts.finish(attempts.start(exam, student))
    exam.time_limit = 60
    exam.save()
    assert not answering.is_open(factories.question(exam, student))
    attempts.reopen(exam.attempts.get())
    assert answering.is_open(factories.question(exam, student))


@pytest.fixture
def homework(course, from_now):
    return factories.assessment(
        course, closes_at=from_now(hours=1), late_until=from_now(hours=5), late_penalty=25
    )


def test_late_work_pays_the_penalty_until_an_extension_is_given(homework, student, wait, from_now):
    wait(hours=2)
    factories.submission(homework, student)
    assert Grade.objects.get().points == 7.5
    Accommodation.objects.create(assessment=homework, student=student, closes_at=from_now(hours=1))
    factories.run_background_work()
    assert Grade.objects.get().points == 10


def test_a_draft_saved_in_time_is_not_late(homework, student, wait):
    question = factories.question(homework, student)
    answering.save_draft(question, factories.right_answers(question))
    wait(hours=6)
    factories.run_background_work()
    assert Grade.objects.get().points == 10
