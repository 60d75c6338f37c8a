import pytest
from django.urls import reverse

from courses.domain import attempts, dealing, marking
from courses.domain.requests import request_regrade
from courses.models import Grade, Mark, Submission
from courses.reviewing import queue
from courses.simulation import scripts
from grader.dealing import pin
from problems import limits
from tests import factories

SCREEN, DECIDE = "courses_submission_change", "courses_submission_decide"


def waiting(reason=""):
    return list(queue.waiting(Submission.objects.all(), reason))


def seen(desk, submission):
    return desk.get(SCREEN, submission.pk).context["seen"]


def decide(desk, submission, **fields):
    fields.setdefault("seen", seen(desk, submission))
    return desk.post(DECIDE, submission.pk, **fields)


def points(submission):
    return Grade.objects.get(student=submission.student).points


def test_the_queue_holds_what_deserves_a_person_under_its_reason(hand_in):
    hand_in(1)
    wrong, near, asking = hand_in(7.31), hand_in(1.02), hand_in(1)
    request_regrade(asking, "Please look again.")
    assert waiting() == [wrong, near, asking]
    assert (waiting("near-miss"), waiting("request")) == ([near], [asking])
    counts = queue.counts(Submission.objects.all())
    assert (counts[""], counts["unexplained"], counts["classmate"]) == (3, 2, 0)


def test_a_try_leaves_the_queue_once_no_decision_could_make_it_count(course, hand_in):
    first = hand_in(7.31)
    second = hand_in(5.77, first.student)
    assert waiting() == [first, second]
    hand_in(1, first.student)
    assert waiting() == []
    exam = factories.assessment(course, "exam")
    hand_in(7.31, first.student, exam)
    last = hand_in(5.77, first.student, exam)
    assert waiting() == [last]


def test_one_screen_shows_the_answer_its_reading_the_key_and_the_reason(desk, course, homework):
    student = factories.student(course)
    made = factories.submission(homework, student, {"Q": "99.5 kW"})
    key = made.variant.data["key"]["Q"]
    response = desk.get(SCREEN, made.pk)
    row = response.context["rows"][1]
    assert (row["typed"], row["read"].split(), row["verdict"]) == (
        "99.5 kW",
        ["99500", "W"],
        "Wrong",
    )
    low, high = map(float, row["band"].split(" to "))
    assert (low, high) == pytest.approx((0.99 * key, 1.01 * key), rel=1e-3)
    for text in ("How much heat passes", row["key"], row["band"], row["reason"]):
        assert text in response.content.decode()
    assert "Resistance of the wall" in desk.text("courses_submission_solution", made.pk)


def test_an_override_moves_the_grade_and_goes_on_to_the_next(desk, hand_in, teacher):
    first, second = hand_in(7.31), hand_in(7.31)
    response = decide(desk, first, query="queue=1", comment="Good method.", **{"points-Q": "2"})
    assert response.url == reverse(f"admin:{SCREEN}", args=[second.pk]) + "?queue=1"
    mark = marking.current_mark(first)
    assert (mark.score, mark.author, mark.comment) == (0.4, teacher, "Good method.")
    assert points(first) == 4
    assert desk.get(SCREEN, second.pk).context["comments"] == ["Good method."]
    response = decide(desk, second, query="queue=1", stand="")
    assert response.url == reverse("admin:courses_submission_queue")
    assert (waiting(), second.marks.count()) == ([], 1)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"points-Q": "2"}, "Say why"),
        ({"points-Q": "4", "comment": "Kept words"}, "less than or equal to 3"),
        ({"points-Q": "nan", "comment": "Kept words"}, "Enter a number"),
        ({"score": "101", "comment": "Kept words"}, "less than or equal to 100"),
        ({"stand": "", "points-Q": "2"}, "Save them, or clear them"),
        ({"accept": "Q:pi-omitted", "comment": "Kept words"}, "Save them, or clear them"),
        ({"accept": "Q:pi-omitted"}, "not suggested"),
        ({"withdraw": ""}, "not an override"),
    ],
)
def test_a_bad_decision_says_why_and_keeps_what_was_typed(desk, hand_in, fields, message):
    made = hand_in(7.31)
    response = decide(desk, made, **fields)
    assert response.status_code == 400
    assert message in response.content.decode()
    assert fields.get("comment", "") in response.content.decode()
    assert (made.marks.count(), waiting()) == (1, [made])


def test_two_reviewers_cannot_overwrite_each_other_unawares(desk, course, hand_in):
    made = hand_in(7.31)
    before = seen(desk, made)
    marking.override(made, factories.assistant(course, "assistant"), "Half.", None, score=0.5)
    response = decide(desk, made, seen=before, score="90", comment="My own words")
    assert response.status_code == 409
    assert "assistant set this mark to 50%" in response.content.decode()
    assert "My own words" in response.content.decode()
    assert points(made) == 5
    decide(desk, made, seen=response.context["seen"], score="90", comment="My own words")
    assert points(made) == 9


