import pytest
from playwright.sync_api import expect

from tests import factories
from tests.support.browser import sign_in

expect.set_options(timeout=15_000)


@pytest.fixture
def course(transactional_db):
    return factories.course()


@pytest.fixture
def student(course):
    return factories.student(course)


@pytest.fixture
def visit(new_page, live_server, student):
    """Opens something's page as the student, on a device of its own."""

    def open_page(target, **device):
        page = new_page(base_url=live_server.url, **device)
        sign_in(page, live_server.url, student)
        page.goto(target.get_absolute_url())
        return page

    return open_page
