from datetime import timedelta

import pytest
from django.utils import timezone

from tests import factories


@pytest.fixture
def course(db):
    return factories.course()


@pytest.fixture
def student(course):
    return factories.student(course)


@pytest.fixture
def teacher(course):
    return factories.instructor(course)


@pytest.fixture
def signed_in(client, student):
    client.force_login(student)
    return client


@pytest.fixture
def wait(monkeypatch):
    """Moves the server's clock on."""

    def move(**amount):
        before = timezone.now
        monkeypatch.setattr(timezone, "now", lambda: before() + timedelta(**amount))

    return move


@pytest.fixture
def from_now():
    return lambda **amount: timezone.now() + timedelta(**amount)
