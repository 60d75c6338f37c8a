"""Setting the exam, and the bulk work that competes with its marking."""

import random
from collections import defaultdict
from typing import Any

from django.core.management import call_command

from courses import demo
from courses.domain import answering, dealing, library
from courses.models import Assessment, Question
from courses.regrading import jobs
from tests import factories
from tests.support.seating import seat

WRONG_SHARE = 1 / 3
# No known mistake gives this, so the marker tries every one.
UNEXPLAINED = 1.37


def install() -> None:
    """Only the exam's problems, since the workers would otherwise be proving the bank."""
    call_command("migrate", verbosity=0)
    demo.proved_versions(*demo.EXAM_PROBLEMS)


def set_exam(students: int) -> list[dict[str, Any]]:
    """A new course with the demonstration's four problems, whose papers the workers are to deal."""
    versions = demo.proved_versions(*demo.EXAM_PROBLEMS)
    exam = factories.assessment(
        factories.course(f"c{Assessment.objects.count()}"), "exam", versions
    )
    seats = seat(exam, students)
    dealing.request_papers(exam)
    return [each | {"exam": exam.pk} for each in seats]


def scripts(exam_id: int) -> dict[int, list[dict[str, Any]]]:
    """For each student, what they will type for each problem and whether it is right."""
    chance = random.Random(0)
    found = defaultdict(list)
    questions = answering.questions_to_answer().filter(attempt__assessment=exam_id).defer(None)
    for question in questions:
        right = chance.random() >= WRONG_SHARE
        answers = _typed(question, right)
        found[question.attempt.student_id].append({"answers": answers, "right": right})
    return found


def _typed(question: Question, right: bool) -> dict[str, str]:
    answers = factories.right_answers(question)
    if not right:
        wrong = factories.right_answers(question, UNEXPLAINED)
        final = next(f.name for f in answering.fields_of(question) if f.final and f.unit.text)
        answers[final] = wrong[final]
    return answers


def start_bulk_work(exam_id: int) -> None:
    """A regrade of one problem on every paper, and the proof of the rest of the bank."""
    exam = Assessment.objects.get(pk=exam_id)
    author, item = factories.instructor(exam.course), exam.items.first()
    jobs.preview(exam, author, "Unfair", item, full_credit=True, apply_if_harmless=True)
    library.load_bank()
