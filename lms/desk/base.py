"""What the pages for integrations share."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from courses.desk.scoping import Page, ScopedAdmin
from courses.domain.errors import Refused
from courses.permissions import instructor_courses
from lms.models.webhooks import Signed
from lms.webhooks.rotation import OVERLAP, rotate_secret


class InstructorsOnly(ScopedAdmin):
    def scope(self, request: HttpRequest, rows: QuerySet[Any], *, change: bool) -> QuerySet[Any]:
        return super().scope(request, rows, change=True)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_manage_permission(request, obj)

    def button(self, name: str, act: Callable[[HttpRequest, Any], str]) -> Page:
        """A POST that does something to a row, says what it did, and returns to the row."""

        @require_POST
        def view(request: HttpRequest, row: Any) -> HttpResponse:
            try:
                done = act(request, row)
            except Refused as refusal:
                messages.error(request, refusal.message)
            else:
                self.log_change(request, row, done)
                messages.success(request, done)
            return self.back_to(row)

        return Page(f"<int:object_id>/{name}/", view, name, "manage")

    def back_to(self, row: Any) -> HttpResponse:
        return redirect(f"admin:lms_{self.opts.model_name}_change", row.pk)


class SignedAdmin(InstructorsOnly):
    """Shows a secret once: on the page that follows its making."""

    actions = None

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["course"] if obj else []

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        courses = list(instructor_courses(request.user)[:2])
        only = {"course": courses[0].pk} if len(courses) == 1 else {}
        return only | super().get_changeform_initial_data(request)

    def response_add(self, request: HttpRequest, obj: Any, *args: Any, **kw: Any) -> HttpResponse:
        request.session[_flag(obj)] = True
        return self.back_to(obj)

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        context["show_save_and_add_another"] = context["show_save_and_continue"] = False
        if row := context["original"]:
            context["new_secret"] = request.session.pop(_flag(row), False) and row.secret
            context |= self.overview(row)
        return super().render_change_form(request, context, *args, **kwargs)

    def overview(self, row: Any) -> dict[str, Any]:
        """More context for the top of a row's page."""
        return {}

    def get_pages(self) -> list[Page]:
        return [self.button("rotate", _rotate)]


def _flag(row: Signed) -> str:
    return f"show secret of {row._meta.model_name} {row.pk}"


def _rotate(request: HttpRequest, row: Signed) -> str:
    leaked = "at_once" in request.POST
    rotate_secret(row, timedelta(0) if leaked else OVERLAP)
    request.session[_flag(row)] = True
    old = "no longer works" if leaked else "works for 24 hours more"
    return f"The secret is replaced. The old one {old}."
