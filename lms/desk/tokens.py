"""Where staff make and revoke their own API tokens. A superuser can revoke anyone's."""

from datetime import timedelta
from typing import Any, cast

from django import forms
from django.conf import settings
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from unfold.widgets import UnfoldAdminSelectWidget, UnfoldAdminTextInputWidget

from courses.desk.scoping import Page, ScopedAdmin
from courses.domain.errors import Refused
from courses.models import User
from lms.api import tokens
from lms.models import ApiToken


class TokenForm(forms.Form):
    name = forms.CharField(
        max_length=100,
        help_text="What will use it, such as “Grade sync”.",
        widget=UnfoldAdminTextInputWidget(attrs={"autofocus": True}),
    )
    days = forms.TypedChoiceField(
        label="Lasts for",
        choices=[(30, "30 days"), (180, "6 months"), (365, "A year"), (0, "Until I revoke it")],
        initial=365,
        coerce=int,
        widget=UnfoldAdminSelectWidget,
    )


@admin.register(ApiToken)
class ApiTokenAdmin(ScopedAdmin):
    fields = ["name", "user", "ending", "created_at", "last_used_at", "expires_at", "revoked_at"]
    list_display = [
        "name",
        "user",
        "ending",
        "last_used_at",
        "expires_at",
        "state",
        "revoke_button",
    ]
    list_select_related = ["user"]
    search_fields = ["name", "ending", "user__username"]
    list_before_template = "api/token_links.html"
    actions = None

    def scope(self, request: HttpRequest, rows: QuerySet[Any], *, change: bool) -> QuerySet[Any]:
        return rows if request.user.is_superuser else rows.filter(user=request.user.pk)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return obj is None or super().has_view_permission(request, obj)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return True

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # Deleting an account asks this about its tokens.
        return request.user.is_superuser

    @admin.display()
    def state(self, token: ApiToken) -> str:
        return "Revoked" if token.revoked_at else "Expired" if token.expired else "Active"

    @admin.display(description="")
    def revoke_button(self, token: ApiToken) -> str:
        if token.revoked_at or token.expired:
            return ""
        page = reverse("admin:lms_apitoken_revoke", args=[token.pk])
        return format_html('<a class="text-link" href="{}">Revoke…</a>', page)

    def get_pages(self) -> list[Page]:
        return [Page("<int:object_id>/revoke/", self.revoke_view, "revoke")]

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """The secret goes into this one response, and into no message, session or log."""
        form = TokenForm(request.POST if request.method == "POST" else None)
        secret = ""
        if form.is_valid():
            days = form.cleaned_data["days"]
            expires_at = timezone.now() + timedelta(days=days) if days else None
            try:
                owner = cast(User, request.user)
                token, secret = tokens.issue(owner, form.cleaned_data["name"], expires_at)
            except Refused as refusal:
                form.add_error(None, refusal.message)
            else:
                self.log_addition(request, token, "Made.")
        title = "Your new API token" if secret else "Make an API token"
        context = {"form": form, "secret": secret, "site_address": settings.SITE_URL}
        return self.render_page(request, "api/new_token.html", title, **context)

    def revoke_view(self, request: HttpRequest, token: ApiToken) -> HttpResponse:
        if request.method != "POST":
            return self.render_page(request, "api/revoke_token.html", f"Revoke “{token}”", token)
        if tokens.revoke(ApiToken.objects.filter(pk=token.pk)):
            self.log_change(request, token, "Revoked.")
        messages.success(request, f"“{token}” no longer works.")
        return HttpResponseRedirect(reverse("admin:lms_apitoken_changelist"))
