"""An LMS course: its class list, its links, and which grades have reached it."""

from collections.abc import Iterator
from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone

from courses.desk import alerts
from courses.desk.scoping import ScopedAdmin
from courses.permissions import instructor_courses
from lms.delivery import queueing
from lms.lti import connecting, links, syncing
from lms.lti.standing import standings
from lms.models import Delivery, LtiCourse


@admin.register(LtiCourse)
class LmsCourseAdmin(ScopedAdmin):
    list_display = ["title", "platform", "course", "refused", "synced"]
    list_select_related = ["platform", "course"]
    list_before_template = "lti/desk/how_to_connect.html"
    actions = None

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        failed = Q(target__deliveries__state=Delivery.State.FAILED)
        rows = super().get_queryset(request).order_by("title", "pk")
        return rows.annotate(refused_count=Count("target__deliveries", filter=failed))

    @admin.display(description="Grades refused", ordering="refused_count")
    def refused(self, lti_course: Any) -> int:
        return lti_course.refused_count

    @admin.display(description="Class list read", ordering="synced_at")
    def synced(self, lti_course: LtiCourse) -> Any:
        return lti_course.synced_at

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def delete_model(self, request: HttpRequest, obj: LtiCourse) -> None:
        connecting.disconnect(obj)

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        lti_course: Any = self.get_object(request, object_id)
        manages = self.has_manage_permission(request, lti_course)
        if request.method == "POST":
            if not manages:
                raise PermissionDenied
            messages.info(request, _act(lti_course, request.POST))
            return redirect(request.path)
        with timezone.override(lti_course.course.zone):
            return self.render_page(
                request,
                "lti/desk/course.html",
                f"{lti_course} in {lti_course.platform}",
                lti_course,
                manages=manages,
                can_sync=syncing.can_sync(lti_course),
                standings=standings(lti_course),
                links=lti_course.links.select_related("assessment"),
                assessments=list(lti_course.course.assessments.all()),
            ).render()


@alerts.source
def failing_syncs(request: HttpRequest) -> Iterator[alerts.Alert]:
    theirs = LtiCourse.objects.filter(course__in=instructor_courses(request.user))
    for lti_course in theirs.exclude(sync_fault="").exclude(sync_due_at=None):
        yield alerts.Alert(
            f"{lti_course}: {lti_course.sync_fault}",
            reverse("admin:lms_lticourse_change", args=[lti_course.pk]),
            course_id=lti_course.course_id,
        )


def _act(lti_course: LtiCourse, asked: Any) -> str:
    if "sync" in asked:
        syncing.request_sync(lti_course)
        return "The class list is being read. Reload this page in a moment."
    if "resend" in asked:
        queueing.switch(lti_course.target, on=True)
        return f"Grades queued: {queueing.send_released_grades(lti_course.target)}."
    assessments = {str(each.pk): each for each in lti_course.course.assessments.all()}
    for link in lti_course.links.all():
        if asked.get("forget") == str(link.pk):
            link.delete()
            return f"“{link}” is forgotten. It comes back if it is still in the LMS."
        if asked.get("assign") == str(link.pk):
            chosen = assessments.get(asked.get(f"assessment-{link.pk}"))
            links.point(link, chosen, link.column_url)
            return f"“{link}” now opens {f'“{chosen}”' if chosen else 'the course'}."
    return "Nothing was changed."
