"""The simulated class sits a homework, through the same functions as a real one."""

import io
import random
from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone

from courses.domain import (
    answering,
    attachments,
    attempts,
    dealing,
    grades,
    marking,
    presets,
    publishing,
)
from courses.domain.requests import request_regrade
from courses.models import Assessment, Course, Enrolment, Question, Role, Submission, User
from courses.regrading import jobs
from courses.simulation import scripts
from grader.dealing import deal
from problems.engine.variant import Variant
from problems.models import ProblemVersion

COURSE = "demo-simulated"
PROBLEMS = ("plate-parallel-flow", "wall-mixed-convection", "counterflow-exchanger")
STUDENTS = [f"simulated{number:02}" for number in range(1, 21)]
# On the first problem, these students (by place) show what each screen is for.
HALVING, COPYING, SUGGESTIVE, NEAR, ASKING, OVERRIDDEN = range(2, 7), 9, 11, 13, 15, 17


@transaction.atomic
def simulate(versions: Sequence[ProblemVersion], instructor: User) -> Assessment:
    """`versions` are proved versions of PROBLEMS."""
    course = Course.objects.create(slug=COURSE, title="Heat transfer (simulated class)")
    Enrolment.objects.create(course=course, user=instructor, role=Role.INSTRUCTOR)
    homework = presets.create_assessment(
        course,
        Assessment.Kind.HOMEWORK,
        "Simulated homework",
        slug="homework",
        instructions="Every student and every answer in this course is simulated.",
    )
    items = [presets.add_item(homework, version) for version in versions]
    students = [_student(course, name) for name in STUDENTS]
    publishing.publish(homework)
    # Fixed variants of the first problem, so that every demonstration has the same cases to show.
    firsts = [deal(versions[0].template, seed) for seed in range(len(students))]
    for student, variant in zip(students, firsts, strict=True):
        paper = dealing.deal_paper(homework, student)
        dealing.replace_variant(paper.questions.get(position=1), variant)
    papers = [attempts.start(homework, student) for student in students]
    chance = random.Random(COURSE)
    for place, paper in enumerate(papers):
        skill = 0.15 + 0.8 * place / len(papers)
        for question in answering.questions_to_answer().filter(attempt=paper):
            if question.position > 1 or not _play_a_part(question, place, firsts, instructor):
                _answer(question, skill, chance)
        attempts.finish(paper)
        grades.update_grade(paper.pk)
    homework.closes_at = timezone.now()
    Assessment.objects.filter(pk=homework.pk).update(closes_at=homework.closes_at)
    reason = "Simulated regrade: follow-through is capped at 80%."
    jobs.preview(homework, instructor, reason, items[-1], rules={"follow_through": 0.8})
    return homework


def _student(course: Course, name: str) -> User:
    student = User.objects.create_user(name, first_name="Simulated", last_name=name[-2:])
    Enrolment.objects.create(course=course, user=student, role=Role.STUDENT)
    return student


def _answer(question: Question, skill: float, chance: random.Random) -> None:
    variant = question.variant.load()
    if chance.random() > skill:
        if chance.random() < 0.8:
            _submit(question, scripts.with_a_slip(variant, chance))
        else:
            last = variant.template.parts[-1].name
            guess = scripts.with_an_error(variant, chance.uniform(1.2, 4))[last]
            _submit(question, {last: guess})
        if chance.random() > skill:
            return
    _submit(question, scripts.written(variant))


def _play_a_part(question: Question, place: int, firsts: list[Variant], instructor: User) -> bool:
    variant = firsts[place]
    if place in HALVING:
        _submit(question, scripts.with_an_error(variant, 0.5))
    elif place == COPYING:
        unlike = max(firsts, key=lambda each: abs(each.values["Q"] - variant.values["Q"]))
        _submit(question, scripts.written(unlike))
    elif place == SUGGESTIVE:
        _submit(question, scripts.only_suggestive(variant))
    elif place == NEAR:
        _submit(question, scripts.with_an_error(variant, 1.018))
    elif place == ASKING:
        answers = scripts.with_an_error(variant, 1.17, "h")
        working = f"h = Nu k / L = {answers['h']}\nQ = h A (Ts - Tinf) = {answers['Q']}"
        attachments.attach(question, "working.png", _photo(f"Simulated working\n{working}"))
        made = _submit(question, answers, working)
        request_regrade(made, "Simulated request: my formula for h is right, I only mistyped k.")
    elif place == OVERRIDDEN:
        made = _submit(question, scripts.with_an_error(variant, 1.31))
        comment = "Simulated comment: the method is right, with a slip in the arithmetic."
        marking.override(made, instructor, comment, None, points={"Q": 1})
    else:
        return False
    return True


def _submit(question: Question, answers: scripts.Answers, working: str = "") -> Submission:
    submission = answering.submit(question, answers, notes=working)
    marking.mark_submission(submission.pk)
    return Submission.objects.get(pk=submission.pk)


def _photo(text: str) -> bytes:
    from PIL import Image, ImageDraw

    image, file = Image.new("RGB", (640, 180), "#fdfaf0"), io.BytesIO()
    ImageDraw.Draw(image).multiline_text((24, 24), text, "#1b2f6b", font_size=26, spacing=20)
    image.save(file, "PNG")
    return file.getvalue()
