"""Importing a roster: upload, preview, then enrol."""

from dataclasses import astuple
from datetime import timedelta

from django import forms
from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from unfold import widgets

from courses.desk.scoping import ScopedAdmin
from courses.models import Course
from courses.people import importing
from courses.people.roster import RosterError, Student, read_roster
from courses.people.roster.code_pages import CODE_PAGES
from problems import limits

PREVIEW_LIFE = timedelta(hours=2)
TITLE = "Import a roster"


class UploadForm(forms.Form):
    file = forms.FileField(
        label="Roster file",
        help_text="CSV, xlsx, or an export from Canvas, Moodle, Blackboard or Brightspace.",
        widget=widgets.UnfoldAdminFileFieldWidget,
    )
    encoding = forms.ChoiceField(
        required=False,
        choices=[
            ("", "Detect"),
            *((page, f"{name} ({page})") for page, name in CODE_PAGES.items()),
        ],
        help_text="Change this only if names come out misspelt.",
        widget=widgets.UnfoldAdminSelectWidget,
    )


def show(desk: ScopedAdmin, request: HttpRequest, course: Course) -> HttpResponse:
    uploading = request.method == "POST" and "previewed" not in request.POST
    form = UploadForm(request.POST, request.FILES) if uploading else UploadForm()
    faults = []
    try:
        if "previewed" in request.POST:
            return _enrol(desk, request, course)
        if form.is_valid():
            return _preview(desk, request, course, form)
    except RosterError as error:
        faults = error.faults
    return desk.render_page(
        request, "desk/people/roster.html", TITLE, course, form=form, faults=faults
    )


def _salt(course: Course) -> str:
    return f"graetz.roster.{course.pk}"


def _preview(
    desk: ScopedAdmin, request: HttpRequest, course: Course, form: UploadForm
) -> HttpResponse:
    data = form.cleaned_data["file"].read(limits.ROSTER_BYTES + 1)
    roster = read_roster(data, form.cleaned_data["encoding"])
    # The page carries the students, so that what is enrolled is what was shown.
    previewed = signing.dumps(
        [astuple(s) for s in roster.students], salt=_salt(course), compress=True
    )
    return desk.render_page(
        request,
        "desk/people/roster_preview.html",
        "Check the roster",
        course,
        plan=importing.preview(course, roster.students),
        notes=roster.notes,
        previewed=previewed,
    )


def _enrol(desk: ScopedAdmin, request: HttpRequest, course: Course) -> HttpResponse:
    try:
        rows = signing.loads(request.POST["previewed"], salt=_salt(course), max_age=PREVIEW_LIFE)
    except signing.BadSignature:
        raise RosterError("The preview has expired. Choose the file again.") from None
    withdraw = "withdraw_absent" in request.POST
    plan = importing.apply(course, [Student(*row) for row in rows], withdraw_absent=withdraw)
    outcome = plan.summary + (f", {len(plan.absent)} withdrawn" if withdraw else "")
    desk.log_change(request, course, f"Imported a roster: {outcome}.")
    messages.success(request, f"The roster is imported: {outcome}.")
    return redirect("admin:courses_course_passwords", course.pk)
