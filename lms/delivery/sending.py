"""Working through one target's line."""

import logging
import time
from concurrent.futures import Future, wait
from functools import partial
from threading import Thread
from uuid import UUID

import requests
from django.db import connection
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from lms.delivery.couriers import Courier, courier_for
from lms.delivery.leases import lease, unleased
from lms.delivery.outcomes import Outcome, Verdict
from lms.delivery.queueing import dispatch, drop, released_grade
from lms.delivery.recording import Result, record
from lms.models import Delivery, Target
from lms.outbound import explain

logger = logging.getLogger(__name__)

TURN_SECONDS = 5
# A wait longer than this is spent without a database connection.
SLOW_SECONDS = 0.5
WITHDRAWN = "The release was withdrawn before this was sent."


def due() -> QuerySet[Delivery]:
    now = timezone.now()
    awake = Q(target__paused_until=None) | Q(target__paused_until__lte=now) | Q(urgent=True)
    return Delivery.objects.filter(
        awake, state=Delivery.State.PENDING, next_try_at__lte=now, target__enabled=True
    )


def targets_to_serve() -> QuerySet[Target]:
    return unleased().filter(Exists(due().filter(target=OuterRef("pk")))).order_by("failures", "pk")


def serve(target_id: int) -> list[Outcome]:
    """Sends what is due, for one turn. Does nothing if someone else is at it."""
    with lease(target_id) as holder:
        return _take_turn(target_id, holder) if holder else []


def deliver_due() -> None:
    """Everything that is owed now, in this thread."""
    while dispatch():
        pass
    while target := targets_to_serve().first():
        serve(target.pk)


def _take_turn(target_id: int, holder: UUID) -> list[Outcome]:
    outcomes: list[Outcome] = []
    stop = time.monotonic() + TURN_SECONDS
    target = Target.objects.filter(pk=target_id).first()
    while target and target.leased_to == holder and time.monotonic() < stop:
        kind = courier_for(target.kind)
        wave = _next_wave(target, 1 if target.failures else kind.at_once)
        if not wave:
            break
        results = _send_wave(kind, target, wave)
        outcomes += [result.outcome for result in results]
        target = record(target_id, results)
    return outcomes


def _next_wave(target: Target, size: int) -> list[Delivery]:
    line = due().filter(target=target).annotate(released=Exists(released_grade()))
    while front := list(line.order_by("-urgent", "sequence")[: 4 * size]):
        withdrawn = [each.pk for each in front if each.is_grade and not each.released]
        if withdrawn:
            drop(Delivery.objects.filter(pk__in=withdrawn), WITHDRAWN)
            continue
        # One for each student, so that a student's events do not overtake each other.
        firsts: dict[int | None, Delivery] = {}
        for delivery in front:
            firsts.setdefault(delivery.student_id, delivery)
        return list(firsts.values())[:size]
    return []


def _send_wave(kind: type[Courier], target: Target, wave: list[Delivery]) -> list[Result]:
    try:
        courier = kind(target)
    except Exception as error:
        return [Result(each, _after(error, each), timezone.now(), 0) for each in wave]
    if kind.at_once == 1:
        return [_send(courier, each) for each in wave]

    def settle(future: Future[Result], delivery: Delivery) -> None:
        future.set_result(_send(courier, delivery))

    futures: list[Future[Result]] = [Future() for _ in wave]
    for future, delivery in zip(futures, wave, strict=True):
        # Not a pool, whose threads would keep a stopping process waiting for a stalled receiver.
        Thread(target=partial(settle, future, delivery), name="send", daemon=True).start()
    if wait(futures, SLOW_SECONDS).not_done and not connection.in_atomic_block:
        connection.close()
    return [future.result() for future in futures]


def _send(courier: Courier, delivery: Delivery) -> Result:
    started_at, start = timezone.now(), time.monotonic()
    try:
        outcome = courier.send(delivery)
    except Exception as error:
        outcome = _after(error, delivery)
    return Result(delivery, outcome, started_at, time.monotonic() - start)


def _after(error: Exception, delivery: Delivery) -> Outcome:
    if isinstance(error, requests.RequestException):
        return Outcome(Verdict.RETRY, explain(error))
    logger.error("courier failed", extra={"delivery": delivery.pk}, exc_info=error)
    return Outcome(Verdict.RETRY, "Graetz met a fault of its own. The site's log has the details.")
