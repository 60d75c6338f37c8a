"""Joining a course with its code."""

import re

from django.db import transaction
from django.db.models import Q

from courses.domain.errors import Refused
from courses.models import Course, Enrolment, User
from courses.people import throttle
from courses.people.accounts import Person, accounts_called, create_account
from courses.people.enrolling import enrol_user, lock


class TooManyTries(Refused):
    pass


def course_with_code(code: str, guessers: dict[str, int]) -> Course:
    """`guessers` names who is asking, each with the wrong codes allowed them in an hour."""
    if any(throttle.spent(f"join:{who}", limit) for who, limit in guessers.items()):
        raise TooManyTries(
            "Too many wrong codes were tried. Wait an hour, or ask for an invitation."
        )
    spellings = Q(join_code__iexact=code) | Q(join_code__iexact=re.sub(r"[\W_]", "", code))
    course = Course.objects.filter(spellings, join_open=True).exclude(join_code="").first()
    if course is None:
        for who in guessers:
            throttle.count(f"join:{who}")
        raise Refused("No course is open with this code. Check it with your instructor.")
    return course


def check_student_id(course: Course, student_id: str, user: User | None = None) -> None:
    holders = course.enrolments.filter(student_id__iexact=student_id).exclude(user=user)
    if student_id and holders.exists():
        raise Refused(
            "This student ID is already on the class list. Sign in to that account, "
            "or ask your instructor for its password link."
        )


@transaction.atomic
def sign_up(course: Course, person: Person, password_hash: str) -> User:
    lock(course)
    if accounts_called(person.email).exists():
        raise Refused(
            "There is already an account with this email address. Sign in, or reset its password."
        )
    return create_account(course, person, password_hash)


@transaction.atomic
def join(course: Course, user: User, student_id: str = "") -> Enrolment:
    lock(course)
    if enrolment := course.enrolments.filter(user=user).first():
        if not enrolment.active:
            raise Refused("You were removed from this course. Ask your instructor to add you.")
        return enrolment
    check_student_id(course, student_id, user)
    return enrol_user(course, user, person=Person(student_id=student_id)).enrolment
