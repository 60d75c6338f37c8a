"""A regrade's page: its progress, who gains and loses, and the decision."""

from typing import Any

from django.contrib import admin, messages
from django.core.paginator import Paginator
from django.db.models import Case, Q, QuerySet, When
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.text import Truncator

from courses.desk.review import names
from courses.desk.review.base import RecordAdmin, badge, signed_in
from courses.desk.scoping import Page
from courses.domain.errors import Refused
from courses.models import Regrade
from courses.regrading import jobs
from courses.templatetags.courses import moment

LINES_PER_PAGE = 100
TONES = {"ready": "warning", "applied": "good", "failed": "bad"}


@admin.register(Regrade)
class RegradeAdmin(RecordAdmin):
    list_display = ["started", "assessment", "problem", "why", "author", "progress"]
    list_filter = ["assessment", "state"]
    list_before_template = "desk/review/regrades_intro.html"

    def get_queryset(self, request: HttpRequest) -> QuerySet[Regrade]:
        rows = super().get_queryset(request)
        return rows.select_related("assessment__course", "item__version", "author", "applied_by")

    @admin.display(ordering="pk")
    def started(self, row: Regrade) -> str:
        return moment(row.created_at, row.assessment.course)

    def problem(self, row: Regrade) -> str:
        return str(row.item or "Every problem")

    def why(self, row: Regrade) -> str:
        return Truncator(row.reason).chars(100)

    @admin.display(description="state", ordering="state")
    def progress(self, row: Regrade) -> str:
        return badge(row.get_state_display(), TONES.get(row.state, ""))

    def get_pages(self) -> list[Page]:
        return [
            Page("<int:object_id>/progress/", self.progress_view, "progress"),
            Page("<int:object_id>/decide/", self.decide_view, "decide", "manage"),
        ]

    def show(self, request: HttpRequest, row: Regrade) -> HttpResponse:
        # What could not be regraded comes first, then the largest losses.
        moved = row.lines.filter(~Q(change=0) | ~Q(note="")).select_related("attempt__student")
        lines = moved.order_by("-fault", Case(When(change=0, then=1), default=0), "change", "pk")
        page = Paginator(lines, LINES_PER_PAGE).get_page(request.GET.get("page"))
        hidden = names.hidden(request)
        return self.render_page(
            request,
            "desk/review/regrade_job.html",
            f"Regrade: {self.problem(row)}",
            row,
            regrade=row,
            state=self.progress(row),
            tally=jobs.tally(row),
            outdated=row.state == Regrade.State.READY and jobs.is_outdated(row),
            manages=self.has_manage_permission(request, row),
            hidden=hidden,
            page=page,
            lines=[
                (
                    line,
                    names.name_of(line.attempt.student, row.assessment_id, hidden),
                    f"{line.change * 100:+.1f}".replace("-", "−") if line.change else "0",
                )
                for line in page
            ],
        )

    def progress_view(self, request: HttpRequest, regrade: Regrade) -> HttpResponse:
        tally: dict[str, Any] = jobs.tally(regrade)
        return JsonResponse({"state": regrade.state, "done": tally["done"], "of": tally["papers"]})

    def decide_view(self, request: HttpRequest, regrade: Regrade) -> HttpResponse:
        try:
            if "apply" in request.POST:
                jobs.apply(regrade, signed_in(request))
            elif "discard" in request.POST:
                jobs.discard(regrade)
            elif "resume" in request.POST:
                jobs.resume(regrade)
        except Refused as error:
            messages.error(request, error.message)
        return redirect("admin:courses_regrade_change", regrade.pk)
