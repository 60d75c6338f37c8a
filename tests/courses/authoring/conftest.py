import pytest

from tests import factories


@pytest.fixture
def course(db):
    return factories.course(time_zone="Europe/Berlin")


@pytest.fixture
def instructor(course):
    return factories.instructor(course)


@pytest.fixture
def desk(client, instructor):
    client.force_login(instructor)
    return client


@pytest.fixture
def version(course):
    return factories.version(course=course)
