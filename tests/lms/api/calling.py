"""A client of the API for tests."""

import json

from django.test import Client

from lms.api import tokens

ROOT = "/api/v1/"


class Api:
    """Calls the API as one account. Every error is held to the one shape."""

    def __init__(self, user=None, secret=None):
        self.secret = tokens.issue(user, "Tests")[1] if user else secret
        self.client = Client(raise_request_exception=False, enforce_csrf_checks=True)

    def send(self, method, path, body=None, headers=None):
        credentials = {"Authorization": f"Bearer {self.secret}"} if self.secret else {}
        response = self.client.generic(
            method.upper(),
            path if path.startswith(("/", "http")) else ROOT + path,
            body if isinstance(body, bytes) else "" if body is None else json.dumps(body),
            content_type="application/json",
            headers=credentials | (headers or {}),
        )
        if response.status_code >= 400:
            assert list(response.json()) == ["error"]
            assert list(response.json()["error"]) in (
                ["code", "message"],
                ["code", "message", "fields"],
            )
        return response

    def ok(self, method, path, body=None, headers=None):
        response = self.send(method, path, body, headers)
        assert 200 <= response.status_code < 300, response.content
        return response.json() if response.content else None

    def get(self, path):
        return self.ok("get", path)

    def post(self, path, body=None):
        return self.ok("post", path, body)

    def patch(self, path, body):
        return self.ok("patch", path, body)

    def items(self, path):
        return self.get(path)["items"]

    def refusal(self, method, path, body=None, headers=None):
        """The status and the code."""
        response = self.send(method, path, body, headers)
        assert response.status_code >= 400, response.content
        return response.status_code, response.json()["error"]["code"]

    def faults(self, method, path, body=None):
        response = self.send(method, path, body)
        assert response.status_code == 422, response.content
        return response.json()["error"]["fields"]
