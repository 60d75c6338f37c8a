import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests import factories
from tests.support.browser import sign_in

# Here a proof or a print run is done inside its request, and a busy machine takes its time.
PATIENCE_MS = 120_000


@pytest.fixture
def course(transactional_db):
    return factories.course(time_zone="Europe/Berlin")


@pytest.fixture
def instructor(course):
    return factories.instructor(course)


@pytest.fixture
def desk(new_page, live_server, instructor):
    """Opens a named URL as the instructor, or as `user`, on a device of its own."""
    expect.set_options(timeout=PATIENCE_MS)

    def open_page(name, *args, user=None, **device):
        page = new_page(base_url=live_server.url, **device)
        page.context.set_default_timeout(PATIENCE_MS)
        sign_in(page, live_server.url, user or instructor)
        page.goto(reverse(name, args=args))
        return page

    return open_page
