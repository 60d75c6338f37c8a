"""A term in small, against a platform that somebody else wrote: Open edX's lti-consumer-xblock."""

from pathlib import Path

import pytest
import requests

from courses.domain.release import release
from courses.models import User
from lms.models import LtiCourse, LtiPlatform
from tests import factories
from tests.lms.lti.helpers import field, text_of
from tests.support.processes import Process, free_port

HERE = Path(__file__).parent
PYTHON = HERE.parents[2] / ".venv-openedx" / "bin" / "python"


@pytest.fixture
def edx(live_server, transactional_db, tool_key, settings, tmp_path):
    if not PYTHON.exists():
        pytest.skip("Open edX's platform is not installed. `make test` installs it.")
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    settings.SITE_URL, settings.WEBHOOK_ALLOWED_HOSTS = live_server.url, [f"127.0.0.1:{port}"]
    LtiPlatform.objects.create(
        name="Open edX",
        kind="other",
        sites=url,
        issuer=url,
        client_id="edx-client",
        login_url=f"{url}/auth",
        token_url=f"{url}/token",
        keys_url=f"{url}/keys",
    )
    command = [PYTHON, "-I", HERE / "openedx" / "platform_server.py", port, live_server.url]
    server = Process(command, tmp_path / "log", lambda: "ready" in server.log, env={})
    with server:
        yield url


def test_launch_deep_link_roster_and_score(edx, live_server, course, instructor):
    def launch(user, role, type="LtiResourceLinkRequest"):
        browser = requests.Session()
        browser.trust_env = False
        asked = {"user": user, "role": role, "name": f"The {user}", "type": type}
        signed = browser.get(browser.post(f"{edx}/start", asked).json()).json()
        return browser, browser.post(f"{live_server.url}/lti/launch/", signed), signed

    def answer(page, step, **fields):
        form = {"ticket": field(page, "ticket"), "step": step, **fields}
        return teacher.post(f"{live_server.url}/lti/continue/", form)

    def gradebook():
        return teacher.get(f"{edx}/gradebook").json()

    homework = factories.assessment(course, title="Walls", release_marks="manual")
    teacher, page, _ = launch("teacher", "staff", "LtiDeepLinkingRequest")
    page = answer(page, "link", username="instructor", password=factories.PASSWORD)
    page = answer(answer(page, "connect", choice=course.pk), "pick", choice=homework.pk)
    item = teacher.post(f"{edx}/return", {"JWT": field(page, "JWT")}).json()
    assert (item["title"], item["lineItem"]["scoreMaximum"]) == ("Walls", 10)

    browser, page, signed = launch("student", "student")
    assert page.url == live_server.url + homework.get_absolute_url()
    assert "The student" in text_of(page)
    assert "used already" in text_of(browser.post(f"{live_server.url}/lti/launch/", signed))
    connected = LtiCourse.objects.get()
    assert (connected.sync_report, connected.sync_fault) == ("1 student listed: no change.", "")

    student = User.objects.get(lti_identities__subject="student")
    factories.submission(homework, student, factories.wrong_answers)
    assert gradebook() == {}
    release(homework)
    assert gradebook() == {"student": [0, 10]}
    factories.submission(homework, student)
    assert gradebook() == {"student": [9, 10]}
