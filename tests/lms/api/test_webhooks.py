import pytest

from lms.delivery.sending import deliver_due
from tests import factories
from tests.lms.api.scene import HOOK
from tests.support.receiver import Receiver


@pytest.fixture
def receiver(settings):
    settings.WEBHOOK_ALLOWED_HOSTS = ["127.0.0.1"]
    with Receiver() as running:
        yield running


def test_a_test_arrives_signed_and_each_try_is_shown(staff_api, receiver):
    made = staff_api.post("webhooks", {"course": "demo", "url": receiver.url})
    path = f"webhooks/{made['id']}"
    assert made["secret"] not in str([staff_api.get(path), staff_api.get("webhooks")])
    receiver.script(500)
    queued = staff_api.post(f"{path}/test")
    assert (queued["state"], receiver.requests) == ("pending", [])
    deliver_due()
    assert receiver.requests[0].verified(made["secret"]) == queued["payload"]

    rotated = staff_api.post(f"{path}/rotate-secret", {"overlap_seconds": 0})
    assert rotated["secret"] != made["secret"]
    staff_api.post(f"{path}/deliveries/{queued['id']}/resend")
    deliver_due()
    assert receiver.requests[1].verified(rotated["secret"])["type"] == "ping"
    (delivery,) = staff_api.items(f"{path}/deliveries?state=delivered")
    assert [each["status"] for each in delivery["tries"]] == [500, 200]

    assert staff_api.patch(path, {"enabled": False})["enabled"] is False
    assert staff_api.refusal("post", f"{path}/test") == (409, "disabled")
    staff_api.ok("delete", path)
    assert staff_api.items("webhooks") == []


def test_a_new_receiver_can_be_sent_the_released_grades(course, student, staff_api, receiver):
    for kind in ("homework", "exam"):
        factories.submission(factories.assessment(course, kind), student)
    deliver_due()
    made = staff_api.post("webhooks", {"course": "demo", "url": receiver.url})
    assert staff_api.post(f"webhooks/{made['id']}/send-grades") == {"queued": 1}
    deliver_due()
    (grade,) = staff_api.items("grades?released=true")
    (sent,) = (each.verified(made["secret"])["data"] for each in receiver.requests)
    assert (sent["points"], sent["sequence"]) == (grade["points"], grade["sequence"])


def test_a_webhook_that_could_never_work_is_refused(staff_api):
    for settings, code in (
        ({"url": "http://127.0.0.1:9/"}, "forbidden_address"),
        ({"url": "lms.example.edu"}, "invalid_url"),
        ({"url": HOOK, "events": ["grade"]}, "invalid_events"),
    ):
        assert staff_api.refusal("post", "webhooks", {"course": "demo"} | settings) == (422, code)
