"""The page that prints an assessment, and the download of what it made."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, path
from django.utils.http import content_disposition_header
from unfold import widgets

from courses.desk.reach import within
from courses.desk.scoping import ScopedAdmin
from courses.domain.errors import Refused
from courses.domain.publishing import publishing_faults
from courses.models import Assessment, PrintedFile, PrintJob, User
from courses.printing import jobs, plan
from courses.printing.tasks import bulk_print
from problems import limits

REFRESH_SECONDS = 3


class PrintForm(forms.Form):
    section = forms.ChoiceField(
        label="Students", required=False, widget=widgets.UnfoldAdminSelectWidget
    )
    spares = forms.IntegerField(
        label="Spare papers",
        required=False,
        min_value=0,
        max_value=limits.PRINT_SPARES,
        help_text="Each has variants of its own and a line for a name.",
        widget=widgets.UnfoldAdminIntegerFieldWidget,
    )
    paper = forms.ChoiceField(
        choices=PrintJob.Paper.choices, widget=widgets.UnfoldAdminSelectWidget
    )
    two_sided = forms.BooleanField(
        label="Printed on both sides",
        required=False,
        help_text="Adds a blank page where one is needed to start each student on a new sheet.",
        widget=widgets.UnfoldBooleanWidget,
    )
    solutions = forms.BooleanField(
        label="Worked solutions too",
        required=False,
        help_text="One for each student's numbers. They take the longest to make.",
        widget=widgets.UnfoldBooleanWidget,
    )

    def __init__(self, assessment: Assessment, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        sections = list(plan.students(assessment).values_list("section", flat=True))
        field = self.fields["section"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", f"The whole class ({len(sections)})")] + [
            (name, f"{name} ({sections.count(name)})") for name in sorted(set(sections) - {""})
        ]

    def clean_spares(self) -> int:
        return self.cleaned_data["spares"] or 0


@admin.register(PrintJob)
class PrintJobAdmin(ScopedAdmin):
    """Has no list or form: a print run is reached from its assessment."""

    def has_module_permission(self, request: HttpRequest) -> bool:
        return False

    def get_urls(self) -> list[URLPattern]:
        guarded = self.admin_site.admin_view
        return [
            path("for/<int:object_id>/", guarded(self.print_view), name="courses_assessment_print"),
            path("file/<int:object_id>/", guarded(self.file_view), name="courses_printedfile_pdf"),
        ]

    def print_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        reachable = within(Assessment.objects.select_related("course"), request.user, change=False)
        assessment = get_object_or_404(reachable, pk=object_id)
        files = Prefetch("files", PrintedFile.objects.defer("pdf", "plan"))
        runs = list(assessment.print_jobs.select_related("requested_by").prefetch_related(files))
        form = PrintForm(
            assessment,
            request.POST if request.method == "POST" else None,
            initial=_usual_choices(assessment, runs),
        )
        if form.is_valid() and isinstance(request.user, User):
            try:
                job = jobs.request_print(assessment, request.user, **form.cleaned_data)
            except Refused as refusal:
                form.add_error(None, str(refusal))
            else:
                bulk_print.delay_on_commit(job.pk)
                return redirect("admin:courses_assessment_print", assessment.pk)
        changed = jobs.outdated(assessment, runs)
        busy = any(run.finished_at is None for run in runs)
        response = self.render_page(
            request,
            "desk/printing/print.html",
            f"Print “{assessment}”",
            assessment,
            opts=assessment._meta,
            assessment=assessment,
            form=form,
            faults=publishing_faults(assessment),
            busy=busy,
            runs=[(run, changed[run.pk], _volumes(run)) for run in runs],
        )
        if busy:
            response["Refresh"] = str(REFRESH_SECONDS)
        return response

    def file_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        ready = PrintedFile.objects.exclude(size=None).select_related("job__assessment")
        file = get_object_or_404(within(ready, request.user, change=False), pk=object_id)
        several = file.job.files.filter(volume=2).exists()
        name = f"{file.job.assessment.slug}-{file.kind}{f'-{file.volume}' * several}.pdf"
        response = HttpResponse(bytes(file.pdf), content_type="application/pdf")
        response["Content-Disposition"] = content_disposition_header(True, name) or ""
        return response


def _usual_choices(assessment: Assessment, runs: list[PrintJob]) -> dict[str, Any]:
    if runs:
        return {name: getattr(runs[0], name) for name in ("paper", "two_sided", "solutions")}
    american = assessment.course.time_zone.startswith(("America/", "US/", "Canada/"))
    paper = PrintJob.Paper.LETTER if american else PrintJob.Paper.A4
    return {"paper": paper, "two_sided": True, "solutions": True}


def _volumes(run: PrintJob) -> list[list[PrintedFile]]:
    volumes: dict[int, list[PrintedFile]] = {}
    for file in run.files.all():
        volumes.setdefault(file.volume, []).append(file)
    return list(volumes.values())
