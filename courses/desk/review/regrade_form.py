"""What an instructor may change about one problem before it is regraded."""

from typing import Any

from django import forms
from unfold import widgets

from courses.desk.review.base import percent
from courses.desk.review.forms import comment_field, percent_field
from courses.domain.rules import rules_for
from courses.models import Item
from courses.regrading import overview
from problems.models import ProblemVersion

COUNTING = {
    "marked": "As marked",
    "dropped": "Drop it: it counts for nobody",
    "full_credit": "Give everyone full credit",
}


class VersionField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        whose = "Bank version" if obj.problem.in_bank else "Your version"
        return f"{whose} {obj.number}" + (f": {obj.note}" if obj.note else "")


class ReasonForm(forms.Form):
    reason = comment_field(
        "Reason", help_text="It goes into the audit trail, and students see it beside the new mark."
    )


class RegradeForm(ReasonForm):
    """A blank share is whatever the template or the assessment says, shown as its placeholder."""

    version = VersionField(
        ProblemVersion.objects.none(),
        required=False,
        label="Template",
        empty_label="Leave each student on the version they have",
        widget=widgets.UnfoldAdminSelectWidget,
    )
    counting = forms.ChoiceField(
        label="How it counts", choices=COUNTING, widget=widgets.UnfoldAdminRadioSelectWidget
    )

    def __init__(self, item: Item, *args: Any, **kwargs: Any) -> None:
        from grader.mistakes.catalogue import find
        from grader.tolerance import rounding

        super().__init__(*args, **kwargs)
        self.item, template = item, item.version.template
        inherited = rules_for(item, item_rules={})
        self.fields["version"].queryset = overview.versions_for(item)  # type: ignore[attr-defined]
        self.fields["counting"].initial = (
            "dropped" if item.dropped else "full_credit" if item.full_credit else "marked"
        )
        self._share(
            "follow_through",
            "An answer that follows from an error",
            item.rules.get("follow_through"),
            inherited.follow_through,
        )
        for field in template.fields:
            if field.points and field.kind == "number":
                own = item.rules.get("tolerance", {}).get(field.name)
                usual = rounding(template, template.steps[field.name], inherited)
                self._share(f"tolerance:{field.name}", field.name, own, usual)
        named = {each.id: each for each in rules_for(item).ratio_mistakes}
        made, credits = overview.mistakes_made(item), item.rules.get("credit", {})
        for mistake in dict.fromkeys([*dict(made.most_common()), *credits, *named]):
            known = find(mistake, template)
            usual = inherited.credit.get(mistake, named.get(mistake, known).credit)
            label = f"{known.title} ({made[mistake]})"
            self._share(f"credit:{mistake}", label, credits.get(mistake), usual)
        for each in item.rules.get("ratio_mistakes", ()):
            where = f"{each['part']} at {each['ratio']:g} × the key"
            self.fields[f"forget:{each['id']}"] = forms.BooleanField(
                label=f"Forget “{find(each['id']).title}” ({where})",
                required=False,
                widget=widgets.UnfoldBooleanWidget,
            )

    def _share(self, name: str, label: str, own: float | None, usual: float) -> None:
        initial = None if own is None else f"{own * 100:.10g}"
        placeholder = percent(usual).removesuffix("%")
        self.fields[name] = percent_field(label, initial=initial, placeholder=placeholder)

    def sections(self) -> dict[str, list[forms.BoundField]]:
        kinds = ("tolerance", "credit", "forget")
        return {kind: [f for f in self if f.name.startswith(f"{kind}:")] for kind in kinds}

    def settings(self) -> dict[str, Any]:
        """Arguments for `jobs.preview`. Rules that the form does not show are kept."""
        data = self.cleaned_data
        rules = {name: value for name, value in self.item.rules.items() if name != "follow_through"}
        if data["follow_through"] is not None:
            rules["follow_through"] = _share_of(data["follow_through"])
        for kind in ("tolerance", "credit"):
            shares = dict(rules.get(kind, {}))
            for field in self.sections()[kind]:
                name, typed = field.name.partition(":")[2], data[field.name]
                shares.pop(name, None)
                if typed is not None and not data.get(f"forget:{name}"):
                    shares[name] = _share_of(typed)
            rules[kind] = shares
        rules["ratio_mistakes"] = [
            each for each in rules.get("ratio_mistakes", ()) if not data[f"forget:{each['id']}"]
        ]
        return {
            "version": data["version"],
            "rules": {name: value for name, value in rules.items() if value not in ({}, [])},
            "dropped": data["counting"] == "dropped",
            "full_credit": data["counting"] == "full_credit",
        }


def _share_of(percentage: float) -> float:
    return round(percentage / 100, 12)
