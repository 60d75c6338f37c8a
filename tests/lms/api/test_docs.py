import re

from lms.api.routing import document
from tests.lms.api.calling import Api
from tests.support.site import ROOT


def test_the_page_tries_a_request_under_the_strict_policy(live_server, page, instructor):
    secret, asked = Api(instructor).secret, []
    page.set_default_timeout(120_000)
    page.on("request", lambda request: asked.append(request.url))
    response = page.goto(f"{live_server.url}/api/v1/docs#/Courses/me")
    assert "unsafe" not in response.headers["content-security-policy"]
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.get_by_label("auth-bearer-value").fill(secret)
    page.get_by_role("button", name="Apply credentials").click()
    page.get_by_role("button", name="Close", exact=True).last.click()
    page.get_by_role("button", name="Execute").click()
    page.locator(".live-responses-table").get_by_text('"demo"').wait_for()
    assert [url for url in asked if not url.startswith((live_server.url, "data:"))] == []


def test_the_manual_lists_every_route():
    manual = (ROOT / "docs/api.md").read_text()
    listed = {
        (method.lower(), f"/api/v1{path}")
        for path, methods in re.findall(r"^\| `(/\S+)` \| ([A-Z, ]+) \|", manual, re.MULTILINE)
        for method in methods.split(", ")
    }
    assert listed == {
        (method, path) for path, each in document()["paths"].items() for method in each
    }
