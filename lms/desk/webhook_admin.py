"""A course's webhooks: their settings, their health, and what can be done about it."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST
from unfold import widgets
from unfold.decorators import display

from courses.desk.scoping import Page
from courses.domain.errors import Refused
from lms.delivery import queueing
from lms.delivery.troubles import troubles
from lms.desk.base import SignedAdmin
from lms.desk.wording import EVENTS, summary
from lms.models import Delivery, Target, Webhook
from lms.outbound import check_url
from lms.webhooks import endpoints

RECENT = 8


class WebhookForm(forms.ModelForm[Webhook]):
    events = forms.MultipleChoiceField(
        choices=EVENTS.items(),
        initial=endpoints.EVENT_TYPES,
        widget=widgets.UnfoldAdminCheckboxSelectMultipleWidget,
        help_text="No grade is sent before you release it.",
    )

    def clean_url(self) -> str:
        url = self.cleaned_data["url"]
        return url if url == self.instance.url else _valid(check_url, url)

    def clean_description(self) -> str:
        return _valid(endpoints.checked_description, self.cleaned_data["description"])

    def clean_course(self) -> Any:
        _valid(endpoints.check_room, self.cleaned_data["course"])
        return self.cleaned_data["course"]


def _valid(check: Callable[[Any], Any], value: Any) -> Any:
    try:
        return check(value)
    except Refused as refusal:
        raise forms.ValidationError(refusal.message) from None


@admin.register(Webhook)
class WebhookAdmin(SignedAdmin):
    form = WebhookForm
    fields = ["course", "url", "description", "events"]
    list_display = ["name", "course", "status", "last_success"]
    list_filter = ["course"]
    change_form_outer_before_template = "lms/webhook.html"

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).select_related("course", "target")

    @display(ordering="target__name")
    def name(self, webhook: Webhook) -> str:
        return str(webhook)

    @display(label={"On": "success", "Failing": "danger", "Off": "warning"})
    def status(self, webhook: Webhook) -> str:
        return _status(webhook)

    @display(description="Last delivery", ordering="target__last_success_at")
    def last_success(self, webhook: Webhook) -> Any:
        return webhook.target.last_success_at

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        details = {name: form.cleaned_data[name] for name in ("url", "events", "description")}
        if change:
            endpoints.update(Webhook.objects.get(pk=obj.pk), **details)
        else:
            obj.pk = endpoints.create(obj.course, **details).pk
        obj.refresh_from_db()

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        endpoints.delete(obj)

    def overview(self, row: Webhook) -> dict[str, Any]:
        deliveries = endpoints.deliveries(row)
        counts = dict(deliveries.order_by().values_list("state").annotate(Count("pk")))
        return {
            "status": _status(row),
            "troubles": [summary(each) for each in troubles(Target.objects.filter(webhook=row))],
            "counts": [(state, counts[state]) for state in Delivery.State if state in counts],
            "undelivered": any(state in counts for state in queueing.UNDELIVERED),
            "recent": deliveries.select_related("target", "student", "assessment")[:RECENT],
        }

    def get_pages(self) -> list[Page]:
        return [
            *super().get_pages(),
            Page("<int:object_id>/test/", require_POST(self._test), "test", "manage"),
            self.button("switch", _switch),
            self.button("retry", _retry),
            self.button("grades", _send_grades),
        ]

    def _test(self, request: HttpRequest, webhook: Webhook) -> HttpResponse:
        try:
            return redirect("admin:lms_delivery_change", endpoints.ping(webhook).pk)
        except Refused as refusal:
            self.message_user(request, refusal.message, "error")
            return self.back_to(webhook)


def _status(webhook: Webhook) -> str:
    if not webhook.enabled:
        return "Off"
    deliveries = endpoints.deliveries(webhook).filter(state__in=queueing.UNDELIVERED)
    failing = webhook.target.failures or deliveries.filter(failures__gt=0).exists()
    return "Failing" if failing else "On"


def _switch(request: HttpRequest, webhook: Webhook) -> str:
    if endpoints.update(webhook, enabled="on" in request.POST).enabled:
        return "Switched on. Whatever it missed is on its way."
    return "Switched off. Events are kept for it until you switch it on."


def _retry(request: HttpRequest, webhook: Webhook) -> str:
    queueing.check_enabled(webhook.target)
    count = queueing.resend_all(
        endpoints.deliveries(webhook).filter(state__in=queueing.UNDELIVERED)
    )
    return f"Queued {count} deliver{pluralize(count, 'y,ies')} again."


def _send_grades(request: HttpRequest, webhook: Webhook) -> str:
    queueing.check_enabled(webhook.target)
    count = queueing.send_released_grades(webhook.target)
    return f"Queued {count} released grade{pluralize(count)}."
