"""Writing down what came of tries, and deciding when the next are due."""

import logging
import random
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Exists
from django.utils import timezone

from lms.delivery.outcomes import Outcome, Verdict
from lms.delivery.queueing import SUPERSEDED, drop, lock, newer_grades
from lms.models import Delivery, Target, Try
from lms.models.deliveries import GRADE_TYPES

logger = logging.getLogger(__name__)

MINUTE, HOUR = 60, 3600
# The schedule of the Standard Webhooks specification.
RETRY_SECONDS = (5, 5 * MINUTE, 30 * MINUTE, *(hours * HOUR for hours in (2, 5, 10, 14, 20, 24)))
JITTER = 0.1
# After this many failures in a row, a target gets one try and then a rest.
FAILURES_BEFORE_RESTING = 20
REST_SECONDS = (5, 10, 20, 40, 60)

State = Delivery.State


@dataclass(frozen=True)
class Result:
    delivery: Delivery
    outcome: Outcome
    started_at: datetime
    seconds: float


@transaction.atomic
def record(target_id: int, results: Sequence[Result]) -> Target | None:
    """Returns the target as it now stands."""
    target = lock(target_id)
    if target is None:
        return None
    # While they were on their way, they may have been erased, resent or dropped.
    rows = Delivery.objects.filter(pk__in=[result.delivery.pk for result in results])
    current = rows.select_for_update(no_key=True).in_bulk()
    results = [result for result in results if result.delivery.pk in current]
    Try.objects.bulk_create(_try(result) for result in results)
    arrived = []
    for result in results:
        delivery = current[result.delivery.pk]
        _update_target(target, result.outcome)
        if result.outcome.verdict is Verdict.DELIVERED:
            arrived.append(delivery)
        elif delivery.state == State.PENDING:
            _record_failure(target, delivery, result.outcome)
    _record_arrivals(target, arrived)
    target.save(
        update_fields=["failures", "last_success_at", "paused_until", "enabled", "disabled_reason"]
    )
    return target


def _try(result: Result) -> Try:
    outcome = result.outcome
    return Try(
        delivery_id=result.delivery.pk,
        started_at=result.started_at,
        seconds=round(result.seconds, 3),
        succeeded=outcome.verdict is Verdict.DELIVERED,
        status=outcome.status,
        reason=_storable(outcome.reason),
        response=_storable(outcome.response),
    )


def _storable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text[:500]).strip()


def _update_target(target: Target, outcome: Outcome) -> None:
    now = timezone.now()
    if outcome.verdict is Verdict.DELIVERED:
        target.failures, target.last_success_at = 0, now
    elif outcome.verdict is Verdict.GONE:
        _disable(target, "It answered 410 Gone, which asks for nothing more to be sent.")
    elif outcome.target_is_down:
        target.failures += 1
        rest: float = 0
        if outcome.status in (429, 503) and outcome.retry_after is not None:
            rest = outcome.retry_after
        elif outcome.status == 429:
            rest = REST_SECONDS[0]
        if (excess := target.failures - FAILURES_BEFORE_RESTING) >= 0:
            rest = max(rest, REST_SECONDS[min(excess, len(REST_SECONDS) - 1)])
        if rest:
            target.paused_until = max(now + timedelta(seconds=rest), target.paused_until or now)


def _disable(target: Target, reason: str) -> None:
    target.enabled, target.disabled_reason = False, reason
    logger.warning("delivery target switched off", extra={"target": target.pk})


def _record_arrivals(target: Target, arrived: list[Delivery]) -> None:
    Delivery.objects.filter(pk__in=[delivery.pk for delivery in arrived]).update(
        state=State.DELIVERED, delivered_at=timezone.now(), next_try_at=None, reason=""
    )
    if students := [delivery.student_id for delivery in arrived if delivery.is_grade]:
        given_up = target.deliveries.filter(
            student__in=students, state=State.FAILED, type__in=GRADE_TYPES
        )
        drop(given_up.filter(Exists(newer_grades())), SUPERSEDED)


def _record_failure(target: Target, delivery: Delivery, outcome: Outcome) -> None:
    delivery.reason, delivery.urgent, delivery.next_try_at = _storable(outcome.reason), False, None
    delivery.failures += 1
    if outcome.verdict is Verdict.DROPPED:
        delivery.state = State.DROPPED
    elif outcome.verdict is not Verdict.RETRY:
        delivery.state = State.FAILED
    elif delivery.failures <= len(RETRY_SECONDS):
        gap = RETRY_SECONDS[delivery.failures - 1] * random.uniform(1, 1 + JITTER)
        wait = timedelta(seconds=max(gap, outcome.retry_after or 0))
        delivery.next_try_at = timezone.now() + wait
    else:
        delivery.state = State.FAILED
        if not target.last_success_at or target.last_success_at < delivery.created_at:
            _disable(target, "Nothing reached it for three days.")
    delivery.save(update_fields=["state", "reason", "urgent", "failures", "next_try_at"])
    logger.info(
        "delivery did not arrive",
        extra={"delivery": delivery.pk, "target": target.pk, "status": outcome.status},
    )
