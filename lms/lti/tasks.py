from celery import shared_task

from lms.lti import syncing


@shared_task
def bulk_sync_course(lti_course_id: int) -> None:
    syncing.sync(lti_course_id)


@shared_task
def sweep_syncs() -> None:
    syncing.request_due()
