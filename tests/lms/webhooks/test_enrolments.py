"""Enrolment changes posted by an LMS, signed by the specification's own package."""

import json
import uuid
from datetime import timedelta
from itertools import permutations

import pytest
from django.test import Client
from django.utils import timezone
from standardwebhooks import Webhook

from courses.models import Enrolment, User
from lms.models import EnrolmentFeed
from lms.webhooks.rotation import rotate_secret
from lms.webhooks.signing import new_secret
from tests import factories

STUDENT = {"username": "student7", "email": "student7@example.edu", "student_id": "007"}


@pytest.fixture
def feed(course):
    return EnrolmentFeed.objects.create(course=course)


def message(change, minutes_ago=0, **data):
    moment = timezone.now() - timedelta(minutes=minutes_ago)
    return {"type": f"enrolment.{change}", "timestamp": moment.isoformat(), "data": data or STUDENT}


def signed(secret, content, message_id=None, age=0):
    body = content if isinstance(content, str) else json.dumps(content)
    message_id, now = message_id or uuid.uuid4().hex, timezone.now() - timedelta(seconds=age)
    return body, {
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": Webhook(secret).sign(message_id, now, body),
    }


def send(feed, body, headers):
    client = Client(enforce_csrf_checks=True)
    return client.post(feed.url, body, content_type="application/json", headers=headers)


def post(feed, content, message_id=None):
    return send(feed, *signed(feed.secret, content, message_id))


def test_a_student_is_added_moved_and_removed(feed):
    assert post(feed, message("added", 3)).json()["outcome"] == "applied"
    post(feed, message("added", 2, email="STUDENT7@example.edu", section="B", unknown="ignored"))
    enrolment = feed.course.enrolments.get(active=True, role="student")
    assert (enrolment.user.username, enrolment.student_id) == ("student7", "007")
    assert enrolment.section == "B"
    post(feed, message("removed", 1, student_id="007"))
    assert not feed.course.enrolments.get().active


def test_a_replay_changes_nothing(feed):
    added = message("added")
    request = signed(feed.secret, added, "msg_1")
    send(feed, *request)
    Enrolment.objects.update(active=False)
    for replay in (send(feed, *request), post(feed, added, "msg_1")):
        assert (replay.status_code, replay.json()["outcome"]) == (200, "duplicate")
    assert not Enrolment.objects.get().active


@pytest.mark.parametrize("history", ["added removed", "added removed added", "removed added"])
def test_every_order_of_arrival_ends_as_the_lms_did(feed, history):
    changes = history.split()
    for number, order in enumerate(permutations(range(len(changes)))):
        name = f"student{number}"
        for index in order:
            post(feed, message(changes[index], 10 - index, username=name))
        enrolled = Enrolment.objects.filter(user__username=name, active=True).exists()
        assert enrolled == (changes[-1] == "added"), order


def test_a_late_addition_is_known_under_another_identifier_of_the_account(feed):
    factories.user("student7")
    post(feed, message("removed", 1, email="student7@example.edu"))
    assert post(feed, message("added", 2, username="student7")).json()["outcome"] == "stale"
    assert not Enrolment.objects.exists()
    assert not feed.messages.exclude(student=None).exists()


def test_only_a_fresh_signature_of_this_feed_over_these_bytes_is_taken(feed):
    body, headers = signed(feed.secret, message("added"))
    other = EnrolmentFeed.objects.create(course=factories.course())
    forgeries = [
        signed(other.secret, body),
        signed(feed.secret, body, age=400),
        signed(feed.secret, body, age=-400),
        (body.replace("007", "008"), headers),
        (body, {}),
        *((body, headers | {name: bad}) for name in headers for bad in ("", "1", "é", "9" * 5000)),
    ]
    for forgery in forgeries:
        response = send(feed, *forgery)
        assert (response.status_code, response.json()["error"]["code"]) == (401, "bad_signature")
    assert not (feed.messages.exists() or User.objects.exists())
    others = Webhook(new_secret()).sign("x", timezone.now(), body)
    headers["webhook-signature"] = f"v1a,AAAA {others} {headers['webhook-signature']}"
    assert send(feed, body, headers).status_code == 200


def test_the_old_secret_is_taken_only_during_the_overlap(feed):
    old = feed.secret
    rotate_secret(feed)
    assert send(feed, *signed(old, message("added"))).status_code == 200
    EnrolmentFeed.objects.update(old_secret_expires_at=timezone.now())
    assert send(feed, *signed(old, message("added"))).status_code == 401


def test_a_feed_that_is_off_or_unknown_takes_nothing(feed):
    EnrolmentFeed.objects.update(enabled=False)
    assert post(feed, message("added")).status_code == 403
    assert post(EnrolmentFeed(), message("added")).status_code == 404
    assert not User.objects.exists()


def test_staff_can_be_neither_made_nor_removed(feed):
    instructor = factories.instructor(feed.course)
    assert post(feed, message("added", **STUDENT, role="instructor")).status_code == 422
    assert post(feed, message("removed", email=instructor.email)).json()["outcome"] == "ignored"
    assert list(Enrolment.objects.values_list("role", "active")) == [("instructor", True)]


def test_a_bad_message_is_refused_with_its_cause_and_may_be_sent_again(feed):
    good = message("added", 1)
    cases = [
        ("not JSON", "body: Invalid JSON"),
        ("[" * 5000, "body: Invalid JSON"),
        ([], "body:"),
        (good | {"type": "course.deleted"}, "type:"),
        (good | {"version": 2}, "version:"),
        (good | {"timestamp": "2026-01-01T10:00:00"}, "timezone"),
        (good | {"timestamp": "0001-01-01T00:00:00+10:00"}, "timestamp:"),
        (message("removed", -60), "timestamp:"),
        (message("added", username=["a"]), "data.username:"),
        (message("added", username="a\ud800"), "body:"),
        (message("added", first_name="Nameless"), "no student ID, username or email"),
        (message("added", email="not an address"), "email"),
        (message("added", username="a" * 500), "longer than"),
    ]
    for content, cause in cases:
        response = post(feed, content, "msg_1")
        assert response.status_code == 422, content
        assert cause in response.json()["error"]["message"]
    assert (feed.messages.get().outcome, User.objects.count()) == ("refused", 0)
    assert post(feed, good, "msg_1").json()["outcome"] == "applied"


def test_details_of_two_people_are_a_conflict(feed):
    for name in ("student1", "student2"):
        factories.student(feed.course, name)
    response = post(feed, message("removed", username="student1", email="student2@example.edu"))
    assert response.status_code == 409
    assert Enrolment.objects.filter(active=True).count() == 2
    assert "student1" not in feed.messages.get().note
