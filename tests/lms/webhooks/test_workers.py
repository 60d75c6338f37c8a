"""Real processes on the test's database, with no periodic sweep to cover for a lost timer."""

from urllib.parse import quote

import pytest
from django.db import connection
from django.utils import timezone
from kombu import Connection

from graetz.celery import app
from lms.delivery import leases
from lms.models import Delivery, Target
from lms.tasks import sweep_deliveries
from lms.webhooks import endpoints
from problems import limits
from tests import factories
from tests.lms.webhooks.helpers import released_grades
from tests.support.processes import wait_until
from tests.support.receiver import Receiver, stall
from tests.support.site import Site

MORE_THAN_THE_WORKERS_THREADS = 18


@pytest.fixture
def environment(transactional_db):
    database = connection.settings_dict
    url = f"sqlite:///{database['NAME']}"
    if connection.vendor == "postgresql":
        login = f"{database['USER']}:{quote(database['PASSWORD'], safe='')}"
        url = f"postgres://{login}@{database['HOST']}:{database['PORT']}/{database['NAME']}"
    return {
        "DATABASE_URL": url,
        "GRAETZ_WEBHOOK_ALLOWED_HOSTS": "127.0.0.1",
        "GRAETZ_SWEEP_SECONDS": "3600",
    }


def stalled_webhooks(receiver, count):
    receiver.default = stall
    course = factories.course()
    for _ in range(count):
        endpoints.create(course, receiver.url)
    released_grades(course, 1)


def flaky_webhook(receiver):
    receiver.script(500)
    webhook = endpoints.create(factories.course(), receiver.url)
    released_grades(webhook.course, 1)
    return webhook


def check_retried_after_five_seconds(webhook, receiver):
    first, second = receiver.wait_for(2)
    assert first.verified(webhook.secret) == second.verified(webhook.secret)
    assert second.at - first.at >= 5
    assert int(second.headers["webhook-timestamp"]) > int(first.headers["webhook-timestamp"])
    wait_until(endpoints.deliveries(webhook).filter(state="delivered").exists)


def test_embedded_a_retry_comes_by_itself_while_others_stall(tmp_path, environment, receiver):
    with Receiver() as dead, Site(tmp_path, env=environment) as site:
        stalled_webhooks(dead, MORE_THAN_THE_WORKERS_THREADS)
        webhook = flaky_webhook(receiver)
        site.start()
        check_retried_after_five_seconds(webhook, receiver)
        check_none_waited_for_another(dead, receiver)


def test_celery_does_the_same_and_outlives_its_worker(
    tmp_path, environment, receiver, redis_server
):
    def sweep():
        with Connection(redis_server.url) as broker:
            app.amqp.send_task_message(
                broker.Producer(),
                sweep_deliveries.name,
                app.amqp.create_task_message("sweep", sweep_deliveries.name),
                queue="delivery",
            )

    with Receiver() as dead, Site(tmp_path, redis=redis_server, env=environment) as site:
        stalled_webhooks(dead, MORE_THAN_THE_WORKERS_THREADS)
        webhook = flaky_webhook(receiver)
        worker = site.add("worker-delivery")
        sweep()
        check_retried_after_five_seconds(webhook, receiver)
        check_none_waited_for_another(dead, receiver)

        worker.kill()
        dead.recover()
        cut_off = len(dead.requests)
        # The leases run out, and any try that timed out on a slow machine falls due.
        Target.objects.update(leased_until=timezone.now())
        Delivery.objects.filter(state="pending").update(next_try_at=timezone.now())
        worker.start()
        sweep()
        wait_until(lambda: not Delivery.objects.exclude(state="delivered").exists())
        ids = [each.headers["webhook-id"] for each in dead.requests]
        assert set(ids[cut_off:]) == set(ids[:cut_off])


def check_none_waited_for_another(dead, receiver):
    """Every first try began before any of the stalled ones had ended."""
    stalled = dead.wait_for(MORE_THAN_THE_WORKERS_THREADS)[:MORE_THAN_THE_WORKERS_THREADS]
    moments = [each.at for each in (*stalled, receiver.requests[0])]
    assert max(moments) - min(moments) < limits.OUTBOUND_SECONDS


def test_a_lease_is_renewed_for_as_long_as_its_holder_works(transactional_db, monkeypatch):
    monkeypatch.setattr(leases, "LEASE_SECONDS", 0.2)
    target = Target.objects.create(course=factories.course(), kind=endpoints.KIND)
    with leases.lease(target.pk):
        first = Target.objects.get().leased_until
        wait_until(lambda: Target.objects.get().leased_until > first)
    assert Target.objects.get().leased_to is None
