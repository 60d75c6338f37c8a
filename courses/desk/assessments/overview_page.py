"""Where an assessment stands, and the buttons that publish it and release its marks."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from courses.authoring import standing
from courses.desk.assessments.common import tab
from courses.desk.scoping import ScopedAdmin
from courses.domain import publishing, release
from courses.domain.disclosure import RELEASABLE
from courses.domain.errors import Refused
from courses.domain.timing import Window
from courses.models import Assessment, Release
from courses.views.terms import terms
from problems.models import ProofStatus

TITLES = {"marks": "Marks", "diagnoses": "Reasons for each mark", "solutions": "Worked solutions"}


def show(desk: ScopedAdmin, request: HttpRequest, assessment: Assessment) -> HttpResponse:
    if request.method == "POST":
        if not desk.has_manage_permission(request, assessment):
            raise PermissionDenied
        try:
            done = _act(request, assessment)
        except Refused as refusal:
            messages.error(request, refusal.message)
        else:
            desk.log_change(request, assessment, done)
            messages.success(request, done)
        return redirect(request.path)
    items = list(assessment.items.select_related("version__problem", "pool"))
    unfinished = (ProofStatus.PENDING, ProofStatus.RUNNING)
    proving = [item for item in items if item.version.proof_status in unfinished]
    papers, window = standing.papers_of(assessment), Window.of(assessment)
    faults = publishing.publishing_faults(assessment)
    releases = [_release(assessment, what) for what in RELEASABLE]
    return tab(
        desk,
        request,
        assessment,
        "overview",
        items=items,
        proving=proving,
        faults=faults,
        only_proving=len(faults) == len(proving),
        papers=papers,
        cautions=list(standing.cautions(assessment, items, papers)),
        window=window,
        terms=terms(assessment, window),
        accommodations=assessment.accommodations.count(),
        releases=releases,
        held={each["what"]: True for each in releases if not (each["at"] or each["automatic"])},
        to_finish=standing.still_to_finish(assessment),
        link=request.build_absolute_uri(assessment.get_absolute_url()),
    )


def _release(assessment: Assessment, what: str) -> dict[str, Any]:
    policy = getattr(assessment, f"release_{what}")
    return {
        "what": what,
        "title": TITLES[what],
        "policy": Release(policy).label,
        "automatic": policy == Release.AT_ONCE,
        "at": getattr(assessment, f"{what}_released_at"),
    }


def _act(request: HttpRequest, assessment: Assessment) -> str:
    action, _, what = request.POST.get("do", "").partition(":")
    if action == "publish":
        publishing.publish(assessment)
        return "It is published."
    if action == "unpublish":
        publishing.unpublish(assessment)
        return "It is a draft again, hidden from students."
    if action == "release" and what in (*RELEASABLE, "all"):
        chosen = RELEASABLE if what == "all" else (what,)
        _check_release(assessment, chosen, confirmed="early" in request.POST)
        release.release(assessment, *chosen)
        return f"Released: {', '.join(TITLES[each].lower() for each in chosen)}."
    if action == "withdraw" and what in RELEASABLE:
        release.withdraw(assessment, what)
        return f"Withdrawn: {TITLES[what].lower()}. What an LMS was sent stays there."
    raise Refused("Nothing was done: no button was pressed.")


def _check_release(assessment: Assessment, chosen: tuple[str, ...], *, confirmed: bool) -> None:
    if not assessment.published:
        raise Refused("Nothing was released: it has not been published.")
    waiting = standing.still_to_finish(assessment)
    if "solutions" in chosen and waiting and not confirmed:
        raise Refused(
            f"Nothing was released: {waiting} of the class can still work on it, and could be "
            "shown a classmate's solution. Tick the box to release solutions all the same."
        )
