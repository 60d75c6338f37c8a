"""A sample paper on the students' own pages, marked by the assessment's rules. Nothing is kept."""

import random
import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.safestring import mark_safe

from courses.authoring.previews import preview
from courses.desk.authoring.common import number, user_of
from courses.desk.authoring.preview import for_a_page, typed_answers
from courses.domain.errors import Refused
from courses.domain.grades import points_for
from courses.domain.rules import rules_for
from courses.domain.timing import Window
from courses.models import Assessment, Item
from courses.views.terms import terms
from problems import limits
from problems.display import html as display

PAPERS = 1_000_000


def show(request: HttpRequest, assessment: Assessment) -> HttpResponse:
    """?paper= picks the pools' problems and the numbers; ?problem= opens one of them."""
    paper = number(request.GET.get("paper"))
    if paper is None:
        return redirect(f"{request.path}?paper={secrets.randbelow(PAPERS)}")
    items, window = _items(assessment, paper), Window.of(assessment)
    context: dict[str, Any] = {
        "assessment": assessment,
        "course": assessment.course,
        "paper": paper,
        "items": items,
        "window": window,
        "terms": terms(assessment, window),
        "instructions": mark_safe(display.markdown(assessment.instructions)),
    }
    position = number(request.GET.get("problem")) or 0
    if 1 <= position <= len(items):
        context |= {"position": position} | _problem(request, items[position - 1], paper)
    return render(request, "desk/assessments/sample.html", context)


def _items(assessment: Assessment, paper: int) -> list[Item]:
    lots = random.Random(paper)
    offered = list(assessment.items.filter(dropped=False).select_related("version", "pool"))
    chosen = [item for item in offered if item.pool is None]
    for pool in assessment.pools.all():
        pooled = [item for item in offered if item.pool == pool]
        chosen += lots.sample(pooled, min(pool.draw, len(pooled)))
    if assessment.shuffle:
        return lots.sample(chosen, len(chosen))
    return sorted(chosen, key=offered.index)


def _problem(request: HttpRequest, item: Item, paper: int) -> dict[str, Any]:
    rules = rules_for(item)
    try:
        found = preview(
            user_of(request),
            item.version.source,
            paper % PAPERS,
            print_properties=item.assessment.print_properties,
            rules=rules.to_data(),
            answers=typed_answers(request.POST) if request.method == "POST" else None,
        )
    except Refused as refusal:
        found = {"faults": [{"message": refusal.message}]}
    shown = for_a_page(found)
    for row in shown.get("rows", ()):
        row["reading"] = {"ok": True, "html": row["read_as"] and f"Read as {row['read_as']}"}
    context = shown | {"item": item, "worth": item.worth, "rules": rules, "limits": limits}
    if shown.get("score") is None:
        return context
    return context | {"takes_answers": True, "result": _result(item, shown)}


def _result(item: Item, shown: dict[str, Any]) -> dict[str, Any]:
    """What courses/result.html takes, with everything released."""
    rows = [
        row
        | {
            "name": row["field"]["name"],
            "typed": dict(row["options"]).get(row["text"], row["text"]),
        }
        | {"reason": row["part"]["message"]}
        | {name: row["part"][name] for name in ("points", "max_points")}
        for row in shown["rows"]
        if row["part"]
    ]
    return {
        "submission": {"created_at": timezone.now()},
        "marked": True,
        "percent": shown["score"] * 100,
        "points": points_for(item, shown["score"]),
        "rows": rows,
    }
