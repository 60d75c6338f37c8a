from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from ninja import Query, Router

from courses import permissions
from lms.api.errors import forbidden
from lms.api.paging import Paging, page
from lms.api.reach import Caller, Request, one
from lms.api.schemas import webhooks as schemas
from lms.api.schemas.base import Id, Page, Slug, Title, shown
from lms.delivery import queueing
from lms.models import Delivery, Webhook
from lms.webhooks import endpoints
from lms.webhooks.payloads import payload

router = Router(tags=["Webhooks"])


class WebhookQuery(Paging):
    lookups = {"course": "course__slug"}

    course: Slug | None = None


def _webhooks(caller: Caller) -> QuerySet[Webhook]:
    # Not for assistants: a URL may be a credential.
    courses = permissions.instructor_courses(caller.user)
    if not (caller.user.is_superuser or courses.exists()):
        raise forbidden("Only a course's instructors may use its webhooks.")
    return Webhook.objects.filter(course__in=courses).select_related("course", "target")


def _webhook(row: Webhook) -> schemas.Webhook:
    return shown(schemas.Webhook, row, course=row.course.slug)


def _with_secret(row: Webhook) -> schemas.WebhookWithSecret:
    return shown(schemas.WebhookWithSecret, row, course=row.course.slug)


def _delivery(row: Delivery) -> schemas.Delivery:
    return shown(schemas.Delivery, row, payload=payload(row), tries=list(row.tries.all()))


@router.get("webhooks", response=Page[schemas.Webhook])
def list_webhooks(request: Request, query: Query[WebhookQuery]) -> Any:
    """For instructors, as are all the routes for webhooks."""
    return page(request, _webhooks(request.auth), query, _webhook)


@router.post("webhooks", response={201: schemas.WebhookWithSecret})
def create_webhook(request: Request, body: schemas.NewWebhook) -> Any:
    """The URL must lead to a public address, or a host that the operator has allowed."""
    course = request.auth.run_course(body.course)
    return _with_secret(endpoints.create(course, **body.given("course")))


@router.get("webhooks/{id}", response=schemas.Webhook)
def get_webhook(request: Request, id: Id) -> Any:
    """The secret is left out."""
    return _webhook(one(_webhooks(request.auth), pk=id))


@router.patch("webhooks/{id}", response=schemas.Webhook)
def change_webhook(request: Request, id: Id, body: schemas.WebhookChange) -> Any:
    """A new URL, or switching it on, sends all that has not arrived."""
    return _webhook(endpoints.update(one(_webhooks(request.auth), pk=id), **body.given()))


@router.delete("webhooks/{id}", response={204: None})
def delete_webhook(request: Request, id: Id) -> None:
    """Its deliveries go with it."""
    endpoints.delete(one(_webhooks(request.auth), pk=id))


@router.post("webhooks/{id}/test", response={202: schemas.Delivery})
def test_webhook(request: Request, id: Id) -> Any:
    """Queues a `ping` through the ordinary delivery path."""
    return _delivery(endpoints.ping(one(_webhooks(request.auth), pk=id)))


@router.post("webhooks/{id}/rotate-secret", response=schemas.WebhookWithSecret)
def rotate_secret(request: Request, id: Id, body: schemas.Rotation | None = None) -> Any:
    """During the overlap, deliveries carry a signature from each secret."""
    overlap = timedelta(seconds=(body or schemas.Rotation()).overlap_seconds)
    return _with_secret(endpoints.rotate_secret(one(_webhooks(request.auth), pk=id), overlap))


@router.post("webhooks/{id}/send-grades", response={202: schemas.Queued})
def send_grades(request: Request, id: Id) -> Any:
    """Queues every released grade of the course, for a receiver that has none of them yet."""
    return {"queued": queueing.send_released_grades(one(_webhooks(request.auth), pk=id).target)}


class DeliveryQuery(Paging):
    lookups = {"state": "state", "type": "type"}

    state: schemas.State | None = None
    type: Title | None = None


def _deliveries(caller: Caller, id: int) -> QuerySet[Delivery]:
    return endpoints.deliveries(one(_webhooks(caller), pk=id))


@router.get("webhooks/{id}/deliveries", response=Page[schemas.Delivery])
def list_deliveries(request: Request, id: Id, query: Query[DeliveryQuery]) -> Any:
    """Each with its payload, and what came of every try."""
    return page(request, _deliveries(request.auth, id).prefetch_related("tries"), query, _delivery)


@router.get("webhooks/{id}/deliveries/{delivery}", response=schemas.Delivery)
def get_delivery(request: Request, id: Id, delivery: Id) -> Any:
    """Poll this to see whether a test has arrived."""
    return _delivery(one(_deliveries(request.auth, id), pk=delivery))


@router.post("webhooks/{id}/deliveries/{delivery}/resend", response={202: schemas.Delivery})
def resend_delivery(request: Request, id: Id, delivery: Id) -> Any:
    """Under the same `webhook-id`. A grade that has since changed is not sent again."""
    return _delivery(endpoints.resend(one(_deliveries(request.auth, id), pk=delivery)))
