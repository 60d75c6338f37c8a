import json
import logging

import pytest
from celery import Celery
from celery.app.trace import build_tracer
from django.http import HttpResponse
from django.urls import include, path

from graetz.logs import JsonFormatter
from problems import limits


def framed(request):
    response = HttpResponse()
    response.csp = {"frame-ancestors": ["https://lms.example", "https://a.example; script-src *"]}
    return response


def broken(request, token):
    return HttpResponse(float(request.POST["answer"]))


urlpatterns = [
    path("plain", lambda request: HttpResponse(len(request.body))),
    path("framed", framed),
    path("broken/<token>", broken),
    path("", include("graetz.urls")),
]
pytestmark = [pytest.mark.urls(__name__), pytest.mark.django_db]


def policy(response):
    return dict(rule.split(" ", 1) for rule in response["Content-Security-Policy"].split("; "))


@pytest.fixture
def log_lines(caplog):
    caplog.set_level(logging.INFO)
    return lambda: [json.loads(JsonFormatter().format(record)) for record in caplog.records]


def test_a_page_allows_nothing_inline_foreign_or_framing(client):
    response = client.get("/plain")
    assert policy(response)["script-src"] == policy(response)["style-src"] == "'self'"
    assert policy(response)["default-src"] == policy(response)["frame-ancestors"] == "'none'"
    assert response["X-Frame-Options"] == "DENY"


def test_a_view_can_let_an_lms_frame_it_and_nothing_more(client):
    response = client.get("/framed")
    expected = policy(client.get("/plain")) | {"frame-ancestors": "https://lms.example"}
    assert policy(response) == expected
    assert "X-Frame-Options" not in response


def test_a_body_at_the_limit_is_read(client):
    response = client.post("/plain", b"x" * limits.REQUEST_BYTES, "text/plain")
    assert int(response.content) == limits.REQUEST_BYTES


@pytest.mark.parametrize(
    ("content_type", "limit"),
    [
        ("application/json", limits.REQUEST_BYTES),
        ("multipart/form-data; boundary=b", limits.UPLOAD_REQUEST_BYTES),
    ],
)
def test_a_larger_body_is_refused_before_it_arrives(client, content_type, limit):
    response = client.generic("POST", "/plain", b"x", content_type, CONTENT_LENGTH=str(limit + 1))
    assert response.status_code == 413
    assert f"limit of {limit // 10**6} MB" in response.text


def test_a_crash_is_logged_with_its_place_but_no_answer_or_token(client, log_lines):
    client.raise_request_exception = False
    client.post("/broken/hush-token?code=hush-code", {"answer": "hush-answer"})
    crash, request = log_lines()
    assert crash["error"] == "ValueError"
    assert crash["stack"][-1].endswith(" broken")
    assert (request["route"], request["status"]) == ("/broken/<token>", 500)
    assert "hush" not in json.dumps([crash, request])


def test_a_refused_form_is_logged_without_its_token(client, log_lines):
    client.handler.enforce_csrf_checks = True
    assert client.post("/broken/hush-token").status_code == 403
    assert [line["logger"] for line in log_lines()] == ["django.security.csrf", "graetz.requests"]
    assert "hush" not in json.dumps(log_lines())


def test_a_task_that_fails_in_a_worker_is_logged_without_its_words(log_lines):
    app = Celery(set_as_current=False, fixups=[])

    @app.task(name="read", shared=False, lazy=False)
    def read(text):
        return float(text)

    build_tracer("read", read, app=app, eager=False)("id", ["hush-answer"], {}, {"id": "id"})
    [line] = log_lines()
    assert line["message"].startswith("Task read[id] raised unexpected")
    assert "hush" not in json.dumps(line)
