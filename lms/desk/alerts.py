"""Puts deliveries that are not arriving on the desk's front page."""

from collections.abc import Iterator

from django.http import HttpRequest
from django.urls import reverse

from courses.desk import alerts
from courses.permissions import instructor_courses
from lms.delivery.troubles import troubles
from lms.desk.wording import summary
from lms.models import Target


@alerts.source
def failing_deliveries(request: HttpRequest) -> Iterator[alerts.Alert]:
    for trouble in troubles(Target.objects.filter(course__in=instructor_courses(request.user))):
        query = f"?target__id__exact={trouble.target.pk}&arrived=no"
        yield alerts.Alert(
            summary(trouble),
            reverse("admin:lms_delivery_changelist") + query,
            action="See the deliveries",
            course_id=trouble.target.course_id,
        )
