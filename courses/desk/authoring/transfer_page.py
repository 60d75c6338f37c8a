"""Importing and exporting templates."""

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from courses import permissions
from courses.authoring import transfer
from courses.desk.authoring.common import CourseChoiceForm, user_of
from courses.desk.people.downloads import download
from courses.desk.scoping import ScopedAdmin
from courses.domain.errors import Refused
from courses.models import Course
from problems import limits
from problems.models import Problem


def show(desk: ScopedAdmin, request: HttpRequest) -> HttpResponse:
    form, outcomes = CourseChoiceForm(request), []
    if form.is_valid():
        course = form.cleaned_data["course"]
        outcomes = [_import(desk, request, course, f) for f in request.FILES.getlist("files")]
        if not outcomes:
            form.add_error(None, "Choose at least one file.")
    return desk.render_page(
        request,
        "desk/authoring/transfer.html",
        "Import and export",
        form=form,
        outcomes=outcomes,
        most_files=limits.REQUEST_FILES,
        courses=permissions.staff_courses(request.user).exclude(ownerships=None),
    )


def _import(desk: ScopedAdmin, request: HttpRequest, course: Course, file: UploadedFile) -> dict:
    try:
        done = transfer.import_template(
            course, user_of(request), file.read(transfer.MOST_BYTES + 1)
        )
    except Refused as refusal:
        return {"file": file.name, "refusal": refusal.message}
    if done.changed:
        desk.log_change(request, done.problem, "Imported from a file.")
    return {"file": file.name, **vars(done)}


def export_version(request: HttpRequest, problem: Problem, number: int) -> HttpResponse:
    version = get_object_or_404(problem.versions, number=number)
    return download(f"{problem.slug}.yaml", version.source.encode(), "application/yaml")


def export_course(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_object_or_404(permissions.staff_courses(request.user), pk=course_id)
    return download(f"{course.slug}-templates.zip", transfer.archive(course), "application/zip")
