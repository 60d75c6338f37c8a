"""The page on which a student reads one problem, answers it and sees the mark."""

import secrets
from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.safestring import mark_safe
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from courses.domain import answering
from courses.domain.disclosure import Disclosure, disclosure, is_released
from courses.domain.errors import Refused, Unreadable
from courses.domain.grades import points_for
from courses.domain.prepared import Slot, prepared
from courses.domain.rules import rules_for
from courses.models import Attachment, Mark, Question, Submission
from courses.views import actions, rescue
from courses.views.common import clock, question_or_404
from courses.views.feedback import feedback
from courses.views.form import form_rows, posted_edits, split_edits
from courses.views.progress import progress_of
from problems import limits
from problems.display import html as display
from problems.engine.variant import Variant
from problems.models import StoredVariant


@prepared
def _variant_data(variant: Slot) -> QuerySet[StoredVariant]:
    return StoredVariant.objects.filter(pk=variant).only("data")


@prepared
def _attachments(question: Slot) -> QuerySet[Attachment]:
    return Attachment.objects.filter(question=question).defer("content")


@prepared
def _tries(question: Slot) -> QuerySet[Submission]:
    return Submission.objects.filter(question=question).order_by("number")


@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def question(request: HttpRequest, question_id: int) -> HttpResponse:
    if not request.user.is_authenticated:
        return rescue.sign_in_first(request)
    found = question_or_404(request, question_id)
    edits: dict[str, str] = {}
    try:
        if request.method == "POST":
            return HttpResponseRedirect(actions.perform(request, found))
        if kept := rescue.take_kept_answers(request, found):
            edits = kept["edits"]
            typed_at = dict.fromkeys(edits, kept["at"])
            answering.save_draft(found, *split_edits(found, edits), typed_at)
            messages.warning(
                request, "Your sign-in had lapsed. Your answers are saved, but not yet submitted."
            )
    except Refused as refused:
        found = question_or_404(request, question_id)
        return _page(request, found, refused, edits or posted_edits(request.POST))
    return _page(request, found, None, {})


def _page(
    request: HttpRequest, question: Question, refusal: Refused | None, edits: Mapping[str, str]
) -> HttpResponse:
    attempt, assessment = question.attempt, question.attempt.assessment
    question.variant.data = _variant_data.get(question.variant_id).data
    variant, allowed = question.variant.load(), disclosure(question)
    typed, notes = split_edits(question, edits)
    rows = form_rows(question, variant, typed)
    takes_answers = answering.takes_answers(question)
    faults = refusal.faults if isinstance(refusal, Unreadable) else {}
    unstored = [row for row in rows if row["text"] and row["text"] != row["served"]]
    progress = progress_of(attempt)
    context = {
        "question": question,
        "attempt": attempt,
        "assessment": assessment,
        "course": assessment.course,
        "title": question.variant.version.title,
        "worth": points_for(question.item, 1.0),
        "progress": progress,
        "following": next((p for p in progress if p.question.position > question.position), None),
        "clock": clock(attempt),
        "is_open": answering.is_open(question),
        "takes_answers": takes_answers,
        "tries_left": answering.tries_left(question),
        "try_cost": min(assessment.try_penalty * question.tries_used, 100),
        "rules": rules_for(question.item),
        "rows": rows,
        "notes": question.notes if notes is None else notes,
        "refusal": refusal,
        "faults": [(row, faults[name]) for row in rows if (name := row["field"].name) in faults],
        "unstored": [] if takes_answers else unstored,
        "regrade_message": request.POST.get("regrade-message", ""),
        "attachments": _attachments(question.pk),
        "ticket": rescue.ticket_for(question),
        "serial": secrets.token_hex(8),
        "limits": limits,
        "may_give_up": assessment.is_practice and is_released(attempt, "solutions"),
        **_problem(question, variant, allowed),
        **_result(request, question, variant, allowed),
    }
    return render(request, "courses/question.html", context, status=422 if refusal else 200)


def _problem(question: Question, variant: Variant, allowed: Disclosure) -> dict[str, Any]:
    markup = {"statement": display.statement(variant), "figure": display.figure(variant)}
    if question.hint_taken_at:
        markup["hint"] = display.hint(variant)
    if allowed.solution:
        # After a regrade on a mended template, the solution is the mended one.
        mark = Mark.objects.filter(submission=question.counted_id or 0, current=True).first()
        mended = mark.variant.load() if mark and mark.variant_id != question.variant_id else variant
        markup["solution"] = display.solution(mended)
    offers_hint = question.attempt.assessment.hints and bool(variant.template.hint)
    return {"offers_hint": offers_hint} | {name: mark_safe(html) for name, html in markup.items()}


def _result(
    request: HttpRequest, question: Question, variant: Variant, allowed: Disclosure
) -> dict[str, Any]:
    """The try that was asked for; otherwise the latest, or once it is over, the one that counts."""
    tries = _tries(question.pk) if question.submission_count else []
    if not tries:
        return {}
    # Which try is the best is itself a verdict.
    counted = question.counted_id if allowed.marks else None
    asked = [each for each in tries if str(each.number) == request.GET.get("try")]
    settled = not answering.takes_answers(question) and all(each.marked_at for each in tries)
    shown = (asked or [each for each in tries if settled and each.pk == counted] or tries)[-1]
    return {
        "tries": tries,
        "counted": counted,
        "result": feedback(question, shown, variant, allowed),
    }
