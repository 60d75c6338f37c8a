import pytest

from courses.domain import answering, attempts, marking, release
from courses.domain.events import events_recorded
from courses.domain.grades import update_stale_grades
from courses.models import Accommodation, Event, Grade
from tests import factories
from tests.factories import run_background_work, submission, wrong_answers


def grade_events():
    events = Event.objects.filter(type__startswith="grade.")
    return [(each.type, each.data["points"]) for each in events]


def sit(exam, student, answers=factories.right_answers):
    made = submission(exam, student, answers)
    attempts.finish(made.question.attempt)
    run_background_work()
    return made


def shown(assessment, student):
    allowed = release.disclosure(factories.question(assessment, student))
    return allowed.marks, allowed.diagnoses, allowed.solution


def test_no_event_carries_a_grade_until_release_and_then_every_one_is_sent(course, student):
    exam = factories.assessment(course, "exam")
    sit(exam, student)
    sit(exam, factories.student(course), wrong_answers)
    assert {each.type for each in Event.objects.all()} == {
        "submission.received",
        "attempt.finished",
    }
    assert not any({"points", "score"} & set(each.data) for each in Event.objects.all())
    for _ in range(2):
        release.release(exam)
        run_background_work()
    assert sorted(grade_events()) == [("grade.released", 0), ("grade.released", 10)]


def test_each_change_after_release_has_a_higher_sequence_number(course, student, teacher):
    made = submission(factories.assessment(course), student, wrong_answers)
    marking.override(made, teacher, "", None, score=0.5)
    marking.override(made, teacher, "Same again", None, score=0.5)
    assert grade_events() == [("grade.released", 0), ("grade.changed", 5)]
    sequences = [each.data["sequence"] for each in Event.objects.filter(type__startswith="grade.")]
    assert sequences == [1, 2] and Grade.objects.get().sequence == 2


def test_a_grade_is_not_written_without_its_event(course, student, monkeypatch):
    made = submission(factories.assessment(course), student, marked=False)
    monkeypatch.setattr("courses.domain.grades.record_event", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        marking.mark_submission(made.pk)
    assert not Grade.objects.exists() and not made.marks.exists()


def test_the_signal_waits_for_the_commit(course, student, django_capture_on_commit_callbacks):
    homework, heard = factories.assessment(course), []

    def listener(**_):
        heard.append(Event.objects.count())

    events_recorded.connect(listener)
    with django_capture_on_commit_callbacks(execute=True):
        submission(homework, student)
        assert not heard
    events_recorded.disconnect(listener)
    assert heard[0] == 2


def test_the_clock_releases_only_when_the_last_extension_has_ended(course, student, wait, from_now):
    exam = factories.assessment(course, "exam", closes_at=from_now(hours=1), release_marks="closed")
    Accommodation.objects.create(
        assessment=exam, student=factories.student(course), closes_at=from_now(hours=3)
    )
    sit(exam, student)
    wait(hours=2)
    run_background_work()
    assert grade_events() == []
    wait(hours=2)
    run_background_work()
    assert grade_events() == [("grade.released", 10)]


def test_opening_it_again_takes_back_what_closing_released(course, student, wait, from_now):
    homework = factories.assessment(course, closes_at=from_now(hours=1))
    sit(homework, student)
    wait(hours=2)
    run_background_work()
    assert shown(homework, student) == (True, True, True)
    homework.closes_at = from_now(hours=1)
    homework.save()
    assert shown(homework, student) == (True, True, False)


def test_a_first_release_waits_for_the_marker(course, student):
    exam = factories.assessment(course, "exam", release_marks="finished")
    made = submission(exam, student, marked=False)
    attempts.finish(made.question.attempt)
    update_stale_grades()
    assert grade_events() == []
    run_background_work()
    assert grade_events() == [("grade.released", 10)]


def test_someone_sitting_an_exam_after_its_release_sees_nothing_until_they_finish(course, student):
    exam = factories.assessment(course, "exam")
    release.release(exam, "marks", "diagnoses", "solutions")
    made = submission(exam, student)
    assert (shown(exam, student), grade_events()) == ((False, False, False), [])
    attempts.finish(made.question.attempt)
    assert shown(exam, student) == (True, True, True)


def test_a_solution_is_never_shown_to_someone_who_could_still_use_it(course, student):
    homework = factories.assessment(course, release_solutions="at_once", tries=2)
    submission(homework, student, wrong_answers)
    assert shown(homework, student) == (True, True, False)
    submission(homework, student, {"Q": "1 W"})
    assert shown(homework, student) == (True, True, True)


def test_practice_shows_the_solution_for_full_marks_or_giving_up(course, student):
    practice, other = factories.assessment(course, "practice"), factories.student(course)
    submission(practice, student)
    assert shown(practice, student)[2] and not shown(practice, other)[2]
    answering.give_up(factories.question(practice, other))
    assert shown(practice, other)[2]
