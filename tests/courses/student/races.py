"""Requests and workers that collide. Each must hold on SQLite and on PostgreSQL."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from unittest import mock

from django.db import connections

from courses.domain import answering, attempts, dealing, marking, publishing, release
from courses.domain.errors import Conflict, Refused
from courses.models import Assessment, Question
from tests import factories

SIX_VARIANTS = """\
slug: six
title: Six
statement: A square has sides of {a}. What is its area?
givens:
  a: {unit: m, default: 3, values: [3, 5, 7, 11, 13, 17]}
steps:
  A: {unit: m^2, value: a^2, points: 1}
"""


def together(*jobs):
    barrier = threading.Barrier(len(jobs))

    def released(job):
        try:
            barrier.wait()
            return job()
        finally:
            connections.close_all()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(released, jobs))


def sitting(**settings):
    course = factories.course()
    student = factories.student(course)
    exam = factories.assessment(course, "exam", **settings)
    question = factories.question(exam, student)
    return exam, student, lambda: answering.own_question(student, question.pk)


def repeated_clicks_use_one_try():
    _, student, load = sitting(tries=1)
    made = together(*[partial(answering.submit, load(), {"Q": "5 W"}, "key") for _ in range(4)])
    assert len({each.pk for each in made}) == student.submissions.count() == 1


def different_answers_cannot_exceed_the_tries():
    _, student, load = sitting(tries=2)

    def submit(question, number):
        with suppress(Refused):
            answering.submit(question, {"Q": f"{number} W"})

    together(*[partial(submit, load(), number) for number in range(1, 6)])
    assert sorted(student.submissions.values_list("number", flat=True)) == [1, 2]


def every_acknowledged_save_is_handed_in():
    exam, student, load = sitting()
    answering.save_draft(load(), {"R": "0", "Q": "0"})

    def type_into(name):
        acknowledged = "0"
        with suppress(Refused):
            for number in range(1, 40):
                answering.save_draft(load(), {name: str(number)})
                acknowledged = str(number)
        return acknowledged

    R, Q, _ = together(
        partial(type_into, "R"),
        partial(type_into, "Q"),
        partial(attempts.finish, exam.attempts.get()),
    )
    assert student.submissions.get().answers == {"R": R, "Q": Q}


def one_of_two_reviewers_wins():
    exam, student, _ = sitting()
    made, teacher = factories.submission(exam, student), factories.instructor(exam.course)
    seen = made.marks.get().pk

    def override(score):
        with suppress(Conflict):
            return marking.override(student.submissions.get(), teacher, "", seen, score=score)

    (winner,) = filter(None, together(partial(override, 0.2), partial(override, 0.7)))
    assert made.marks.get(current=True) == winner
    assert student.grades.get().points == 10 * winner.score


def a_release_during_marking_sends_the_whole_grade_once():
    exam, student, _ = sitting(problems=[factories.WALL] * 3)
    made = [factories.submission(exam, student, position=n, marked=False) for n in (1, 2, 3)]
    attempts.finish(exam.attempts.get())
    marks = [partial(marking.mark_submission, each.pk) for each in made * 2]
    together(*marks, partial(release.release, Assessment.objects.get(pk=exam.pk)))
    factories.run_background_work()
    assert [each.marks.count() for each in made] == [1, 1, 1]
    events = student.events.filter(type__startswith="grade.")
    assert [(each.type, each.data["points"]) for each in events] == [("grade.released", 30)]


def workers_dealing_together_repeat_no_variant():
    course = factories.course()
    students = [factories.student(course) for _ in range(6)]
    version = factories.version(SIX_VARIANTS)
    type(version).objects.filter(pk=version.pk).update(proof_report={"distinct": 6})
    exam = factories.assessment(course, "exam", [version], published=False)
    together(*[partial(dealing.deal_paper, exam, student) for student in students[:3] * 2])
    publishing.publish(exam)
    together(*[partial(attempts.start, exam, student) for student in students])
    dealt = Question.objects.filter(attempt__assessment=exam)
    assert sorted(each.variant.data["givens"]["a"] for each in dealt) == [3, 5, 7, 11, 13, 17]


RACES = [
    repeated_clicks_use_one_try,
    different_answers_cannot_exceed_the_tries,
    every_acknowledged_save_is_handed_in,
    one_of_two_reviewers_wins,
    a_release_during_marking_sends_the_whole_grade_once,
    workers_dealing_together_repeat_no_variant,
]


def run(race):
    """With every task lost, so that only the race's own threads do the work."""
    with mock.patch("celery.contrib.django.task.DjangoTask.delay_on_commit"):
        race()
