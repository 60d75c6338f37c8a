"""The audit trail: every mark that followed a first one, with who, when and why."""

from typing import Any

from django.contrib import admin
from django.db.models import F, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.text import Truncator

from courses.desk.people.downloads import download
from courses.desk.review import names
from courses.desk.review.base import RecordAdmin, badge, percent
from courses.gradebook.spreadsheet import Cell, write_csv
from courses.models import Mark
from courses.templatetags.courses import moment


class MovedFilter(admin.SimpleListFilter):
    title = "effect"
    parameter_name = "moved"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("up", "Raised"), ("down", "Lowered"), ("same", "Unchanged")]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Mark]) -> QuerySet[Mark]:
        lookup = {"up": "score__gt", "down": "score__lt", "same": "score"}.get(self.value() or "")
        return queryset.filter(**{lookup: F("before")}) if lookup else queryset


@admin.register(Mark)
class MarkAdmin(RecordAdmin):
    list_display = ["when", "who", "problem", "change", "how", "by", "why"]
    list_filter = ["submission__assessment", "kind", MovedFilter]
    search_fields = [
        "submission__student__username",
        "submission__student__first_name",
        "submission__student__last_name",
        "author__username",
        "comment",
    ]
    search_help_text = "A student, a reviewer or a comment"
    list_before_template = "desk/review/audit_intro.html"
    ordering = ["-pk"]
    actions = ["export"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Mark]:
        earlier = Mark.objects.filter(submission=OuterRef("submission"), pk__lt=OuterRef("pk"))
        before = earlier.filter(took_effect=True).order_by("-pk").values("score")[:1]
        marks = (
            super()
            .get_queryset(request)
            .exclude(kind=Mark.Kind.AUTOMATIC)
            .annotate(before=Subquery(before))
            .select_related(
                "author",
                "submission__student",
                "submission__assessment__course",
                "submission__item__version",
            )
            .defer(
                "result",
                "submission__item__version__source",
                "submission__item__version__proof_report",
            )
        )
        return names.annotated(request, marks)

    def show(self, request: HttpRequest, row: Mark) -> HttpResponse:
        url = reverse("admin:courses_submission_change", args=[row.submission_id])
        return redirect(f"{url}#history")

    @admin.display(ordering="pk")
    def when(self, row: Mark) -> str:
        return moment(row.created_at, row.submission.assessment.course)

    @admin.display(description="student")
    def who(self, row: Any) -> str:
        return names.name_of(row.submission.student, row.submission.assessment_id, row.names_hidden)

    def problem(self, row: Mark) -> str:
        return f"{row.submission.assessment}: {row.submission.item}"

    @admin.display(description="score")
    def change(self, row: Any) -> str:
        if not row.took_effect:
            return f"{percent(row.before)} stands (marker: {percent(row.score)})"
        return f"{percent(row.before)}\u00a0→\u00a0{percent(row.score)}"

    @admin.display(ordering="kind")
    def how(self, row: Mark) -> str:
        return badge(row.get_kind_display())

    def by(self, row: Mark) -> str:
        return str(row.author or "–")

    def why(self, row: Mark) -> str:
        return Truncator(row.comment).chars(120)

    @admin.action(description="Download as CSV", permissions=["view"])
    def export(self, request: HttpRequest, marks: QuerySet[Any]) -> HttpResponse:
        header = ["When", "Student", "Assessment", "Problem", "Submission", "Before (%)"]
        table: list[list[Cell]] = [[*header, "After (%)", "Took effect", "How", "By", "Why"]]
        table += [
            [
                mark.created_at.isoformat(timespec="seconds"),
                self.who(mark) if mark.names_hidden else mark.submission.student.username,
                str(mark.submission.assessment),
                str(mark.submission.item),
                mark.submission_id,
                None if mark.before is None else mark.before * 100,
                mark.score * 100,
                "yes" if mark.took_effect else "no",
                mark.kind,
                mark.author.username if mark.author else "",
                mark.comment,
            ]
            for mark in marks.iterator()
        ]
        return download("audit-trail.csv", write_csv(table))
