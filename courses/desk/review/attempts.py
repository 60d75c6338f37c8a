"""Students' papers: who has started, what they have saved, and giving one back."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import OuterRef, Prefetch, Q, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.desk.review import names
from courses.desk.review.base import RecordAdmin, badge
from courses.desk.review.submissions import for_listing
from courses.desk.scoping import Page
from courses.domain import attempts
from courses.domain.errors import Refused
from courses.domain.timing import is_overdue
from courses.models import Attempt, Grade, Submission
from courses.templatetags.courses import moment, points

STATES = {
    "waiting": ("Not started", Q(started_at=None)),
    "working": ("In progress", Q(started_at__isnull=False, finished_at=None)),
    "finished": ("Finished", Q(finished_at__isnull=False)),
}


class StateFilter(admin.SimpleListFilter):
    title = "state"
    parameter_name = "state"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(name, title) for name, (title, _) in STATES.items()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Attempt]) -> QuerySet[Attempt]:
        state = STATES.get(self.value() or "")
        return queryset.filter(state[1]) if state else queryset


@admin.register(Attempt)
class AttemptAdmin(RecordAdmin):
    list_display = ["who", "assessment", "state", "started", "ends", "grade"]
    list_filter = ["assessment", StateFilter]
    search_fields = ["student__username", "student__first_name", "student__last_name"]
    search_help_text = "A student"
    ordering = ["-assessment_id", "pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Attempt]:
        grade = Grade.objects.filter(assessment=OuterRef("assessment"), student=OuterRef("student"))
        rows = super().get_queryset(request).select_related("student", "assessment__course")
        return names.annotated(request, rows).annotate(
            points=Subquery(grade.values("points")), most=Subquery(grade.values("max_points"))
        )

    @admin.display(description="student")
    def who(self, row: Any) -> str:
        return names.name_of(row.student, row.assessment_id, row.names_hidden)

    def state(self, row: Attempt) -> str:
        if row.finished_at:
            return badge(row.get_ending_display(), "good")
        return badge("In progress", "warning") if row.started_at else badge("Not started")

    @admin.display(ordering="started_at")
    def started(self, row: Attempt) -> str:
        return moment(row.started_at, row.assessment.course) if row.started_at else "–"

    @admin.display(description="ends or ended")
    def ends(self, row: Attempt) -> str:
        end = row.finished_at or row.deadline
        return moment(end, row.assessment.course) if end else "–"

    @admin.display(ordering="points")
    def grade(self, row: Any) -> str:
        return "–" if row.points is None else f"{points(row.points)} of {points(row.most)}"

    def get_pages(self) -> list[Page]:
        return [Page("<int:object_id>/reopen/", self.reopen_view, "reopen", "manage")]

    def show(self, request: HttpRequest, row: Attempt) -> HttpResponse:
        tries = Prefetch("submissions", for_listing(Submission.objects.order_by("number")))
        questions = row.questions.select_related("item__version", "item__pool")
        manages = self.has_manage_permission(request, row)
        return self.render_page(
            request,
            "desk/review/attempt.html",
            f"{self.who(row)}: {row.assessment}",
            attempt=row,
            course=row.assessment.course,
            facts={
                "State": self.state(row),
                "Started": self.started(row),
                "Ended" if row.finished_at else "Ends": self.ends(row),
                "Grade": self.grade(row),
            },
            questions=questions.prefetch_related(tries),
            hidden=names.hidden(request),
            may_reopen=manages and row.finished_at and not is_overdue(row),
        )

    def reopen_view(self, request: HttpRequest, attempt: Attempt) -> HttpResponse:
        if request.method == "POST":
            try:
                attempts.reopen(attempt)
                self.log_change(request, attempt, "Gave the paper back.")
                messages.success(request, "The student can work on this paper again.")
            except Refused as error:
                messages.error(request, error.message)
        return redirect("admin:courses_attempt_change", attempt.pk)
