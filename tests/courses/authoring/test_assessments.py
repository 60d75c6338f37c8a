from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.authoring import composing
from courses.domain import answering, library
from courses.domain.errors import Refused
from courses.domain.rules import rules_for
from courses.models import Assessment, Attempt, Question, Submission
from problems.models import ProblemVersion, ProofStatus
from tests import factories
from tests.factories import WALL


@pytest.fixture
def student(course):
    return factories.student(course)


@pytest.fixture
def exam(course, version, student):
    return factories.assessment(course, "exam", [version])


@pytest.fixture
def begun(exam, student):
    """A question with a saved answer that has not been submitted."""
    question = factories.question(exam, student)
    answering.save_draft(question, {"Q": "1 kW"})
    return question


def url(page, assessment):
    return reverse(f"admin:courses_assessment_{page}", args=[assessment.pk])


def as_served(desk, page, assessment):
    form = desk.get(url(page, assessment)).context["form"]
    values = {field.name: field.value() for field in form}
    return {name: v for name, v in values.items() if v is not None and v is not False}


def send(desk, page, assessment, served=None, **changes):
    """Posts a page's form as it was served, with changes. Returns the errors."""
    served = served or as_served(desk, page, assessment)
    response = desk.post(url(page, assessment), served | changes)
    assessment.refresh_from_db()
    return {} if response.status_code == 302 else response.context["form"].errors


def press(desk, page, assessment, do, **fields):
    response = desk.post(url(page, assessment), {"do": do, **fields}, follow=True)
    assessment.refresh_from_db()
    return response.text


def wall(number, course=None, **options):
    return factories.version(WALL.replace("plane-wall", f"wall-{number}"), course, **options)


def test_a_new_assessment_takes_its_kinds_preset_in_ones_own_course(desk, course):
    add, fields = reverse("admin:courses_assessment_add"), {"kind": "homework", "title": "Week 1"}
    desk.post(add, fields | {"course": factories.course().pk})
    desk.post(add, fields | {"course": course.pk})
    made = Assessment.objects.get()
    assert (made.course, made.slug, made.tries, made.published) == (course, "week-1", 3, False)


def test_times_are_typed_and_shown_on_the_courses_clock(desk, exam):
    assert send(desk, "settings", exam, closes_at="2031-07-01T09:00") == {}
    assert exam.closes_at == datetime(2031, 7, 1, 7, tzinfo=UTC)
    assert 'value="2031-07-01T09:00"' in desk.get(url("settings", exam)).text


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"closes_at": "2031-03-30T02:30"}, "closes_at", "clocks change"),
        ({"closes_at": "9999-12-31T23:59"}, "closes_at", "Give a year"),
        ({"late_until": "2031-03-01T10:00"}, "late_until", "needs a closing time"),
        ({"slug": "practice"}, "slug", "Another assessment"),
        ({"instructions": "x" * 10_001}, "instructions", "At most 10,000"),
    ],
)
def test_bad_settings_are_explained(desk, course, exam, changes, field, words):
    factories.assessment(course, "practice", [], published=False)
    assert words in send(desk, "settings", exam, **changes)[field][0]


def test_a_stale_form_does_not_undo_a_colleagues_settings(desk, exam):
    stale = as_served(desk, "settings", exam)
    send(desk, "settings", exam, time_limit=45)
    assert "Someone changed" in send(desk, "settings", exam, stale, title="Mine")["__all__"][0]
    assert (exam.time_limit, exam.title) == (45, "Exam")


def test_cutting_students_short_is_confirmed_and_submits_their_answers(desk, exam, begun):
    Attempt.objects.update(started_at=timezone.now() - timedelta(minutes=30))
    assert "1 student is at work" in send(desk, "settings", exam, time_limit=9)["end_now"][0]
    assert send(desk, "settings", exam, time_limit=9, end_now="on") == {}
    factories.run_background_work()
    assert Submission.objects.get().answers == {"Q": "1 kW"}


def test_settings_that_would_strand_an_answer_are_refused(desk, exam, student):
    factories.submission(exam, student)
    assert set(send(desk, "settings", exam, tries=1, working="hidden")) == {"tries", "working"}
    assert send(desk, "settings", exam, tries=2, slug="moved") == {}
    assert (exam.tries, exam.slug) == (2, "exam")


def test_marking_rules_are_set_in_per_cent_and_keep_what_the_form_lacks(desk, exam):
    exam.rules = {"tolerance": {"Q": 0.03}, "credit": {"sign-flipped": 0.1, "ours": 0.2}}
    exam.save()
    credits = {"credit-sign-flipped": "", "credit-local-for-average": "33.3"}
    send(desk, "marking", exam, units_required="on", min_figures=3, follow_through=50, **credits)
    assert exam.rules == {
        "tolerance": {"Q": 0.03},
        "credit": {"ours": 0.2, "local-for-average": 0.333},
        "units_required": True,
        "min_figures": 3,
        "follow_through": 0.5,
    }
    assert rules_for(exam.items.get()).follow_through == 0.5
    assert set(send(desk, "marking", exam, follow_through=101)) == {"follow_through"}


