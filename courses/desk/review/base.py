"""What the pages about students' work share."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from courses.desk.scoping import ScopedAdmin
from courses.models import User


class RecordAdmin(ScopedAdmin):
    """Rows that no form edits. Each opens as the page that `show` gives."""

    list_per_page = 50

    class Media:
        css = {"all": ["desk/page.css", "desk/review.css"]}

    def show(self, request: HttpRequest, row: Any) -> HttpResponse:
        raise NotImplementedError

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        row = self.get_object(request, object_id)
        if request.method == "POST":
            raise PermissionDenied
        return self.show(request, row)

    def delete_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        self.get_object(request, object_id)
        raise PermissionDenied

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # Asked when a row would go with its assessment, which cannot go once it has submissions.
        return obj is not None and self.has_manage_permission(request, obj)


def signed_in(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def whole_number(text: str | None) -> int | None:
    """An id from a query string, or None if it is anything else."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 18 else None


def percent(share: float | None) -> str:
    return "–" if share is None else f"{share * 100:.1f}".removesuffix(".0") + "%"


def badge(text: str, tone: str = "") -> SafeString:
    return format_html(
        '<span class="desk"><span class="desk-badge {}">{}</span></span>', tone, text
    )
