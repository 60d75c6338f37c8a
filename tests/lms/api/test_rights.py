"""A token has its owner's rights, and no more."""

import json

from django.db import transaction

from courses.domain import attempts, release
from courses.models import Assessment, Enrolment, Role, User
from tests import factories
from tests.courses.access.world import (
    ANY_INSTRUCTOR,
    ANY_STAFF,
    EVERYONE,
    INSTRUCTOR,
    MEMBERS,
    OWNER,
    READERS,
    SIGNED_IN,
    STAFF,
)
from tests.lms.api.calling import Api
from tests.lms.api.scene import Scene, operations

_GROUPS = {
    SIGNED_IN: "me list_courses list_enrolments list_assessments list_attempts list_submissions "
    "list_grades",
    MEMBERS: "get_course",
    ANY_STAFF: "list_problems list_variants",
    ANY_INSTRUCTOR: "create_course list_webhooks",
    STAFF: "mark get_problem get_version draw_variant get_variant get_assessment "
    "list_accommodations override_mark",
    STAFF | OWNER: "get_enrolment get_attempt get_question get_submission get_grade",
    OWNER: "finish_attempt save_draft take_hint fresh_variant submit",
    OWNER | {"classmate"}: "start_attempt",
}
# Any other route is for the course's instructors.
ALLOWED = {name: group for group, names in _GROUPS.items() for name in names.split()}


def test_each_route_answers_only_those_whom_it_is_for(db):
    scene, faults = Scene(), []
    assert ALLOWED.keys() <= operations().keys()
    for visitor in sorted(EVERYONE):
        api = Api(getattr(scene, visitor, None))
        for name, (method, path) in operations().items():
            address = path.format(**scene.arguments(path))
            with transaction.atomic():
                response = api.send(method, address, scene.body(name))
                transaction.set_rollback(True)
            expected = {401} if visitor == "anonymous" else {403, 404}
            if visitor in ALLOWED.get(name, INSTRUCTOR):
                expected = {200, 201, 202, 204}
            elif (name, visitor) == ("mark", "outsider"):
                expected = {422}  # as for any slug that is not in the bank
            if response.status_code not in expected:
                faults.append(f"{name}: {visitor} got {response.status_code} {response.content}")
            for secret, readers in READERS.items():
                if secret in response.text and visitor not in readers:
                    faults.append(f"{name}: {visitor} was shown {secret}")
    assert not faults, "\n".join(faults)


def seen_by(api, submission):
    question = submission.question
    lists = ("assessments", "attempts", "submissions", "grades")
    return {name: api.items(name) for name in lists} | {
        "question": api.get(f"questions/{question.pk}"),
        "submission": api.get(f"submissions/{submission.pk}"),
        "attempt": api.get(f"attempts/{question.attempt_id}"),
    }


def half_right(question):
    return factories.right_answers(question) | {"Q": factories.wrong_answers(question)["Q"]}


def test_a_student_learns_nothing_from_their_mark_before_its_release(course, student, student_api):
    exam = factories.assessment(course, "exam", access_code="sesame")
    submission = factories.submission(exam, student, half_right)
    attempts.finish(submission.question.attempt)
    factories.run_background_work()

    seen = seen_by(student_api, submission)
    assert (seen["submission"]["status"], seen["submission"]["mark"]) == ("held", None)
    assert seen["submissions"] == [seen["submission"]]
    assert seen["submission"]["review"] is None
    assert seen["grades"] == []
    for name in ("key", "solution_html", "points", "hint_html", "variant", "problem"):
        assert seen["question"][name] is None
    assert seen["attempt"]["questions"][0]["points"] is None
    text = json.dumps(seen)
    for secret in (submission.variant.seed, submission.variant.data["key"]["Q"], "sesame"):
        assert str(secret) not in text
    assert student_api.refusal("get", "submissions?review=needed") == (403, "forbidden")
    assert student_api.items("grades?released=false") == []


