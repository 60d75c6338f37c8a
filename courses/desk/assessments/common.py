"""The frame of an assessment's pages, and the fields of their forms."""

from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from unfold import widgets

from courses.authoring.standing import state_of
from courses.desk.scoping import ScopedAdmin
from courses.models import Assessment

YEARS = range(2000, 2200)
_WIDGETS: dict[type[forms.Widget], Any] = {
    forms.CheckboxInput: widgets.UnfoldBooleanWidget,
    forms.NumberInput: widgets.UnfoldAdminIntegerFieldWidget,
    forms.Select: widgets.UnfoldAdminSelectWidget,
    forms.Textarea: widgets.UnfoldAdminTextareaWidget,
    forms.TextInput: widgets.UnfoldAdminTextInputWidget,
}


def tab(
    desk: ScopedAdmin, request: HttpRequest, assessment: Assessment, name: str, **context: Any
) -> HttpResponse:
    return desk.render_page(
        request,
        f"desk/assessments/{name}.html",
        assessment.title,
        assessment,
        assessment=assessment,
        course=assessment.course,
        tab=name,
        state=state_of(assessment),
        manages=desk.has_manage_permission(request, assessment),
        **context,
    )


def sent(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def themed(form: forms.BaseForm) -> None:
    """Give Django's plain widgets the desk's look."""
    for field in form.fields.values():
        if styled := _WIDGETS.get(type(field.widget)):
            plain, field.widget = field.widget, styled(attrs=field.widget.attrs)
            if isinstance(plain, forms.Select):
                field.widget.choices = plain.choices


class MomentInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__({"class": " ".join(widgets.INPUT_CLASSES)}, format="%Y-%m-%dT%H:%M")


class MomentField(forms.DateTimeField):
    """A time on the course's clock, wherever the server and the browser are."""

    widget = MomentInput
    zone = ZoneInfo("UTC")
    default_error_messages = {
        "ambiguous": "The clocks change then in %(zone)s, so that time comes twice or never.",
    }

    def prepare_value(self, value: Any) -> Any:
        with timezone.override(self.zone):
            return super().prepare_value(value)

    def to_python(self, value: Any) -> datetime | None:
        try:
            with timezone.override(self.zone):
                when = super().to_python(value)
        except ValidationError as error:
            if error.code != "ambiguous_timezone":
                raise
            message = self.error_messages["ambiguous"]
            raise ValidationError(message, params={"zone": self.zone.key}) from None
        if when and when.year not in YEARS:
            raise ValidationError(f"Give a year from {YEARS[0]} to {YEARS[-1]}.")
        return when

    def has_changed(self, initial: Any, data: Any) -> bool:
        # The field shows no seconds, and a time that came through the API may have some.
        return super().has_changed(initial and initial.replace(second=0, microsecond=0), data)


def on_course_time(form: forms.BaseForm, assessment: Assessment) -> None:
    for field in form.fields.values():
        if isinstance(field, MomentField):
            field.zone = assessment.course.zone
