"""The commands of docker-compose.yml, as plain processes."""

import json

from graetz.background.queues import QUEUES
from tests.support.processes import wait_until
from tests.support.site import SERVICES, compose_services

BEHIND_TLS = {"X-Forwarded-Proto": "https", "Host": "graetz.example.edu"}


def test_the_production_shape_is_secure_and_serves_every_queue(production_site):
    site = production_site
    site.env |= {"GRAETZ_URL": "https://graetz.example.edu", "GRAETZ_LOG_LEVEL": "info"}
    site.setup().start()
    assert "no issues" in site.manage("check", "--deploy", "--fail-level", "WARNING").stdout
    wait_until(lambda: site.get("/readyz").ok, "a pulse through every queue")

    redirect = site.get("/admin/", allow_redirects=False)
    assert redirect.headers["Location"].startswith("https://")
    styles = site.get("/static/admin/css/base.css", headers=BEHIND_TLS, allow_redirects=False)
    assert styles.status_code == 200
    assert "max-age" in styles.headers["Strict-Transport-Security"]
    lines = [json.loads(line) for line in site.processes["web"].log.splitlines()]
    assert {"route": "/readyz", "status": 200}.items() <= next(
        line.items() for line in reversed(lines) if line.get("route") == "/readyz"
    )

    site.redis.kill()
    assert site.get("/healthz").ok


def test_each_service_has_a_health_check_and_each_queue_one_kind_of_worker():
    services = compose_services()
    assert set(services) == {*SERVICES, "setup", "redis", "postgres"}
    assert [name for name in services if "healthcheck" not in services[name]] == ["setup"]
    served = [
        queue
        for service in services.values()
        if "--queues " in service.get("command", "")
        for queue in service["command"].split("--queues ")[1].split()[0].split(",")
    ]
    assert sorted(served) == sorted(QUEUES)
