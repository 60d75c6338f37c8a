"""What is sent, to whom, and when."""

import json
import re
from datetime import timedelta
from pathlib import Path

import pytest
from django.utils import timezone
from standardwebhooks import WebhookVerificationError

from courses.domain import attempts, release
from courses.domain.errors import Refused
from courses.models import Event, Grade
from lms.delivery import queueing
from lms.delivery.sending import deliver_due
from lms.models import Delivery, Target, Webhook
from lms.webhooks import endpoints
from problems import limits
from tests import factories
from tests.lms.webhooks.helpers import pass_time
from tests.support.receiver import Receiver


def settle():
    factories.run_background_work()
    deliver_due()


def sit(assessment, student, answers=factories.right_answers):
    made = factories.submission(assessment, student, answers)
    attempts.finish(made.question.attempt)
    settle()


def types(receiver):
    return [each.json["type"] for each in receiver.requests]


def test_a_grade_and_its_change_arrive_signed_and_in_order(course, student, webhook, receiver):
    homework = factories.assessment(course)
    factories.submission(homework, student, factories.wrong_answers)
    factories.submission(homework, student)
    settle()
    payloads = [each.verified(webhook.secret) for each in receiver.requests]
    assert [(each["sequence"], each["type"]) for each in payloads] == [
        (1, "submission.received"),
        (2, "grade.released"),
        (3, "submission.received"),
        (4, "grade.changed"),
    ]
    first, last, grade = payloads[1]["data"], payloads[3]["data"], Grade.objects.get()
    assert first["points"] == 0 < last["points"] == grade.points
    assert first["sequence"] < last["sequence"] == grade.sequence
    assert (last["student"]["username"], last["student"]["student_id"]) == ("student1", "0042")
    assert (last["course"]["slug"], last["assessment"]["id"]) == ("heat", homework.pk)
    assert [each["id"] for each in payloads] == [r.headers["webhook-id"] for r in receiver.requests]
    assert receiver.requests[0].headers["content-type"] == "application/json"


def test_the_documented_payloads_are_the_real_ones(course, student, webhook, receiver):
    sit(factories.assessment(course), student)
    endpoints.ping(webhook)
    settle()
    manual = (Path(__file__).parents[3] / "docs" / "webhooks.md").read_text()
    example = json.loads(re.search(r"```json\n(.*?)```", manual, re.S)[1])
    sent = {each.json["type"]: each.json for each in receiver.requests}

    def shape(value):
        return (
            {k: shape(v) for k, v in value.items() if k != "lms_ids"} if type(value) is dict else 0
        )

    assert shape(example) == shape(sent[example["type"]])
    assert sent.keys() == {*endpoints.EVENT_TYPES, "ping"}
    for name, payload in sent.items():
        row = next(line for line in manual.splitlines() if line.startswith(f"| `{name}`"))
        documented = set(re.findall(r"`(\w+)`", row.split("|")[3]))
        assert documented == payload["data"].keys() - {"course", "assessment", "student"}


def test_no_grade_leaves_before_its_release_and_all_do_then(course, webhook, receiver):
    exam = factories.assessment(course, release_marks="manual")
    sit(exam, factories.student(course, "student1"))
    sit(exam, factories.student(course, "student2"), factories.wrong_answers)
    assert queueing.send_released_grades(webhook.target) == 0
    assert types(receiver) == ["submission.received", "attempt.finished"] * 2
    assert not any(re.search(rb"points|score|verdict", each.body) for each in receiver.requests)
    release.release(exam)
    settle()
    grades = [each.json["data"] for each in receiver.requests[4:]]
    assert types(receiver)[4:] == ["grade.released"] * 2
    assert {g["student"]["username"]: g["score"] for g in grades} == {"student1": 1, "student2": 0}


def test_withdrawing_a_release_stops_a_grade_that_is_still_waiting(course, student, receiver):
    endpoints.create(course, receiver.url, ["grade.released"])
    exam = factories.assessment(course, release_marks="manual")
    sit(exam, student)
    receiver.script(500)
    release.release(exam)
    settle()
    release.withdraw(exam)
    factories.run_background_work()
    pass_time(6)
    held = Delivery.objects.get()
    assert (held.state, len(receiver.requests)) == ("dropped", 1)
    with pytest.raises(Refused, match="no longer released"):
        endpoints.resend(held)
    release.release(exam)
    settle()
    assert Delivery.objects.latest("pk").state == "delivered"


