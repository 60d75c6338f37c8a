"""One assessment's results: its statistics, its shared mistakes, and starting a regrade."""

from typing import Any

from django.contrib import admin
from django.db.models import Avg, Count, F, OuterRef, QuerySet, Subquery
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.safestring import mark_safe

from courses.desk.people.downloads import download
from courses.desk.review import names, plots
from courses.desk.review.base import RecordAdmin, percent, signed_in, whole_number
from courses.desk.review.forms import NamingForm
from courses.desk.review.regrade_form import ReasonForm, RegradeForm
from courses.desk.scoping import Page
from courses.domain.errors import Refused
from courses.gradebook.spreadsheet import write_csv
from courses.models import Assessment, Grade, Results, User
from courses.regrading import jobs, overview
from courses.reviewing import discovery
from courses.statistics.report import report
from courses.statistics.tables import TABLES
from problems.display import html as display
from problems.display.quantities import quantity_typeset

SHOWN_MEMBERS = 40


@admin.register(Results)
class ResultsAdmin(RecordAdmin):
    list_display = ["title", "course", "kind", "students", "mean"]
    list_filter = ["course", "kind"]
    list_select_related = ["course"]
    search_fields = ["title"]
    ordering = ["-pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Results]:
        grades = Grade.objects.filter(assessment=OuterRef("pk"), max_points__gt=0)
        grouped = grades.values("assessment")
        mean = Avg(F("points") / F("max_points"))
        return (
            super()
            .get_queryset(request)
            .annotate(
                graded=Subquery(grouped.annotate(n=Count("pk")).values("n")),
                average=Subquery(grouped.annotate(mean=mean).values("mean")),
            )
        )

    @admin.display(description="students with a grade", ordering="graded")
    def students(self, row: Any) -> int:
        return row.graded or 0

    @admin.display(description="mean grade", ordering="average")
    def mean(self, row: Any) -> str:
        return percent(row.average)

    def get_pages(self) -> list[Page]:
        return [
            Page("<int:object_id>/<slug:table>.csv", self.table_view, "table"),
            Page("<int:object_id>/discover/", self.discover_view, "discover"),
            Page("<int:object_id>/name/", self.name_view, "name", "manage"),
            Page("<int:object_id>/regrade/", self.regrade_view, "regrade", "manage"),
            Page("<int:object_id>/regrade/<int:item_id>/", self.problem_view, "problem", "manage"),
        ]

    def _page(self, request: HttpRequest, row: Assessment, tab: str, **context: Any) -> Any:
        template = context.pop("template", tab)
        return self.render_page(
            request,
            f"desk/review/{template}.html",
            str(row),
            row,
            assessment=row,
            tab=tab,
            manages=self.has_manage_permission(request, row),
            **context,
        )

    def show(self, request: HttpRequest, row: Results) -> HttpResponse:
        first = request.GET.get("tries") == "first"
        shown = plots.context(report(row, first_tries=first))
        return self._page(request, row, "learn", first=first, tables=TABLES, **shown)

    def table_view(self, request: HttpRequest, row: Results, table: str) -> HttpResponse:
        if table not in TABLES:
            raise Http404
        found = report(row, first_tries=request.GET.get("tries") == "first")
        content = write_csv(list(TABLES[table](found)), decimal_mark=row.course.decimal_mark)
        return download(f"{row.course.slug}-{row.slug}-{table}.csv", content)

    def discover_view(
        self, request: HttpRequest, row: Results, refused: NamingForm | None = None
    ) -> HttpResponse:
        groups = discovery.groups(row)
        students = User.objects.in_bulk(
            {each.student for group in groups for each in group.members[:SHOWN_MEMBERS]}
        )
        shown = [
            _group(group, place, students, names.hidden(request))
            for place, group in enumerate(groups)
        ]
        for each in shown:
            if refused and refused.is_about(each["group"]):
                each["form"], refused = refused, None
        return self._page(request, row, "discover", groups=shown, orphan=refused)

    def name_view(self, request: HttpRequest, row: Results) -> HttpResponse:
        if request.method != "POST":
            return redirect("admin:courses_results_discover", row.pk)
        form = NamingForm(request.POST, prefix=str(whole_number(request.POST.get("group")) or 0))
        if form.is_valid():
            data = dict(form.cleaned_data)
            item = get_object_or_404(row.items, pk=data.pop("item"))
            data["credit"] /= 100
            try:
                regrade = discovery.name_group(item, author=signed_in(request), **data)
                return redirect("admin:courses_regrade_change", regrade.pk)
            except Refused as error:
                form.add_error(None, error.message)
        return self.discover_view(request, row, form)

    def regrade_view(self, request: HttpRequest, row: Results) -> HttpResponse:
        form = ReasonForm(request.POST if request.method == "POST" else None)
        if form.is_valid() and (started := _start(request, row, form)):
            return started
        return self._page(
            request,
            row,
            "regrade",
            form=form,
            standings=overview.standings(row),
            regrades=row.regrades.select_related("item__version")[:10],
        )

    def problem_view(self, request: HttpRequest, row: Results, item_id: int) -> HttpResponse:
        item = get_object_or_404(row.items, pk=item_id)
        initial = {"version": whole_number(request.GET.get("version"))}
        form = RegradeForm(
            item, request.POST if request.method == "POST" else None, initial=initial
        )
        if form.is_valid() and (
            started := _start(request, row, form, item=item, **form.settings())
        ):
            return started
        return self._page(request, row, "regrade", template="regrade_form", form=form, item=item)


def _start(
    request: HttpRequest, assessment: Assessment, form: ReasonForm, **settings: Any
) -> HttpResponse | None:
    try:
        reason = form.cleaned_data["reason"]
        regrade = jobs.preview(assessment, signed_in(request), reason, **settings)
    except Refused as error:
        form.add_error(None, error.message)
        return None
    return redirect("admin:courses_regrade_change", regrade.pk)


def _group(
    group: discovery.Group, place: int, students: dict[int, User], hidden: bool
) -> dict[str, Any]:
    field = group.item.version.template.field_named.get(group.part)

    def amount(value: float) -> str:
        return quantity_typeset(value, field.unit, 4) if field else quantity_typeset(value)

    identity = {"item": group.item.pk, "part": group.part, "ratio": group.ratio}
    digits = f"{group.ratio:.2f}" if 0.1 <= abs(group.ratio) < 10 else None
    return {
        "group": group,
        "ratio": (digits or quantity_typeset(group.ratio, figures=3)).replace("-", "−"),
        "symbol": mark_safe(display.math(field.symbol)) if field else group.part,
        "form": NamingForm(prefix=str(place), initial=identity),
        "members": [
            {
                "submission": each.submission,
                "name": names.name_of(students[each.student], group.item.assessment_id, hidden),
                "value": amount(each.value),
                "key": amount(each.expected),
                "ratio": quantity_typeset(each.ratio, figures=3),
            }
            for each in group.members[:SHOWN_MEMBERS]
        ],
    }
