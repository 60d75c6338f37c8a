import io
from datetime import timedelta
from unittest import mock

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.utils import timezone

from graetz.background import pulses
from graetz.background.queues import QUEUES
from graetz.tasks import sweep_expired_sessions

pytestmark = pytest.mark.django_db


def pulse(queue, seconds_ago):
    pulses.record(queue, timezone.now() - timedelta(seconds=seconds_ago))


def test_a_site_without_workers_is_healthy_but_not_ready(client):
    assert client.get("/healthz").json() == {"status": "ok"}
    assert client.get("/readyz").status_code == 503


def test_readiness_follows_the_age_of_each_queue(client):
    for queue in QUEUES:
        pulse(queue, 300)
    response = client.get("/readyz")
    assert response.status_code == 503
    queues = response.json()["queues"]
    assert [name for name in queues if not queues[name]["ready"]] == ["marking", "sweeps"]
    with pytest.raises(CommandError, match="Behind: marking, sweeps"):
        call_command("status")
    output = io.StringIO()
    call_command("status", "bulk", stdout=output)
    assert output.getvalue().startswith("bulk: 3")

    pulse("marking", 0)
    pulse("sweeps", 0)
    pulse("marking", 500)  # delivered late, or twice
    assert client.get("/readyz").status_code == 200


@pytest.mark.parametrize("path", ["/healthz", "/readyz"])
def test_a_lost_database_is_reported(client, path):
    with mock.patch.object(connection, "cursor", side_effect=OperationalError):
        response = client.get(path)
    assert (response.status_code, response.json()) == (503, {"status": "no-database"})


def test_only_expired_sessions_are_swept():
    for key, days in (("old", -1), ("live", 1)):
        Session.objects.create(pk=key, expire_date=timezone.now() + timedelta(days=days))
    sweep_expired_sessions.delay()
    assert Session.objects.get().pk == "live"