def test_a_webhook_gets_only_its_own_courses_chosen_events(course, student, receiver):
    with Receiver() as other:
        endpoints.create(factories.course(), other.url)
        endpoints.create(course, receiver.url, ["attempt.finished"])
        sit(factories.assessment(course), student)
        assert (types(receiver), types(other)) == (["attempt.finished"], [])
    assert not Event.objects.filter(dispatched_at=None).exists()


def test_a_late_webhook_can_be_sent_each_students_newest_grade(course, student, receiver):
    homework = factories.assessment(course)
    factories.submission(homework, student, factories.wrong_answers)
    sit(homework, student)
    endpoints.create(course, receiver.url + "/bystander")
    late = endpoints.create(course, receiver.url)
    assert queueing.send_released_grades(late.target) == 1
    deliver_due()
    (request,) = receiver.requests
    data, grade = request.verified(late.secret)["data"], Grade.objects.get()
    assert (data["points"], data["sequence"]) == (grade.points, grade.sequence)


def test_a_failed_grade_is_settled_by_a_newer_one_and_cannot_be_resent(course, student, receiver):
    endpoints.create(course, receiver.url, ["grade.released", "grade.changed"])
    homework = factories.assessment(course)
    factories.submission(homework, student, factories.wrong_answers)
    queueing.dispatch()
    Delivery.objects.update(state="failed")
    factories.submission(homework, student)
    settle()
    new, old = Delivery.objects.all()
    assert (old.state, new.state) == ("dropped", "delivered")
    with pytest.raises(Refused, match="has since changed"):
        endpoints.resend(old)


def test_recording_an_event_is_enough_to_have_it_sent(
    course, student, webhook, receiver, django_capture_on_commit_callbacks
):
    homework = factories.assessment(course)
    with django_capture_on_commit_callbacks(execute=True):
        factories.submission(homework, student, marked=False)
    assert types(receiver) == ["submission.received", "grade.released"]


def test_both_secrets_sign_during_the_overlap_and_then_only_the_new(webhook, receiver):
    old = webhook.secret
    new = endpoints.rotate_secret(webhook).secret
    endpoints.ping(webhook)
    deliver_due()
    Webhook.objects.update(old_secret_expires_at=timezone.now())
    endpoints.ping(webhook)
    deliver_due()
    newest = endpoints.rotate_secret(webhook, timedelta(0)).secret
    endpoints.ping(webhook)
    deliver_due()
    during, after, leaked = receiver.requests
    assert during.verified(old) == during.verified(new)
    assert after.verified(new)["type"] == leaked.verified(newest)["type"] == "ping"
    for request, secret in ((after, old), (leaked, new)):
        with pytest.raises(WebhookVerificationError):
            request.verified(secret)


@pytest.mark.parametrize(
    ("details", "code"),
    [
        ({"events": []}, "invalid_events"),
        ({"events": ["grade.invented"]}, "invalid_events"),
        ({"description": "a\0b"}, "invalid_description"),
        ({"description": "a" * 201}, "invalid_description"),
    ],
)
def test_bad_settings_are_refused_and_leave_nothing(course, receiver, details, code):
    with pytest.raises(Refused) as refusal:
        endpoints.create(course, receiver.url, **details)
    assert (refusal.value.code, Target.objects.count()) == (code, 0)


def test_webhooks_and_their_tests_are_limited(course, webhook, monkeypatch):
    monkeypatch.setattr(limits, "WEBHOOKS_PER_COURSE", 1)
    monkeypatch.setattr(limits, "WEBHOOK_PINGS_PER_MINUTE", 1)
    with pytest.raises(Refused, match="may have 1 webhooks"):
        endpoints.create(course, webhook.url)
    endpoints.ping(webhook)
    with pytest.raises(Refused, match="in a minute"):
        endpoints.ping(webhook)
