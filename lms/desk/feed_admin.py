"""The address and secret with which an LMS keeps a course's enrolments up to date."""

from typing import Any

from django.contrib import admin
from django.db.models import Max, QuerySet
from django.http import HttpRequest
from unfold.decorators import display

from lms.desk.base import SignedAdmin
from lms.models import EnrolmentFeed

RECENT = 30


@admin.register(EnrolmentFeed)
class EnrolmentFeedAdmin(SignedAdmin):
    fields = ["course", "enabled"]
    list_display = ["course", "enabled", "last_message"]
    change_form_outer_before_template = "lms/feed.html"

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        rows = super().get_queryset(request).order_by("course__title", "pk")
        return rows.annotate(last_message_at=Max("messages__received_at"))

    @display(ordering="last_message_at")
    def last_message(self, feed: Any) -> Any:
        return feed.last_message_at

    def overview(self, row: EnrolmentFeed) -> dict[str, Any]:
        return {"recent": row.messages.select_related("student").order_by("-received_at")[:RECENT]}
