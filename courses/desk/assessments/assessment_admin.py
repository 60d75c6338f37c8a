"""The list of assessments, their pages, and who may open each."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Count, IntegerField, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse

from courses.authoring import composing
from courses.authoring.standing import state_of
from courses.desk.assessments import (
    extra_time_page,
    marking_page,
    new_page,
    overview_page,
    problems_page,
    sample_page,
    settings_page,
)
from courses.desk.scoping import Page, ScopedAdmin
from courses.domain.errors import Refused
from courses.models import Assessment, Attempt, PrintJob
from courses.templatetags.courses import moment, points


def _papers_with(column: str) -> Subquery:
    papers = Attempt.objects.filter(assessment=OuterRef("pk")).values("assessment")
    return Subquery(papers.annotate(count=Count(column)).values("count"), IntegerField())


@admin.register(Assessment)
class AssessmentAdmin(ScopedAdmin):
    list_display = ["title", "course", "kind", "state", "opens", "closes", "worth", "handed_in"]
    list_filter = ["course", "kind"]
    list_before_template = "desk/assessments/list_links.html"
    search_fields = ["title", "slug"]
    ordering = ["-created_at"]
    actions = None

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        rows = super().get_queryset(request).select_related("course")
        if request.resolver_match and request.resolver_match.view_name.endswith("_changelist"):
            counts = {"papers": _papers_with("pk"), "finished": _papers_with("finished_at")}
            return rows.annotate(**counts).prefetch_related("items", "pools")
        return rows

    @admin.display()
    def state(self, row: Assessment) -> str:
        return state_of(row)

    @admin.display(ordering="opens_at")
    def opens(self, row: Assessment) -> str | None:
        return moment(row.opens_at, row.course) if row.opens_at else None

    @admin.display(ordering="closes_at")
    def closes(self, row: Assessment) -> str | None:
        return moment(row.closes_at, row.course) if row.closes_at else None

    @admin.display(description="Points")
    def worth(self, row: Assessment) -> str:
        return points(row.max_points)

    @admin.display()
    def handed_in(self, row: Any) -> str | None:
        counted = row.published and row.papers and not row.is_practice
        return f"{row.finished} of {row.papers}" if counted else None

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return new_page.show(self, request)

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        assessment: Any = self.get_object(request, object_id)
        return overview_page.show(self, request, assessment)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # Django asks this before a course is deleted, too.
        started = obj is not None and obj.attempts.exclude(started_at=None).exists()
        return not started and super().has_delete_permission(request, obj)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        # Papers that nobody has opened go with it, though their own pages delete nothing.
        counts = {
            "unopened papers": Attempt.objects.filter(assessment__in=objs).count(),
            "print runs": PrintJob.objects.filter(assessment__in=objs).count(),
        }
        return [f"{each.get_kind_display()}: {each}" for each in objs], counts, set(), []

    def delete_model(self, request: HttpRequest, obj: Assessment) -> None:
        try:
            composing.delete(obj)
        except Refused as refusal:
            raise PermissionDenied(refusal.message) from None

    def get_pages(self) -> Sequence[Page]:
        managed = {
            "problems": problems_page.show,
            "pick": problems_page.pick,
            "settings": settings_page.show,
            "marking": marking_page.show,
            "extra_time": extra_time_page.show,
        }
        return [
            Page("<int:object_id>/sample/", sample_page.show, "sample"),
            *(
                Page(
                    f"<int:object_id>/{name.replace('_', '-')}/",
                    partial(view, self),
                    name,
                    "manage",
                )
                for name, view in managed.items()
            ),
        ]
