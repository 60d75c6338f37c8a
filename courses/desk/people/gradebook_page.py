"""The gradebook, and the form that exports it."""

from django import forms
from django.http import HttpRequest, HttpResponse
from unfold import widgets

from courses.desk.people.downloads import download
from courses.desk.scoping import ScopedAdmin
from courses.gradebook import exports
from courses.gradebook.table import gradebook
from courses.models import Course
from courses.people.roster import RosterError, read_roster
from problems import limits


class ExportForm(forms.Form):
    format = forms.ChoiceField(
        choices=list(exports.FORMATS.items()), widget=widgets.UnfoldAdminSelectWidget
    )
    lms_export = forms.FileField(
        label="Your LMS's own export (optional)",
        required=False,
        help_text="For Canvas and Blackboard: grades then go into its columns of the same title.",
        widget=widgets.UnfoldAdminFileFieldWidget,
    )
    released_only = forms.BooleanField(
        label="Leave out grades that are not released",
        required=False,
        widget=widgets.UnfoldBooleanWidget,
    )

    def clean_lms_export(self) -> list[str]:
        """The file's headings."""
        upload = self.cleaned_data["lms_export"]
        try:
            return read_roster(upload.read(limits.ROSTER_BYTES + 1)).headings if upload else []
        except RosterError as error:
            raise forms.ValidationError(error.faults) from None


def show(desk: ScopedAdmin, request: HttpRequest, course: Course) -> HttpResponse:
    asked = request.POST or request.GET
    form = ExportForm(asked, request.FILES) if "format" in asked else ExportForm()
    if form.is_valid():
        book = gradebook(course, released_only=form.cleaned_data["released_only"])
        file = exports.export(book, form.cleaned_data["format"], form.cleaned_data["lms_export"])
        return download(file.name, file.content, file.content_type)
    book = gradebook(course)
    unlisted = sum(
        not line.enrolment.lms_ids and not line.enrolment.student_id for line in book.lines
    )
    return desk.render_page(
        request,
        "desk/people/gradebook.html",
        "Gradebook",
        course,
        book=book,
        form=form,
        unlisted=unlisted,
    )
