"""The life of a regrade: preview, decide, apply. Any step may be delivered twice or lost."""

import time
from datetime import timedelta
from importlib import import_module
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import Count, F, Q, QuerySet
from django.utils import timezone

from courses.domain.errors import Conflict, Refused
from courses.domain.text import storable
from courses.models import Assessment, Attempt, Item, Regrade, RegradeLine, User
from courses.models.assessments import validate_rules
from courses.regrading import changes, papers
from problems import limits
from problems.models import ProblemVersion

State = Regrade.State
# A worker reports after every paper, so this much silence means that it has gone.
SILENCE = timedelta(seconds=60)
# A task works this long and then queues the rest, so that no time limit cuts a paper short.
SLICE_SECONDS = 20.0
_BUSY = "Another regrade of this assessment is running. Wait for it to finish."


def preview(
    assessment: Assessment,
    author: User,
    reason: str,
    item: Item | None = None,
    *,
    version: ProblemVersion | None = None,
    apply_if_harmless: bool = False,
    **settings: Any,
) -> Regrade:
    """Work out what would change. `settings` are the problem's rules, dropped and full_credit."""
    if not (reason := storable(reason)):
        raise Refused("Give a reason: it goes into the record and to the students.", "blank")
    if item:
        kept = {"rules": item.rules, "dropped": item.dropped, "full_credit": item.full_credit}
        settings = kept | settings
        _check(item, version, settings["rules"])
    regrade = Regrade(
        assessment=assessment,
        item=item,
        version=version,
        reason=reason,
        author=author,
        apply_if_harmless=apply_if_harmless,
        basis=changes.basis_of(assessment),
        **settings,
    )
    regrade.changes = changes.in_words(regrade)
    try:
        with transaction.atomic():
            regrade.save()
            _add_lines(regrade)
            _queue(regrade.pk)
    except IntegrityError:
        raise Conflict(_BUSY) from None
    return regrade


def _check(item: Item, version: ProblemVersion | None, rules: dict[str, Any]) -> None:
    own = item.version
    if (
        version
        and version.problem_id != own.problem_id
        and version.template.slug != own.template.slug
    ):
        raise Refused("That is another problem, not a version or a copy of this one.")
    if version and not version.proved:
        raise Refused("That version has not passed its proof.", "not-proved")
    try:
        validate_rules(rules)
    except ValidationError as error:
        raise Refused(" ".join(error.messages), "rules") from None


def apply(regrade: Regrade, author: User | None) -> None:
    """Change the problem's settings and have the marks follow. A second click does nothing."""
    try:
        with transaction.atomic():
            ready = Regrade.objects.filter(pk=regrade.pk, state=State.READY)
            started = {"applied_by": author, "applied_at": timezone.now()}
            if ready.update(state=State.APPLYING, **started, **_unclaimed()):
                if is_outdated(regrade):
                    raise Conflict("The assessment has changed since this preview. Start again.")
                _change_item(regrade)
                _add_lines(regrade)
                _queue(regrade.pk)
    except IntegrityError:
        raise Conflict(_BUSY) from None
    regrade.refresh_from_db()
    if regrade.applied_at is None:
        raise Refused("Only a finished preview can be applied.", "not-ready")


def is_outdated(regrade: Regrade) -> bool:
    return bool(regrade.basis != changes.basis_of(regrade.assessment))


def discard(regrade: Regrade) -> None:
    unapplied = Regrade.objects.filter(pk=regrade.pk, applied_at=None)
    if not unapplied.update(state=State.DISCARDED):
        raise Refused("It has been applied. To undo it, regrade with the old settings.", "applied")
    regrade.refresh_from_db()


def resume(regrade: Regrade) -> None:
    """Go on with a regrade that stopped."""
    state = State.APPLYING if regrade.applied_at else State.PREVIEWING
    try:
        with transaction.atomic():
            stopped = Regrade.objects.filter(pk=regrade.pk, state=State.FAILED)
            if stopped.update(state=state, **_unclaimed()):
                _queue(regrade.pk)
    except IntegrityError:
        raise Conflict(_BUSY) from None


