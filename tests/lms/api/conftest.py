import pytest

from lms.outbound import addresses
from tests import factories
from tests.lms.api.calling import Api


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    """No name resolves and no address is public, so only an allowed host can be called."""

    def resolve(host, port):
        raise OSError("no such host")

    monkeypatch.setattr(addresses, "resolve", resolve)
    monkeypatch.setattr(addresses, "is_public", lambda address: False)


@pytest.fixture
def course(db):
    return factories.course("demo")


@pytest.fixture
def instructor(course):
    return factories.instructor(course, "instructor")


@pytest.fixture
def student(course):
    return factories.student(course, "student1")


@pytest.fixture
def staff_api(instructor):
    return Api(instructor)


@pytest.fixture
def student_api(student):
    return Api(student)
