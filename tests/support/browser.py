"""Headless Chromium, and what tests ask of any page."""

import contextlib
import os
import shutil
from importlib import resources
from unittest import mock

from django.conf import settings
from django.db import connections
from django.test import Client

from tests.support.servers import NotInstalled

PHONE = {"width": 375, "height": 740}
WCAG_21_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]

_PROGRAMS = ["chromium", "chromium-browser", "google-chrome"]
_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@contextlib.contextmanager
def chromium(profile=None):
    """A browser or, with a directory that holds a profile, that profile's context."""
    from playwright.sync_api import sync_playwright

    # The shell is the same engine without a costly window around each page, or a profile.
    names = _PROGRAMS if profile else ["chromium-headless-shell", *_PROGRAMS]
    program = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not program:
        raise NotInstalled("Chromium is not installed (none on PATH, and CHROMIUM is not set).")
    # Playwright's event loop makes Django take this thread for asynchronous code.
    with mock.patch.dict(os.environ, DJANGO_ALLOW_ASYNC_UNSAFE="1"), sync_playwright() as driver:
        options = {"executable_path": program, "args": _FLAGS}
        if profile:
            browser = driver.chromium.launch_persistent_context(profile, **options)
        else:
            browser = driver.chromium.launch(**options)
        try:
            yield browser
        finally:
            browser.close()
            if settings.configured:
                connections.close_all()


def watch_for_faults(context):
    """Returns a list that gathers script errors and whatever the security policy blocks."""
    faults = []

    def on_console(message):
        if message.type == "error" and "Content Security Policy" in message.text:
            faults.append(message.text)

    context.on("console", on_console)
    context.on("weberror", lambda error: faults.append(str(error.error)))
    return faults


def accessibility_faults(page, tags=(*WCAG_21_AA, "best-practice")):
    """What axe-core finds on the page, one line for each element at fault."""
    # Evaluated through the debugging protocol, which the page's security policy does not bind.
    page.evaluate((resources.files("axe_playwright_python") / "axe.min.js").read_text("utf-8"))
    violations = page.evaluate(
        "async tags => (await axe.run({runOnly: tags, preload: false})).violations", list(tags)
    )
    return [
        f"{violation['id']}: {violation['help']}: {node['html'][:200]}"
        for violation in violations
        for node in violation["nodes"]
    ]


def sign_in(page, base_url, user):
    """Gives the browser a session on `live_server` without going through the form."""
    client = Client()
    client.force_login(user)
    page.context.add_cookies(
        [{"name": name, "value": c.value, "url": base_url} for name, c in client.cookies.items()]
    )
