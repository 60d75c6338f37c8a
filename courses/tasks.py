"""Background work. Each task may run twice or never: the sweeps finish what the rows still owe."""

from celery import shared_task

# Celery looks for tasks in this module only.
import courses.regrading.tasks
import courses.reviewing.tasks  # noqa: F401
from courses.domain import attempts, dealing, grades, marking, release


@shared_task
def mark_submission(submission_id: int) -> None:
    marking.mark_submission(submission_id)


@shared_task
def update_grade(attempt_id: int) -> None:
    grades.update_grade(attempt_id)


@shared_task
def update_stale_grades() -> None:
    if grades.update_stale_grades():
        update_stale_grades.delay_on_commit()


@shared_task
def bulk_deal(assessment_id: int) -> None:
    if dealing.deal_waiting(assessment_id):
        bulk_deal.delay_on_commit(assessment_id)


@shared_task
def close_overdue() -> None:
    if attempts.close_overdue():
        close_overdue.delay_on_commit()


@shared_task
def sweep_deadlines() -> None:
    if attempts.close_overdue():
        close_overdue.delay_on_commit()
    release.release_due()


@shared_task
def sweep_marking() -> None:
    marking.mark_dropped()


@shared_task
def sweep_grades() -> None:
    grades.update_stale_grades()


@shared_task
def sweep_dealing() -> None:
    dealing.deal_waiting()
