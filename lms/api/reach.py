"""Which rows a token's owner may see. Any other row is "not found"."""

from functools import cached_property
from typing import Any, TypeVar

from django.db.models import Model, Q, QuerySet
from django.http import HttpRequest
from ninja.security import HttpBearer

from courses import permissions
from courses.domain import answering
from courses.domain.disclosure import is_released
from courses.models import Assessment, Attempt, Course, Enrolment, Grade, Question, Submission, User
from lms.api.errors import forbidden, not_found
from problems.models import Problem

Row = TypeVar("Row", bound=Model)


class Caller:
    def __init__(self, user: User) -> None:
        self.user = user

    @cached_property
    def _staffed(self) -> set[int]:
        return set(permissions.staff_courses(self.user).values_list("pk", flat=True))

    def teaches(self, course_id: int) -> bool:
        return course_id in self._staffed

    def require_staff(self, course_id: int | None = None) -> None:
        """Of that course, or else of any."""
        anywhere = self.user.is_superuser or bool(self._staffed)
        if not (anywhere if course_id is None else self.teaches(course_id)):
            raise forbidden("Only a course's staff may do this.")

    def require_instructor(self, course_id: int) -> None:
        if not permissions.is_instructor(self.user, course_id):
            raise forbidden("Only the course's instructors may do this.")

    def run_course(self, slug: str) -> Course:
        """A course that the caller may change."""
        course = one(self.courses(), slug=slug)
        self.require_instructor(course.pk)
        return course

    def run_assessment(self, id: int) -> Assessment:
        """An assessment that the caller may change."""
        assessment = one(self.assessments(), pk=id)
        self.require_instructor(assessment.course_id)
        return assessment

    def own_question(self, id: int) -> Question:
        """A question that the caller may answer."""
        try:
            return answering.own_question(self.user, id)
        except Question.DoesNotExist:
            one(self.questions(), pk=id)
            raise forbidden("Only a question's own student may answer it.") from None

    def _taught_or(self, course: str, **own: Any) -> Q:
        """All the rows of the courses they teach, and those that match `own` in their others."""
        taught = Q(**{f"{course}__in": permissions.staff_courses(self.user)})
        return taught | Q(**{f"{course}__in": self.courses()}, **own)

    def courses(self) -> QuerySet[Course]:
        return permissions.member_courses(self.user)

    def problems(self) -> QuerySet[Problem]:
        self.require_staff()
        # One that has only a draft is not a problem yet.
        return permissions.visible_problems(self.user).exclude(versions=None)

    def enrolments(self) -> QuerySet[Enrolment]:
        rows = Enrolment.objects.filter(self._taught_or("course", user=self.user))
        return rows.select_related("course", "user")

    def assessments(self) -> QuerySet[Assessment]:
        rows = Assessment.objects.filter(self._taught_or("course", published_at__isnull=False))
        return rows.select_related("course")

    def attempts(self) -> QuerySet[Attempt]:
        theirs = self._taught_or("assessment__course", student=self.user, started_at__isnull=False)
        return Attempt.objects.filter(theirs).select_related("assessment__course", "student")

    def questions(self) -> QuerySet[Question]:
        # A paper is dealt ahead of time, and stays shut until its student starts the clock.
        theirs = self._taught_or(
            "attempt__assessment__course",
            attempt__student=self.user,
            attempt__started_at__isnull=False,
        )
        return answering.questions_to_answer().filter(theirs)

    def submissions(self) -> QuerySet[Submission]:
        return Submission.objects.filter(self._taught_or("assessment__course", student=self.user))

    def grades(self) -> QuerySet[Grade]:
        # A withdrawn release counts at once, before a worker has got to the grade's own row.
        own = self.user.attempts.select_related("assessment")
        released = [each.assessment_id for each in own if is_released(each, "marks")]
        theirs = self._taught_or(
            "assessment__course",
            student=self.user,
            assessment__in=released,
            released_at__isnull=False,
        )
        return Grade.objects.filter(theirs).select_related("assessment__course", "student")


def one(rows: QuerySet[Row], **lookup: Any) -> Row:
    found = rows.filter(**lookup).first()
    if found is None:
        raise not_found(str(rows.model._meta.verbose_name))
    return found


class Request(HttpRequest):
    """What a route is given."""

    auth: Caller


class BearerToken(HttpBearer):
    """The middleware has checked the token by now, since it also guards unknown routes."""

    def authenticate(self, request: HttpRequest, token: str) -> Caller:
        return Caller(vars(request)["api_token"].user)
