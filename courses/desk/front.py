"""The desk's front page."""

from typing import Any

from django.http import HttpRequest

from courses import permissions
from courses.desk.alerts import alerts_for
from courses.reviewing.agenda import agendas


def today(request: HttpRequest, context: dict[str, Any]) -> dict[str, Any]:
    found, alerts = agendas(request.user), alerts_for(request)
    shown = {each.course.pk for each in found}
    return context | {
        "title": "Today",
        "agendas": [(each, [a for a in alerts if a.course_id == each.course.pk]) for each in found],
        "alerts": [alert for alert in alerts if alert.course_id not in shown],
        "may_create": permissions.may_create_courses(request.user),
    }