def test_extra_time_moves_a_running_clock_and_can_be_taken_away(desk, exam, student, begun):
    def minutes():
        attempt = Attempt.objects.get()
        return (attempt.deadline - attempt.started_at) / timedelta(minutes=1)

    for extra in (30, 45):
        assert send(desk, "extra_time", exam, who=student.pk, extra_minutes=extra) == {}
    assert minutes() == 135
    desk.post(url("extra_time", exam), {"remove": student.pk})
    assert minutes() == 90
    stranger = factories.student(factories.course())
    assert "who" in send(desk, "extra_time", exam, who=stranger.pk, extra_minutes=5)


def test_a_pool_deals_each_student_some_of_its_problems(desk, exam):
    pooled = [wall(number).problem_id for number in range(3)]
    assert "at least 4" in str(send(desk, "pick", exam, problems=pooled, into="new", draw=4))
    assert send(desk, "pick", exam, problems=pooled, into="new", draw=2, points=5) == {}
    factories.run_background_work()
    assert (exam.pools.count(), exam.max_points, Question.objects.count()) == (1, 20, 3)


def test_only_proved_problems_of_the_bank_or_the_course_are_set(desk, course, exam):
    refused = {
        "Select a valid choice": wall(1, factories.course()),
        "failed its proof": wall(2, course, proof_status=ProofStatus.FAILED),
        "still being proved": wall(3, proof_status=ProofStatus.PENDING),
    }
    for words, version in refused.items():
        assert words in str(send(desk, "pick", exam, problems=[version.problem_id]))
    assert exam.items.count() == 1


def test_a_draft_may_wait_for_a_bank_proof_but_is_not_published_before_it(
    desk, course, django_capture_on_commit_callbacks
):
    draft = factories.assessment(course, "exam", [], published=False)
    waiting = wall(1, proof_status=ProofStatus.PENDING)
    ProblemVersion.objects.update(proof_total=30)
    with django_capture_on_commit_callbacks(execute=True):
        assert send(desk, "pick", draft, problems=[waiting.problem_id]) == {}
        assert "has not passed its proof" in press(desk, "change", draft, "publish")
    press(desk, "change", draft, "publish")
    assert draft.published


def test_a_new_version_reaches_only_students_who_have_not_started(desk, course, exam, begun):
    later = factories.student(course)
    item = exam.items.get()
    library.add_version(item.version.problem, WALL.replace("to: 40", "to: 60"))
    assert "no later version" in press(desk, "problems", exam, f"update:{item.pk}")
    ProblemVersion.objects.update(proof_status=ProofStatus.PASSED)
    press(desk, "problems", exam, f"update:{item.pk}")
    factories.run_background_work()
    held = Question.objects.values_list("attempt__student", "variant__version__number", "draft")
    assert sorted(held) == [(begun.attempt.student_id, 1, {"Q": "1 kW"}), (later.pk, 2, {})]


def test_new_points_apply_to_marks_already_given(desk, exam, student):
    item = factories.submission(exam, student).item
    press(desk, "problems", exam, "", **{f"item-{item.pk}-{n}": 25 for n in ("position", "points")})
    factories.run_background_work()
    assert exam.grades.get().points == 25


def test_nothing_takes_away_a_begun_answer(desk, course, exam, begun):
    composing.add_problems(exam, [wall(1).problem], 10)
    assert "so it stays" in press(desk, "problems", exam, f"remove:{begun.item_id}")
    assert "A student has started it" in press(desk, "change", exam, "unpublish")
    for page in (url("delete", exam), reverse("admin:courses_course_delete", args=[course.pk])):
        assert desk.post(page, {"post": "yes"}).status_code == 403
    with pytest.raises(Refused, match="answers are kept"):
        composing.delete(exam)
    assert Question.objects.get(pk=begun.pk).draft == {"Q": "1 kW"}


def test_a_published_assessment_keeps_a_problem_but_may_be_deleted_unstarted(desk, exam):
    assert "unfit to sit" in press(desk, "problems", exam, f"remove:{exam.items.get().pk}")
    assert exam.items.count() == 1
    desk.post(url("delete", exam), {"post": "yes"})
    assert not Assessment.objects.exists()


def test_solutions_are_released_early_only_on_purpose(desk, exam, begun):
    assert "can still work on it" in press(desk, "change", exam, "release:all")
    assert exam.marks_released_at is None
    press(desk, "change", exam, "release:all", early="on")
    press(desk, "change", exam, "withdraw:marks")
    assert exam.solutions_released_at and not exam.marks_released_at


def test_a_sample_paper_is_marked_by_the_rules_and_stores_nothing(desk, course, version):
    exam = factories.assessment(course, "exam", [version], False, rules={"units_required": True})
    page = desk.post(f"{url('sample', exam)}?paper=5&problem=1", {"Q": "1000"})
    assert "Could not be read" in page.text
    assert "Worked solution" in page.text
    assert not Attempt.objects.exists()
