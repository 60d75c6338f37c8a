import pytest
from django.contrib.auth import get_user_model

from tests.support.browser import accessibility_faults, sign_in, watch_for_faults

INLINE_SCRIPT = "window.ran = true"


@pytest.fixture
def operator(transactional_db):
    return get_user_model().objects.create_superuser("operator", "operator@example.edu", "x")


def test_the_admin_theme_works_under_its_policy(live_server, page, operator):
    sign_in(page, live_server.url, operator)
    for path in ("/admin/", "/admin/password_change/"):
        assert page.goto(live_server.url + path).ok
        assert page.url == live_server.url + path
        page.wait_for_selector("[x-cloak]", state="detached")


@pytest.mark.parametrize("path", ["/admin/login/", "/no-such-page"])
def test_an_injected_script_does_not_run(live_server, browser, path):
    with browser.new_context() as context:
        faults = watch_for_faults(context)
        page = context.new_page()
        page.goto(live_server.url + path)
        page.evaluate(
            "code => document.body.append("
            "Object.assign(document.createElement('script'), {text: code}))",
            INLINE_SCRIPT,
        )
        assert page.evaluate("window.ran") is None
        assert len(faults) == 1


def test_axe_runs_under_the_policy_and_finds_a_field_without_a_label(live_server, page):
    page.goto(live_server.url + "/no-such-page")
    page.evaluate("document.body.append(document.createElement('input'))")
    assert "label" in [fault.split(":")[0] for fault in accessibility_faults(page)]
