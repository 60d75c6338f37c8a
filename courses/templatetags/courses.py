"""How points and times are written on a student's pages."""

from datetime import datetime

from django import template
from django.utils import dateformat, timezone

from courses.models import Course

register = template.Library()


@register.filter
def points(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


@register.filter
def moment(when: datetime, course: Course) -> str:
    """In the course's time zone, which is named because a student may be in another."""
    local, today = when.astimezone(course.zone), timezone.localdate(timezone=course.zone)
    day = "D j M" if local.year == today.year else "D j M Y"
    words = "today" if local.date() == today else dateformat.format(local, day)
    return f"{words} at {local:%H:%M} {local.tzname()}"
