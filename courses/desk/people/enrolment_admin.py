"""Who is in each course, and in what role."""

from typing import Any

from axes.utils import reset as lift_pause
from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest

from courses import permissions
from courses.desk.scoping import ScopedAdmin
from courses.domain.errors import Refused
from courses.models import Enrolment, Role
from courses.people import enrolling


class EnrolmentForm(forms.ModelForm[Enrolment]):
    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        if self.instance.pk and not (data.get("active") and data.get("role") == Role.INSTRUCTOR):
            enrolling.check_not_last_instructor(self.instance)
        course = data.get("course", self.instance.course_id)
        others = Enrolment.objects.filter(course=course).exclude(pk=self.instance.pk)
        if data.get("student_id") and others.filter(student_id=data["student_id"]).exists():
            self.add_error("student_id", "Someone else in the course has this ID.")


@admin.register(Enrolment)
class EnrolmentAdmin(ScopedAdmin):
    form = EnrolmentForm
    fields = ["course", "user", "role", "active", "student_id", "section"]
    autocomplete_fields = ["user"]
    list_display = ["name", "username", "student_id", "course", "section", "role", "active"]
    list_filter = ["course", "role", "active", "section"]
    list_select_related = ["user", "course"]
    list_before_template = "desk/people/enrolment_links.html"
    ordering = ["course", "user__last_name", "user__first_name", "user__username"]
    search_fields = [
        "student_id",
        *(f"user__{name}" for name in ("first_name", "last_name", "username", "email")),
    ]
    actions = ["withdraw", "end_pause"]

    @admin.display(ordering="user__last_name")
    def name(self, enrolment: Enrolment) -> str:
        return str(enrolment.user)

    @admin.display(ordering="user__username")
    def username(self, enrolment: Enrolment) -> str:
        return enrolment.user.username

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        courses = permissions.instructor_courses(request.user)
        if (chosen := request.GET.get("course__id__exact", "")).isdecimal():
            courses = courses.filter(pk=chosen[:18])
        return super().changelist_view(request, {**(extra_context or {}), "own": courses[:5]})

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["course", "user"] if obj else []

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        actions = super().get_actions(request)
        actions.pop("delete_selected", None)
        return actions

    def has_add_permission(self, request: HttpRequest) -> bool:
        # Choosing among all the site's accounts is not an instructor's to do: they invite.
        return request.user.is_superuser

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        listed, counts, forbidden, protected = super().get_deleted_objects(objs, request)
        for enrolment in objs:
            try:
                enrolling.check_not_last_instructor(enrolment)
            except forms.ValidationError as error:
                protected += error.messages
        return listed, counts, forbidden, protected

    @admin.action(
        description="Withdraw from the course, keeping their work", permissions=["change"]
    )
    def withdraw(self, request: HttpRequest, chosen: QuerySet[Enrolment]) -> None:
        done = 0
        for enrolment in chosen:
            try:
                enrolling.withdraw(enrolment)
            except Refused as refusal:
                messages.error(request, f"{enrolment}: {refusal}")
            else:
                self.log_change(request, enrolment, "Withdrawn.")
                done += 1
        messages.info(request, f"Withdrawn: {done}.")

    @admin.action(description="End a pause after wrong passwords", permissions=["review"])
    def end_pause(self, request: HttpRequest, chosen: QuerySet[Enrolment]) -> None:
        # Otherwise staff could go on guessing each other's passwords.
        students = chosen.filter(user__is_staff=False).values_list("user__username", flat=True)
        for username in students:
            lift_pause(username=username)
        messages.info(request, f"Students who may try their password again: {len(students)}.")
