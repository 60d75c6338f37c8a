"""Links that set a password once: sent by email, or handed over by staff.

Whoever holds such a link holds the account. So an instructor gets one only for an account that
their own course made, that nobody has used, and that is in no one else's course.
"""

from dataclasses import dataclass
from datetime import timedelta

from axes.utils import reset as lift_pause
from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.core import signing
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from courses import permissions
from courses.models import Enrolment, Registration, User

FIRST_PASSWORD_LIFE = timedelta(days=14)
RESET_LIFE = timedelta(hours=24)

_SALT = "graetz.password-link"


@dataclass(frozen=True)
class Link:
    user: User
    emailed: bool


def unclaimed() -> QuerySet[User]:
    return User.objects.filter(
        is_active=True, last_login=None, password__startswith=UNUSABLE_PASSWORD_PREFIX
    )


def in_care_of(issuer: permissions.Visitor) -> QuerySet[User]:
    """The accounts for which this person may hold a link."""
    if isinstance(issuer, User) and issuer.is_active and issuer.is_superuser:
        return User.objects.filter(is_active=True)
    courses = permissions.instructor_courses(issuer)
    elsewhere = Enrolment.objects.exclude(course__in=courses).values("user")
    plain = unclaimed().filter(is_superuser=False, groups=None, user_permissions=None)
    return plain.filter(registration__course__in=courses).exclude(pk__in=elsewhere)


def password_link(user: User, issuer: permissions.Visitor | None = None) -> str:
    """With no issuer, the link must go to the account's own address and nowhere else."""
    token = signing.dumps([user.pk, issuer.pk if issuer else 0, _state(user)], salt=_SALT)
    return settings.SITE_URL + reverse("set_password", args=[token])


def _state(user: User) -> str:
    # Setting a password, signing in or changing the address ends every earlier link.
    signed_in = int(user.last_login.timestamp()) if user.last_login else ""
    state = f"{user.password}|{signed_in}|{user.email}"
    return salted_hmac(_SALT, state, algorithm="sha256").hexdigest()[:16]


def open_link(token: str) -> Link | None:
    try:
        user_id, issuer_id, state = signing.loads(token, salt=_SALT, max_age=FIRST_PASSWORD_LIFE)
        user = User.objects.get(pk=user_id, is_active=True)
        if user.has_usable_password():
            signing.loads(token, salt=_SALT, max_age=RESET_LIFE)
        if issuer_id:
            in_care_of(User.objects.get(pk=issuer_id)).get(pk=user_id)
    except (signing.BadSignature, User.DoesNotExist):
        return None
    return Link(user, emailed=not issuer_id) if constant_time_compare(state, _state(user)) else None


def record_use(link: Link) -> None:
    if link.emailed:
        Registration.objects.filter(user=link.user).update(email_confirmed=True)
    lift_pause(username=link.user.username)