def tally(regrade: Regrade) -> dict[str, int]:
    """How far it has got, and how many papers gain, lose, stay or need a look."""
    done = Q(applied=True) if regrade.applied_at else Q(previewed=True)
    return regrade.lines.aggregate(
        papers=Count("pk"),
        done=Count("pk", filter=done),
        gain=Count("pk", filter=Q(change__gt=0)),
        lose=Count("pk", filter=Q(change__lt=0)),
        same=Count("pk", filter=Q(change=0, previewed=True)),
        overridden=Count("pk", filter=Q(note__contains="An override of ")),
        faults=Count("pk", filter=Q(fault=True)),
    )


def run(regrade_id: int) -> None:
    """Do what the regrade's state asks for, unless another worker is at it."""
    now = timezone.now()
    running = Regrade.objects.filter(pk=regrade_id, state__in=Regrade.RUNNING)
    if not running.filter(_silent()).update(heard_at=now, fruitless_tries=F("fruitless_tries") + 1):
        return
    regrade = Regrade.objects.select_related("assessment__course", "version").get(pk=regrade_id)
    row = running.filter(state=regrade.state)
    if regrade.fruitless_tries > limits.REGRADE_TRIES:
        row.update(state=State.FAILED)
        return
    applying = regrade.state == State.APPLYING
    lines = (
        regrade.lines.filter(applied=False) if applying else regrade.lines.filter(previewed=False)
    )
    stop = time.monotonic() + SLICE_SECONDS
    for line in list(lines.order_by("pk")):
        (papers.apply_line if applying else papers.preview_line)(regrade, line)
        if not row.update(heard_at=timezone.now(), fruitless_tries=0):
            return
        if time.monotonic() > stop:
            row.update(**_unclaimed())
            _queue(regrade_id)
            return
    with transaction.atomic():
        finished = row.update(state=State.APPLIED if applying else State.READY)
        if finished and not applying and regrade.apply_if_harmless:
            _apply_if_harmless(regrade)


def _apply_if_harmless(regrade: Regrade) -> None:
    counts = tally(regrade)
    if not (counts["lose"] or counts["faults"] or is_outdated(regrade)):
        apply(regrade, regrade.author)


def requeue_dropped() -> None:
    """Queue again each regrade whose task was lost or whose worker died."""
    now = timezone.now()
    dropped = Regrade.objects.filter(
        _silent(), state__in=Regrade.RUNNING, queued_at__lt=now - SILENCE
    )
    for pk in list(dropped.values_list("pk", flat=True)):
        if dropped.filter(pk=pk).update(queued_at=now):
            _queue(pk)


def _silent() -> Q:
    return Q(heard_at=None) | Q(heard_at__lt=timezone.now() - SILENCE)


def _unclaimed() -> dict[str, Any]:
    return {"heard_at": None, "fruitless_tries": 0, "queued_at": timezone.now()}


def _queue(regrade_id: int) -> None:
    # By name, because the tasks import this module.
    import_module("courses.regrading.tasks").bulk_regrade.delay_on_commit(regrade_id)


def _affected(regrade: Regrade) -> QuerySet[Attempt]:
    attempts = regrade.assessment.attempts.filter(started_at__isnull=False)
    return attempts.filter(questions__item=regrade.item_id) if regrade.item_id else attempts


def _add_lines(regrade: Regrade) -> None:
    attempts = _affected(regrade).values_list("pk", flat=True).distinct()
    RegradeLine.objects.bulk_create(
        [RegradeLine(regrade=regrade, attempt_id=pk) for pk in attempts], ignore_conflicts=True
    )


def _change_item(regrade: Regrade) -> None:
    if regrade.item_id is None:
        return
    item = Item.objects.get(pk=regrade.item_id)
    item.version_id = regrade.version_id or item.version_id
    item.rules, item.dropped, item.full_credit = regrade.rules, regrade.dropped, regrade.full_credit
    item.save()
