"""Printing in the background. A task may run twice or never: the sweep sends it again."""

from celery import shared_task

from courses.printing import jobs


@shared_task
def bulk_print(job_id: int) -> None:
    if jobs.advance(job_id):
        bulk_print.delay_on_commit(job_id)


@shared_task
def sweep_printing() -> None:
    for job_id in jobs.dropped():
        bulk_print.delay_on_commit(job_id)
