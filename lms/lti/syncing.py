"""The background job that reads an LMS course's class list and gradebook columns."""

from datetime import timedelta
from importlib import import_module

import requests
from django.db.models import Q
from django.utils import timezone
from pylti1p3.exception import LtiServiceException

from lms.lti import links
from lms.lti.rosters import sync_roster
from lms.lti.services import Connector, ServiceFault
from lms.models import LtiCourse
from lms.outbound import explain
from problems import limits

EVERY = timedelta(days=1)
AFTER_A_FAULT = timedelta(hours=1)
# The LMS makes the columns of a deep link once its own form has been saved.
AFTER_DEEP_LINKING = timedelta(minutes=10)
# A course that nobody opens is left alone, until somebody does.
IDLE = timedelta(days=30)
# A job that has not reported by then was lost, and is queued again.
LOST = timedelta(seconds=limits.BULK_TASK_SECONDS)

COLUMNS_MEDIA_TYPE = "application/vnd.ims.lis.v2.lineitemcontainer+json"


def can_sync(lti_course: LtiCourse) -> bool:
    return bool(lti_course.roster_url or (lti_course.columns_url and lti_course.columns_scope))


def request_sync(lti_course: LtiCourse) -> None:
    """Queues the job, unless it is waiting already."""
    now = timezone.now()
    free = LtiCourse.objects.filter(
        Q(sync_asked_at=None) | Q(sync_due_at__lte=now), pk=lti_course.pk
    )
    if can_sync(lti_course) and free.update(sync_asked_at=now, sync_due_at=now + LOST):
        # By name, because the tasks import this module.
        import_module("lms.lti.tasks").bulk_sync_course.delay_on_commit(lti_course.pk)


def sync_soon(lti_course: LtiCourse) -> None:
    soon = timezone.now() + AFTER_DEEP_LINKING
    LtiCourse.objects.filter(pk=lti_course.pk, sync_due_at__gt=soon).update(sync_due_at=soon)


def request_due() -> None:
    due = LtiCourse.objects.filter(sync_due_at__lte=timezone.now(), platform__enabled=True)
    for lti_course in due:
        request_sync(lti_course)


def sync(lti_course_id: int) -> None:
    row = LtiCourse.objects.filter(pk=lti_course_id)
    lti_course = row.select_related("platform", "course", "target").first()
    if lti_course is None:
        return
    faults = []
    if not lti_course.platform.enabled:
        faults.append(f"The registration of {lti_course.platform} is switched off.")
    else:
        for what, job in (("class list", _read_people), ("gradebook columns", _read_columns)):
            try:
                job(lti_course)
            except LtiServiceException as refusal:
                status = refusal.response.status_code
                faults.append(f"{lti_course.platform} refused the {what} (status {status}).")
            except requests.RequestException as error:
                faults.append(explain(error))
    now = timezone.now()
    in_use = now - lti_course.launched_at < IDLE
    row.update(
        sync_asked_at=None,
        sync_due_at=now + (AFTER_A_FAULT if faults else EVERY) if in_use else None,
        sync_fault=" ".join(dict.fromkeys(faults))[:500],
    )


def _read_people(lti_course: LtiCourse) -> None:
    if lti_course.roster_url:
        report = sync_roster(lti_course, Connector(lti_course.platform))
        row = LtiCourse.objects.filter(pk=lti_course.pk)
        row.update(synced_at=timezone.now(), sync_report=report)


def _read_columns(lti_course: LtiCourse) -> None:
    if not (lti_course.columns_url and lti_course.columns_scope):
        return
    connector = Connector(lti_course.platform)
    for page in connector.pages(
        lti_course.columns_scope, lti_course.columns_url, COLUMNS_MEDIA_TYPE
    ):
        if not (isinstance(page, list) and all(isinstance(column, dict) for column in page)):
            raise ServiceFault(f"The list of columns from {lti_course.platform} could not be read.")
        for column in page:
            links.record_column(lti_course, column)
