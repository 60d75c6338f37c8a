import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests import factories
from tests.support.browser import sign_in

expect.set_options(timeout=30_000)


@pytest.fixture
def course(transactional_db):
    return factories.course(time_zone="Europe/Berlin")


@pytest.fixture
def instructor(course):
    return factories.instructor(course)


@pytest.fixture
def desk(new_page, live_server, instructor):
    """Opens a named URL as the instructor, or as `user`, on a device of its own."""

    def open_page(name, *args, user=None, **device):
        page = new_page(base_url=live_server.url, **device)
        sign_in(page, live_server.url, user or instructor)
        page.goto(reverse(name, args=args))
        return page

    return open_page
