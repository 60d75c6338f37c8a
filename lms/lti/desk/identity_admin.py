"""Which account each person in an LMS is. Deleting a link has their next launch ask again."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from lms.lti.desk.operators import OperatorAdmin
from lms.models import LtiIdentity


@admin.register(LtiIdentity)
class IdentityAdmin(OperatorAdmin):
    list_display = fields = ["user", "platform", "subject", "confirmed_at"]
    list_select_related = ["user", "platform"]
    search_fields = ["subject", "user__username", "user__last_name", "user__email"]
    ordering = ["-id"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
