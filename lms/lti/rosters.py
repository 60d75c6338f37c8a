"""Bringing a course's people into line with the LMS's class list."""

from collections import Counter
from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from courses.domain.errors import Refused
from courses.models import Role
from lms.lti import identities, memberships
from lms.lti.claims import Member, read_member
from lms.lti.services import Connector, ServiceFault
from lms.lti.vocabulary import ROSTER_SCOPE
from lms.models import LtiCourse
from problems import limits

MEDIA_TYPE = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"

_NEWS = {
    "joined": "{} joined",
    "left": "{} left",
    "changed": "{} changed role",
    "waiting": "{} may have an account here already, and will be asked when they first open Graetz",
    "kept": "nobody was removed, because the list has no students",
}


def sync_roster(lti_course: LtiCourse, connector: Connector) -> str:
    """Reads the whole list before changing anything, and says what changed."""
    started_at = timezone.now()
    listed = _read(lti_course, connector)
    tally = _apply(lti_course, listed, started_at)
    students = sum(member.role == Role.STUDENT for member in listed.values())
    news = [text.format(tally[kind]) for kind, text in _NEWS.items() if tally[kind]]
    return f"{students} student{'s' * (students != 1)} listed: {'; '.join(news) or 'no change'}."


def _read(lti_course: LtiCourse, connector: Connector) -> dict[str, Member]:
    listed: dict[str, Member] = {}
    unreadable = ServiceFault(f"The class list from {lti_course.platform} could not be read.")
    for page in connector.pages(ROSTER_SCOPE, lti_course.roster_url, MEDIA_TYPE):
        lines = page.get("members") if isinstance(page, dict) else None
        if not (isinstance(lines, list) and all(isinstance(line, dict) for line in lines)):
            raise unreadable
        for line in lines:
            try:
                member = read_member(line)
            except Refused:
                raise unreadable from None
            if str(line.get("status") or "Active").lower() != "active":
                member = replace(member, role="")
            if member.role:
                listed[member.subject] = member
        if len(listed) > limits.ROSTER_STUDENTS:
            raise ServiceFault(f"The class list has more than {limits.ROSTER_STUDENTS:,} people.")
    return listed


def _apply(lti_course: LtiCourse, listed: dict[str, Member], started_at: datetime) -> Counter[str]:
    tally: Counter[str] = Counter()
    current = lti_course.memberships.exclude(role="").select_related("identity__user")
    known = {each.identity.subject: each for each in current}
    for subject, member in listed.items():
        # Staff join by launching, when they can link the account that they already have.
        if subject in known or member.role != Role.STUDENT:
            continue
        identity = identities.from_class_list(lti_course.platform, member, lti_course.course)
        if identity:
            memberships.record(lti_course, identity, member.role, member.person)
        tally["joined" if identity else "waiting"] += 1
    # An LMS lists no students once a course has ended, and they should keep their marks.
    has_students = any(member.role == Role.STUDENT for member in listed.values())
    for subject, membership in known.items():
        role = listed[subject].role if subject in listed else ""
        launched_since = membership.launched_at and membership.launched_at > started_at
        if role == membership.role or launched_since:
            continue
        if role or has_students:
            memberships.record(lti_course, membership.identity, role)
        tally["changed" if role else "left" if has_students else "kept"] += 1
    return tally
