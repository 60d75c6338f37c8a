"""An assessment's marking rules, as a form in per cent."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.desk.assessments.common import sent, tab, themed
from courses.desk.scoping import ScopedAdmin
from courses.models import Assessment
from grader.mistakes.catalogue import MISTAKES, Mistake, find
from grader.rules import DEFAULT_RULES

SHARES = ("figures_penalty", "follow_through")
CREDIT = "credit-"


def _percent(**options: Any) -> forms.FloatField:
    return forms.FloatField(min_value=0, max_value=100, **options)


def _shown(share: float) -> str:
    return f"{share * 100:.6g}"


class RulesForm(forms.Form):
    units_required = forms.BooleanField(
        label="Require units",
        required=False,
        help_text="Otherwise a bare number is read in the unit beside its box.",
    )
    min_figures = forms.TypedChoiceField(
        label="Significant figures",
        coerce=int,
        choices=[(0, "Any number"), *((n, f"At least {n}") for n in range(1, 11))],
        help_text="An answer must still be within its tolerance.",
    )
    figures_penalty = _percent(
        label="Penalty for too few figures (%)", help_text="Of that step's points."
    )
    follow_through = _percent(
        label="Most credit for follow-through (%)",
        help_text="For a step that is right for the student's own earlier, wrong answer.",
    )

    def __init__(self, assessment: Assessment, data: Any) -> None:
        rules = DEFAULT_RULES.to_data() | assessment.rules
        initial = rules | {name: _shown(rules[name]) for name in SHARES}
        super().__init__(data, initial=initial)
        own = _own_mistakes(assessment)
        self.groups = {
            "Mistakes that these problems name": list(own.values()),
            "Mistakes recognised in any problem": sorted(
                (each for each in MISTAKES.values() if each.id not in own), key=lambda m: m.title
            ),
        }
        for mistake in (each for group in self.groups.values() for each in group):
            field = self.fields[CREDIT + mistake.id] = _percent(required=False, label=mistake.title)
            field.widget.attrs["placeholder"] = _shown(mistake.credit)
            if mistake.id in rules["credit"]:
                field.initial = _shown(rules["credit"][mistake.id])
        themed(self)

    def general(self) -> list[forms.BoundField]:
        return [self[name] for name in self.base_fields]

    def credits(self) -> list[tuple[str, list[tuple[Mistake, forms.BoundField]]]]:
        groups = self.groups.items()
        return [(title, [(m, self[CREDIT + m.id]) for m in group]) for title, group in groups]

    def laid_over(self, stored: dict[str, Any]) -> dict[str, Any]:
        """The stored rules with the form's. Defaults are left out, and other rules kept."""
        rules, credit = dict(stored), dict(stored.get("credit", {}))
        for name, value in self.cleaned_data.items():
            if name in self.base_fields:
                rules[name] = round(value / 100, 8) if name in SHARES else value
            elif value is not None:
                credit[name.removeprefix(CREDIT)] = round(value / 100, 8)
            elif name in self.data:
                credit.pop(name.removeprefix(CREDIT), None)
        rules["credit"] = credit
        usual = {name: getattr(DEFAULT_RULES, name) for name in (*self.base_fields, "credit")}
        return {name: v for name, v in rules.items() if name not in usual or v != usual[name]}


def _own_mistakes(assessment: Assessment) -> dict[str, Mistake]:
    """Those that a template describes, or gives a credit of its own."""
    templates = [item.version.template for item in assessment.items.select_related("version")]
    return {
        name: find(name, template)
        for template in templates
        for name in (*(each.id for each in template.mistakes), *template.credit)
    }


def show(desk: ScopedAdmin, request: HttpRequest, assessment: Assessment) -> HttpResponse:
    form = RulesForm(assessment, sent(request))
    if form.is_valid():
        with transaction.atomic():
            stored = Assessment.objects.select_for_update(no_key=True).get(pk=assessment.pk)
            stored.rules = form.laid_over(stored.rules)
            stored.save(update_fields=["rules"])
        desk.log_change(request, assessment, f"Marking rules: {stored.rules or 'the defaults'}.")
        messages.success(request, "The marking rules are saved.")
        return redirect(request.path)
    return tab(
        desk,
        request,
        assessment,
        "marking",
        form=form,
        answered=assessment.submissions.exists(),
        exceptions=[item for item in assessment.items.select_related("version") if item.rules],
    )
