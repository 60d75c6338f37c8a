"""One version of a template: its preview, its proof, and what it changed."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.safestring import mark_safe

from courses.authoring.diffs import diff
from courses.desk.reach import within
from courses.desk.scoping import ScopedAdmin
from courses.domain import library
from courses.models import Item
from problems.display import charts
from problems.display.quantities import quantity_text
from problems.models import Problem, ProblemVersion, ProofStatus

LISTED = 30


def show(
    desk: ScopedAdmin, request: HttpRequest, problem: Problem, number: int | None = None
) -> HttpResponse:
    latest = problem.latest_version()
    version = latest if number is None else get_object_or_404(problem.versions, number=number)
    may_edit = desk.has_change_permission(request, problem)
    may_copy = desk.has_add_permission(request)
    # A busy server can fail a proof of the bank's, and that has no author to ask again.
    may_prove = may_copy if problem.in_bank else may_edit
    if request.method == "POST":
        if not may_prove:
            raise PermissionDenied
        if version:
            library.retry_proof(version)
        return redirect(request.path)
    earlier = problem.versions.filter(number=version.number - 1).first() if version else None
    versions = problem.versions.select_related("author").defer("source", "proof_report")
    uses = within(Item.objects.filter(version__problem=problem), request.user)
    return desk.render_page(
        request,
        "desk/authoring/version.html",
        version.title if version else problem.title,
        problem,
        problem=problem,
        version=version,
        latest=latest,
        may_edit=may_edit,
        may_copy=may_copy,
        may_prove=may_prove,
        may_delete=desk.has_delete_permission(request, problem),
        proving=version and version.proof_status in (ProofStatus.PENDING, ProofStatus.RUNNING),
        plots=_plots(version) if version else [],
        rejections=list(version.proof_report.get("rejections", {}).items()) if version else [],
        changes=diff(earlier.source, version.source) if version and earlier else None,
        versions=versions.order_by("-number")[:LISTED],
        drafts=problem.drafts.select_related("author").defer("text"),
        uses=uses.select_related("assessment", "version").order_by("-pk")[:LISTED],
    )


def _plots(version: ProblemVersion) -> list[dict[str, Any]]:
    plots = []
    for name, spread in version.proof_report.get("spread", {}).items():
        bins, unit = spread["histogram"], spread["unit"]
        low, high = (quantity_text(spread[end], figures=3) for end in ("p5", "p95"))
        chart = charts.histogram(
            bins["edges"],
            bins["counts"],
            title=name,
            x_label=unit,
            y_label="Variants",
            log=bins["log"],
        )
        caption = f"Nine in ten lie between {low} and {high}."
        if spread["min"] == spread["max"]:
            caption = f"It is {low} for every student."
        plots.append({"chart": mark_safe(chart), "caption": caption})
    for name, counts in version.proof_report.get("choices", {}).items():
        chart = charts.bar_chart([*counts], [*counts.values()], title=name, x_label="Variants")
        caption = "It is the same for every student." if len(counts) == 1 else ""
        plots.append({"chart": mark_safe(chart), "caption": caption})
    return plots
