from celery import shared_task

from courses.regrading import jobs


@shared_task
def bulk_regrade(regrade_id: int) -> None:
    jobs.run(regrade_id)


@shared_task
def sweep_regrades() -> None:
    jobs.requeue_dropped()
