"""Carrying a change of role in the LMS over to the enrolment.

Only changes are carried, so what an instructor has since decided here stands.
"""

from contextlib import suppress
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from courses.domain.errors import Conflict
from courses.models import Course, Enrolment, Role, User
from courses.people import enrolling
from courses.people.accounts import Person
from lms.delivery.queueing import send_released_grades
from lms.models import LtiCourse, LtiIdentity, LtiMembership

_RANK = ["", Role.STUDENT.value, Role.ASSISTANT.value, Role.INSTRUCTOR.value].index


@transaction.atomic
def record(
    lti_course: LtiCourse,
    identity: LtiIdentity,
    role: str,
    person: Person | None = None,
    *,
    launching: bool = False,
) -> None:
    """`role` is what the LMS now gives this person in this course; "" if they have left."""
    course, user = lti_course.course, identity.user
    enrolling.lock(course)
    # Sections that are separate courses in the LMS may share one here.
    theirs = LtiMembership.objects.filter(lti_course__course=course, identity__user=user)
    roles = dict(theirs.values_list("lti_course", "role"))
    before, after = _highest(roles), _highest(roles | {lti_course.pk: role})
    seen = {"launched_at": timezone.now()} if launching else {}
    lti_course.memberships.update_or_create(identity=identity, defaults={"role": role, **seen})

    enrolment = course.enrolments.filter(user=user).first()
    # A role above the LMS's own was given here, and is not the LMS's to take away.
    if enrolment and enrolment.active and _RANK(after) < _RANK(enrolment.role) <= _RANK(before):
        _lower(enrolment, after)
    returning = bool(roles) and not before
    if after and (enrolment is None or enrolment.active or returning):
        kept = enrolment.role if enrolment and after == before else after
        enrolling.enrol_user(course, user, kept, _own_details(course, user, person or Person()))
    if role == Role.STUDENT and roles.get(lti_course.pk) != role:
        send_released_grades(lti_course.target, student_ids=[user.pk])


def _highest(roles: dict[int, str]) -> str:
    return max(roles.values(), key=_RANK, default="")


def _lower(enrolment: Enrolment, role: str) -> None:
    """A course keeps its last instructor, whatever the LMS says."""
    with suppress(Conflict, ValidationError):
        if role:
            enrolling.check_not_last_instructor(enrolment)
            enrolment.role = role
            enrolment.save(update_fields=["role"])
        else:
            enrolling.withdraw(enrolment)


def _own_details(course: Course, user: User, person: Person) -> Person:
    """Leaves out any identifier that a classmate holds, so that each still names one person."""
    others = course.enrolments.exclude(user=user)
    lookups = {
        "student_id": "student_id__iexact",
        "canvas_id": "lms_ids__canvas_id",
        "email": "user__email__iexact",
    }
    for detail, lookup in lookups.items():
        value = getattr(person, detail)
        if value and others.filter(**{lookup: value}).exists():
            person = replace(person, **{detail: ""})  # type: ignore[arg-type]
    return person
