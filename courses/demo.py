"""The demonstration's courses. Making them again keeps whatever has been done in them."""

import json
import os
import secrets
from pathlib import Path

from django.conf import settings
from django.db import transaction

from courses.domain import dealing, library, presets, publishing
from courses.domain.errors import Refused
from courses.models import Assessment, Course, Enrolment, Release, Role, User
from courses.simulation import homework
from grader.dealing import pin
from grader.tasks import prove_version
from problems.models import Problem, ProblemVersion

COURSE = "demo"
EXAM_PROBLEMS = (
    "plate-parallel-flow",
    "tube-laminar-entry",
    "wall-mixed-convection",
    "counterflow-exchanger",
)
ACCOUNTS = {"instructor": Role.INSTRUCTOR} | {f"student{n}": Role.STUDENT for n in range(1, 6)}
EXAM_INSTRUCTIONS = """\
Four problems on convection and heat exchangers. Your numbers are your own.

Fill in as much working as you like: a slip that it shows is charged once, and carried forward. \
In this demonstration, marks appear as soon as you submit."""


def seed_demo() -> dict[str, str]:
    """Make whatever is missing, and return each account's password ("" if it has been changed)."""
    passwords = seed_course()
    taken = User.objects.filter(username__in=homework.STUDENTS)
    if not (Course.objects.filter(slug=homework.COURSE).exists() or taken.exists()):
        instructor = User.objects.get(username="instructor")
        homework.simulate(proved_versions(*homework.PROBLEMS), instructor)
    return passwords


def seed_course() -> dict[str, str]:
    """The course with the open exam, and its accounts."""
    course, _ = Course.objects.get_or_create(slug=COURSE, defaults={"title": "Heat transfer"})
    passwords = _accounts(course)
    if not course.assessments.exists():
        versions = proved_versions(*EXAM_PROBLEMS)
        with transaction.atomic():
            _exam(course, versions)
            _practice(course, versions)
    return passwords


def proved_versions(*slugs: str) -> list[ProblemVersion]:
    """Bank problems, proved now so that the demonstration need not wait for the whole bank."""
    library.load_bank(slugs)
    versions = []
    for slug in slugs:
        version = Problem.objects.get(in_bank=True, slug=slug).versions.latest("number")
        prove_version(version.pk, take_over=True)
        version.refresh_from_db()
        if not version.proved:
            faults = " ".join(version.proof_report.get("faults", ()))
            raise Refused(f"“{version.title}” has not passed its proof. {faults}", "not-proved")
        versions.append(version)
    return versions


def _exam(course: Course, versions: list[ProblemVersion]) -> None:
    exam = presets.create_assessment(
        course,
        Assessment.Kind.EXAM,
        "Convection exam",
        slug="exam",
        instructions=EXAM_INSTRUCTIONS,
        time_limit=120,
        release_marks=Release.AT_ONCE,
        release_diagnoses=Release.AT_ONCE,
        release_solutions=Release.FINISHED,
    )
    for version in versions:
        presets.add_item(exam, version, points=25)
    # The first student sits the exam as it was really set, so that the README's script fits.
    paper = dealing.deal_paper(exam, User.objects.get(username="student1"))
    for question in paper.questions.all():
        template = question.item.version.template
        dealing.replace_variant(question, pin(template, print_properties=exam.print_properties))
    publishing.publish(exam)


def _practice(course: Course, versions: list[ProblemVersion]) -> None:
    practice = presets.create_assessment(
        course, Assessment.Kind.PRACTICE, "Convection practice", slug="practice"
    )
    for version in versions:
        presets.add_item(practice, version)
    publishing.publish(practice)


def _accounts(course: Course) -> dict[str, str]:
    file = Path(settings.DATA_DIR) / "demo-passwords.json"
    kept = json.loads(file.read_text()) if file.exists() else {}
    outsiders = User.objects.filter(username__in=ACCOUNTS).exclude(username__in=kept)
    if taken := outsiders.exclude(enrolments__course=course).first():
        raise Refused(f"The account “{taken.username}” exists, and is not the demonstration's.")
    passwords = {name: kept.get(name) or secrets.token_urlsafe(9) for name in ACCOUNTS}
    # Written before the accounts are, so that an interrupted run cannot lose a password.
    _write_privately(file, json.dumps(passwords, indent=2))
    for name, role in ACCOUNTS.items():
        user = User.objects.filter(username=name).first()
        if user is None:
            user = User.objects.create_user(name, password=passwords[name])
        elif not user.check_password(passwords[name]):
            passwords[name] = ""
        Enrolment.objects.get_or_create(course=course, user=user, defaults={"role": role})
    return passwords


def _write_privately(file: Path, text: str) -> None:
    partial = file.with_suffix(".partial")
    with open(os.open(partial, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w") as stream:
        stream.write(text)
    partial.replace(file)
