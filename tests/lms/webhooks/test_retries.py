"""The queue when receivers, couriers and workers fail."""

import logging
import uuid
from datetime import timedelta
from email.utils import format_datetime

import pytest
from django.utils import timezone

from courses.domain.errors import Refused
from courses.domain.events import record_event
from courses.models import Event
from graetz.background import pulses
from graetz.logs import JsonFormatter
from lms.delivery import queueing, recording, sending
from lms.delivery.outcomes import seconds_to_wait
from lms.delivery.sending import deliver_due
from lms.models import Delivery, Target, Try
from lms.webhooks import endpoints, payloads
from lms.webhooks.courier import WebhookCourier
from problems import limits
from tests import factories
from tests.lms.webhooks.helpers import pass_time, released_grades, seconds_to_next_try
from tests.support.receiver import Receiver, Reply, drip, hang_up, stall

HOUR = 3600
SPECIFIED_GAPS = [5, 300, 1800, 2 * HOUR, 5 * HOUR, 10 * HOUR, 14 * HOUR, 20 * HOUR, 24 * HOUR]


def gap_after_last_try(delivery):
    """The least and the most that the wait can have been when it was set."""
    least = seconds_to_next_try(delivery)
    return least, (delivery.next_try_at - delivery.tries.last().started_at).total_seconds()


def test_a_receiver_that_fails_stalls_and_recovers_gets_the_same_message(
    webhook, receiver, monkeypatch
):
    receiver.script(Reply(500, body=b"Out of\0 disk\xff"), hang_up, stall, 204)
    delivery = endpoints.ping(webhook)
    deliver_due()
    pass_time(6)
    with monkeypatch.context() as impatient:
        impatient.setattr(limits, "OUTBOUND_SECONDS", 1)
        pass_time(400)
    receiver.wait_for(3)
    pass_time(2000)
    assert [(each.succeeded, each.status, each.reason) for each in delivery.tries.all()] == [
        (False, 500, "The answer was 500 Internal Server Error."),
        (False, None, "The connection was closed before an answer came."),
        (False, None, "No complete answer came within 1 s."),
        (True, 204, ""),
    ]
    assert delivery.tries.first().response == "Out of  disk\N{REPLACEMENT CHARACTER}"
    assert {each.verified(webhook.secret)["id"] for each in receiver.requests} == {
        delivery.message_id
    }
    assert len({each.body for each in receiver.requests}) == 1
    pass_time(100 * HOUR)
    assert (Delivery.objects.get().state, len(receiver.requests)) == ("delivered", 4)


def test_retries_follow_the_schedule_and_then_the_webhook_is_switched_off(webhook, receiver):
    receiver.default = 500
    delivery = endpoints.ping(webhook)
    deliver_due()
    for gap in SPECIFIED_GAPS:
        least, most = gap_after_last_try(delivery)
        assert most >= gap and least <= 1.1 * gap
        pass_time(1.1 * gap)
    delivery.refresh_from_db()
    webhook.refresh_from_db()
    assert (delivery.state, len(receiver.requests)) == ("failed", 10)
    assert (webhook.enabled, webhook.disabled_reason) == (
        False,
        "Nothing reached it for three days.",
    )


def test_one_message_that_is_always_refused_does_not_stop_the_others(webhook, receiver):
    receiver.script(422, 200)
    receiver.default = 422
    refused, accepted = endpoints.ping(webhook), endpoints.ping(webhook)
    deliver_due()
    for gap in SPECIFIED_GAPS:
        pass_time(1.1 * gap)
    states = dict(Delivery.objects.values_list("pk", "state"))
    assert states == {refused.pk: "failed", accepted.pk: "delivered"}
    assert Target.objects.get().enabled


@pytest.mark.parametrize("status", [301, 307, 400, 401, 404, 502])
def test_only_2xx_is_success(webhook, receiver, status):
    receiver.script(Reply(status, {"Location": receiver.url}))
    endpoints.ping(webhook)
    deliver_due()
    delivery = Delivery.objects.get()
    assert (delivery.state, len(receiver.requests)) == ("pending", 1)
    assert str(status) in delivery.reason


def test_a_success_with_an_endless_body_is_a_success(webhook, receiver):
    receiver.script(drip(b"HTTP/1.1 200 OK\r\n\r\n"))
    endpoints.ping(webhook)
    deliver_due()
    assert Delivery.objects.get().state == "delivered"


def test_410_switches_a_webhook_off_and_nothing_is_lost_meanwhile(course, webhook, receiver):
    receiver.script(410)
    released_grades(course, 1)
    deliver_due()
    released_grades(course, 2)
    pass_time(100 * HOUR)
    with pytest.raises(Refused, match="switched off"):
        endpoints.ping(webhook)
    assert len(receiver.requests) == 1
    assert "410" in webhook.disabled_reason
    endpoints.update(webhook, enabled=True)
    deliver_due()
    assert [each.state for each in endpoints.deliveries(webhook)] == ["delivered"] * 3


