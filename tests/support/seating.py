"""Fills a site with signed-in students. It runs in that site's own process: `Site.python`."""

from django.contrib import auth
from django.contrib.auth.hashers import make_password
from django.contrib.sessions.backends.db import SessionStore
from django.db import transaction

from courses.models import Enrolment, User
from tests.factories import PASSWORD


@transaction.atomic
def seat(assessment, count):
    """Enrols new students, whose papers are not yet dealt, and returns what a `Student` needs."""
    course, password = assessment.course, make_password(PASSWORD)
    students = User.objects.bulk_create(
        User(username=f"{course.slug}-student{number}", password=password)
        for number in range(1, count + 1)
    )
    Enrolment.objects.bulk_create(Enrolment(course=course, user=each) for each in students)
    shared = {"path": assessment.get_absolute_url(), "password": PASSWORD}
    return [
        {"id": each.pk, "username": each.username, "session": _sign_in(each)} | shared
        for each in students
    ]


def _sign_in(user):
    session = SessionStore()
    session[auth.SESSION_KEY] = str(user.pk)
    session[auth.BACKEND_SESSION_KEY] = "django.contrib.auth.backends.ModelBackend"
    session[auth.HASH_SESSION_KEY] = user.get_session_auth_hash()
    session.create()
    return session.session_key
