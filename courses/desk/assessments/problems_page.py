"""An assessment's problems and pools: choosing them, and their order and points."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import pluralize

from courses.authoring import composing
from courses.desk.assessments.common import sent, tab, themed
from courses.desk.authoring.browse_page import listing
from courses.desk.authoring.common import number
from courses.desk.scoping import ScopedAdmin
from courses.domain.errors import Refused
from courses.models import Assessment, Item, Pool, Submission
from courses.models.assessments import POINTS
from problems import limits
from problems.models import Problem, ProblemVersion, ProofStatus

NEW_POOL = "new"
# The pages that a button may lead to, once it has saved the table.
ONWARD = ("pick", "settings")


def _points() -> forms.FloatField:
    return forms.FloatField(label="Points each", initial=10, min_value=0, validators=POINTS)


class PickForm(forms.Form):
    problems = forms.ModelMultipleChoiceField(
        Problem.objects.none(), error_messages={"required": "Tick the problems that you want."}
    )
    into = forms.ChoiceField(label="Add them", required=False)
    draw = forms.IntegerField(
        label="Drawn for each", initial=1, min_value=1, max_value=limits.ASSESSMENT_PROBLEMS
    )
    points = _points()

    def __init__(self, assessment: Assessment, data: Any) -> None:
        super().__init__(data)
        fields: dict[str, Any] = self.fields
        self.offered = fields["problems"].queryset = Problem.objects.filter(
            Q(in_bank=True) | Q(ownership__course=assessment.course_id)
        )
        self.pools = {str(pool.pk): pool for pool in assessment.pools.all()}
        fields["into"].choices = [
            ("", "for every student"),
            (NEW_POOL, "as a pool to draw from"),
            *((pk, f"to {pool}") for pk, pool in self.pools.items()),
        ]
        themed(self)


def pick(desk: ScopedAdmin, request: HttpRequest, assessment: Assessment) -> HttpResponse:
    form = PickForm(assessment, sent(request))
    if form.is_valid():
        data = form.cleaned_data
        # In the order of ticking, which a search in between would otherwise lose.
        order = [number(pk) for pk in request.POST.getlist("problems")]
        chosen = sorted(data["problems"], key=lambda p: order.index(p.pk) if p.pk in order else 0)
        try:
            if data["into"] == NEW_POOL:
                added = composing.add_pool(assessment, chosen, data["points"], data["draw"])
            else:
                pool = form.pools.get(data["into"])
                added = composing.add_problems(assessment, chosen, data["points"], pool)
        except Refused as refusal:
            form.add_error(None, refusal.message)
        else:
            done = f"Added {len(added)} problem{pluralize(added)}."
            desk.log_change(request, assessment, done)
            messages.success(request, done)
            return redirect("admin:courses_assessment_problems", assessment.pk)
    return tab(
        desk,
        request,
        assessment,
        "pick",
        form=form,
        picking=True,
        ticked={number(pk) for pk in request.POST.getlist("problems")},
        present=set(assessment.items.values_list("version__problem", flat=True)),
        **listing(request, form.offered),
    )


class PoolForm(forms.ModelForm[Pool]):
    class Meta:
        model = Pool
        fields = ["name", "draw", "points"]

    def __init__(self, pool: Pool, data: Any) -> None:
        initial = {"points": f"{pool.points:g}"}
        super().__init__(data, instance=pool, initial=initial, prefix=f"pool-{pool.pk}")
        themed(self)


class ItemForm(forms.Form):
    position = forms.IntegerField(min_value=0, max_value=10_000)
    points = _points()
    pool = forms.TypedChoiceField(required=False, coerce=int, empty_value=None)

    def __init__(self, item: Item, pools: dict[int, Pool], data: Any) -> None:
        points = f"{item.points:g}"
        initial = {"position": item.position, "points": points, "pool": item.pool_id}
        super().__init__(data, initial=initial, prefix=f"item-{item.pk}")
        self.item, self.pools = item, pools
        fields: dict[str, Any] = self.fields
        fields["pool"].choices = [("", "Every student"), *((p.pk, p.name) for p in pools.values())]
        themed(self)
        for name, field in fields.items():
            field.widget.attrs["aria-label"] = f"{name.capitalize()} of {item}"

    def placing(self) -> composing.Placing:
        data = self.cleaned_data
        return composing.Placing(data["position"], data["points"], self.pools.get(data["pool"]))


def show(desk: ScopedAdmin, request: HttpRequest, assessment: Assessment) -> HttpResponse:
    def posted(prefix: str) -> Any:
        # A row that someone else has added since the page was opened is left as it is.
        return sent(request) if f"{prefix}-points" in request.POST else None

    pools = {pool.pk: pool for pool in assessment.pools.all()}
    pool_forms = [PoolForm(pool, posted(f"pool-{pk}")) for pk, pool in pools.items()]
    item_forms = [ItemForm(item, pools, posted(f"item-{item.pk}")) for item in _items(assessment)]
    every: list[forms.BaseForm] = [*pool_forms, *item_forms]
    refusal = ""
    if request.method == "POST" and not any(form.errors for form in every):
        try:
            done = _apply(request, assessment, item_forms, pool_forms)
        except Refused as refused:
            refusal = refused.message
        else:
            desk.log_change(request, assessment, done)
            messages.success(request, done)
            onward = request.POST["do"] if request.POST.get("do") in ONWARD else "problems"
            return redirect(f"admin:courses_assessment_{onward}", assessment.pk)
    return tab(
        desk,
        request,
        assessment,
        "problems",
        item_forms=item_forms,
        pool_forms=pool_forms,
        refusal=refusal,
        started=assessment.attempts.exclude(started_at=None).exists(),
    )


def _items(assessment: Assessment) -> list[Item]:
    proved = ProblemVersion.objects.filter(
        problem=OuterRef("version__problem"),
        number__gt=OuterRef("version__number"),
        proof_status=ProofStatus.PASSED,
    ).order_by("-number")
    items = assessment.items.select_related("version__problem", "pool").annotate(
        newer_number=Subquery(proved.values("number")[:1]),
        newer_id=Subquery(proved.values("pk")[:1]),
        answered=Exists(Submission.objects.filter(item=OuterRef("pk"))),
    )
    return list(items.defer("version__source", "version__proof_report"))


@transaction.atomic
def _apply(
    request: HttpRequest, assessment: Assessment, items: list[ItemForm], pools: list[PoolForm]
) -> str:
    """Whichever button was pressed, what was typed in the table is saved with it."""
    composing.arrange(
        assessment,
        {form.item.pk: form.placing() for form in items if form.is_bound},
        [form.instance for form in pools if form.is_bound and form.has_changed()],
    )
    action, _, pk = request.POST.get("do", "").partition(":")
    item = assessment.items.filter(pk=number(pk) or 0).first()
    if item and action == "remove":
        composing.remove(item)
        return f"“{item}” is removed."
    if item and action == "update":
        version = composing.use_latest_version(item)
        return f"“{item}” is at version {version.number} for students who have not started."
    return "The problems are saved."
