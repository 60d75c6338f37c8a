"""The reviewer's decision, and the name for a discovered mistake."""

import math
from typing import Any

from django import forms
from unfold import widgets

from courses.models import Mark
from courses.reviewing.discovery import NARROWEST, Group
from problems import limits

_PLAIN: dict[str, Any] = {"class": "plain-input"}


def percent_field(label: str, **options: Any) -> forms.FloatField:
    attrs = {"step": "any", "placeholder": options.pop("placeholder", "")}
    options.setdefault("widget", widgets.UnfoldAdminDecimalFieldWidget(attrs))
    options.setdefault("required", False)
    return forms.FloatField(label=label, min_value=0, max_value=100, **options)


def comment_field(label: str, **options: Any) -> forms.CharField:
    options.setdefault("widget", widgets.UnfoldAdminTextareaWidget({"rows": 2}))
    return forms.CharField(label=label, max_length=limits.COMMENT_CHARACTERS, **options)


class DecisionForm(forms.Form):
    score = percent_field("Or one score for it all (%)", widget=forms.NumberInput(_PLAIN))
    comment = comment_field("Comment", required=False, widget=forms.Textarea(_PLAIN | {"rows": 2}))

    def __init__(self, mark: Mark, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.parts = mark.result["parts"]
        for name, part in self.parts.items():
            self.fields[f"points-{name}"] = forms.FloatField(
                label=f"Points for {name}",
                required=False,
                initial=f"{part['points']:.10g}",
                min_value=0,
                max_value=part["max_points"],
                widget=forms.NumberInput(_PLAIN | {"aria-label": f"Points for {name}"}),
            )

    def decision(self) -> dict[str, Any]:
        typed = {name: self.cleaned_data[f"points-{name}"] for name in self.parts}
        score = self.cleaned_data["score"]
        return {
            "comment": self.cleaned_data["comment"],
            "points": {name: points for name, points in typed.items() if points is not None},
            "score": None if score is None else score / 100,
        }


class NamingForm(forms.Form):
    item = forms.IntegerField(widget=forms.HiddenInput, min_value=1, max_value=2**62)
    part = forms.CharField(widget=forms.HiddenInput, max_length=100)
    ratio = forms.FloatField(widget=forms.HiddenInput)
    name = forms.CharField(
        max_length=60,
        widget=widgets.UnfoldAdminTextInputWidget,
        help_text="For your statistics, such as “Only one side counted”.",
    )
    message = comment_field(
        "Message", help_text="What students who make it are told. Do not give the key away."
    )
    credit = percent_field(
        "Credit (%)", required=True, initial=50, help_text="The share of that step’s points kept."
    )

    def is_about(self, group: Group) -> bool:
        """Groups change places as marks come in, so a refused form finds its own by content."""
        sent = [self.cleaned_data.get(name) for name in ("item", "part", "ratio")]
        return sent[:2] == [group.item.pk, group.part] and math.isclose(
            sent[2] or 0, group.ratio, rel_tol=NARROWEST
        )
