"""Releasing marks, diagnoses and solutions, by hand or by the clock."""

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from courses.domain.disclosure import RELEASABLE, Disclosure, disclosure, is_released
from courses.domain.grades import request_grades
from courses.domain.timing import has_closed_for_everyone
from courses.models import Assessment, Release

__all__ = ["Disclosure", "disclosure", "is_released", "release", "release_due", "withdraw"]


def release(assessment: Assessment, *what: str) -> None:
    """Release these (by default the marks) whatever their setting; every held grade is sent."""
    _stamp(assessment, what or ("marks",), released=True)


def withdraw(assessment: Assessment, *what: str) -> None:
    """Undo a release, so that the settings decide again. What an LMS was sent stays there."""
    _stamp(assessment, what or ("marks",), released=False)


@transaction.atomic
def _stamp(assessment: Assessment, what: tuple[str, ...], *, released: bool) -> None:
    columns = [f"{each}_released_at" for each in what]
    for column in columns:
        Assessment.objects.filter(pk=assessment.pk, **{f"{column}__isnull": released}).update(
            **{column: timezone.now() if released else None}
        )
    assessment.refresh_from_db(fields=columns)
    if "marks" in what:
        # Every row is locked, so a grade being written now is either seen here or sees this.
        list(assessment.attempts.select_for_update(no_key=True).order_by("pk").values_list("pk"))
        request_grades(assessment.attempts.all())


def awaiting_the_close(assessment: Assessment, *, released: bool = False) -> list[str]:
    """What is set to be released on closing, and has not been (or has)."""
    return [
        what
        for what in RELEASABLE
        if getattr(assessment, f"release_{what}") == Release.CLOSED
        and bool(getattr(assessment, f"{what}_released_at")) == released
    ]


def release_due() -> None:
    """Release what was waiting for an assessment to close for everyone."""
    waiting = Q()
    for what in RELEASABLE:
        waiting |= Q(**{f"release_{what}": Release.CLOSED, f"{what}_released_at": None})
    closed = Assessment.objects.filter(
        waiting, published_at__isnull=False, closes_at__lt=timezone.now()
    )
    for assessment in closed.prefetch_related("accommodations"):
        sitting = assessment.attempts.filter(started_at__isnull=False, finished_at=None)
        if has_closed_for_everyone(assessment) and not sitting.exists():
            release(assessment, *awaiting_the_close(assessment))
