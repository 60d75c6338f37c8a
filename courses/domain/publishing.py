"""Opening an assessment to a class."""

from django.db import transaction
from django.utils import timezone

from courses.domain.dealing import request_papers
from courses.domain.errors import Refused
from courses.models import Assessment


def publishing_faults(assessment: Assessment) -> list[str]:
    items = list(assessment.items.filter(dropped=False).select_related("version"))
    faults = [] if items else ["It has no problems."]
    faults += [f"“{item}” has not passed its proof." for item in items if not item.version.proved]
    for pool in assessment.pools.all():
        size = sum(item.pool_id == pool.pk for item in items)
        if size < pool.draw:
            faults.append(f"The pool “{pool}” is to give each student {pool.draw}, but has {size}.")
    return faults


def publish(assessment: Assessment) -> None:
    """Show the assessment to students, and have workers deal each one's paper."""
    if faults := publishing_faults(assessment):
        raise Refused(f"“{assessment}” cannot be published. {' '.join(faults)}", "not-ready")
    with transaction.atomic():
        unpublished = Assessment.objects.filter(pk=assessment.pk, published_at=None)
        unpublished.update(published_at=timezone.now())
        assessment.refresh_from_db(fields=["published_at"])
        request_papers(assessment)


def unpublish(assessment: Assessment) -> None:
    with transaction.atomic():
        papers = assessment.attempts.select_for_update(no_key=True)
        if any(papers.values_list("started_at", flat=True)):
            raise Refused("A student has started it. Set a closing time instead.", "started")
        Assessment.objects.filter(pk=assessment.pk).update(published_at=None)
    assessment.published_at = None
