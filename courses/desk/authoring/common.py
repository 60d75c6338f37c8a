"""What the pages for templates and for assessments share."""

from typing import Any

from django import forms
from django.http import HttpRequest
from unfold import widgets

from courses import permissions
from courses.models import Course, User


def user_of(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def number(text: str | None) -> int | None:
    """An id or a count from a request; None if it is not one."""
    return int(text) if text and text.isascii() and text.isdecimal() and len(text) < 19 else None


class CourseChoiceForm(forms.Form):
    """Asks which course, unless the user runs only one."""

    course = forms.ModelChoiceField(
        Course.objects.none(), empty_label=None, widget=widgets.UnfoldAdminSelectWidget
    )

    def __init__(self, request: HttpRequest) -> None:
        sent = request.POST if request.method == "POST" else None
        super().__init__(sent, initial=request.GET.dict())
        courses = permissions.instructor_courses(request.user)
        field: Any = self.fields["course"]
        field.queryset = courses
        if len(own := courses[:2]) == 1:
            field.widget, self.initial["course"] = forms.HiddenInput(), own[0].pk
