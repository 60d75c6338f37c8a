"""A new assessment, from the preset of its kind."""

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from unfold import widgets

from courses.desk.authoring.common import CourseChoiceForm
from courses.desk.scoping import ScopedAdmin
from courses.domain import presets
from courses.domain.timing import Window
from courses.models import Assessment
from courses.views.terms import terms


class NewForm(CourseChoiceForm):
    title = forms.CharField(
        max_length=200, widget=widgets.UnfoldAdminTextInputWidget({"autofocus": True})
    )
    kind = forms.ChoiceField(choices=Assessment.Kind.choices)


def show(desk: ScopedAdmin, request: HttpRequest) -> HttpResponse:
    if not desk.has_add_permission(request):
        raise PermissionDenied
    form = NewForm(request)
    if form.is_valid():
        assessment = presets.create_assessment(**form.cleaned_data)
        desk.log_addition(request, assessment, f"Made from the {assessment.kind} preset.")
        return redirect("admin:courses_assessment_pick", assessment.pk)
    samples = [Assessment(kind=kind, **preset) for kind, preset in presets.PRESETS.items()]
    return desk.render_page(
        request,
        "desk/assessments/new.html",
        "New assessment",
        form=form,
        chosen=form["kind"].value() or Assessment.Kind.EXAM,
        kinds=[(each, terms(each, Window.of(each))) for each in samples],
    )
