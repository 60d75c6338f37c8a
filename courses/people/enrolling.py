"""Puts a person in a course. An account that already exists is never altered."""

from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db import transaction

from courses import permissions
from courses.domain.errors import Conflict, Refused
from courses.models import Course, Enrolment, Registration, Role, User
from courses.people.accounts import Person, create_account
from courses.people.directory import LMS_IDS, Directory
from courses.people.roster import RosterError
from courses.people.roster.students import checked

__all__ = ["Enrolled", "Person", "enrol", "enrol_user", "withdraw"]

_RANK = {Role.STUDENT.value: 0, Role.ASSISTANT.value: 1, Role.INSTRUCTOR.value: 2}


@dataclass(frozen=True)
class Enrolled:
    enrolment: Enrolment
    created: bool
    account_created: bool = False


def lock(course: Course) -> None:
    """Makes changes to one course's people take turns."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)


@transaction.atomic
def enrol(course: Course, person: Person, role: str = Role.STUDENT) -> Enrolled:
    """Finds the person's account or makes one, and enrols it. It can be repeated."""
    try:
        person = checked(person)
    except RosterError as error:
        raise Refused(str(error)) from None
    lock(course)
    directory = Directory(course, [person])
    user = directory.find(person)
    if user and role != Role.STUDENT and not permissions.is_staff(user, course):
        _check_may_become_staff(user, course)
    result = enrol_user(course, user or create_account(course, person), role, person)
    return Enrolled(result.enrolment, result.created, account_created=user is None)


def _check_may_become_staff(user: User, course: Course) -> None:
    # Anyone with a join code or a roster can make an account under someone else's address.
    unproved = Registration.objects.filter(user=user, email_confirmed=False)
    if unproved.exclude(course=course, signed_up=False).exists():
        raise Conflict(
            "An account with these details exists, but nothing shows that it is this person's. "
            f"Send them an invitation to {course} instead."
        )


@transaction.atomic
def enrol_user(
    course: Course, user: User, role: str = Role.STUDENT, person: Person | None = None
) -> Enrolled:
    """Enrols a known account, or brings it back. A role is raised but never lowered."""
    if role not in _RANK:
        raise Refused(f"“{role}” is not a role. Choose from {', '.join(_RANK)}.")
    lock(course)
    existing = Enrolment.objects.filter(course=course, user=user).first()
    enrolment = existing or Enrolment(course=course, user=user, role=role)
    if revise(enrolment, person or Person(), role) or not existing:
        enrolment.save()
    return Enrolled(enrolment, created=not existing)


def revise(enrolment: Enrolment, person: Person, role: str) -> list[str]:
    """Brings an enrolment up to date without saving it, and says what changed."""
    changes = []
    # Staff who were removed must not regain their rights by appearing on a class list.
    if role != enrolment.role and (not enrolment.active or _RANK[role] > _RANK[enrolment.role]):
        enrolment.role = role
        changes.append(f"becomes {role}")
    if not enrolment.active:
        enrolment.active = True
        changes.append("returns to the course")
    if person.student_id not in ("", enrolment.student_id):
        was = f" (was {enrolment.student_id})" if enrolment.student_id else ""
        changes.append(f"student ID {person.student_id}{was}")
        enrolment.student_id = person.student_id
    if person.section not in ("", enrolment.section):
        enrolment.section = person.section
        changes.append(f"section {person.section}")
    given = {kind: value for kind in LMS_IDS if (value := getattr(person, kind))}
    if enrolment.lms_ids | given != enrolment.lms_ids:
        enrolment.lms_ids = enrolment.lms_ids | given
        changes.append("identifiers for the gradebook")
    return changes


def check_not_last_instructor(enrolment: Enrolment) -> None:
    """Raises ValidationError if the course would have no instructor without this enrolment."""
    instructors = Enrolment.objects.filter(
        course=enrolment.course_id, role=Role.INSTRUCTOR, active=True
    )
    if list(instructors.values_list("pk", flat=True)) == [enrolment.pk]:
        raise ValidationError("A course needs an instructor. Add another one first.")


@transaction.atomic
def withdraw(enrolment: Enrolment) -> None:
    """Ends someone's access to a course and keeps their work. It can be repeated."""
    lock(enrolment.course)
    try:
        check_not_last_instructor(enrolment)
    except ValidationError as error:
        raise Conflict(error.messages[0]) from None
    if enrolment.active:
        enrolment.active = False
        enrolment.save(update_fields=["active"])
