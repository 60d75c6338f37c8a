"""Making accounts and finding them by what their owners type."""

import re
import unicodedata
from itertools import count

from django.contrib.auth.hashers import make_password
from django.db.models import Q, QuerySet

from courses.models import Course, Registration, User
from courses.people.roster import Student

Person = Student


def create_account(course: Course | None, person: Person, password_hash: str = "") -> User:
    """Always a new account. Without a password, it is claimed later through a link."""
    user = User(
        username=_free_username(person),
        email=person.email.lower(),
        first_name=person.first_name,
        last_name=person.last_name,
        password=password_hash or make_password(None),
    )
    user.save()
    Registration.objects.create(user=user, course=course, signed_up=bool(password_hash))
    return user


def _free_username(person: Person) -> str:
    wanted = person.username or person.email or person.student_id or person.name
    wanted = unicodedata.normalize("NFKC", wanted).lower()
    stem = re.sub(r"[^\w.@+-]+", "-", wanted).lstrip("@+-")[:140] or "student"
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(name for name in names if not accounts_called(name).exists())


def accounts_called(typed: str) -> QuerySet[User]:
    """The accounts with this username or email address, in any case."""
    if not typed:
        return User.objects.none()
    return User.objects.filter(Q(username__iexact=typed) | Q(email__iexact=typed))


def sign_in_name(typed: str) -> str:
    """The username meant. Every spelling of it then shares one count of wrong passwords."""
    names = list(accounts_called(typed).order_by("pk").values_list("username", flat=True)[:20])
    if typed in names:
        return typed
    alike = [name for name in names if name.lower() == typed.lower()]
    return (alike or names or [typed.lower()])[0]
