"""Fixtures for any test. Those that need a program which is not installed skip."""

import contextlib
import gc

import pytest
from hypothesis import settings

from tests.support.browser import chromium, watch_for_faults
from tests.support.servers import NotInstalled, Postgres, Redis
from tests.support.site import Site

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")


def pytest_addoption(parser):
    parser.addoption("--fail-on-skip", action="store_true", help="count a skip as a failure")


def pytest_collection_finish():
    # Full collections would otherwise walk every imported module, again and again.
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--fail-on-skip") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nTests were skipped, which --fail-on-skip forbids.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@contextlib.contextmanager
def started_or_skipped(program):
    with contextlib.ExitStack() as stack:
        try:
            running = stack.enter_context(program())
        except NotInstalled as reason:
            pytest.skip(str(reason))
        yield running


@pytest.fixture
def redis_server():
    with started_or_skipped(Redis) as server:
        yield server


@pytest.fixture(scope="session")
def postgres_server():
    """Shared by the run: a test that stops it must start it again."""
    with started_or_skipped(Postgres) as server:
        yield server


@pytest.fixture
def embedded_site(tmp_path):
    with Site(tmp_path / "embedded") as site:
        yield site


@pytest.fixture
def production_site(tmp_path, postgres_server, redis_server):
    with Site(tmp_path / "production", postgres=postgres_server, redis=redis_server) as site:
        yield site


@pytest.fixture(scope="module")
def browser():
    # Not for the whole run, because Playwright holds this thread's event loop while it lives.
    with started_or_skipped(chromium) as running:
        yield running


@pytest.fixture
def new_page(browser, request):
    """Opens pages that share no cookies. A script error or a blocked resource fails the test."""
    if "live_server" in request.fixturenames:
        # Set up first, so that the pages close before the database is emptied.
        request.getfixturevalue("transactional_db")
    opened = []

    def open_page(**context_options):
        context = browser.new_context(**context_options)
        opened.append((context, watch_for_faults(context)))
        return context.new_page()

    yield open_page
    for context, _ in opened:
        context.close()
    assert [fault for _, faults in opened for fault in faults] == []


@pytest.fixture
def page(new_page):
    return new_page()
