"""One submission as its student may see it. Only what is released is put in the result."""

import math
from collections.abc import Mapping
from typing import Any

from django.utils.safestring import mark_safe

from courses.domain.answering import fields_of
from courses.domain.disclosure import Disclosure
from courses.domain.grades import after_penalties, penalties, points_for
from courses.domain.marking import current_mark
from courses.models import Mark, Question, Submission
from courses.views.form import label_of
from problems.display import html as display
from problems.display.quantities import quantity_text
from problems.engine.template import Field
from problems.engine.variant import Variant


def feedback(
    question: Question, submission: Submission, variant: Variant, allowed: Disclosure
) -> dict[str, Any]:
    mark = current_mark(submission) if allowed.marks else None
    found: dict[str, Any] = {
        "submission": submission,
        "waiting": allowed.marks and mark is None,
        "failed": mark is not None and mark.failed,
    }
    parts = mark.result["parts"] if mark else {}
    found["rows"] = [
        _row(variant, field, submission.answers.get(field.name, ""), parts.get(field.name), allowed)
        for field in fields_of(question)
        if not field.optional or field.name in submission.answers
    ]
    if mark and not mark.failed:
        attempt = question.attempt
        found |= {
            "marked": True,
            "percent": mark.score * 100,
            "perfect": mark.score == 1,
            "scaled": _scaled(mark, points_for(question.item, 1.0)),
            "points": points_for(question.item, after_penalties(attempt, submission, mark.score)),
            "penalties": penalties(attempt, submission),
            "by_hand": mark.kind == Mark.Kind.OVERRIDE,
            "regraded": mark.kind == Mark.Kind.REGRADE,
            "comment": mark.comment,
            "requests": list(submission.regrade_requests.all()),
        }
        found["may_ask"] = all(each.resolved_at for each in found["requests"])
    return found


def _scaled(mark: Mark, worth: float) -> dict[str, float] | None:
    """The steps' own total, where it is on another scale than the problem's points."""
    parts = mark.result["parts"].values()
    earned, most = (sum(part[name] for part in parts) for name in ("points", "max_points"))
    adds_up = math.isclose(earned, mark.score * most, abs_tol=0.01)
    return {"earned": earned, "most": most} if adds_up and most not in (0, worth) else None


def _row(
    variant: Variant, field: Field, typed: str, part: Mapping[str, Any] | None, allowed: Disclosure
) -> dict[str, Any]:
    row: dict[str, Any] = {
        "name": field.name,
        "label": label_of(variant, field),
        "typed": _option(field, typed),
    }
    if part:
        row["tone"], row["verdict"] = verdict_of(part)
        row |= {"points": part["points"], "max_points": part["max_points"]}
        if allowed.diagnoses and not part.get("overridden"):
            row["reason"] = part["message"]
        if allowed.solution and part["expected"] != typed:
            row["key"] = _key(field, part["expected"])
    return row


def verdict_of(part: Mapping[str, Any]) -> tuple[str, str]:
    full = part["points"] >= part["max_points"]
    tone = "good" if full else "warning" if part["points"] else "bad"
    if part.get("overridden"):
        return tone, "Marked by staff"
    return tone, {
        "correct": "Correct",
        "follows": "Follows from your working",
        "explained": "Partly right" if part["points"] else "Not right",
        "wrong": "Not right",
        "unreadable": "Could not be read",
        "blank": "Earned by a later answer" if part["points"] else "Not answered",
    }[part["verdict"]]


def _option(field: Field, text: str) -> str:
    return mark_safe(display.inline(field.options[text])) if text in field.options else text


def _key(field: Field, expected: float | str) -> str:
    if isinstance(expected, str):
        return _option(field, expected)
    return quantity_text(expected, field.unit, None if field.kind == "whole" else 4)
