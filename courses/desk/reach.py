"""Which rows of any model belong to a set of courses, found by following foreign keys."""

from collections import deque
from functools import cache
from typing import Any

from django.db.models import ForeignKey, Model, QuerySet

from courses import permissions
from courses.models import Course, Enrolment, User
from problems.models import Problem


@cache
def path_to(model: type[Model], target: type[Model]) -> str | None:
    """The shortest chain of foreign keys, as a lookup: "assessment__course"; "pk" for itself."""
    for optional_too in (False, True):
        queue: deque[tuple[type[Model], list[str]]] = deque([(model, [])])
        seen = {model}
        while queue:
            current, names = queue.popleft()
            if issubclass(current, target):
                return "__".join(names) or "pk"
            for field in current._meta.fields:
                if isinstance(field, ForeignKey) and (optional_too or not field.null):
                    related: Any = field.related_model
                    if related not in seen:
                        seen.add(related)
                        queue.append((related, [*names, field.name]))
    return None


def within(
    rows: QuerySet[Any], user: permissions.Visitor, *, change: bool = False
) -> QuerySet[Any]:
    """The rows that the user may see, or change. A model that leads to no course gives none."""
    if isinstance(user, User) and user.is_active and user.is_superuser:
        return rows
    courses = permissions.instructor_courses(user) if change else permissions.staff_courses(user)
    model: Any = rows.model
    if issubclass(model, User):
        return rows.filter(pk__in=Enrolment.objects.filter(course__in=courses).values("user"))
    if path := path_to(model, Course):
        return rows.filter(**{f"{path}__in": courses})
    if path := path_to(model, Problem):
        owned = Problem.objects.filter(ownership__course__in=courses)
        problems = owned if change else permissions.visible_problems(user)
        return rows.filter(**{f"{path}__in": problems})
    return rows.none()


def choosable(rows: QuerySet[Any], user: permissions.Visitor) -> QuerySet[Any]:
    """What a form may offer: rows of the courses that the user runs, and templates they see."""
    model: Any = rows.model
    is_template = not path_to(model, Course) and path_to(model, Problem)
    return within(rows, user, change=not is_template)