@pytest.mark.parametrize("status", [429, 503])
def test_retry_after_holds_the_whole_line(course, webhook, receiver, status):
    receiver.script(Reply(status, {"Retry-After": 900}))
    delivery = endpoints.ping(webhook)
    deliver_due()
    least, most = gap_after_last_try(delivery)
    assert least <= 900 <= most
    released_grades(course, 2)
    pass_time(700)
    assert len(receiver.requests) == 1
    pass_time(200)
    assert Delivery.objects.filter(state="delivered").count() == 3


def test_retry_after_is_read_in_both_forms_and_bounded():
    in_an_hour = format_datetime(timezone.now() + timedelta(hours=1))
    assert seconds_to_wait(in_an_hour) == pytest.approx(HOUR, abs=60)
    assert seconds_to_wait("Wed, 21 Oct 2015 07:28:00 GMT") == 0
    assert seconds_to_wait("9" * 400) == limits.RETRY_AFTER_SECONDS
    assert [seconds_to_wait(text) for text in ("", "soon", "-5", "nan", "²")] == [None] * 5


def test_a_dead_receivers_backlog_is_rested_and_drains_when_it_recovers(course, webhook, receiver):
    receiver.default = 503
    released_grades(course, 30)
    deliver_due()
    assert len(receiver.requests) == recording.FAILURES_BEFORE_RESTING
    receiver.recover()
    test = endpoints.ping(webhook)
    deliver_due()
    assert receiver.requests[recording.FAILURES_BEFORE_RESTING].json["id"] == test.message_id
    pass_time(400)
    assert Delivery.objects.filter(state="delivered").count() == 31


def test_a_corrected_url_gets_what_failed_at_once(course, webhook, receiver):
    receiver.default = 404
    released_grades(course, 2)
    deliver_due()
    with Receiver() as right:
        endpoints.update(webhook, url=right.url)
        deliver_due()
        assert len(right.requests) == 2


def test_a_target_is_left_to_its_holder_until_the_lease_runs_out(webhook, receiver):
    endpoints.ping(webhook)
    Target.objects.update(leased_to=uuid.uuid4(), leased_until=timezone.now() + timedelta(hours=1))
    assert sending.serve(webhook.target_id) == []
    Target.objects.update(leased_until=timezone.now())
    deliver_due()
    assert len(receiver.requests) == 1


@pytest.mark.parametrize("what", ["student", "webhook"])
def test_what_is_deleted_in_mid_flight_stays_deleted(course, webhook, monkeypatch, what):
    released_grades(course, 1)

    def record(target_id, results):
        results[0].delivery.student.delete() if what == "student" else endpoints.delete(webhook)
        return recording.record(target_id, results)

    monkeypatch.setattr(sending, "record", record)
    deliver_due()
    assert (Delivery.objects.count(), Try.objects.count()) == (0, 0)


def test_a_receiver_that_cannot_tell_stale_grades_gets_only_the_newest(
    course, webhook, receiver, monkeypatch
):
    monkeypatch.setattr(WebhookCourier, "newest_grade_only", True)
    assessment = released_grades(course, 2)
    changed = assessment.grades.first().student_id
    record_event("grade.changed", assessment, changed, {"points": 4})
    deliver_due()
    sent = [each.json["data"] for each in receiver.requests]
    assert sorted((d["student"]["id"] == changed, d["points"]) for d in sent) == [(0, 3), (1, 4)]


def test_an_event_that_cannot_be_queued_holds_up_no_other_and_shows_in_readiness(
    course, webhook, receiver, monkeypatch
):
    released_grades(course, 5)
    poison, event_data = Event.objects.all()[2], payloads.event_data
    pulses.record("delivery", timezone.now())
    Event.objects.update(created_at=timezone.now() - timedelta(hours=1))
    with monkeypatch.context() as broken:
        broken.setattr(
            payloads, "event_data", lambda e, who: 1 / 0 if e == poison else event_data(e, who)
        )
        deliver_due()
    assert sorted(each.json["sequence"] for each in receiver.requests) == [1, 2, 3, 4]
    assert not pulses.queue_states()["delivery"].ready
    deliver_due()
    assert len(receiver.requests) == 5
    assert pulses.queue_states()["delivery"].ready


def test_queueing_takes_no_query_for_each_event(course, webhook, django_assert_max_num_queries):
    released_grades(course, 60)
    with django_assert_max_num_queries(25):
        queueing.dispatch()
    assert Delivery.objects.count() == 60


def test_logs_hold_no_secret_url_or_student(course, receiver, caplog, monkeypatch):
    caplog.set_level(logging.INFO)
    webhook = endpoints.create(course, f"{receiver.url}?key=open-sesame")
    factories.submission(factories.assessment(course), factories.student(course, "student1"))
    receiver.script(hang_up, 500)
    deliver_due()
    with monkeypatch.context() as broken:
        broken.setattr(WebhookCourier, "send", lambda self, _: int(self.webhook.secret))
        pass_time(6)
    assert "a fault of its own" in Delivery.objects.first().reason
    receiver.script(410)
    pass_time(400)
    logs = "".join(map(JsonFormatter().format, caplog.records))
    assert "courier failed" in logs and "switched off" in logs
    stored = repr(list(Try.objects.values()))
    for withheld in (webhook.secret[6:], "open-sesame", "student1"):
        assert withheld not in logs + stored
