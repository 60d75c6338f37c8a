"""Which account a person in an LMS is. An email address alone never decides it."""

from dataclasses import replace

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from courses.domain.errors import Refused
from courses.models import Course, Enrolment, Role, User
from courses.people.accounts import Person, accounts_called, create_account
from courses.people.enrolling import withdraw
from courses.people.links import unclaimed
from lms.lti.claims import Member
from lms.models import LtiIdentity, LtiPlatform


def recognise(platform: LtiPlatform, member: Member, course: Course | None) -> LtiIdentity | None:
    """The identity of someone who is launching, or None if they must say who they are here."""
    identity = find(platform, member)
    if identity and identity.confirmed_at:
        return identity
    if course is None or member.role != Role.STUDENT:
        return None
    with transaction.atomic():
        identity = _find_locked(platform, member)
        if identity and identity.confirmed_at:
            return identity
        if identity is None and (listed := _imported_account(course, member.person)):
            return _confirm(platform, member, listed)
        # Someone in the course signs in with a password, and this may be them.
        with_password = _unlinked(platform, course).filter(role=Role.STUDENT, active=True)
        if with_password.exclude(user__password__startswith=UNUSABLE_PASSWORD_PREFIX).exists():
            return None
        if identity:
            # Whoever has set its password since the class list came may be somebody else.
            user = identity.user
            return None if user.has_usable_password() else _confirm(platform, member, user)
        if _has_lookalike(platform, course, member.person):
            return None
        return _confirm(platform, member, _new_account(course, member.person))


@transaction.atomic
def from_class_list(platform: LtiPlatform, member: Member, course: Course) -> LtiIdentity | None:
    """The identity of a listed student, or None if an account here may already be theirs."""
    if identity := _find_locked(platform, member):
        return identity
    user = _imported_account(course, member.person)
    if user is None and _has_lookalike(platform, course, member.person):
        return None
    return platform.identities.create(
        subject=member.subject, user=user or _new_account(course, member.person)
    )


@transaction.atomic
def start_afresh(platform: LtiPlatform, member: Member, course: Course | None) -> LtiIdentity:
    """For someone who says that they have no account."""
    identity = _find_locked(platform, member)
    if identity and identity.confirmed_at:
        return identity
    if identity and not identity.user.has_usable_password():
        return _confirm(platform, member, identity.user)
    return _confirm(platform, member, _new_account(course, member.person))


@transaction.atomic
def link(platform: LtiPlatform, member: Member, user: User) -> LtiIdentity:
    """For someone who has just given this account's password."""
    check_may_sign_in(platform, user)
    identity = _find_locked(platform, member)
    if identity and identity.confirmed_at:
        return identity
    if platform.identities.filter(user=user).exclude(subject=member.subject).exists():
        raise Refused(f"This account is already linked to someone else in {platform}.")
    return _confirm(platform, member, user)


def check_may_sign_in(platform: LtiPlatform, user: User) -> None:
    if not user.is_active:
        raise Refused("Your account on this site is closed.")
    if user.is_superuser and not platform.admits_administrators:
        raise Refused(
            f"This is an administrator's account, which {platform} may not sign in. "
            "Use another account, or allow it in the LMS's registration."
        )


def fill_in_name(user: User, person: Person) -> None:
    """An LMS may start to share names after an account was made without one."""
    if person.name and not user.get_full_name():
        user.first_name, user.last_name = person.first_name, person.last_name
        user.save(update_fields=["first_name", "last_name"])


def find(platform: LtiPlatform, member: Member) -> LtiIdentity | None:
    return platform.identities.filter(subject=member.subject).select_related("user").first()


def _find_locked(platform: LtiPlatform, member: Member) -> LtiIdentity | None:
    # Two first launches at once must not make two accounts.
    LtiPlatform.objects.select_for_update(no_key=True).values("pk").get(pk=platform.pk)
    return find(platform, member)


def _confirm(platform: LtiPlatform, member: Member, user: User) -> LtiIdentity:
    now = timezone.now()
    guess = find(platform, member)
    if guess and guess.user != user:
        if not guess.user.last_login:
            courses = guess.memberships.values("lti_course__course")
            for enrolment in guess.user.enrolments.filter(course__in=courses, role=Role.STUDENT):
                withdraw(enrolment)
        guess.delete()
    # From now on no instructor can make a password link for it.
    User.objects.filter(pk=user.pk, last_login=None).update(last_login=now)
    return platform.identities.update_or_create(
        subject=member.subject, defaults={"user": user, "confirmed_at": now}
    )[0]


def _new_account(course: Course | None, person: Person) -> User:
    # A second holder of an address would confuse signing in, resets and rosters.
    email = "" if accounts_called(person.email).exists() else person.email
    return create_account(course, replace(person, email=email))


def _unlinked(platform: LtiPlatform, course: Course) -> QuerySet[Enrolment]:
    return course.enrolments.exclude(user__lti_identities__platform=platform)


def _same_number(person: Person) -> Q:
    found = Q(pk=None)
    if person.student_id:
        found |= Q(student_id__iexact=person.student_id)
    if person.canvas_id:
        found |= Q(lms_ids__canvas_id=person.canvas_id)
    return found


def _imported_account(course: Course, person: Person) -> User | None:
    """An account from the course's roster that nobody has used, if two details agree.

    The instructor who connected the course could hand out its password anyway.
    """
    enrolled = course.enrolments.filter(_same_number(person), role=Role.STUDENT)
    elsewhere = Enrolment.objects.filter(user__in=enrolled.values("user")).exclude(course=course)
    accounts = unclaimed().filter(
        pk__in=enrolled.values("user"),
        registration__course=course,
        is_staff=False,
        is_superuser=False,
        lti_identities=None,
    )
    found = [
        user for user in accounts.exclude(pk__in=elsewhere.values("user")) if _agree(user, person)
    ]
    return found[0] if len(found) == 1 else None


def _agree(user: User, person: Person) -> bool:
    if user.email and person.email:
        return user.email.lower() == person.email
    words = sorted(person.name.casefold().split())
    return bool(words) and words == sorted(user.get_full_name().casefold().split())


def _has_lookalike(platform: LtiPlatform, course: Course, person: Person) -> bool:
    if accounts_called(person.email).exclude(lti_identities__platform=platform).exists():
        return True
    alike = _same_number(person)
    if person.name:
        alike |= Q(
            user__first_name__iexact=person.first_name, user__last_name__iexact=person.last_name
        )
    return _unlinked(platform, course).filter(alike).exists()
