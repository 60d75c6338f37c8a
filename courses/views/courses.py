"""The front page and a course's page: what is set, and where the student stands."""

from dataclasses import dataclass

from django.contrib.auth.decorators import login_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from courses import permissions
from courses.domain.disclosure import is_released
from courses.domain.timing import Window, is_overdue
from courses.models import Assessment, Attempt, Course, Grade, User
from courses.views.common import signed_in


@dataclass(frozen=True)
class Standing:
    assessment: Assessment
    window: Window
    attempt: Attempt | None
    grade: Grade | None

    @property
    def state(self) -> str:
        if self.attempt and self.attempt.started_at:
            over = self.attempt.finished_at or is_overdue(self.attempt)
            return "finished" if over else "started"
        if self.window.is_ahead:
            return "ahead"
        return "closed" if self.window.is_past else "open"


@login_required
@never_cache
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    context = {"courses": _listing(user, permissions.member_courses(user))}
    return render(request, "courses/home.html", context)


@login_required
@never_cache
@require_safe
def course(request: HttpRequest, slug: str) -> HttpResponse:
    user = signed_in(request)
    courses = permissions.member_courses(user).filter(slug=slug)
    context = {"course": get_object_or_404(courses), "entry": _listing(user, courses)[0]}
    return render(request, "courses/course.html", context)


def _listing(user: User, courses: QuerySet[Course]) -> list[dict[str, object]]:
    attempts = {each.assessment_id: each for each in user.attempts.all()}
    accommodations = {each.assessment_id: each for each in user.accommodations.all()}
    grades = {each.assessment_id: each for each in user.grades.exclude(released_at=None)}
    teaching = set(permissions.staff_courses(user).values_list("pk", flat=True))
    standings: dict[int, list[Standing]] = {}
    for assessment in Assessment.objects.filter(course__in=courses, published_at__isnull=False):
        attempt = attempts.get(assessment.pk)
        if attempt:
            attempt.assessment = assessment
        grade = grades.get(assessment.pk) if attempt and is_released(attempt, "marks") else None
        window = Window.of(assessment, accommodations.get(assessment.pk))
        standings.setdefault(assessment.course_id, []).append(
            Standing(assessment, window, attempt, grade)
        )
    return [
        {"course": each, "standings": standings.get(each.pk, []), "teaches": each.pk in teaching}
        for each in courses
    ]
