import pytest
from playwright.sync_api import expect

from tests import factories
from tests.support.browser import sign_in, watch_for_faults

expect.set_options(timeout=15_000)

LAPTOP = {"width": 1280, "height": 720}


@pytest.fixture
def course(transactional_db):
    return factories.course()


@pytest.fixture
def student(course):
    return factories.student(course)


@pytest.fixture(scope="module")
def shared_window(browser, live_server):
    """Opening a window costs Chromium more than most of these tests do."""
    context = browser.new_context(base_url=live_server.url)
    faults = watch_for_faults(context)
    page = context.new_page()
    page.on("dialog", lambda dialog: dialog.accept())
    return page, faults


@pytest.fixture
def window(shared_window, transactional_db):
    """A page that is signed out and has nothing stored. A script error fails the test."""
    page, faults = shared_window
    faults.clear()
    page.set_viewport_size(LAPTOP)
    yield page
    page.unroute_all()
    page.context.set_offline(False)
    for other in page.context.pages[1:]:
        other.close()
    page.context.clear_cookies()
    page.goto("/static/graetz/icon.svg")
    page.evaluate("localStorage.clear()")
    assert faults == []


@pytest.fixture
def visit(window, new_page, live_server, student):
    """Opens something's page as the student; given a device's options, on a device of its own."""

    def open_page(target, **device):
        page = new_page(base_url=live_server.url, **device) if device else window
        sign_in(page, live_server.url, student)
        page.goto(target.get_absolute_url())
        return page

    return open_page
