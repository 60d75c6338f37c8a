import pytest
from django.core.exceptions import ValidationError

from courses.domain import attempts, dealing, presets, publishing
from courses.domain.errors import Refused
from courses.models import Enrolment, Pool, Question
from problems.models import ProblemVersion, StoredVariant
from tests import factories

THREE_VARIANTS = """\
slug: few
title: Few
statement: A square has sides of {a}. What is its area?
givens:
  a: {unit: m, default: 3, values: [3, 5, 7]}
steps:
  A: {unit: m^2, value: a^2, points: 1}
"""


def walls(count):
    return [factories.WALL.replace("plane-wall", f"wall-{n}") for n in range(count)]


def papers(assessment):
    return [
        tuple(attempt.questions.values_list("item", flat=True))
        for attempt in assessment.attempts.all()
    ]


def test_publishing_deals_every_student_a_different_variant(course, teacher):
    for _ in range(12):
        factories.student(course)
    exam = factories.assessment(course, "exam")
    assert not exam.attempts.filter(student=teacher).exists()
    assert len({str(each.variant.data["givens"]) for each in Question.objects.all()}) == 12


def test_every_variant_is_used_before_one_is_repeated(course):
    for _ in range(3):
        factories.student(course)
    version = factories.version(THREE_VARIANTS)
    ProblemVersion.objects.update(proof_report={"distinct": 3})
    exam = factories.assessment(course, "exam", [ProblemVersion.objects.get(pk=version.pk)])
    assert sorted(each.variant.data["givens"]["a"] for each in Question.objects.all()) == [3, 5, 7]
    assert factories.question(exam, factories.student(course)).variant.data["givens"]["a"] in (
        3,
        5,
        7,
    )


def test_starting_draws_nothing(course, student):
    exam = factories.assessment(course, "exam")
    dealt = list(StoredVariant.objects.all())
    assert [factories.question(exam, student).variant] == dealt == list(StoredVariant.objects.all())


def test_a_late_joiner_is_dealt_in_the_background(course):
    exam = factories.assessment(course, "exam")
    joiner = factories.student(course)
    factories.run_background_work()
    assert exam.attempts.get(student=joiner).questions.count() == 1


def test_a_joiner_whom_no_worker_knows_of_is_dealt_on_starting(course):
    exam, joiner = factories.assessment(course, "exam"), factories.user()
    Enrolment.objects.bulk_create([Enrolment(course=course, user=joiner)])
    assert attempts.start(exam, joiner).questions.count() == 1


def test_a_pool_gives_each_student_some_of_its_problems(course):
    for _ in range(10):
        factories.student(course)
    exam = factories.assessment(course, "exam", published=False)
    pool = Pool.objects.create(assessment=exam, name="Walls", draw=2, points=4)
    for source in walls(4):
        presets.add_item(exam, factories.version(source), pool=pool)
    publishing.publish(exam)
    dealing.deal_assessment(exam.pk)
    assert {(len(paper), paper[0]) for paper in papers(exam)} == {(3, exam.items.first().pk)}
    assert len(set(papers(exam))) > 1
    assert exam.max_points == 18


def test_shuffling_changes_the_order_and_nothing_else(course):
    for _ in range(8):
        factories.student(course)
    exam = factories.assessment(course, "exam", walls(4), shuffle=True)
    assert len(set(papers(exam))) > 1
    assert len({frozenset(paper) for paper in papers(exam)}) == 1


def test_a_new_version_reaches_only_those_who_have_not_started(course, student):
    waiting = factories.student(course)
    exam = factories.assessment(course, "exam")
    seen = factories.question(exam, student).variant
    item = exam.items.get()
    item.version = factories.version(factories.WALL.replace("How much", "What"))
    item.save()
    factories.run_background_work()
    assert factories.question(exam, student).variant == seen
    assert factories.question(exam, waiting).variant.version == item.version


def test_a_problem_added_later_joins_a_paper_under_way(course, student):
    homework = factories.assessment(course)
    first = factories.question(homework, student)
    presets.add_item(homework, factories.version(THREE_VARIANTS), position=0)
    factories.run_background_work()
    assert first.attempt.questions.count() == 2
    assert first.attempt.questions.first() == first


def test_an_unproved_or_foreign_problem_cannot_be_set(course):
    exam = factories.assessment(course, "exam", [], published=False)
    with pytest.raises(ValidationError, match="proof"):
        presets.add_item(exam, factories.version(proof_status="failed"))
    with pytest.raises(ValidationError, match="another course"):
        presets.add_item(exam, factories.version(course=factories.course()))
    with pytest.raises(Refused, match="no problems"):
        publishing.publish(exam)


def test_it_cannot_be_unpublished_once_someone_has_started(course, student):
    exam = factories.assessment(course, "exam")
    publishing.unpublish(exam)
    with pytest.raises(Refused):
        attempts.start(exam, student)
    publishing.publish(exam)
    attempts.start(exam, student)
    with pytest.raises(Refused, match="has started"):
        publishing.unpublish(exam)


def test_practice_gives_one_fresh_variant_for_a_double_click(course, student):
    old = factories.question(factories.assessment(course, "practice"), student)
    fresh = dealing.fresh_variant(old)
    assert dealing.fresh_variant(old) == fresh != old
    assert fresh.variant.fingerprint != old.variant.fingerprint


def test_an_exam_gives_no_fresh_variant(course, student):
    with pytest.raises(Refused, match="practice only"):
        dealing.fresh_variant(factories.question(factories.assessment(course, "exam"), student))
