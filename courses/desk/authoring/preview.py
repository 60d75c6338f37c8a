"""The preview pane: one variant with its solution, and a box to try answers in."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.safestring import mark_safe

from courses.authoring import drafts
from courses.authoring.previews import preview
from courses.desk.authoring.common import number, user_of
from courses.domain.dealing import SEEDS
from courses.domain.errors import Refused
from courses.domain.text import storable
from courses.views.feedback import verdict_of
from problems import limits
from problems.models import Problem

ANSWER = "answer-"


class PreviewForm(forms.Form):
    seed = forms.IntegerField(required=False, min_value=0, max_value=SEEDS)
    printed = forms.BooleanField(required=False)


def typed_answers(data: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    names = [name for name in data if name.startswith(prefix)][: 3 * limits.TEMPLATE_STEPS]
    # One character too many is kept, so that the marker says that the answer is too long.
    most = limits.ANSWER_CHARACTERS + 1
    return {name.removeprefix(prefix): storable(data[name])[:most] for name in names}


def for_a_page(found: dict[str, Any]) -> dict[str, Any]:
    """A preview with its markup, which `problems.display` has cleaned, marked as safe."""

    def safe(source: Mapping[str, Any], *names: str) -> dict[str, Any]:
        return {name: mark_safe(source[name]) for name in names}

    def row(each: dict[str, Any]) -> dict[str, Any]:
        options = [(id, mark_safe(words)) for id, words in each["options"]]
        verdict = (
            dict(zip(("tone", "verdict"), verdict_of(each["part"]), strict=True))
            if each["part"]
            else {}
        )
        return each | safe(each, "label", "unit", "key") | {"options": options} | verdict

    if "title" not in found:
        return found
    markup = safe(found, "statement", "figure", "hint", "solution")
    return found | markup | {"rows": [row(each) for each in found["rows"]]}


def of_version(request: HttpRequest, problem: Problem) -> HttpResponse:
    version = problem.versions.filter(number=number(request.POST.get("version")) or 0).first()
    if version is None:
        return JsonResponse({"error": "There is no such version."}, status=400)
    return _pane(request, problem, version.source)


def of_text(request: HttpRequest, problem: Problem) -> HttpResponse:
    if "text" not in request.POST:
        return JsonResponse({"error": "No text was sent."}, status=400)
    return _pane(request, problem, drafts.tidy(request.POST["text"]))


def _pane(request: HttpRequest, problem: Problem, source: str) -> HttpResponse:
    form = PreviewForm(request.POST)
    if not form.is_valid():
        error = f"A seed is a whole number from 0 to {SEEDS}, or blank for the defaults."
        return JsonResponse({"error": error}, status=400)
    answers = typed_answers(request.POST, ANSWER)
    mark = "." if problem.in_bank else problem.ownership.course.decimal_mark
    try:
        found = preview(
            user_of(request),
            source,
            form.cleaned_data["seed"],
            print_properties=form.cleaned_data["printed"],
            rules={"decimal_mark": mark},
            answers=answers if any(answers.values()) else None,
        )
    except Refused as refusal:
        busy = refusal.code == "busy"
        return JsonResponse({"error": refusal.message, "retry": busy}, status=429)
    html = render_to_string("desk/authoring/variant.html", for_a_page(found))
    return JsonResponse({"faults": found["faults"], "html": html if "title" in found else None})
