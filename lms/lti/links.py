"""Which assessment a link in the LMS opens, and which gradebook column it fills."""

from typing import Any

from django.db import transaction

from courses.models import Assessment, Course
from lms.delivery.queueing import lock, send_released_grades
from lms.lti import claims
from lms.lti.claims import Launch
from lms.models import LtiCourse, LtiLink

RESOURCE_PREFIX = "graetz-"


def custom_parameters(assessment: Assessment) -> dict[str, str]:
    """The id outlives a change of slug, and the slug a copy of the course."""
    return {"assessment": assessment.slug, "assessment_id": str(assessment.pk)}


def _named(course: Course, id: str, slug: str) -> Assessment | None:
    by_id = (
        course.assessments.filter(pk=id).first()
        if id.isascii() and id.isdecimal() and len(id) < 18
        else None
    )
    return by_id or course.assessments.filter(slug=slug).first()


def record_launch(lti_course: LtiCourse, launch: Launch) -> LtiLink:
    id, slug = launch.custom.get("assessment_id", ""), launch.custom.get("assessment", "")
    asks_for = f"{id} {slug}".strip()
    link, _ = lti_course.links.get_or_create(resource_link_id=launch.resource_link_id)
    assessment = link.assessment
    if asks_for and (assessment is None or asks_for != link.asks_for):
        assessment = _named(lti_course.course, id, slug)
    title = launch.resource_title or link.title
    if (title, asks_for) != (link.title, link.asks_for):
        link.title, link.asks_for = title, asks_for
        link.save(update_fields=["title", "asks_for"])
    point(link, assessment, launch.column_url or link.column_url)
    return link


def record_column(lti_course: LtiCourse, column: dict[str, Any]) -> None:
    """Takes up a column that deep linking made, though nobody has opened its link yet."""
    resource, url = claims.label(column.get("resourceId")), claims.address(column.get("id"))
    link_id = claims.label(column.get("resourceLinkId"), claims.LONGEST_ID)
    if not (resource.startswith(RESOURCE_PREFIX) and url and link_id):
        return
    id, slug = resource.removeprefix(RESOURCE_PREFIX), claims.label(column.get("tag"))
    link, _ = lti_course.links.get_or_create(
        resource_link_id=link_id, defaults={"title": claims.label(column.get("label"))}
    )
    # What a launch has said about the link is the better word.
    if not link.column_url:
        point(link, link.assessment or _named(lti_course.course, id, slug), url)


def point(link: LtiLink, assessment: Assessment | None, column_url: str) -> None:
    """Sets both ends of a link. If either is new, every released grade is sent."""
    if (link.assessment, link.column_url) == (assessment, column_url):
        return
    with transaction.atomic():
        target = lock(link.lti_course.target_id)
        link.assessment, link.column_url = assessment, column_url
        link.save(update_fields=["assessment", "column_url"])
        link.scores.update(points=None, max_points=None)
        if target and assessment and column_url:
            send_released_grades(target, assessment)
