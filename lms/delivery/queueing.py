"""Putting deliveries in line: from recorded events, or at a person's request."""

import logging
from collections import defaultdict
from collections.abc import Iterable, Sequence
from importlib import import_module

from django.conf import settings
from django.db import OperationalError, transaction
from django.db.models import Exists, Max, OuterRef, QuerySet
from django.utils import timezone

from courses.domain.errors import Refused
from courses.models import Assessment, Event, Grade
from lms.delivery.couriers import Parcel, courier_for
from lms.models import Delivery, Target
from lms.models.deliveries import GRADE_TYPES

logger = logging.getLogger(__name__)

BATCH = 200
UNDELIVERED = (Delivery.State.PENDING, Delivery.State.FAILED)
SUPERSEDED = "A newer grade took its place."


def wake(target_id: int) -> None:
    """Have the target served after the commit. If that is lost, the sweep does it."""
    # By name, because the tasks import this module.
    import_module("lms.tasks").serve_target.delay_on_commit(target_id)


def dispatch() -> bool:
    """Turns a batch of new events into deliveries, and says whether more may be waiting."""
    waiting = Event.objects.filter(dispatched_at=None)
    # Looks first, so that an idle sweep takes no write lock.
    if not waiting.exists():
        return False
    with transaction.atomic():
        # Waiting for the lock, not skipping it, keeps a student's events in order.
        ids = list(waiting.select_for_update(no_key=True).values_list("pk", flat=True)[:BATCH])
        return _dispatch(_loaded(Event.objects.filter(pk__in=ids))) > 0 and len(ids) == BATCH


def _dispatch(events: list[Event]) -> int:
    """An event that a courier chokes on stays waiting, and does not hold up the others."""
    try:
        with transaction.atomic():
            for kind in settings.COURIERS:
                _queue_parcels(courier_for(kind).parcels(events))
            done = Event.objects.filter(pk__in=[event.pk for event in events])
            return done.update(dispatched_at=timezone.now())
    except OperationalError:
        raise
    except Exception:
        if half := len(events) // 2:
            return _dispatch(events[:half]) + _dispatch(events[half:])
        logger.exception("event not dispatched", extra={"event": events[0].pk if events else None})
        return 0


def longest_wait() -> float:
    """The age in seconds of the oldest event that is not yet in any line."""
    oldest = Event.objects.filter(dispatched_at=None).first()
    return (timezone.now() - oldest.created_at).total_seconds() if oldest else 0


def _loaded(events: QuerySet[Event]) -> list[Event]:
    return list(events.select_related("course", "assessment", "student"))


def _queue_parcels(parcels: Iterable[Parcel]) -> int:
    lines = defaultdict(list)
    for parcel in parcels:
        event = parcel.event
        lines[parcel.target_id].append(
            Delivery(
                type=event.type,
                assessment_id=event.assessment_id,
                student_id=event.student_id,
                occurred_at=event.created_at,
                data=parcel.data,
            )
        )
    return sum(len(enqueue(target_id, lines[target_id])) for target_id in sorted(lines))


def lock(target_id: int) -> Target | None:
    """Every change to a target's line is made under this lock. None if it has been deleted."""
    return Target.objects.select_for_update(no_key=True).filter(pk=target_id).first()


@transaction.atomic
def enqueue(target_id: int, deliveries: Sequence[Delivery]) -> list[Delivery]:
    """Saves new deliveries at the end of the target's line."""
    target = lock(target_id)
    if target is None:
        return []
    for delivery in deliveries:
        target.last_sequence += 1
        delivery.target, delivery.sequence = target, target.last_sequence
    target.save(update_fields=["last_sequence"])
    saved = Delivery.objects.bulk_create(deliveries)
    if courier_for(target.kind).newest_grade_only:
        students = {delivery.student_id for delivery in saved}
        stale = target.deliveries.filter(student__in=students, state__in=UNDELIVERED)
        drop(stale.filter(Exists(newer_grades()), type__in=GRADE_TYPES), SUPERSEDED)
    wake(target.pk)
    return saved


