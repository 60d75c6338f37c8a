import pytest

from courses.models import Question, Submission
from lms.models import IdempotencyKey
from tests import factories
from tests.lms.api.calling import Api


@pytest.fixture
def question(course, student):
    return factories.question(factories.assessment(course, tries=3), student)


def submit(api, question, text, key=None, **more):
    body = {"question": question.pk, "answers": {"Q": text}, **more}
    return api.send("post", "submissions", body, {"Idempotency-Key": key} if key else None)


def code(response):
    return response.status_code, response.json()["error"]["code"]


def tries_used():
    return sum(Question.objects.values_list("tries_used", flat=True))


def test_a_repeat_gives_the_first_result_whatever_came_between(student_api, question):
    first = submit(student_api, question, "1 W", "a")
    submit(student_api, question, "2 W", "b")
    student_api.patch(f"questions/{question.pk}/draft", {"answers": {"Q": "3 W"}})
    again = submit(student_api, question, "1 W", "a")
    assert (first.status_code, again.status_code, again.json()) == (201, 201, first.json())
    assert (first.get("Idempotent-Replayed"), again["Idempotent-Replayed"]) == (None, "true")
    assert (tries_used(), Question.objects.get().draft) == (2, {"Q": "3 W"})
    student_api.post(f"attempts/{question.attempt_id}/finish")
    assert submit(student_api, question, "1 W", "a").json()["id"] == first.json()["id"]
    assert code(submit(student_api, question, "4 W", "c")) == (409, "closed")


def test_a_different_request_under_the_same_key_is_refused(course, student, student_api, question):
    other = factories.question(factories.assessment(course), student)
    submit(student_api, question, "1 W", "a")
    for response in (
        submit(student_api, question, "2 W", "a"),
        submit(student_api, question, "1 W", "a", working="By symmetry."),
        submit(student_api, other, "1 W", "a"),
    ):
        assert code(response) == (409, "key_reused")
    assert tries_used() == 1


def test_a_key_is_bound_even_when_unchanged_answers_made_no_submission(student_api, question):
    first = submit(student_api, question, "1 W").json()["id"]
    assert submit(student_api, question, "1 W", "a").json()["id"] == first
    submit(student_api, question, "2 W")
    assert submit(student_api, question, "1 W", "a").json()["id"] == first
    assert code(submit(student_api, question, "3 W", "a")) == (409, "key_reused")
    assert tries_used() == 2


def test_a_retry_after_a_crash_finds_the_submission(student_api, question):
    first = submit(student_api, question, "1 W", "a").json()["id"]
    IdempotencyKey.objects.update(submission=None)
    submit(student_api, question, "2 W")
    assert submit(student_api, question, "1 W", "a").json()["id"] == first
    assert tries_used() == 2


def test_classmates_may_use_the_same_key(course, student_api, question):
    classmate = factories.student(course)
    theirs = factories.question(question.attempt.assessment, classmate)
    submit(student_api, question, "1 W", "a")
    assert submit(Api(classmate), theirs, "2 W", "a").json()["answers"] == {"Q": "2 W"}


def test_an_unreadable_answer_is_kept_and_uses_neither_try_nor_key(student_api, question):
    refused = submit(student_api, question, "5 kg", "a")
    assert code(refused) == (422, "unreadable")
    assert list(refused.json()["error"]["fields"]) == ["answers.Q"]
    assert (tries_used(), Question.objects.get().draft) == (0, {"Q": "5 kg"})
    assert submit(student_api, question, "5 W", "a").status_code == 201


def test_refusals_name_their_cause(student_api, question):
    assert code(submit(student_api, question, "")) == (422, "blank")
    assert code(submit(student_api, question, "1" * 301)) == (422, "too_long")
    assert code(submit(student_api, question, 1.5)) == (422, "invalid")
    assert code(submit(student_api, question, "1 W", "k" * 201)) == (422, "invalid")
    assert code(submit(student_api, question, "", answers={"q": "1"})) == (422, "unknown_part")
    for number in range(3):
        submit(student_api, question, f"{number + 1} W")
    assert code(submit(student_api, question, "9 W")) == (409, "no_tries")


def test_the_mark_comes_with_its_penalties(
    student_api, question, django_capture_on_commit_callbacks
):
    path = f"questions/{question.pk}"
    assert student_api.get(path)["hint_html"] is None
    assert "resistance" in student_api.post(f"{path}/hint")["hint_html"]
    with django_capture_on_commit_callbacks(execute=True):
        made = submit(student_api, question, factories.right_answers(question)["Q"]).json()
    mark = student_api.get(f"submissions/{made['id']}")["mark"]
    assert (made["status"], mark["score"], mark["points"]) == ("marking", 1, 9)


def test_staff_override_a_mark_that_they_have_seen(course, student, staff_api, student_api):
    submission = factories.submission(
        factories.assessment(course), student, factories.wrong_answers
    )
    path = f"submissions/{submission.pk}"
    (seen,) = staff_api.items("submissions?review=needed")
    assert seen["mark"]["parts"]["Q"]["expected"] == submission.variant.data["key"]["Q"]
    body = {"comment": "Sound method.", "points": {"Q": 2}, "replaces": seen["mark"]["id"]}
    assert staff_api.post(f"{path}/override", body)["review"] == "done"
    assert staff_api.refusal("post", f"{path}/override", body) == (409, "conflict")
    mark = student_api.get(path)["mark"]
    assert (mark["kind"], mark["points"], mark["parts"]["Q"]["verdict"]) == ("override", 4, None)
    assert Submission.objects.get().marks.count() == 2
