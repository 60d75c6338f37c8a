"""Small real objects for tests. Everything goes through the domain functions.

Tasks only run on commit, so these do the background work themselves and suit plain `db` tests.
"""

from itertools import count

from courses.domain import (
    answering,
    attempts,
    dealing,
    grades,
    marking,
    presets,
    publishing,
    release,
)
from courses.models import Course, Enrolment, Ownership, Role, Submission, User
from problems import bank
from problems.engine.loader import load_template
from problems.models import Problem, ProofStatus, digest_of

PASSWORD = "a password for tests"

WALL = """\
slug: plane-wall
title: Conduction through a wall
statement: |
  A wall {t} thick with an area of {A} has its faces at {T_1} and {T_2}.
  Its conductivity is $k$ = {k}. How much heat passes through it?
hint: Find the resistance of the wall first.
givens:
  t:   {unit: cm,      default: 20,  from: 10,  to: 40,  step: 1}
  A:   {unit: m^2,     default: 15,  from: 8,   to: 30,  step: 0.5}
  k:   {unit: W/(m*K), default: 0.9, from: 0.5, to: 1.4, step: 0.05}
  T_1: {unit: degC,    default: 18,  from: 16,  to: 24,  step: 1}
  T_2: {unit: degC,    default: 2}
steps:
  R: {unit: K/W, value: t / (k * A),     points: 2, label: Resistance of the wall}
  Q: {unit: W,   value: (T_1 - T_2) / R, points: 3, label: Heat rate}
"""

_numbers = count(1)


def user(username=None, **fields):
    username = username or f"user{next(_numbers)}"
    fields.setdefault("email", f"{username}@example.edu")
    return User.objects.create_user(username, password=PASSWORD, **fields)


def course(slug=None, **fields):
    fields.setdefault("title", "Heat transfer")
    return Course.objects.create(slug=slug or f"course-{next(_numbers)}", **fields)


def member(course, role, username=None, **enrolment):
    """A new account enrolled in the course. Returns the User."""
    account = user(username)
    Enrolment.objects.create(course=course, user=account, role=role, **enrolment)
    account.refresh_from_db()
    return account


def student(course, username=None, **enrolment):
    return member(course, Role.STUDENT, username, **enrolment)


def assistant(course, username=None):
    return member(course, Role.ASSISTANT, username)


def instructor(course, username=None):
    return member(course, Role.INSTRUCTOR, username)


def version(source=WALL, course=None, proof_status=ProofStatus.PASSED):
    """A stored version of YAML text or a bank slug, taken as proved to save the time.

    With a course it is that course's own; without, it is in the bank.
    """
    if "\n" not in source:
        source = bank.source(source)
    template = load_template(source)
    details = {"slug": template.slug, "title": template.title, "topics": list(template.topics)}
    if course:
        problem = Problem.objects.create(**details)
        Ownership.objects.create(course=course, problem=problem)
    else:
        problem, _ = Problem.objects.get_or_create(
            slug=template.slug, in_bank=True, defaults=details
        )
    return problem.versions.filter(digest=digest_of(source)).first() or problem.versions.create(
        number=problem.versions.count() + 1,
        title=template.title,
        source=source,
        digest=digest_of(source),
        proof_status=proof_status,
    )


def assessment(course, kind="homework", problems=(WALL,), published=True, title=None, **settings):
    """The kind's preset with `settings` over it. Problems are versions, YAML texts or slugs."""
    made = presets.create_assessment(course, kind, title or kind.capitalize(), **settings)
    for problem in problems:
        presets.add_item(made, version(problem) if isinstance(problem, str) else problem)
    if published:
        publishing.publish(made)
        dealing.deal_assessment(made.pk)
    return made


def question(assessment, student, position=1):
    """Start the student's attempt and return one of its questions."""
    assessment.refresh_from_db()
    attempt = attempts.start(assessment, student, assessment.access_code)
    found = attempt.questions.get(position=position, current=True)
    return answering.own_question(student, found.pk)


def right_answers(question, factor=1):
    """The key as a student would type it, with every number multiplied by `factor`."""
    key = question.variant.data["key"]
    return {
        field.name: key[field.name]
        if isinstance(key[field.name], str)
        else f"{key[field.name] * factor:.6g} {field.unit.text}".strip()
        for field in answering.fields_of(question)
        if field.name in key
    }


def wrong_answers(question):
    """A final answer that no known mistake explains, and no working."""
    return dict([list(right_answers(question, 7.31).items())[-1]])


def submission(assessment, student, answers=right_answers, position=1, marked=True):
    """Submit and mark. `answers` is a dict, or a function of the question."""
    asked = question(assessment, student, position)
    made = answering.submit(asked, answers(asked) if callable(answers) else answers)
    if marked:
        marking.mark_submission(made.pk)
    return Submission.objects.get(pk=made.pk)


def run_background_work():
    """Do everything that workers and sweeps owe, at once."""
    dealing.deal_waiting()
    attempts.close_overdue()
    for pk in Submission.objects.filter(marked_at=None).values_list("pk", flat=True):
        marking.mark_submission(pk)
    release.release_due()
    while grades.update_stale_grades():
        pass
