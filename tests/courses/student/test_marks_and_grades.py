import pytest
from django.db.models import F

from courses import tasks
from courses.domain import answering, dealing, marking, presets, requests
from courses.domain.errors import Conflict, Refused
from courses.domain.rules import rules_for
from courses.models import Grade, Mark, Submission
from grader.marking import mark
from problems import limits
from tests import factories
from tests.factories import submission, wrong_answers


def points():
    return Grade.objects.get().points


@pytest.fixture
def homework(course):
    return factories.assessment(course)


def test_marking_twice_gives_one_mark(homework, student):
    marked = submission(homework, student)
    tasks.mark_submission(marked.pk)
    marking.record_mark(marked, "automatic", {"score": 0, "parts": {}})
    assert [(each.score, each.current) for each in marked.marks.all()] == [(1, True)]
    assert [(each.name, each.verdict) for each in marked.parts.all()] == [
        ("R", "correct"),
        ("Q", "correct"),
    ]


def test_the_sweep_marks_a_submission_whose_task_was_lost(homework, student, wait):
    lost = submission(homework, student, marked=False)
    tasks.sweep_marking()
    assert not lost.marks.exists()
    wait(seconds=16)
    tasks.sweep_marking()
    assert points() == 10


def test_a_submission_that_breaks_the_marker_goes_to_a_person(
    homework, student, teacher, monkeypatch
):
    calls = []
    monkeypatch.setattr("grader.marking.mark", lambda *_: calls.append(1) or 1 / 0)
    poison = submission(homework, student)
    for _ in range(limits.MARKING_TRIES + 2):
        tasks.sweep_marking()
    poison.refresh_from_db()
    assert len(calls) == limits.MARKING_TRIES
    assert (poison.review, poison.review_reasons) == ("needed", ["failed"])
    assert Grade.objects.get().released_at is None
    marking.override(poison, teacher, "By hand", poison.marks.get().pk, score=0.8)
    assert (points(), bool(Grade.objects.get().released_at)) == (8, True)


def test_a_slow_try_that_ends_after_it_was_given_up_on_still_counts(homework, student, monkeypatch):
    def slow(*arguments):
        Submission.objects.update(
            marking_tries=limits.MARKING_TRIES, queued_at=F("queued_at") - marking.LEASE
        )
        tasks.sweep_marking()
        assert Mark.objects.get().failed
        return mark(*arguments)

    monkeypatch.setattr("grader.marking.mark", slow)
    late = submission(homework, student)
    assert (marking.current_mark(late).score, late.review, points()) == (1, "none", 10)


def test_an_unexplained_answer_waits_for_review_but_not_in_practice(course, homework, student):
    wrong = submission(homework, student, wrong_answers)
    assert (wrong.review, wrong.review_reasons) == ("needed", ["unexplained"])
    assert wrong.parts.get(name="Q").ratio == pytest.approx(7.31, rel=1e-4)
    practice = factories.assessment(course, "practice")
    assert submission(practice, student, wrong_answers).review == "none"


def test_a_wrong_choice_needs_no_review(course, student):
    quiz = factories.WALL + "  kind: {options: {a: Steady, b: Transient}, answer: a, points: 1}\n"
    made = submission(
        factories.assessment(course, problems=[quiz]),
        student,
        lambda question: factories.right_answers(question) | {"kind": "b"},
    )
    assert (made.parts.get(name="kind").verdict, made.review) == ("wrong", "none")


def test_an_override_is_added_beside_the_old_mark_and_stands_over_a_regrade(
    homework, student, teacher
):
    wrong = submission(homework, student, wrong_answers)
    first = wrong.marks.get()
    marking.override(wrong, teacher, "The method is right", first.pk, points={"Q": 3})
    marking.record_mark(wrong, "regrade", first.result | {"score": 0.2}, author=teacher)
    assert [(each.kind, each.score, each.current) for each in wrong.marks.all()] == [
        ("automatic", 0, False),
        ("override", 0.6, True),
        ("regrade", 0.2, False),
    ]
    assert (points(), wrong.review, wrong.parts.get(name="Q").points) == (6, "done", 3)


def test_two_reviewers_cannot_overwrite_each_other(homework, course, student, teacher):
    wrong = submission(homework, student, wrong_answers)
    seen = wrong.marks.get().pk
    marking.override(wrong, teacher, "", seen, score=0.5)
    with pytest.raises(Conflict, match=f"{teacher} changed this mark to 50%"):
        marking.override(wrong, factories.assistant(course), "", seen, score=0.9)
    assert points() == 5


@pytest.mark.parametrize(
    "given",
    [{"score": 1.1}, {"score": float("nan")}, {"points": {"Q": 4}}, {"points": {"X": 1}}, {}],
)
def test_an_impossible_override_is_refused(homework, student, teacher, given):
    made = submission(homework, student)
    with pytest.raises(Refused):
        marking.override(made, teacher, "", None, **given)
    assert Mark.objects.count() == 1


def test_a_further_try_and_a_hint_each_take_their_share(homework, student):
    submission(homework, student, wrong_answers)
    answering.take_hint(factories.question(homework, student))
    submission(homework, student)
    assert points() == 8.1


def test_a_hint_costs_nothing_on_what_was_submitted_before_it(homework, student):
    submission(homework, student)
    answering.take_hint(factories.question(homework, student))
    submission(homework, student, wrong_answers)
    assert points() == 10


@pytest.mark.parametrize(("counting", "expected"), [("best", 10), ("last", 0)])
def test_the_best_or_the_last_try_counts(course, student, counting, expected):
    homework = factories.assessment(course, counting=counting)
    submission(homework, student)
    submission(homework, student, wrong_answers)
    assert points() == expected


@pytest.mark.parametrize(("flag", "expected"), [("dropped", (10, 10)), ("full_credit", (15, 15))])
def test_a_problem_can_be_dropped_or_given_to_everyone(homework, student, flag, expected):
    item = presets.add_item(homework, factories.version(), points=5)
    submission(homework, student)
    assert (points(), Grade.objects.get().max_points) == (10, 15)
    setattr(item, flag, True)
    item.save()
    factories.run_background_work()
    assert (points(), Grade.objects.get().max_points) == expected


def test_the_best_variant_counts_in_practice(course, student):
    practice = factories.assessment(course, "practice")
    submission(practice, student)
    dealing.fresh_variant(factories.question(practice, student))
    submission(practice, student, wrong_answers)
    assert (points(), Grade.objects.get().max_points) == (10, 10)


def test_a_problems_rules_lie_over_the_assessments(db):
    course = factories.course(decimal_mark=",")
    homework = factories.assessment(
        course, rules={"credit": {"a": 0.1, "b": 0.2}}, working="required"
    )
    rules = rules_for(homework.items.get(), item_rules={"credit": {"b": 0.9}})
    assert (rules.decimal_mark, rules.working) == (",", "required")
    assert rules.credit == {"a": 0.1, "b": 0.9}


def test_a_regrade_is_asked_for_once_and_only_after_release(course, homework, student, teacher):
    with pytest.raises(Refused, match="once the mark is released"):
        requests.request_regrade(submission(factories.assessment(course, "exam"), student), "Why?")
    made = submission(homework, student, wrong_answers)
    asked = requests.request_regrade(made, "Why?")
    assert requests.request_regrade(made, "Why?") == asked
    requests.resolve_request(asked, teacher, "Because.")
    with pytest.raises(Conflict):
        requests.resolve_request(asked, teacher, "Something else.")
    assert asked.reply == "Because."
