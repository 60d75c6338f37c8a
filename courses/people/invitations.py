"""An invitation gives a place to whoever opens its link. It never reaches into an account."""

from collections.abc import Iterable

from django.conf import settings
from django.core import signing
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from courses.domain.errors import Refused
from courses.models import Course, Enrolment, Invitation, Letter, User
from courses.people import outbox
from courses.people.enrolling import enrol_user, lock
from courses.people.roster import Student
from courses.permissions import is_instructor

GONE = "This invitation has been used, withdrawn or has expired. Ask your instructor for another."


def _signer() -> signing.Signer:
    return signing.Signer(salt="graetz.invitation", sep=".")


@transaction.atomic
def invite(course: Course, emails: Iterable[str], role: str, by: User) -> list[Invitation]:
    """Inviting an address again replaces its invitation, and the earlier link stops working."""
    lock(course)
    addresses = list(dict.fromkeys(email.lower() for email in emails))
    course.invitations.filter(email__in=addresses).delete()
    made = Invitation.objects.bulk_create(
        Invitation(course=course, email=email, role=role, invited_by=by) for email in addresses
    )
    outbox.post([Letter(invitation=invitation) for invitation in made])
    return made


def invitation_link(invitation: Invitation) -> str:
    return settings.SITE_URL + reverse("invitation", args=[_signer().sign(str(invitation.pk))])


def open_invitation(token: str) -> Invitation | None:
    try:
        pk = _signer().unsign(token)
    except signing.BadSignature:
        return None
    invitation = Invitation.objects.filter(pk=pk, expires_at__gt=timezone.now()).first()
    # An instructor who is removed must not get back in through a link that they kept.
    if invitation and invitation.invited_by:
        return invitation if is_instructor(invitation.invited_by, invitation.course_id) else None
    return None


@transaction.atomic
def accept(invitation: Invitation, user: User, person: Student | None = None) -> Enrolment:
    lock(invitation.course)
    deleted, _ = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise Refused(GONE)
    return enrol_user(invitation.course, user, invitation.role, person).enrolment
