"""Changes to a course and its assessments. Callers check rights.

Each raises Refused or ValidationError, and then changes nothing.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import Model

from courses.authoring import composing, standing
from courses.domain import presets
from courses.domain.errors import Conflict, Refused
from courses.models import (
    Accommodation,
    Assessment,
    Course,
    Enrolment,
    Item,
    Pool,
    Role,
    User,
)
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
def change_assessment(assessment: Assessment, values: Values, *, end_now: bool = False) -> None:
    """`end_now` accepts that the new dates leave students who are at work out of time."""
    with composing.changing(assessment) as started:
        assessment.refresh_from_db()
        proposed = copy(assessment)
        vars(proposed).update(values)
        if started:
            _keep_faith(assessment, proposed)
        moved = any(
            getattr(proposed, name) != getattr(assessment, name) for name in standing.DEADLINES
        )
        if moved and not end_now and (count := standing.cut_short(proposed)):
            raise Refused(
                f"This would at once end {count} attempt(s) under way. Add ?end_now=true to do so.",
                "ends-attempts",
            )
        change(assessment, values)


def _keep_faith(stored: Assessment, proposed: Assessment) -> None:
    """Refuses what would take a page, a field or a saved answer from a student who has started."""
    for name in standing.FIXED_ONCE_STARTED:
        if getattr(stored, name) != getattr(proposed, name):
            raise _started(f"`{name}` is fixed")
    if standing.hides_or_shows_fields(stored, proposed.working):
        raise _started("they keep the fields that they have")
    if standing.strands_answers(stored, proposed.tries):
        raise _started("fewer tries would leave the saved answers of one of them unmarked")


def _started(consequence: str) -> Refused:
    return Refused(f"Students have started, so {consequence}.", "started")


@whole_or_not_at_all()
def add_item(assessment: Assessment, version: ProblemVersion, values: Values) -> Item:
    with composing.changing(assessment):
        _require_room(assessment.items.count(), "problems")
        return presets.add_item(assessment, version, **values)


@whole_or_not_at_all()
def change_item(item: Item, values: Values) -> None:
    with composing.changing(item.assessment) as started:
        if started and values.get("pool", item.pool) != item.pool:
            raise _started("a problem cannot change its pool")
        change(item, values)


@whole_or_not_at_all()
def add_pool(assessment: Assessment, values: Values) -> Pool:
    _lock(assessment)
    if assessment.published:
        raise Refused("Its papers are dealt, and a new pool is empty. Unpublish it.", "published")
    _require_room(assessment.pools.count(), "pools")
    pool = Pool(assessment=assessment, **values)
    pool.full_clean()
    pool.save()
    return pool


@whole_or_not_at_all()
def change_pool(pool: Pool, values: Values) -> None:
    with composing.changing(pool.assessment) as started:
        if started and values.get("draw", pool.draw) != pool.draw:
            raise _started("the pool must give each the same number")
        change(pool, values)


@whole_or_not_at_all()
def remove_pool(pool: Pool) -> None:
    with composing.changing(pool.assessment) as started:
        if started:
            raise _started("the pool stays")
        pool.delete()


def _require_room(count: int, what: str) -> None:
    if count >= limits.ASSESSMENT_PROBLEMS:
        raise Refused(f"An assessment may have {limits.ASSESSMENT_PROBLEMS} {what}.", "limit")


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