def newer_grades() -> QuerySet[Delivery]:
    """A subquery: later deliveries of the same student's grade to the same target."""
    return Delivery.objects.filter(
        student=OuterRef("student"),
        assessment=OuterRef("assessment"),
        target=OuterRef("target"),
        sequence__gt=OuterRef("sequence"),
        type__in=GRADE_TYPES,
    )


def released_grade() -> QuerySet[Grade]:
    """A subquery: the grade that a delivery or an event tells of, if it is still released."""
    return Grade.objects.filter(
        assessment=OuterRef("assessment"), student=OuterRef("student"), released_at__isnull=False
    )


def drop(deliveries: QuerySet[Delivery], reason: str) -> int:
    return deliveries.update(state=Delivery.State.DROPPED, reason=reason, next_try_at=None)


@transaction.atomic
def send_released_grades(
    target: Target, assessment: Assessment | None = None, student_ids: Iterable[int] | None = None
) -> int:
    """Queues the newest event of each released grade, for a target that came late or lost them."""
    # With the lock held, an event that is not yet dispatched can only join the line after these.
    lock(target.pk)
    events = Event.objects.filter(
        Exists(released_grade()),
        course=target.course_id,
        type__in=GRADE_TYPES,
        dispatched_at__isnull=False,
    )
    if assessment:
        events = events.filter(assessment=assessment)
    if student_ids is not None:
        events = events.filter(student__in=list(student_ids))
    newest = events.order_by().values("assessment", "student").annotate(newest=Max("pk"))
    parcels = courier_for(target.kind).parcels(
        _loaded(Event.objects.filter(pk__in=newest.values("newest")))
    )
    return _queue_parcels(parcel for parcel in parcels if parcel.target_id == target.pk)


def give_up(deliveries: QuerySet[Delivery]) -> int:
    """For what has been put right some other way."""
    return drop(deliveries.filter(state__in=UNDELIVERED), "An instructor stopped it.")


def check_enabled(target: Target) -> None:
    if not target.enabled:
        raise Refused(f"{target} is switched off. Switch it on first.", "disabled")


@transaction.atomic
def resend(delivery: Delivery) -> Delivery:
    """Sends it again now, under the same id, with a fresh round of retries."""
    check_enabled(lock(delivery.target_id) or delivery.target)
    if not resend_all(Delivery.objects.filter(pk=delivery.pk), urgent=True):
        raise Refused("This grade has since changed, or is no longer released.", "stale")
    delivery.refresh_from_db()
    return delivery


@transaction.atomic
def resend_all(deliveries: QuerySet[Delivery], *, urgent: bool = False) -> int:
    """Leaves out any grade that is unreleased or has since changed. Returns how many are queued."""
    queued = 0
    for target_id in sorted(set(deliveries.values_list("target", flat=True))):
        lock(target_id)
        rows = Delivery.objects.filter(pk__in=deliveries.values("pk"), target=target_id)
        stale = rows.filter(
            Exists(newer_grades()) | ~Exists(released_grade()), type__in=GRADE_TYPES
        )
        queued += rows.exclude(pk__in=stale.values("pk")).update(
            state=Delivery.State.PENDING,
            failures=0,
            urgent=urgent,
            reason="",
            next_try_at=timezone.now(),
        )
        if not urgent:
            Target.objects.filter(pk=target_id).update(paused_until=None)
        wake(target_id)
    return queued


@transaction.atomic
def switch(target: Target, *, on: bool, reason: str = "") -> None:
    """While a target is off its deliveries wait. Switching it on sends all that it missed."""
    changed = Target.objects.filter(pk=target.pk, enabled=not on).update(
        enabled=on, disabled_reason="" if on else reason, failures=0, paused_until=None
    )
    if changed and on:
        resend_all(target.deliveries.filter(state__in=UNDELIVERED))
    target.refresh_from_db()
