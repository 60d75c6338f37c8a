"""Registering an LMS, and the page of what to tell it."""

import json
from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.desk.scoping import Page
from courses.domain.errors import Refused
from lms.lti import configuration, keys
from lms.lti.desk.operators import OperatorAdmin
from lms.lti.desk.platform_form import ADDRESSES, PlatformForm
from lms.lti.platform_keys import fetch_keys
from lms.models import LtiPlatform


@admin.register(LtiPlatform)
class PlatformAdmin(OperatorAdmin):
    form = PlatformForm
    list_display = ["name", "kind", "sites", "client_id", "enabled"]
    actions = ["read_keys"]
    list_before_template = change_form_outer_before_template = "lti/desk/setup_link.html"
    fieldsets = [
        (None, {"fields": ["name", "kind", "sites", "client_id", "deployment_ids"]}),
        (
            "The LMS's addresses",
            {
                "fields": [*ADDRESSES, "token_audience"],
                "description": "Leave these blank for Moodle, or for Canvas hosted by Instructure.",
            },
        ),
        ("Rights", {"fields": ["enabled", "creates_courses", "admits_administrators"]}),
    ]

    def get_pages(self) -> Sequence[Page]:
        return [Page("set-up/", self.set_up, "set_up", "manage")]

    @admin.action(description="Check that its public keys can be read", permissions=["change"])
    def read_keys(self, request: HttpRequest, platforms: QuerySet[Any]) -> None:
        for platform in platforms:
            try:
                messages.success(request, f"Keys published by {platform}: {fetch_keys(platform)}.")
            except Refused as refused:
                messages.error(request, refused.message)

    def set_up(self, request: HttpRequest) -> HttpResponse:
        if "rotate" in request.POST:
            keys.rotate()
            messages.success(request, "A new key is published. It takes over in 24 hours.")
            return redirect(request.path)
        names = ("login", "launch", "deep_link", "keys", "canvas")
        return self.render_page(
            request,
            "lti/desk/set_up.html",
            "What to tell the LMS",
            urls={name: configuration.tool_url(name) for name in names},
            site_url=settings.SITE_URL,
            time_zone=configuration.TIME_ZONE_VARIABLE,
            canvas=json.dumps(configuration.canvas_configuration(), indent=2),
            keys=[(key, keys.public_jwk(key)["kid"]) for key in keys.published_keys()],
            signing=keys.signing_key(),
        )
