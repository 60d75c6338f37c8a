"""Changes to a course and its assessments. Callers check rights.

Each raises Refused or ValidationError, and then changes nothing.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import Model

from courses.domain import presets
from courses.domain.errors import Conflict, Refused
from courses.models import Accommodation, Assessment, Course, Enrolment, Item, Pool, Role, User
from courses.people import enrolling
from problems import limits
from problems.models import ProblemVersion

Values = Mapping[str, Any]


@contextmanager
def whole_or_not_at_all() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except IntegrityError:
        raise Conflict("Someone else changed the same thing just now. Try again.") from None


def _lock(row: Model) -> None:
    """Take the row's lock, and read what was last written to it."""
    rows = type(row)._default_manager.select_for_update(no_key=True)
    if not rows.filter(pk=row.pk).values_list("pk").first():
        raise Conflict(f"This {row._meta.verbose_name} has just been deleted.")
    row.refresh_from_db()


@whole_or_not_at_all()
def change(row: Model, values: Values) -> None:
    """Only these columns are written, so that a release made meanwhile is not undone."""
    _lock(row)
    for name, value in values.items():
        setattr(row, name, value)
    row.full_clean()
    row.save(update_fields=list(values))


@whole_or_not_at_all()
def create_course(instructor: User, values: Values) -> Course:
    course = Course(**values)
    course.full_clean()
    course.save()
    enrolling.enrol_user(course, instructor, Role.INSTRUCTOR)
    return course


@whole_or_not_at_all()
def change_enrolment(enrolment: Enrolment, values: Values) -> None:
    enrolling.lock(enrolment.course)
    if not values.get("active", True) or values.get("role", Role.INSTRUCTOR) != Role.INSTRUCTOR:
        try:
            enrolling.check_not_last_instructor(enrolment)
        except ValidationError as error:
            raise Conflict(error.messages[0]) from None
    others = enrolment.course.enrolments.exclude(pk=enrolment.pk)
    if values.get("student_id") and others.filter(student_id=values["student_id"]).exists():
        raise ValidationError({"student_id": "Someone else in the course has this ID."})
    change(enrolment, values)


@whole_or_not_at_all()
def add_item(assessment: Assessment, version: ProblemVersion, values: Values) -> Item:
    _lock(assessment)
    _require_room(assessment.items.count(), "problems")
    return presets.add_item(assessment, version, **values)


@whole_or_not_at_all()
def add_pool(assessment: Assessment, values: Values) -> Pool:
    _lock(assessment)
    _require_room(assessment.pools.count(), "pools")
    pool = Pool(assessment=assessment, **values)
    pool.full_clean()
    pool.save()
    return pool


def _require_room(count: int, what: str) -> None:
    if count >= limits.ASSESSMENT_PROBLEMS:
        raise Refused(f"An assessment may have {limits.ASSESSMENT_PROBLEMS} {what}.", "limit")


@whole_or_not_at_all()
def remove(row: Assessment | Item | Pool) -> None:
    """Refused once anyone has started, since their saved answers would go with it."""
    assessment = row if isinstance(row, Assessment) else row.assessment
    _lock(assessment)
    papers = assessment.attempts.select_for_update(no_key=True).order_by("pk")
    if any(papers.values_list("started_at", flat=True)):
        instead = "Set a closing time" if row is assessment else "Drop a problem"
        raise Refused(f"A student has started “{assessment}”. {instead} instead.", "started")
    row.delete()
    if isinstance(row, Item) and assessment.published and not assessment.items.exists():
        raise Refused("A published assessment needs a problem. Unpublish it first.", "not-ready")


@whole_or_not_at_all()
def accommodate(assessment: Assessment, student: User, values: Values) -> Accommodation:
    """Replaces the student's accommodation, if they have one."""
    _lock(assessment)
    earlier = assessment.accommodations.filter(student=student).first()
    accommodation = earlier or Accommodation(assessment=assessment, student=student)
    for name, value in values.items():
        setattr(accommodation, name, value)
    accommodation.full_clean()
    accommodation.save()
    return accommodation
