"""What a roster would do to a course, and doing it: all of it or none."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from django.db import transaction

from courses.domain.errors import Conflict
from courses.models import Course, Enrolment, Role, User
from courses.people.accounts import Person, create_account
from courses.people.directory import Directory
from courses.people.enrolling import lock, revise
from courses.people.roster import RosterError


class Outcome(StrEnum):
    NEW = "new account"
    EXISTING = "existing account"
    UPDATED = "updated"
    UNCHANGED = "unchanged"


@dataclass(frozen=True)
class Line:
    person: Person
    outcome: Outcome
    enrolment: Enrolment  # as it will be saved
    user: User | None
    changes: list[str]


@dataclass(frozen=True)
class Plan:
    lines: list[Line]
    absent: list[Enrolment]  # students of the course who are not in the roster

    @property
    def summary(self) -> str:
        counts = Counter(line.outcome for line in self.lines)
        return (
            f"{counts[Outcome.NEW]} enrolled with a new account, "
            f"{counts[Outcome.EXISTING]} with an existing one, "
            f"{counts[Outcome.UPDATED]} updated, {counts[Outcome.UNCHANGED]} unchanged"
        )


def preview(course: Course, people: Sequence[Person]) -> Plan:
    """Writes nothing. Raises RosterError if a row could be more than one person."""
    directory = Directory(course, people)
    lines, faults = [], []
    rows: dict[int, int] = {}
    for person in people:
        try:
            user = directory.find(person)
        except Conflict as conflict:
            faults.append(f"Row {person.row}: {conflict}")
            continue
        if user and user.pk in rows:
            faults.append(f"Row {person.row}: This is the same account as row {rows[user.pk]}.")
        elif user:
            rows[user.pk] = person.row
        lines.append(_line(course, person, user, directory))
    if faults:
        raise RosterError(*faults)
    absent = [
        enrolment
        for user_id, enrolment in directory.enrolments.items()
        if user_id not in rows and enrolment.active and enrolment.role == Role.STUDENT
    ]
    return Plan(lines, absent)


def _line(course: Course, person: Person, user: User | None, directory: Directory) -> Line:
    if user and (enrolment := directory.enrolments.get(user.pk)):
        changes = revise(enrolment, person, Role.STUDENT)
        outcome = Outcome.UPDATED if changes else Outcome.UNCHANGED
        return Line(person, outcome, enrolment, user, changes)
    enrolment = Enrolment(course=course)
    revise(enrolment, person, Role.STUDENT)
    return Line(person, Outcome.EXISTING if user else Outcome.NEW, enrolment, user, [])


@transaction.atomic
def apply(course: Course, people: Sequence[Person], *, withdraw_absent: bool = False) -> Plan:
    lock(course)
    plan = preview(course, people)
    for line in plan.lines:
        if line.outcome != Outcome.UNCHANGED:
            line.enrolment.user = line.user or create_account(course, line.person)
            line.enrolment.save()
    for enrolment in plan.absent if withdraw_absent else []:
        enrolment.active = False
        enrolment.save(update_fields=["active"])
    return plan
