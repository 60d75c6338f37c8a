"""Accounts. A superuser manages them; staff see those in their courses."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth import admin as _registers_groups  # noqa: F401
from django.contrib.auth.models import Group, Permission
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from unfold import forms as unfold_forms
from unfold.widgets import UnfoldBooleanSwitchWidget

from courses import permissions
from courses.desk.scoping import Page, ScopedAdmin
from courses.models import Registration, Submission, User
from courses.people import links
from courses.people.accounts import accounts_called
from courses.people.forms import AnySpelling

DETAILS = ["username", "first_name", "last_name", "email"]


class DeskSignInForm(AnySpelling, unfold_forms.AuthenticationForm):
    pass


admin.site.login_form = DeskSignInForm
# Rights come from enrolments, so a group would grant nothing.
admin.site.unregister(Group)


def _add_course() -> Permission:
    return Permission.objects.get(content_type__app_label="courses", codename="add_course")


class AccountForm(forms.ModelForm[User]):
    def _unused(self, name: str) -> str:
        value = self.cleaned_data[name]
        if name in self.changed_data and accounts_called(value).exclude(pk=self.instance.pk):
            raise forms.ValidationError("Another account signs in with this.")
        return value

    def clean_username(self) -> str:
        return self._unused("username")

    def clean_email(self) -> str:
        return self._unused("email")


class OperatorForm(AccountForm):
    lecturer = forms.BooleanField(
        label="May create courses",
        required=False,
        help_text="For a lecturer with no course yet. An instructor of any course always may.",
        widget=UnfoldBooleanSwitchWidget,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["lecturer"] = self.instance.user_permissions.contains(_add_course())


@admin.register(User)
class UserAdmin(ScopedAdmin):
    list_display = [*DETAILS, "last_login"]
    search_fields = DETAILS
    ordering = ["username"]
    readonly_fields = ["last_login"]
    actions = None
    change_form_outer_before_template = "desk/people/user_links.html"

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        rights = ["is_active", "lecturer", "is_superuser"] if request.user.is_superuser else []
        return [*DETAILS, *rights, *(["last_login"] if obj else [])]

    def get_form(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        kwargs["form"] = OperatorForm if request.user.is_superuser else AccountForm
        return super().get_form(request, obj, **kwargs)

    def scope(self, request: HttpRequest, rows: QuerySet[Any], *, change: bool) -> QuerySet[Any]:
        rows = super().scope(request, rows, change=change)
        if change and not request.user.is_superuser:
            return rows.filter(pk__in=links.in_care_of(request.user))
        return rows

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.is_superuser

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        has_work = obj is not None and Submission.objects.filter(student=obj).exists()
        return request.user.is_superuser and not has_work

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if not change:
            obj.set_unusable_password()
        lecturer = form.cleaned_data.get("lecturer")
        obj.is_staff = obj.is_staff or obj.is_superuser or bool(lecturer)
        super().save_model(request, obj, form, change)
        if "email" in form.changed_data:
            Registration.objects.filter(user=obj).update(email_confirmed=False)
        if lecturer:
            obj.user_permissions.add(_add_course())
        elif lecturer is not None:
            obj.user_permissions.remove(_add_course())
        permissions.sync_admin_access(obj.pk)

    def response_add(
        self, request: HttpRequest, obj: Any, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if "_save" in request.POST and "_popup" not in request.POST:
            return redirect("admin:courses_user_link", obj.pk)
        return super().response_add(request, obj, *args, **kwargs)

    def get_pages(self) -> Sequence[Page]:
        return [Page("<int:object_id>/link/", self.link_page, "link", "manage")]

    def link_page(self, request: HttpRequest, account: User) -> HttpResponse:
        link = ""
        if request.method == "POST":
            link = links.password_link(account, request.user)
            self.log_change(request, account, "Made a password link.")
        return self.render_page(
            request, "desk/people/link.html", "Password link", account, link=link
        )