def test_a_request_that_arrives_meanwhile_is_not_closed_unread(desk, hand_in):
    made = hand_in(7.31)
    before = seen(desk, made)
    request = request_regrade(made, "I used kW.")
    assert decide(desk, made, seen=before, stand="").status_code == 409
    assert decide(desk, made, stand="").status_code == 400
    decide(desk, made, stand="", comment="It is wrong in kW too.")
    request.refresh_from_db()
    assert (request.reply, waiting(), made.marks.count()) == ("It is wrong in kW too.", [], 1)


def test_a_suggested_diagnosis_is_accepted_with_one_click(desk, course):
    homework = factories.assessment(course, problems=["plate-parallel-flow"])
    student, variant = factories.student(course), pin(homework.items.get().version.template)
    dealing.replace_variant(dealing.deal_paper(homework, student).questions.get(), variant)
    made = factories.submission(homework, student, scripts.only_suggestive(variant))
    assert waiting("suggested") == [made]
    mistake = made.parts.get(name="Q").suggested[0]
    assert f'value="Q:{mistake}"' in desk.text(SCREEN, made.pk)
    assert points(made) == 0
    decide(desk, made, accept=f"Q:{mistake}")
    part = made.parts.get(name="Q")
    assert (part.verdict, waiting()) == ("explained", [])
    assert mistake in part.mistakes
    assert points(made) > 0


def test_a_withdrawn_override_leaves_its_trail(desk, hand_in):
    made = hand_in(7.31)
    decide(desk, made, score="80", comment="=1+1")
    decide(desk, made, withdraw="")
    assert (points(made), waiting()) == (0, [made])
    trail = desk.text("courses_mark_changelist")
    assert "0% → 80%" in trail
    assert "80% → 0%" in trail
    chosen = list(Mark.objects.values_list("pk", flat=True))
    export = desk.post("courses_mark_changelist", action="export", _selected_action=chosen)
    assert export.content.decode().splitlines()[2].endswith(",0,80,yes,override,instructor,'=1+1")


def test_what_broke_the_marker_needs_a_score_from_a_person(desk, course, homework):
    made = factories.submission(homework, factories.student(course), marked=False)
    assert "still being marked" in desk.text(SCREEN, made.pk)
    past = made.queued_at - marking.LEASE
    Submission.objects.update(marking_tries=limits.MARKING_TRIES, queued_at=past)
    marking.mark_submission(made.pk)
    assert waiting("failed") == [made]
    assert made.answers["Q"] in desk.text(SCREEN, made.pk)
    assert decide(desk, made, stand="").status_code == 400
    assert decide(desk, made, comment="Fine.").status_code == 400
    decide(desk, made, score="100", comment="Fine.")
    assert (points(made), waiting()) == (10, [])


def test_hidden_names_are_hidden_on_every_page(desk, course, hand_in, homework, teacher):
    made = hand_in(0.37, factories.student(course, "unmistakable"))
    hand_in(0.37), hand_in(0.37)
    again = hand_in(5.77, made.student)
    marking.override(again, teacher, "Why not.", None, score=0.2)
    pages = [
        ("courses_submission_queue",),
        ("courses_submission_changelist",),
        (SCREEN, made.pk),
        ("courses_attempt_changelist",),
        ("courses_attempt_change", made.question.attempt_id),
        ("courses_mark_changelist",),
        ("courses_results_discover", homework.pk),
    ]
    assert all("unmistakable" in desk.text(*page) for page in pages)
    response = desk.post("courses_submission_names", hide="1", next="//elsewhere.example/")
    assert response.url == reverse("admin:courses_submission_queue")
    assert [page for page in pages if "unmistakable" in desk.text(*page)] == []


def test_what_people_type_stays_text(desk, hand_in, teacher):
    made, markup = hand_in(7.31), '"><img src=x>'
    Submission.objects.update(answers={"Q": markup, markup: markup}, notes=markup)
    request_regrade(made, markup)
    marking.override(made, teacher, markup, None, score=0.5)
    shown = desk.text(SCREEN, made.pk)
    assert "<img src=x>" not in shown + desk.text("courses_mark_changelist")
    assert shown.count("&lt;img src=x&gt;") >= 6


def test_a_paper_handed_in_by_mistake_can_be_given_back(desk, hand_in):
    attempt = hand_in(1).question.attempt
    attempts.finish(attempt)
    assert "Give the paper back" in desk.text("courses_attempt_change", attempt.pk)
    desk.post("courses_attempt_reopen", attempt.pk)
    attempt.refresh_from_db()
    assert attempt.in_progress
