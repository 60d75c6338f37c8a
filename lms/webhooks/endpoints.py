"""What an instructor can do with a webhook, at the desk or by the API. Callers check rights."""

from collections.abc import Iterable
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from urllib3.util import parse_url

from courses.domain.errors import Refused
from courses.models import Course, Event
from courses.people.enrolling import lock as lock_course
from lms.delivery import queueing
from lms.delivery.queueing import resend
from lms.models import Delivery, Target, Webhook
from lms.outbound import check_url
from lms.webhooks.payloads import PING, course_data
from lms.webhooks.rotation import rotate_secret
from problems import limits

__all__ = ["create", "delete", "deliveries", "ping", "resend", "rotate_secret", "update"]

KIND = "webhook"
EVENT_TYPES = tuple(Event.Type.values)
DESCRIPTION_CHARACTERS = 200


def create(
    course: Course, url: str, events: Iterable[str] | None = None, description: str = ""
) -> Webhook:
    """Without `events` it gets all of them."""
    webhook = Webhook(
        course=course,
        url=check_url(url),
        events=checked_events(EVENT_TYPES if events is None else events),
        description=checked_description(description),
    )
    with transaction.atomic():
        lock_course(course)
        check_room(course)
        webhook.target = Target.objects.create(course=course, kind=KIND, name=_name(webhook))
        webhook.save()
    return webhook


def update(
    webhook: Webhook,
    *,
    url: str | None = None,
    events: Iterable[str] | None = None,
    description: str | None = None,
    enabled: bool | None = None,
) -> Webhook:
    """Changes what is given. A new URL, or switching on, sends all that has not arrived."""
    changes: dict[str, object] = {}
    if url is not None and url.strip() != webhook.url:
        changes["url"] = check_url(url)
    if events is not None:
        changes["events"] = checked_events(events)
    if description is not None:
        changes["description"] = checked_description(description)
    with transaction.atomic():
        _lock(webhook)
        for name, value in changes.items():
            setattr(webhook, name, value)
        webhook.save(update_fields=list(changes))
        Target.objects.filter(pk=webhook.target_id).update(name=_name(webhook))
        if enabled is not None:
            queueing.switch(webhook.target, on=enabled)
        if "url" in changes:
            queueing.resend_all(deliveries(webhook).filter(state__in=queueing.UNDELIVERED))
    webhook.refresh_from_db()
    return webhook


@transaction.atomic
def delete(webhook: Webhook) -> None:
    """Its deliveries go with it."""
    if target := queueing.lock(webhook.target_id):
        target.delete()


@transaction.atomic
def ping(webhook: Webhook) -> Delivery:
    """Queues a test ahead of whatever else is waiting."""
    queueing.check_enabled(_lock(webhook))
    minute_ago = timezone.now() - timedelta(minutes=1)
    recent = deliveries(webhook).filter(student=None, created_at__gt=minute_ago)
    if recent.count() >= limits.WEBHOOK_PINGS_PER_MINUTE:
        message = f"A webhook may be tested {limits.WEBHOOK_PINGS_PER_MINUTE} times in a minute."
        raise Refused(message, "rate_limited")
    data = {"course": course_data(webhook.course), "webhook": webhook.pk}
    return queueing.enqueue(webhook.target_id, [Delivery(type=PING, data=data, urgent=True)])[0]


def deliveries(webhook: Webhook) -> QuerySet[Delivery]:
    """Newest first."""
    return Delivery.objects.filter(target=webhook.target_id)


def check_room(course: Course) -> None:
    if Webhook.objects.filter(course=course).count() >= limits.WEBHOOKS_PER_COURSE:
        raise Refused(f"A course may have {limits.WEBHOOKS_PER_COURSE} webhooks.", "limit")


def checked_events(events: Iterable[str]) -> list[str]:
    """`ping` may be named, but goes to every webhook that is tested."""
    chosen = set(events)
    if not chosen or chosen - {*EVENT_TYPES, PING}:
        raise Refused(f"Choose events from {', '.join(EVENT_TYPES)}, {PING}.", "invalid_events")
    return [each for each in (*EVENT_TYPES, PING) if each in chosen]


def checked_description(text: str) -> str:
    text = " ".join(text.split())
    if len(text) > DESCRIPTION_CHARACTERS or not text.isprintable():
        message = f"A description is plain text of at most {DESCRIPTION_CHARACTERS} characters."
        raise Refused(message, "invalid_description")
    return text


def _name(webhook: Webhook) -> str:
    return (webhook.description or parse_url(webhook.url).netloc or "")[:DESCRIPTION_CHARACTERS]


def _lock(webhook: Webhook) -> Target:
    target = queueing.lock(webhook.target_id)
    if target is None:
        raise Refused("This webhook has been deleted.", "not_found")
    webhook.refresh_from_db()
    return target
