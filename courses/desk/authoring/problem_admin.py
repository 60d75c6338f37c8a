"""The desk's pages for templates, and who may open each."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from courses.desk.authoring import browse_page, editor_page, preview, transfer_page, version_page
from courses.desk.scoping import Page, ScopedAdmin
from courses.models import Item
from problems.models import Problem, StoredVariant


@admin.register(Problem)
class ProblemAdmin(ScopedAdmin):
    def scope(self, request: HttpRequest, rows: QuerySet[Any], *, change: bool) -> QuerySet[Any]:
        # Not even a superuser edits the bank: the next upgrade would write over it.
        rows = rows.filter(ownership__isnull=False) if change else rows
        return super().scope(request, rows, change=change)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        in_use = obj is not None and any(
            model.objects.filter(version__problem=obj).exists() for model in (Item, StoredVariant)
        )
        return not in_use and super().has_delete_permission(request, obj)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return browse_page.show(self, request)

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return editor_page.start(self, request)

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        problem: Any = self.get_object(request, object_id)
        return version_page.show(self, request, problem)

    def get_pages(self) -> Sequence[Page]:
        row = "<int:object_id>"
        version = f"{row}/versions/<int:number>"
        return [
            Page("import/", partial(transfer_page.show, self), "import", "manage"),
            Page("export/<int:course_id>/", transfer_page.export_course, "archive"),
            Page(f"{version}/", partial(version_page.show, self), "version"),
            Page(f"{version}/export/", transfer_page.export_version, "export"),
            Page(f"{row}/preview/", preview.of_version, "preview"),
            Page(f"{row}/edit/", partial(editor_page.edit, self), "edit", "manage"),
            Page(f"{row}/edit/save/", editor_page.save, "save", "manage"),
            Page(f"{row}/edit/preview/", preview.of_text, "preview_text", "manage"),
            Page(
                f"{row}/drafts/<int:draft_id>/",
                partial(editor_page.review, self),
                "draft",
                "manage",
            ),
        ]
