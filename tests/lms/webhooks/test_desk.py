"""The instructor's pages. tests/courses/test_access.py checks who else may open them."""

import pytest
from django.contrib.admin.models import LogEntry
from django.urls import reverse

from lms.delivery.sending import deliver_due
from lms.models import Delivery, EnrolmentFeed, Target, Webhook
from lms.webhooks import endpoints
from tests import factories
from tests.lms.webhooks.helpers import released_grades
from tests.support.receiver import Reply


@pytest.fixture
def desk(client, course):
    client.force_login(factories.instructor(course))

    def visit(name, *args, post=None, **query):
        url = reverse(f"admin:{name}", args=args)
        if post is None:
            return client.get(url, query)
        return client.post(url, post, follow=True)

    return visit


def test_a_webhook_is_added_tested_and_given_a_new_secret_which_is_shown_once(
    desk, course, receiver
):
    form = {"course": course.pk, "url": receiver.url, "events": ["grade.released"]}
    page = desk("lms_webhook_add", post=form)
    webhook = Webhook.objects.get()
    first = webhook.secret
    assert first in page.text
    assert first not in desk("lms_webhook_change", webhook.pk).text

    waiting = desk("lms_webhook_test", webhook.pk, post={})
    assert "Refresh" in waiting.headers
    deliver_due()
    done = desk("lms_delivery_change", Delivery.objects.get().pk)
    assert "Accepted with 200" in done.text and "Refresh" not in done.headers
    assert receiver.requests[0].verified(first)["type"] == "ping"

    page = desk("lms_webhook_rotate", webhook.pk, post={})
    webhook.refresh_from_db()
    assert webhook.secret in page.text and first not in page.text
    assert webhook.secrets_in_use == [webhook.secret, first]
    desk("lms_webhook_rotate", webhook.pk, post={"at_once": ""})
    assert len(Webhook.objects.get().secrets_in_use) == 1
    assert "whsec_" not in repr(list(LogEntry.objects.values()))


def test_a_form_refuses_a_private_address_and_another_course(desk, course, receiver, settings):
    form = {"course": factories.course().pk, "url": receiver.url, "events": ["grade.released"]}
    assert "Select a valid choice" in desk("lms_webhook_add", post=form).text
    settings.WEBHOOK_ALLOWED_HOSTS = []
    page = desk("lms_webhook_add", post=form | {"course": course.pk})
    assert "127.0.0.1 is not a public address" in page.text
    assert not Target.objects.exists()


def test_a_webhook_is_changed_and_deleted(desk, webhook):
    endpoints.ping(webhook)
    form = {"url": webhook.url + "2", "description": "Records", "events": ["grade.changed"]}
    desk("lms_webhook_change", webhook.pk, post=form)
    changed = Webhook.objects.get()
    assert (str(changed), changed.url, changed.events) == ("Records", form["url"], form["events"])
    assert changed.secret == webhook.secret
    desk("lms_webhook_delete", webhook.pk, post={"post": "yes"})
    assert not (Target.objects.exists() or Delivery.objects.exists())


def test_grades_that_do_not_arrive_are_on_the_front_page_until_they_do(
    desk, course, webhook, receiver
):
    receiver.default = Reply(401, body=b"<script>wrong key</script>")
    released_grades(course, 2)
    deliver_due()
    alert = "2 grades have not reached Campus LMS. The answer was 401 Unauthorized."
    assert alert in desk("index").text
    assert alert in desk("lms_webhook_change", webhook.pk).text
    assert "Failing" in desk("lms_webhook_changelist").text
    listed = desk("lms_delivery_changelist", target__id__exact=webhook.target_id, arrived="no")
    assert listed.text.count("Check that the receiver has the current secret") == 2
    assert (
        "&lt;script&gt;wrong key" in desk("lms_delivery_change", Delivery.objects.first().pk).text
    )

    receiver.recover()
    assert "Queued 2 deliveries" in desk("lms_webhook_retry", webhook.pk, post={}).text
    deliver_due()
    assert "not reached" not in desk("index").text


def test_other_staff_hear_nothing_of_a_failing_webhook(client, course, webhook, receiver):
    receiver.default = 500
    released_grades(course, 1)
    deliver_due()
    assistant = factories.assistant(course)
    # Running one course gives no sight of the webhooks of another.
    assistant.enrolments.create(course=factories.course(), role="instructor")
    client.force_login(assistant)
    for name in ("index", "lms_webhook_changelist", "lms_delivery_changelist"):
        assert "Campus LMS" not in client.get(reverse(f"admin:{name}")).text
    chosen = {"action": "stop_chosen", "_selected_action": [Delivery.objects.get().pk]}
    client.post(reverse("admin:lms_delivery_changelist"), chosen)
    assert Delivery.objects.get().state == "pending"


def test_a_webhook_that_said_gone_is_reported_and_can_be_switched_on(
    desk, course, webhook, receiver
):
    receiver.script(410)
    delivery = endpoints.ping(webhook)
    deliver_due()
    assert "Nothing is being sent to Campus LMS" in desk("index").text
    assert "Switch it on first" in desk("lms_delivery_resend", delivery.pk, post={}).text
    desk("lms_delivery_switch", delivery.pk, post={})
    deliver_due()
    assert Delivery.objects.get().state == "delivered"
    desk("lms_webhook_switch", webhook.pk, post={"off": ""})
    released_grades(course, 1)
    deliver_due()
    assert "Waiting until Campus LMS is switched on" in desk("lms_delivery_changelist").text
    assert len(receiver.requests) == 2


def test_deliveries_are_resent_and_stopped(desk, course, webhook, receiver):
    released_grades(course, 2)
    deliver_due()
    one, other = Delivery.objects.all()
    desk("lms_delivery_resend", one.pk, post={})
    deliver_due()
    assert receiver.requests[2].headers["webhook-id"] == one.message_id
    for action, state in (("resend_chosen", "pending"), ("stop_chosen", "dropped")):
        desk("lms_delivery_changelist", post={"action": action, "_selected_action": [other.pk]})
        assert list(Delivery.objects.values_list("state", flat=True)) == ["delivered", state]
    assert "Queued 2 released grades" in desk("lms_webhook_grades", webhook.pk, post={}).text


def test_a_course_without_work_can_be_deleted_with_its_webhooks(desk, course, webhook):
    endpoints.ping(webhook)
    deliver_due()
    EnrolmentFeed.objects.create(course=course)
    desk("courses_course_delete", course.pk, post={"post": "yes"})
    assert not Target.objects.exists()


def test_a_feed_shows_its_address_and_its_secret_once(desk, course):
    page = desk("lms_enrolmentfeed_add", post={"course": course.pk, "enabled": "on"})
    feed = EnrolmentFeed.objects.get()
    assert feed.url in page.text and feed.secret in page.text
    assert feed.secret not in desk("lms_enrolmentfeed_change", feed.pk).text
    assert "already exists" in desk("lms_enrolmentfeed_add", post={"course": course.pk}).text
