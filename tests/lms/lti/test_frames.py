"""Graetz in an LMS's frame, in a Chromium that blocks third-party cookies."""

import json

import pytest

from courses.models import User
from tests import factories
from tests.conftest import started_or_skipped
from tests.lms.lti.helpers import already_connected
from tests.lms.lti.stand_in import TEACHER
from tests.support.browser import accessibility_faults, chromium, watch_for_faults

# Chromium takes each name under .localhost for a site of its own on this machine.
USUAL, STRICT = "lms.localhost", "strict.localhost"
BLOCK = 2
PREFERENCES = {
    "profile": {
        "cookie_controls_mode": 1,
        # Inside this site's pages no cookie works, partitioned or not, as in older Safari.
        "content_settings": {"exceptions": {"cookies": {f"*,{STRICT}": {"setting": BLOCK}}}},
    }
}


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    directory = tmp_path_factory.mktemp("profile")
    (directory / "Default").mkdir()
    (directory / "Default" / "Preferences").write_text(json.dumps(PREFERENCES))
    with started_or_skipped(lambda: chromium(directory)) as context:
        context.set_default_timeout(90_000)
        yield context


@pytest.fixture
def tab(profile, live_server, transactional_db, settings):
    settings.SITE_URL = live_server.url
    faults = watch_for_faults(profile)
    page = profile.pages[0]
    yield page
    for opened in profile.pages[1:]:
        opened.close()
    page.goto("about:blank")
    profile.clear_cookies()
    assert faults == []


def visit(tab, lms, user, link=None):
    tab.goto(f"{lms.front_url}/course?user={user}&link={link.id if link else ''}")
    return tab.frame_locator("iframe")


def keeps(tab, attributes):
    set_one = f"document.cookie = 'probe=1; Secure; SameSite=None; {attributes}'"
    return "probe" in tab.frames[1].evaluate(f"() => {{ {set_one}; return document.cookie }}")


def answer_rightly(page, homework, subject):
    page.get_by_role("button", name="Start").click()
    page.get_by_role("button", name="Submit").wait_for()
    question = factories.question(homework, User.objects.get(lti_identities__subject=subject))
    for name, text in factories.right_answers(question).items():
        page.locator(f"#part-{name}").fill(text)
    page.get_by_role("button", name="Submit").click()
    page.get_by_text("Correct").first.wait_for()


def test_the_frame_works_with_third_party_cookies_blocked(tab, new_lms, course, instructor):
    lms = new_lms("canvas", host=USUAL)
    homework = factories.assessment(course, title="Walls")
    frame = visit(tab, lms, lms.enrol("teacher", TEACHER))
    frame.get_by_label("Username or email").fill("instructor")
    frame.get_by_label("Password").fill(factories.PASSWORD)
    assert not keeps(tab, "")
    faults = accessibility_faults(tab.frames[1])
    frame.get_by_role("button", name="Link this account").click()
    frame.get_by_label("Heat transfer").check()
    frame.get_by_role("button", name="Connect").click()
    frame.get_by_label("Walls").check()
    assert faults + accessibility_faults(tab.frames[1]) == []
    frame.get_by_role("button", name="Add to Canvas").click()
    frame.get_by_text("Links added: 1").wait_for()
    (link,) = lms.links.values()

    answer_rightly(visit(tab, lms, lms.enrol("student1"), link), homework, "student1")
    assert link.grades == {"student1": 10}

    visit(tab, lms, "teacher", link).get_by_role(
        "link", name="Instructor's desk", exact=True
    ).click()
    with tab.context.expect_page() as opened:
        frame.get_by_role("button", name="in a new tab").click()
    opened.value.wait_for_url("**/admin/")


def test_with_no_cookies_at_all_a_new_tab_is_the_way_through(tab, new_lms, course, instructor):
    lms = already_connected(new_lms("moodle", host=STRICT), course, instructor)
    homework = factories.assessment(course, title="Walls")
    frame = visit(tab, lms, "teacher")
    frame.get_by_label("Walls").check()
    assert not keeps(tab, "Partitioned")
    frame.get_by_role("button", name="Add to Moodle").click()
    frame.get_by_text("Links added: 1").wait_for()
    link = list(lms.links.values())[-1]

    frame = visit(tab, lms, lms.enrol("student1"), link)
    with tab.context.expect_page() as opened:
        frame.get_by_role("link", name="Open Graetz in a new tab").click()
    answer_rightly(opened.value, homework, "student1")
    assert link.grades == {"student1": 10}
