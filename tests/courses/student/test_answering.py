import pytest
from django.db.models import ProtectedError
from django.utils import timezone

from courses.domain import answering, attempts
from courses.domain.errors import Conflict, Refused, Unreadable
from courses.models import Event, Question, Submission
from problems import limits
from problems.models import ImmutableError
from tests import factories


@pytest.fixture
def question(course, student):
    return factories.question(factories.assessment(course, tries=2), student)


def again(question):
    """The same question as another tab's request would load it."""
    return answering.own_question(question.attempt.student, question.pk)


def test_two_tabs_keep_each_others_fields(question):
    stale = again(question)
    answering.save_draft(question, {"R": "0.1"}, "My working")
    answering.save_draft(stale, {"Q": "5 W"})
    assert (again(question).draft, again(question).notes) == (
        {"R": "0.1", "Q": "5 W"},
        "My working",
    )


def test_an_edit_that_was_held_up_does_not_replace_a_later_one(question):
    now = timezone.now().timestamp()
    answering.save_draft(question, {"R": "later"}, typed_at={"R": now - 10})
    answering.save_draft(
        question, {"R": "early", "Q": "1"}, typed_at={"R": now - 60, "Q": now - 60}
    )
    assert again(question).draft == {"R": "later", "Q": "1"}


def test_a_device_whose_clock_runs_ahead_cannot_block_later_edits(question):
    answering.save_draft(question, {"R": "1"}, typed_at={"R": timezone.now().timestamp() + 9999})
    answering.save_draft(question, {"R": "2"})
    assert again(question).draft == {"R": "2"}


def test_text_that_no_database_can_hold_is_still_saved(question):
    answering.save_draft(question, {"R": "1\x002\ud800"})
    assert again(question).draft == {"R": "1\ufffd2\ufffd"}


@pytest.mark.parametrize(
    ("changes", "notes", "code"),
    [
        ({"nonsense": "1"}, None, "unknown-part"),
        ({"Q": "1" * (limits.ANSWER_CHARACTERS + 1)}, None, "too-long"),
        ({}, "x" * (limits.WORKING_CHARACTERS + 1), "too-long"),
    ],
    ids=["part", "answer", "working"],
)
def test_a_draft_past_a_limit_is_refused(question, changes, notes, code):
    with pytest.raises(Refused) as refusal:
        answering.save_draft(question, changes, notes)
    assert refusal.value.code == code


def test_a_double_click_is_one_submission_and_one_try(question):
    second_request = again(question)
    first = answering.submit(question, {"Q": "5 W"})
    assert answering.submit(second_request, {"Q": "5 W"}) == first
    assert again(question).tries_used == 1
    assert Event.objects.filter(type="submission.received").count() == 1


def test_a_key_gives_its_submission_even_after_the_paper_has_closed(question):
    first = answering.submit(question, {"Q": "5 W"}, "k")
    answering.submit(question, {"Q": "6 W"})
    attempts.finish(question.attempt)
    assert answering.submit(again(question), {"Q": "5 W"}, "k") == first
    with pytest.raises(Conflict):
        answering.submit(again(question), {"Q": "7 W"}, "k")


def test_an_unreadable_answer_is_saved_and_uses_no_try(question):
    with pytest.raises(Unreadable) as refusal:
        answering.submit(question, {"R": "0.1", "Q": "5 kg"})
    assert list(refusal.value.faults) == ["Q"]
    assert (again(question).draft, again(question).tries_used) == ({"R": "0.1", "Q": "5 kg"}, 0)


def test_a_blank_submission_uses_no_try(question):
    with pytest.raises(Refused, match="blank"):
        answering.submit(question, {"Q": "  "})
    assert again(question).tries_used == 0


def test_tries_run_out_but_written_working_can_still_be_added(question):
    answering.submit(question, {"Q": "5 W"})
    answering.submit(question, {"Q": "6 W"})
    with pytest.raises(Refused, match="all your tries"):
        answering.submit(question, {"Q": "7 W"})
    answering.save_draft(question, {}, "I see it now")
    assert again(question).notes == "I see it now"


def test_hidden_working_is_not_asked_for(course, student):
    question = factories.question(factories.assessment(course, working="hidden"), student)
    assert [field.name for field in answering.fields_of(question)] == ["Q"]


def test_a_submission_can_be_neither_changed_nor_deleted_with_its_problem(question):
    submission = answering.submit(question, {"Q": "5 W"})
    submission.answers = {"Q": "6 W"}
    with pytest.raises(ImmutableError):
        submission.save()
    with pytest.raises(ProtectedError):
        question.item.delete()
    assert Submission.objects.get().answers == {"Q": "5 W"}


def test_only_its_enrolled_owner_can_load_a_question(question, course, student, teacher):
    for other in (factories.student(course), teacher):
        with pytest.raises(Question.DoesNotExist):
            answering.own_question(other, question.pk)
    student.enrolments.update(active=False)
    with pytest.raises(Question.DoesNotExist):
        again(question)


def test_saving_is_one_query_and_submitting_three(question, django_assert_num_queries):
    answering.fields_of(question)
    with django_assert_num_queries(1):
        answering.save_draft(question, {"R": "0.1"})
    savepoint_and_release = 2
    with django_assert_num_queries(3 + savepoint_and_release):
        answering.submit(question, {"Q": "5 W"}, "key")
