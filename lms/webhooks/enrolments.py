"""Enrolment changes from an LMS. A repeat, or a change older than the last, does nothing."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.crypto import salted_hmac
from pydantic import AwareDatetime, BaseModel, ConfigDict, ValidationError

from courses.domain.errors import Refused
from courses.models import Enrolment, Role, User
from courses.people import enrolling
from courses.people.directory import LMS_IDS, Directory
from courses.people.enrolling import Person
from courses.people.roster import RosterError
from courses.people.roster.students import checked
from lms.models import EnrolmentFeed, FeedMessage, Stranger
from problems import limits

ADDED = "enrolment.added"
Outcome = FeedMessage.Outcome


class Details(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    username: str | None = None
    email: str | None = None
    student_id: str | None = None
    canvas_id: str | None = None
    first_name: str | None = None
    last_name: str | None = None
    section: str | None = None
    # Whoever holds the secret must not be able to make staff.
    role: Literal["student"] = "student"


class Change(BaseModel):
    type: Literal["enrolment.added", "enrolment.removed"]
    version: Literal[1] = 1
    timestamp: AwareDatetime
    data: Details


@dataclass(frozen=True)
class Receipt:
    outcome: str
    note: str = ""


def receive(feed: EnrolmentFeed, message_id: str, body: bytes) -> Receipt:
    """Takes a message whose signature has been checked. One that is refused may come again."""
    with transaction.atomic():
        enrolling.lock(feed.course)
        message = feed.messages.filter(message_id=message_id).first()
        if message and message.outcome != Outcome.REFUSED:
            return Receipt("duplicate", "This message has been received before.")
        message = message or FeedMessage(feed=feed, message_id=message_id)
        message.received_at = timezone.now()
        try:
            _apply(message, body)
            return Receipt(message.outcome, message.note)
        except Refused as error:
            refusal = error
            # The sender is told more, in words that may name someone who is later erased.
            message.outcome, message.note = Outcome.REFUSED, _NOTES.get(error.code, error.message)
            message.save()
    raise refusal


_NOTES = {
    "conflict": "Its details belong to more than one person in the course.",
    "invalid_person": "It has no usable username, email address or student ID.",
}


def _apply(message: FeedMessage, body: bytes) -> None:
    change = _read(body)
    message.type, message.occurred_at = change.type, change.timestamp
    person, course = _person(change.data), message.feed.course
    user = Directory(course, [person]).find(person)
    enrolment = Enrolment.objects.filter(course=course, user=user).first() if user else None
    digests = _digests(message.feed, person, user)
    message.outcome, message.note = Outcome.APPLIED, ""
    if _is_stale(message.feed, change.timestamp, user, digests):
        message.outcome, message.note = Outcome.STALE, "A later change had already come."
    elif enrolment and enrolment.active and enrolment.role != Role.STUDENT:
        message.outcome, message.note = Outcome.IGNORED, "Staff are changed only at the desk."
    elif change.type == ADDED:
        enrolment = enrolling.enrol(course, person).enrolment
    elif enrolment:
        enrolling.withdraw(enrolment)
    else:
        message.outcome, message.note = Outcome.IGNORED, "This person was not in the course."
    message.student = enrolment.user if enrolment else None
    message.save()
    if not enrolment and message.outcome != Outcome.STALE:
        Stranger.objects.bulk_create(Stranger(message=message, digest=each) for each in digests)


def _read(body: bytes) -> Change:
    try:
        change = Change.model_validate_json(body)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"])) or "body"
        raise Refused(f"{place}: {fault['msg']}."[:200], "invalid") from None
    # A date far ahead would make every true change look stale.
    ahead = timezone.now() + timedelta(seconds=limits.ENROLMENT_MESSAGE_SKEW_SECONDS)
    if change.timestamp > ahead or change.timestamp.year < 1970:
        raise Refused("timestamp: It must lie between 1970 and now.", "invalid")
    return change


def _person(details: Details) -> Person:
    try:
        return checked(Person(**details.model_dump(exclude={"role"}, exclude_none=True)))
    except RosterError as error:
        raise Refused(str(error), "invalid_person") from None


def _digests(feed: EnrolmentFeed, person: Person, user: User | None) -> list[str]:
    names = {kind: getattr(person, kind).lower() for kind in ("student_id", *LMS_IDS)}
    names["account"] = str(user.pk) if user else ""
    return [
        salted_hmac(f"{feed.uuid} {kind}", name, algorithm="sha256").hexdigest()
        for kind, name in names.items()
        if name
    ]


def _is_stale(feed: EnrolmentFeed, moment: datetime, user: User | None, digests: list[str]) -> bool:
    same_person = Q(pk__in=Stranger.objects.filter(digest__in=digests).values("message"))
    if user:
        same_person |= Q(student=user)
    return feed.messages.filter(same_person, occurred_at__gt=moment).exists()
