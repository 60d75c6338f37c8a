"""A course's settings, and the way to its people and gradebook."""

from collections.abc import Sequence
from functools import cache, partial
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.contrib import admin
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from unfold.widgets import UnfoldAdminSelectWidget

from courses import permissions
from courses.desk.people import gradebook_page, invite_page, roster_page, sign_in_page
from courses.desk.scoping import Page, ScopedAdmin
from courses.models import Course, Role, Submission, User
from courses.people.enrolling import enrol_user


@cache
def _time_zones() -> list[str]:
    return sorted(name for name in available_timezones() if "/" in name or name == "UTC")


class CourseForm(forms.ModelForm[Course]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if "time_zone" in self.fields:
            names = dict.fromkeys([self.instance.time_zone, *_time_zones()])
            choices = [(name, name.replace("_", " ")) for name in names]
            self.fields["time_zone"].widget = UnfoldAdminSelectWidget(choices=choices)


@admin.register(Course)
class CourseAdmin(ScopedAdmin):
    form = CourseForm
    fields = ["title", "slug", "time_zone", "decimal_mark", "join_open"]
    list_display = ["title", "slug", "students", "code", "grades"]
    search_fields = ["title", "slug"]
    actions = None
    change_form_outer_before_template = "desk/people/course_links.html"

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        current = Q(enrolments__role=Role.STUDENT, enrolments__active=True)
        rows = super().get_queryset(request).order_by("title", "pk")
        return rows.annotate(student_count=Count("enrolments", filter=current))

    def get_prepopulated_fields(self, request: HttpRequest, obj: Any = None) -> dict[str, Any]:
        return {} if obj else {"slug": ["title"]}

    @admin.display(ordering="student_count")
    def students(self, course: Any) -> str:
        people = reverse("admin:courses_enrolment_changelist")
        link = '<a class="text-link" href="{}?course__id__exact={}">{}</a>'
        return format_html(link, people, course.pk, course.student_count)

    @admin.display(description="Join code")
    def code(self, course: Course) -> str:
        return course.join_code if course.join_open else "Closed"

    @admin.display()
    def grades(self, course: Course) -> str:
        page = reverse("admin:courses_course_gradebook", args=[course.pk])
        return format_html('<a class="text-link" href="{}">Gradebook</a>', page)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_view_permission(request, obj) or (
            obj is None and self.has_add_permission(request)
        )

    def has_add_permission(self, request: HttpRequest) -> bool:
        return permissions.may_create_courses(request.user)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        has_work = obj is not None and Submission.objects.filter(assessment__course=obj).exists()
        return not has_work and super().has_delete_permission(request, obj)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if not change and isinstance(request.user, User):
            enrol_user(obj, request.user, Role.INSTRUCTOR)

    def response_add(
        self, request: HttpRequest, obj: Any, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        response = super().response_add(request, obj, *args, **kwargs)
        if "_save" in request.POST and "_popup" not in request.POST:
            return redirect("admin:courses_course_change", obj.pk)
        return response

    def get_pages(self) -> Sequence[Page]:
        pages = [
            ("gradebook", gradebook_page.show, "view"),
            ("roster", roster_page.show, "manage"),
            ("invite", invite_page.show, "manage"),
            ("passwords", sign_in_page.show, "manage"),
        ]
        return [
            Page(f"<int:object_id>/{name}/", partial(view, self), name, permission)
            for name, view, permission in pages
        ]
