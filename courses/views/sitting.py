"""An assessment's own page: its terms, starting it, the list of problems, and handing in."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import mark_safe
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from courses import permissions
from courses.domain import attempts
from courses.domain.disclosure import is_released
from courses.domain.errors import Refused
from courses.domain.prepared import Slot, prepared
from courses.domain.timing import window_for
from courses.models import Assessment, Attempt
from courses.views.common import clock, signed_in
from courses.views.progress import progress_of
from courses.views.terms import terms
from problems.display import html as display


@login_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def assessment(request: HttpRequest, course: str, slug: str) -> HttpResponse:
    """A POST starts the attempt."""
    user = signed_in(request)
    found = _assessment_or_404(request, course, slug)
    refusal = None
    if request.method == "POST":
        try:
            started = attempts.start(found, user, request.POST.get("access_code", ""))
        except Refused as refused:
            refusal = refused
        else:
            return redirect(started.questions.filter(current=True).first() or found)
    attempt = _started_attempt(request, found)
    window = window_for(found, user)
    context: dict[str, Any] = {
        "assessment": found,
        "course": found.course,
        "window": window,
        "terms": terms(found, window),
        "refusal": refusal,
        "attempt": attempt,
        "clock": clock(attempt),
        "teaches": not attempt and not permissions.is_student(user, found.course),
    }
    if attempt or context["teaches"] or not window.is_ahead:
        context["instructions"] = mark_safe(display.markdown(found.instructions))
    if attempt:
        context["progress"] = progress_of(attempt)
        context["released"] = is_released(attempt, "marks")
        if context["released"]:
            grades = found.grades.exclude(released_at=None)
            context["grade"] = grades.filter(student=user).first()
    status = 200 if refusal is None else 429 if refusal.code == "throttled" else 403
    return render(request, "courses/assessment.html", context, status=status)


@login_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def hand_in(request: HttpRequest, course: str, slug: str) -> HttpResponse:
    found = _assessment_or_404(request, course, slug)
    attempt = _started_attempt(request, found)
    if attempt is None or attempt.finished_at or found.is_practice:
        return redirect(found)
    if request.method == "POST":
        try:
            attempts.finish(attempt)
        except Refused as refused:
            messages.error(request, refused.message)
            return redirect(request.path)
        return redirect(found)
    context = {
        "assessment": found,
        "course": found.course,
        "attempt": attempt,
        "progress": progress_of(attempt),
        "clock": clock(attempt),
    }
    return render(request, "courses/hand_in.html", context)


@prepared
def _assessment(course: Slot, slug: Slot) -> QuerySet[Assessment]:
    return Assessment.objects.filter(course__slug=course, slug=slug).select_related("course")


@prepared
def _started(assessment: Slot, student: Slot) -> QuerySet[Attempt]:
    return Attempt.objects.filter(assessment=assessment, student=student, started_at__isnull=False)


def _assessment_or_404(request: HttpRequest, course: str, slug: str) -> Assessment:
    found = _assessment.first(course, slug)
    role = permissions.role_in(request.user, found.course) if found else None
    if not (found and role and (found.published or role in permissions.STAFF_ROLES)):
        raise Http404
    return found


def _started_attempt(request: HttpRequest, found: Assessment) -> Attempt | None:
    attempt = _started.first(found.pk, signed_in(request).pk)
    if attempt:
        attempt.assessment = found
        attempts.close_if_overdue(attempt)
    return attempt
