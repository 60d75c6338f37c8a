"""What follows from saving a setting, wherever it was saved: the admin, the API or an LMS."""

from typing import Any

from django.db import transaction
from django.db.models import Model, QuerySet
from django.db.models.signals import post_delete, post_save, pre_save
from django.dispatch import receiver

from courses.domain.attempts import move_deadlines
from courses.domain.dealing import request_papers
from courses.domain.grades import request_grades
from courses.domain.release import awaiting_the_close, withdraw
from courses.domain.timing import Window
from courses.models import Accommodation, Assessment, Enrolment, Item, Pool, Role
from courses.permissions import STAFF_ROLES, sync_admin_access


def _is_side_effect(sender: type[Model], details: dict[str, Any]) -> bool:
    """True while a backup is restored, or when the row goes because its parent does."""
    origin = details.get("origin")
    model = origin.model if isinstance(origin, QuerySet) else type(origin)
    return bool(details.get("raw")) or (origin is not None and model is not sender)


@receiver(pre_save, sender=Assessment)
@receiver(pre_save, sender=Enrolment)
def remember_stored_row(sender: Any, instance: Any, **details: Any) -> None:
    stored = instance.pk and not details["raw"]
    instance._before = sender.objects.filter(pk=instance.pk).first() if stored else None


@receiver(post_save, sender=Assessment)
def assessment_saved(instance: Any, **details: Any) -> None:
    before = instance._before
    if before is None:
        return
    with transaction.atomic():
        assessment = Assessment.objects.get(pk=instance.pk)
        move_deadlines(assessment)
        reopened = Window.of(before).is_past and not Window.of(assessment).is_past
        if reopened and (early := awaiting_the_close(assessment, released=True)):
            withdraw(instance, *early)
        dealt_by = ("shuffle", "print_properties", "published_at")
        if any(getattr(before, name) != getattr(assessment, name) for name in dealt_by):
            request_papers(assessment)
        request_grades(assessment.attempts.all())


@receiver([post_save, post_delete], sender=Item)
@receiver([post_save, post_delete], sender=Pool)
def problems_changed(sender: type[Model], instance: Item | Pool, **details: Any) -> None:
    if _is_side_effect(sender, details):
        return
    assessment = Assessment.objects.get(pk=instance.assessment_id)
    if assessment.attempts.exists():
        with transaction.atomic():
            request_papers(assessment)
            request_grades(assessment.attempts.all())


@receiver([post_save, post_delete], sender=Accommodation)
def accommodation_changed(sender: type[Model], instance: Accommodation, **details: Any) -> None:
    if _is_side_effect(sender, details):
        return
    with transaction.atomic():
        assessment = Assessment.objects.get(pk=instance.assessment_id)
        # The whole class, in case the row was moved from one student to another.
        move_deadlines(assessment)
        request_grades(assessment.attempts.filter(grade_stale=True))


@receiver(post_save, sender=Enrolment)
def enrolment_saved(instance: Any, **details: Any) -> None:
    if details["raw"]:
        return
    for each in (instance._before, instance):
        if each and each.role in STAFF_ROLES:
            sync_admin_access(each.user_id)
    if instance.active and instance.role == Role.STUDENT:
        published = Assessment.objects.filter(course=instance.course_id, published_at__isnull=False)
        for assessment in published.exclude(attempts__student=instance.user_id):
            if not Window.of(assessment).is_past:
                request_papers(assessment, [instance.user_id])


@receiver(post_delete, sender=Enrolment)
def enrolment_deleted(instance: Enrolment, **details: Any) -> None:
    if instance.role in STAFF_ROLES:
        sync_admin_access(instance.user_id)
