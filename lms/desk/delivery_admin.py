"""Every delivery to a webhook or an LMS, with its tries and why it has not arrived."""

import json
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.template.defaultfilters import date, pluralize
from django.utils import timezone
from unfold.decorators import display

from courses.desk.scoping import Page
from lms.delivery import queueing
from lms.delivery.troubles import why
from lms.desk.base import InstructorsOnly
from lms.models import Delivery, Webhook
from lms.templatetags.deliveries import carries, standing
from lms.webhooks.payloads import payload
from problems import limits

TRIES_SHOWN = 50


class ArrivedFilter(admin.SimpleListFilter):
    title = "outcome"
    parameter_name = "arrived"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("no", "Not arrived"), ("yes", "Delivered"), ("dropped", "Dropped")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        states = {
            "no": queueing.UNDELIVERED,
            "yes": [Delivery.State.DELIVERED],
            "dropped": [Delivery.State.DROPPED],
        }.get(self.value() or "")
        return queryset.filter(state__in=states) if states else queryset


@admin.register(Delivery)
class DeliveryAdmin(InstructorsOnly):
    list_display = ["event", "student", "about", "to", "status", "explanation", "queued"]
    list_filter = [ArrivedFilter, "target", "assessment"]
    search_fields = ["student__username", "student__first_name", "student__last_name"]
    search_help_text = "Search by student"
    actions = ["resend_chosen", "stop_chosen"]
    list_per_page = 50

    class Media:
        css = {"all": ["lms/desk.css"]}

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).select_related("target", "student", "assessment")

    @display(ordering="type")
    def event(self, delivery: Delivery) -> str:
        return delivery.type

    @display(ordering="assessment__title")
    def about(self, delivery: Delivery) -> str:
        return carries(delivery)

    @display(ordering="target__name")
    def to(self, delivery: Delivery) -> str:
        return str(delivery.target)

    @display(
        ordering="state", label={"Delivered": "success", "Retrying": "warning", "Failed": "danger"}
    )
    def status(self, delivery: Delivery) -> str:
        return standing(delivery)

    @display(description="Why not")
    def explanation(self, delivery: Delivery) -> str:
        return why(delivery)

    @display(ordering="created_at")
    def queued(self, delivery: Delivery) -> str:
        return date(timezone.localtime(delivery.created_at), "j M, H:i T")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    # Deleting is permitted only so that a course or an assessment can take its deliveries along.
    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        raise PermissionDenied

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        actions = super().get_actions(request)
        actions.pop("delete_selected", None)
        return actions

    @admin.action(description="Send again", permissions=["manage"])
    def resend_chosen(self, request: HttpRequest, queryset: QuerySet[Delivery]) -> None:
        chosen = queryset.count()
        queued = queueing.resend_all(queryset.filter(target__enabled=True))
        self.message_user(request, f"Queued {queued} deliver{pluralize(queued, 'y,ies')} again.")
        if left := chosen - queued:
            cause = "the grade has since changed or been withdrawn, or the receiver is switched off"
            self.message_user(request, f"Left out {left}: {cause}.", "warning")

    @admin.action(description="Stop trying", permissions=["manage"])
    def stop_chosen(self, request: HttpRequest, queryset: QuerySet[Delivery]) -> None:
        stopped = queueing.give_up(queryset)
        self.message_user(request, f"Stopped {stopped} deliver{pluralize(stopped, 'y,ies')}.")

    def change_view(self, request: HttpRequest, object_id: str, *a: Any, **kw: Any) -> HttpResponse:
        delivery: Any = self.get_object(request, object_id)
        if request.method == "POST":
            return HttpResponseNotAllowed(["GET"])
        webhook = Webhook.objects.filter(target=delivery.target).first()
        content = payload(delivery) if webhook else delivery.data
        response = self.render_page(
            request,
            "lms/delivery.html",
            f"{delivery.type} to {delivery.target}",
            delivery,
            webhook=webhook,
            tries=delivery.tries.order_by("-pk")[:TRIES_SHOWN],
            payload=json.dumps(content, indent=2, ensure_ascii=False),
        )
        if _is_under_way(delivery):
            response["Refresh"] = "2"
        return response

    def get_pages(self) -> list[Page]:
        return [self.button("resend", _resend), self.button("switch", _switch_on)]


def _is_under_way(delivery: Delivery) -> bool:
    """Someone has just asked for it, and is watching for the result."""
    if not (delivery.urgent and delivery.next_try_at and delivery.target.enabled):
        return False
    return (timezone.now() - delivery.next_try_at).total_seconds() < 3 * limits.OUTBOUND_SECONDS


def _resend(request: HttpRequest, delivery: Delivery) -> str:
    queueing.resend(delivery)
    return "It is queued again."


def _switch_on(request: HttpRequest, delivery: Delivery) -> str:
    queueing.switch(delivery.target, on=True)
    return f"{delivery.target} is switched on. Whatever it missed is on its way."
