"""The draft as JSON: the page's script saves to it, and reads it to catch up with another tab."""

import json
import math
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from courses.domain import answering
from courses.domain.errors import Refused
from courses.views.common import clock, question_or_404
from courses.views.form import readings, split_edits

SHAPE = 'Send {"edits": {"FIELD": {"text": "...", "at": UNIX_TIME}}}.'


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def draft(request: HttpRequest, question_id: int) -> JsonResponse:
    if not request.user.is_authenticated:
        return JsonResponse({"error": "You are signed out."}, status=401)
    question = question_or_404(request, question_id)
    names = list(question.draft)
    if request.method == "POST":
        try:
            edits, typed_at = _edits(request.body)
        except (ValueError, TypeError, KeyError, AttributeError, ArithmeticError, RecursionError):
            return JsonResponse({"error": SHAPE}, status=400)
        changes, notes = split_edits(question, edits)
        try:
            answering.save_draft(question, changes, notes, typed_at)
        except Refused as refused:
            return JsonResponse({"error": refused.message, "code": refused.code}, status=409)
        names = list(changes)
    read = readings(question, {name: question.draft.get(name, "") for name in names})
    return JsonResponse(
        {
            "revision": question.revision,
            "fields": question.draft | {answering.NOTES: question.notes},
            "readings": {name: {"ok": each.ok, "html": each.html} for name, each in read.items()},
            "unsubmitted": question.has_unsubmitted_answers,
            "clock": clock(question.attempt),
        }
    )


def _edits(body: bytes) -> tuple[dict[str, str], dict[str, float]]:
    edits: dict[str, Any] = json.loads(body)["edits"]
    texts = {name: edit["text"] for name, edit in edits.items()}
    times = {name: float(edit["at"]) for name, edit in edits.items() if "at" in edit}
    if not all(isinstance(text, str) for text in texts.values()):
        raise TypeError
    if not all(map(math.isfinite, times.values())):
        raise ValueError
    return texts, times
