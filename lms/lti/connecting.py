"""Connecting a course in an LMS to one here."""

from datetime import timedelta
from itertools import count

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from courses import permissions
from courses.domain.errors import Refused
from courses.models import Course, Role, User
from courses.models.courses import site_time_zone, validate_time_zone
from courses.people.enrolling import enrol_user
from lms.lti import syncing
from lms.lti.claims import Launch
from lms.lti.vocabulary import COLUMNS_SCOPE, READ_COLUMNS_SCOPE
from lms.models import LtiCourse, LtiPlatform, Target

TARGET_KIND = "lti"
UNTITLED = "Untitled course"


def connected_course(launch: Launch) -> LtiCourse | None:
    found = LtiCourse.objects.filter(
        platform=launch.platform_id,
        deployment_id=launch.deployment_id,
        context_id=launch.context_id,
    )
    return found.select_related("course", "platform", "target").first()


@transaction.atomic
def connect(launch: Launch, user: User, course: Course | None) -> LtiCourse:
    """With no course, a new one is made. It takes an instructor at both ends."""
    platform = LtiPlatform.objects.select_for_update(no_key=True).get(pk=launch.platform_id)
    if existing := connected_course(launch):
        return existing
    if launch.member.role != Role.INSTRUCTOR:
        raise Refused(f"Only an instructor in {platform} can connect this course.")
    if course is None:
        if not may_create_course(platform, user):
            raise Refused("You cannot create a course here. Ask the site's administrator for one.")
        course = _new_course(launch)
        enrol_user(course, user, Role.INSTRUCTOR)
    elif not permissions.is_instructor(user, course):
        raise Refused("You are not an instructor of that course.")
    title = launch.context_title or UNTITLED
    target = Target.objects.create(
        course=course, kind=TARGET_KIND, name=f"{platform}: {title}"[:200]
    )
    return platform.courses.create(
        deployment_id=launch.deployment_id,
        context_id=launch.context_id,
        title=title,
        course=course,
        target=target,
    )


def may_create_course(platform: LtiPlatform, user: User) -> bool:
    return platform.creates_courses or permissions.may_create_courses(user)


def _new_course(launch: Launch) -> Course:
    title = launch.context_title or UNTITLED
    stem = slugify(title)[:50].strip("-") or "course"
    slugs = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    zone = launch.custom.get("time_zone", "")
    try:
        validate_time_zone(zone)
    except ValidationError:
        zone = site_time_zone()
    return Course.objects.create(
        slug=next(slug for slug in slugs if not Course.objects.filter(slug=slug).exists()),
        title=title,
        time_zone=zone,
        join_open=False,
    )


def note_launch(lti_course: LtiCourse, launch: Launch) -> None:
    """Keeps the addresses of the course's services, which only a launch gives."""
    scope = next(
        (each for each in (READ_COLUMNS_SCOPE, COLUMNS_SCOPE) if each in launch.scopes), ""
    )
    given = {
        "title": launch.context_title,
        "roster_url": launch.roster_url,
        "columns_url": launch.columns_url,
        "columns_scope": scope,
    }
    news = {
        name: value for name, value in given.items() if value not in ("", getattr(lti_course, name))
    }
    now = timezone.now()
    if news or now - lti_course.launched_at > timedelta(days=1):
        LtiCourse.objects.filter(pk=lti_course.pk).update(**news, launched_at=now)
        lti_course.refresh_from_db(fields=[*news, "launched_at"])
    if lti_course.sync_due_at is None or news.keys() - {"title"}:
        syncing.request_sync(lti_course)


def disconnect(lti_course: LtiCourse) -> None:
    """People keep their places and their work, and the LMS keeps what it was sent."""
    lti_course.target.delete()
