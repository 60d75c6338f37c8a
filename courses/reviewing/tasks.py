from celery import shared_task

from courses.reviewing import screening

# While the bulk queue is busy, each sweep asks again; only the latest need be heard.
EXPIRY_SECONDS = 30


@shared_task
def bulk_screen() -> None:
    if screening.screen_waiting():
        bulk_screen.apply_async(expires=EXPIRY_SECONDS)


@shared_task
def sweep_screening() -> None:
    # Screening may draw hundreds of variants, which must not hold up a deadline's sweep.
    if screening.unscreened().exists():
        bulk_screen.apply_async(expires=EXPIRY_SECONDS)