def test_marks_diagnoses_and_solutions_are_released_one_by_one(course, student, student_api):
    exam = factories.assessment(course, "exam")
    submission = factories.submission(exam, student, half_right)
    attempts.finish(submission.question.attempt)

    def after(change, what):
        change(exam, what)
        if change is release.release:
            factories.run_background_work()
        return seen_by(student_api, submission)

    seen = after(release.release, "marks")
    part = seen["submission"]["mark"]["parts"]["Q"]
    assert (part["verdict"], part["points"], part["message"]) == ("wrong", 0, None)
    assert [grade["points"] for grade in seen["grades"]] == [4]
    assert seen["question"]["key"] is None

    seen = after(release.release, "diagnoses")
    part = seen["submission"]["mark"]["parts"]["Q"]
    assert (part["mistakes"], part["expected"], part["suggested"]) == ([], None, None)
    assert seen["question"]["solution_html"] is None

    seen = after(release.release, "solutions")
    assert seen["question"]["key"] == submission.variant.data["key"]
    assert str(submission.variant.seed) not in json.dumps(seen)

    seen = after(release.withdraw, "marks")
    assert (seen["grades"], seen["submission"]["mark"]) == ([], None)


def test_the_key_is_withheld_while_it_could_still_be_typed_in(course, student, student_api):
    practice = factories.assessment(course, "practice")
    question = factories.submission(practice, student, factories.wrong_answers).question
    assert student_api.get(f"questions/{question.pk}")["key"] is None
    factories.submission(practice, student)
    assert student_api.get(f"questions/{question.pk}")["key"] == question.variant.data["key"]


def test_hidden_working_stays_hidden_in_the_mark(course, student, student_api):
    submission = factories.submission(factories.assessment(course, working="hidden"), student)
    assert list(student_api.get(f"submissions/{submission.pk}")["mark"]["parts"]) == ["Q"]


def test_a_paper_is_shut_until_its_student_starts(course, student, student_api):
    exam = factories.assessment(course, "exam", instructions="Use the second table.")
    Assessment.objects.update(opens_at="2199-01-01T00:00Z")
    paper = exam.attempts.get()
    assert student_api.items("attempts") == []
    assert student_api.refusal("get", f"questions/{paper.questions.get().pk}")[0] == 404
    assert student_api.refusal("post", "attempts", {"assessment": exam.pk}) == (409, "not_open")
    shown = student_api.get(f"assessments/{exam.pk}")
    assert (shown["instructions"], shown["items"], shown["rules"]) == (None, None, None)
    assert student_api.get("courses/demo")["join_code"] is None


def test_rights_follow_the_enrolment_at_once(course, student, student_api):
    submission = factories.submission(factories.assessment(course), student)
    Enrolment.objects.filter(user=student).update(active=False)
    for name in ("courses", "assessments", "attempts", "submissions", "grades", "enrolments"):
        assert student_api.items(name) == []
    body = {"question": submission.question_id, "answers": {"Q": "1 W"}}
    assert student_api.refusal("post", "submissions", body)[0] == 404


def test_teaching_one_course_opens_nothing_in_another(course, student, student_api):
    Enrolment.objects.create(course=factories.course(), user=student, role=Role.INSTRUCTOR)
    exam = factories.assessment(course, "exam", [factories.version(course=course)])
    classmate = factories.student(course)
    own = factories.submission(exam, student, factories.wrong_answers)
    factories.submission(exam, classmate)
    assert [(each["id"], each["mark"]) for each in student_api.items("submissions")] == [
        (own.pk, None)
    ]
    for name in ("grades", "variants", "problems", "submissions?review=needed"):
        assert student_api.items(name) == []
    assert student_api.refusal("get", f"variants/{own.variant_id}")[0] == 404
    line = {"problem": "plane-wall"}
    assert student_api.refusal("post", "mark", line) == (422, "unmarkable")
    assert student_api.refusal("post", "mark?course=demo", line) == (403, "forbidden")


def test_a_superuser_is_an_instructor_everywhere(course, student):
    factories.submission(factories.assessment(course, "exam"), student)
    api = Api(User.objects.create_superuser("operator"))
    assert api.items("submissions")[0]["mark"]["score"] == 1
    assert api.patch("courses/demo", {"title": "Renamed"})["title"] == "Renamed"
