"""The list of templates, searched and sorted by topic, beside a preview."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from courses import permissions
from courses.authoring.catalogue import by_topic, catalogue, matching
from courses.desk.scoping import ScopedAdmin
from courses.domain.text import storable
from problems.models import Problem

PER_PAGE = 100


def listing(request: HttpRequest, problems: QuerySet[Problem]) -> dict[str, Any]:
    """The context of desk/authoring/finder.html."""
    words, topic, shelf = (storable(request.GET.get(n, ""))[:200] for n in ("q", "topic", "shelf"))
    if shelf in ("bank", "own"):
        problems = problems.filter(in_bank=shelf == "bank")
    problems, counts = by_topic(matching(problems, words), topic)
    counts.setdefault(topic, 0)
    return {
        "words": words,
        "topic": topic,
        "shelf": shelf,
        "topics": sorted(((t, n) for t, n in counts.items() if t), key=lambda t: t[0].casefold()),
        "found": Paginator(catalogue(problems), PER_PAGE).get_page(request.GET.get("page")),
    }


def show(desk: ScopedAdmin, request: HttpRequest) -> HttpResponse:
    if not desk.has_view_permission(request):
        raise PermissionDenied
    return desk.render_page(
        request,
        "desk/authoring/browse.html",
        "Problems",
        may_write=desk.has_add_permission(request),
        **listing(request, permissions.visible_problems(request.user)),
    )
