"""Extra time, or other dates, for one student."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.desk.assessments.common import MomentField, on_course_time, sent, tab, themed
from courses.desk.authoring.common import number
from courses.desk.scoping import ScopedAdmin
from courses.domain.timing import Window
from courses.models import Accommodation, Assessment, Role

FIELDS = ["extra_minutes", "opens_at", "closes_at", "note"]


class AccommodationForm(forms.ModelForm[Accommodation]):
    who = forms.TypedChoiceField(label="Student", coerce=int)
    field_order = ["who", *FIELDS]

    class Meta:
        model = Accommodation
        fields = FIELDS
        field_classes = {"opens_at": MomentField, "closes_at": MomentField}
        labels = {"opens_at": "Opens for them", "closes_at": "Closes for them"}
        help_texts = dict.fromkeys(("opens_at", "closes_at"), "Blank: as for the class.")

    def __init__(self, assessment: Assessment, data: Any, student_id: int | None) -> None:
        stored = assessment.accommodations.filter(student=student_id or 0).first()
        super().__init__(data, instance=stored, initial={"who": student_id})
        self.assessment = assessment
        students = assessment.course.enrolments.filter(role=Role.STUDENT, active=True)
        names = ("user__last_name", "user__first_name", "user__username")
        who: Any = self.fields["who"]
        who.choices = [("", "Choose…")] + [
            (each.user_id, f"{each.user} ({each.student_id or each.user.username})")
            for each in students.select_related("user").order_by(*names)
        ]
        on_course_time(self, assessment)
        themed(self)

    def clean(self) -> None:
        super().clean()
        if self.errors:
            return
        own = Accommodation(**{name: self.cleaned_data[name] for name in FIELDS})
        window = Window.of(self.assessment, own)
        if not (own.extra_minutes or own.opens_at or own.closes_at):
            raise forms.ValidationError("Give extra minutes, or another time to open or close.")
        if window.opens_at and window.closes_at and window.closes_at <= window.opens_at:
            raise forms.ValidationError("For this student it would close before it opens.")


def show(desk: ScopedAdmin, request: HttpRequest, assessment: Assessment) -> HttpResponse:
    stored = assessment.accommodations.select_related("student")
    if "remove" in request.POST:
        for each in stored.filter(student=number(request.POST["remove"]) or 0):
            each.delete()
            desk.log_change(request, assessment, "Took away a student's extra time or dates.")
            messages.success(request, f"{each.student} has the same times as the class again.")
        return redirect(request.path)
    student_id = number(request.POST.get("who") or request.GET.get("student"))
    form = AccommodationForm(assessment, sent(request), student_id)
    if form.is_valid():
        saved, _ = assessment.accommodations.update_or_create(
            student_id=form.cleaned_data["who"],
            defaults={name: form.cleaned_data[name] for name in FIELDS},
        )
        # The history outlives a student's erasure, so it does not name them.
        desk.log_change(request, assessment, "Gave a student extra time or other dates.")
        messages.success(request, f"Saved for {saved.student}.")
        return redirect(request.path)
    rows = []
    for each in stored.order_by("student__last_name", "student__username"):
        window = Window.of(assessment, each)
        minutes = window.time_limit and round(window.time_limit.total_seconds() / 60)
        rows.append((each, window, minutes))
    return tab(desk, request, assessment, "extra_time", form=form, rows=rows)
