"""`Api.send` holds each of these to the one shape."""

import pytest

from lms.api.routes import people
from problems import limits
from tests.lms.api.calling import Api

UNREADABLE = [
    b"{",
    b"title=x",
    b'{"title": NaN}',
    b'{"title": -Infinity}',
    b'{"title": 1e999}',
    b'{"title": ' + b"9" * 5000 + b"}",
    b'{"title": "a\\u0000b"}',
    b'{"ti\\u0000tle": "a"}',
    b'{"title": "\\ud800"}',
    b"[" * 21 + b"]" * 21,
    b"[" * 100_000,
    b"\x80\x81\xff",
]


def test_a_body_that_is_not_storable_json_is_refused(staff_api):
    for body in UNREADABLE:
        for route in ("mark", "courses"):
            assert staff_api.refusal("post", route, body) == (400, "bad_json"), body[:30]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_body_is_read_as_windows_sends_it(staff_api, encoding):
    body = '{"title": "Flux in W/m² at 20 °C"}'.encode(encoding)
    assert staff_api.patch("courses/demo", body)["title"] == "Flux in W/m² at 20 °C"


def test_routes_methods_and_addresses(staff_api):
    for method in ("get", "post"):
        for path in ("nothing", "mark/", "", "/api/v1", "courses/demo/x"):
            assert staff_api.refusal(method, path) == (404, "not_found")
    for method, path, allowed in (("get", "mark", "POST"), ("post", "docs", "GET, HEAD")):
        response = staff_api.send(method, path)
        assert (response.status_code, response["Allow"]) == (405, allowed)
    for path in ("courses/a%00b", "enrolments?username=%00"):
        assert staff_api.refusal("get", path) == (400, "bad_request")
    assert staff_api.refusal("get", "me", headers={"Host": "other.example"})[0] == 400
    assert list(staff_api.faults("get", f"attempts/{10**30}")) == ["id"]
    assert staff_api.refusal("get", f"attempts/{2**63 - 1}") == (404, "not_found")
    assert staff_api.refusal("get", "grades?" + "a=1&" * 6000) == (400, "bad_request")


def test_too_large(staff_api):
    body = b" " * (limits.REQUEST_BYTES + 1)
    assert staff_api.refusal("post", "courses", body) == (413, "too_large")
    as_upload = staff_api.client.post(
        "/api/v1/courses",
        {"a": body.decode()},
        headers={"Authorization": f"Bearer {staff_api.secret}"},
    )
    assert (as_upload.status_code, as_upload.json()["error"]["code"]) == (413, "too_large")


def test_each_faulty_field_is_named(staff_api):
    body = {
        "course": "demo",
        "titel": "x",
        "tries": "3",
        "hints": 1,
        "closes_at": "2027-01-01T00:00",
        "opens_at": "0001-01-01T00:00+23:00",
        "items": [{"problem": "a", "points": 10**30}],
    }
    faults = staff_api.faults("post", "assessments", body)
    assert faults.keys() == body.keys() - {"course", "items"} | {"title", "items.0.points"}
    assert faults["titel"] == "This route has no such field."
    assert list(staff_api.faults("post", "courses", [])) == ["body"]
    assert list(staff_api.faults("get", "grades?asessment=1")) == ["asessment"]


@pytest.mark.parametrize("debug", [False, True])
def test_a_crash_is_logged_once_and_tells_the_caller_nothing(
    staff_api, monkeypatch, settings, caplog, debug
):
    def crash(*args, **kwargs):
        raise RuntimeError("a private detail")

    settings.DEBUG = debug
    monkeypatch.setattr(people, "shown", crash)
    response = staff_api.send("get", "me")
    assert (response.status_code, response.json()["error"]["code"]) == (500, "server_error")
    assert "private" not in response.text
    assert [str(each.exc_info[1]) for each in caplog.records if each.exc_info] == [
        "a private detail"
    ]


def test_a_database_that_is_down_gives_the_same_shape():
    # This test has no database.
    assert Api(secret="x").refusal("get", "me") == (500, "server_error")
