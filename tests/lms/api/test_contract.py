"""Schemathesis against the OpenAPI document, in this process and on real rows.

For a long run: API_FUZZ_EXAMPLES=200 API_FUZZ_SEED=2 pytest tests/lms/api/test_contract.py
"""

import os
from collections import defaultdict

import hypothesis
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from lms.models import ApiToken, Try
from tests.lms.api.calling import Api
from tests.lms.api.scene import Scene, operations

LONG_RUN = "API_FUZZ_EXAMPLES" in os.environ
EXAMPLES = int(os.environ.get("API_FUZZ_EXAMPLES", 4))
SEED = int(os.environ.get("API_FUZZ_SEED", 1))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
FOR_STUDENTS = {
    "start_attempt",
    "finish_attempt",
    "save_draft",
    "take_hint",
    "fresh_variant",
    "submit",
}
# A generated value in one of these would nearly always end at "not found".
REFERENCES = ("course", "problem", "question", "assessment")
NAMES = {"answers": ("Q", "R"), "points": ("Q", "R"), "givens": ("t", "k", "T_1")}


def aim_at_real_rows(case, scene, name):
    case.path_parameters = scene.arguments(case.path)
    if isinstance(case.body, dict):
        sound = scene.body(name) or {}
        case.body |= {key: sound[key] for key in REFERENCES if key in sound}
        for key, names in NAMES.items():
            if isinstance(case.body.get(key), dict):
                case.body[key] = dict(zip(names, case.body[key].values(), strict=False))
    if case.query and "course" in case.query:
        case.query["course"] = scene.course.slug


def test_no_request_breaks_the_server_or_the_document(db, settings):
    settings.ALLOWED_HOSTS = ["localhost"]
    scene = Scene()
    staff, student = Api(scene.instructor), Api(scene.student)
    reached = defaultdict(set)
    # As Django's own client does: a request's end would close the test's transaction.
    signals = (request_started, request_finished)
    for signal in signals:
        signal.disconnect(close_old_connections)
    try:
        schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", WSGIHandler())
        schema.config.generation.update(with_security_parameters=False)
        for name, (method, path) in operations().items():
            api = student if name in FOR_STUDENTS else staff
            reached[name] = fuzz(schema[path][method.upper()], name, scene, api.secret)
            ApiToken.objects.update(window_requests=0)
    finally:
        for signal in signals:
            signal.connect(close_old_connections)
    assert [name for name, statuses in reached.items() if min(statuses) >= 300] == []
    # Nothing commits here, so no generated URL is ever called.
    assert not Try.objects.exists()


def fuzz(operation, name, scene, secret):
    """One sound request, then generated ones, valid and not. Returns the statuses."""
    statuses = set()

    def send(case):
        with transaction.atomic():
            response = case.call(headers={"Authorization": f"Bearer {secret}"})
            transaction.set_rollback(True)
        statuses.add(response.status_code)
        case.validate_response(response, checks=CHECKS)

    body = {"body": sound, "media_type": "application/json"} if (sound := scene.body(name)) else {}
    send(operation.Case(path_parameters=scene.arguments(operation.path), **body))
    modes = [operation.as_strategy(generation_mode=GenerationMode.POSITIVE)]
    if operation.body or operation.query or (operation.path_parameters and LONG_RUN):
        modes.append(operation.as_strategy(generation_mode=GenerationMode.NEGATIVE))

    @hypothesis.seed(f"{SEED} {name}")
    @hypothesis.settings(
        max_examples=EXAMPLES if len(modes) > 1 else 1,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(st.one_of(modes), st.integers(0, 4))
    def generated(case, lot):
        if lot < 4:
            aim_at_real_rows(case, scene, name)
        send(case)

    generated()
    return statuses
