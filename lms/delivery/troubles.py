"""Which deliveries an instructor should know about, and why each has not arrived."""

from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Count, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

from lms.models import Delivery, Target
from lms.models.deliveries import GRADE_TYPES

OVERDUE = timedelta(minutes=10)

State = Delivery.State


@dataclass(frozen=True)
class Trouble:
    target: Target
    deliveries: int
    grades: int
    reason: str


def in_trouble() -> Q:
    """Has failed, or waits behind something that has."""
    held_up = (
        Q(failures__gt=0)
        | Q(target__enabled=False)
        | Q(target__paused_until__gt=timezone.now())
        | Q(next_try_at__lt=timezone.now() - OVERDUE)
    )
    return Q(state=State.FAILED) | (Q(state=State.PENDING) & held_up)


def troubles(targets: QuerySet[Target]) -> list[Trouble]:
    """Leaves out mere tests, and targets that a person switched off."""
    targets = targets.exclude(enabled=False, disabled_reason="")
    owed = Delivery.objects.filter(in_trouble(), student__isnull=False)
    tallies = owed.filter(target__in=targets).order_by().values_list("target")
    counts = {
        pk: numbers
        for pk, *numbers in tallies.annotate(
            all=Count("pk"), grades=Count("pk", filter=Q(type__in=GRADE_TYPES))
        )
    }
    reasons = owed.filter(target=OuterRef("pk")).exclude(reason="").values("reason")
    troubled = targets.filter(Q(pk__in=counts) | Q(enabled=False)).order_by("pk")
    found = []
    for target in troubled.annotate(reason=Subquery(reasons[:1])):
        deliveries, grades = counts.get(target.pk, (0, 0))
        found.append(Trouble(target, deliveries, grades, _hold_up(target, target.reason or "")))
    return found


def _hold_up(target: Target, reason: str) -> str:
    if not target.enabled:
        return f"It is switched off. {target.disabled_reason}".strip()
    if reason:
        return reason
    if target.paused_until and target.paused_until > timezone.now():
        return "It is busy or down, and is being given a rest."
    return "They are overdue: it is slow, or the site's delivery worker is not running."


def why(delivery: Delivery) -> str:
    """Why it has not arrived, in a sentence or two."""
    target = delivery.target
    if delivery.state != State.PENDING:
        return delivery.reason
    if not target.enabled:
        return f"{delivery.reason} Waiting until {target} is switched on.".strip()
    if delivery.reason:
        return delivery.reason
    if target.paused_until and target.paused_until > timezone.now() and not delivery.urgent:
        return f"Waiting, because {target} is busy or down."
    return "Waiting its turn."
