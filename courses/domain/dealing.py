"""Giving each student a paper of variants that no classmate has.

Variants are drawn outside any transaction, since SQLite has one writer at a time. A unique
index settles which of two workers keeps a variant that both drew.
"""

import random
import secrets
from collections.abc import Iterable
from dataclasses import dataclass

from django.db import IntegrityError, transaction
from django.utils import timezone

from courses.domain.background import BATCH, nudge, work_through
from courses.domain.errors import Refused
from courses.models import Assessment, Attempt, Item, Question, Role, User
from problems import limits
from problems.engine.errors import SolveError
from problems.engine.variant import Variant
from problems.models import StoredVariant

SEEDS = 2**48
# Draws spent looking for an unused variant, while the proof says that one is left, and after.
PATIENT_DRAWS, BRIEF_DRAWS = 300, 10
RACES = 5


@dataclass(frozen=True)
class Draw:
    variant: StoredVariant
    claim: str


def request_papers(assessment: Assessment, student_ids: Iterable[int] | None = None) -> None:
    """Note that these students (by default the class) need a paper, or a look at theirs."""
    now = timezone.now()
    if student_ids is None:
        assessment.attempts.filter(finished_at=None).update(deal_requested_at=now)
        students = assessment.course.enrolments.filter(role=Role.STUDENT, active=True)
        student_ids = students.values_list("user", flat=True) if assessment.published else ()
    Attempt.objects.bulk_create(
        [
            Attempt(assessment=assessment, student_id=pk, deal_requested_at=now)
            for pk in student_ids
        ],
        ignore_conflicts=True,
    )
    nudge("bulk_deal", assessment.pk)


def deal_waiting(assessment_id: int | None = None) -> int:
    """Deal a batch of the papers that were asked for, and return how many."""
    waiting = Attempt.objects.filter(deal_requested_at__isnull=False)
    if assessment_id is not None:
        waiting = waiting.filter(assessment=assessment_id)
    ids = list(waiting.order_by("deal_requested_at").values_list("pk", flat=True)[:BATCH])
    # Two workers on one batch then seldom reach for the same paper.
    random.shuffle(ids)
    return work_through(ids, deal_attempt)


def deal_assessment(assessment_id: int) -> None:
    """Deal every waiting paper of an assessment now."""
    while deal_waiting(assessment_id):
        pass


def deal_paper(assessment: Assessment, student: User) -> Attempt:
    """The student's paper, dealt now if no worker has got to it."""
    attempt, _ = Attempt.objects.get_or_create(
        assessment=assessment, student=student, defaults={"deal_requested_at": timezone.now()}
    )
    if attempt.deal_requested_at:
        deal_attempt(attempt.pk)
        attempt.refresh_from_db()
    return attempt


def deal_attempt(attempt_id: int) -> None:
    """Bring a paper into line with its assessment. Once started, it only gains problems."""
    for races_left in reversed(range(RACES)):
        waiting = Attempt.objects.filter(pk=attempt_id, deal_requested_at__isnull=False)
        attempt = waiting.select_related("assessment").first()
        try:
            if attempt is None or _deal(attempt, distinct=races_left > 0):
                return
        except IntegrityError:
            if not races_left:
                raise


def _deal(attempt: Attempt, *, distinct: bool) -> bool:
    assessment = attempt.assessment
    held = {
        question.item_id: question
        for question in attempt.questions.filter(current=True)
        .select_related("variant")
        .defer("variant__data")
    }
    items = _items_for(attempt, held)
    kept = {
        item.pk: held[item.pk]
        for item in items
        if item.pk in held and (attempt.started_at or _fits(held[item.pk], item, assessment))
    }
    draws = {item.pk: _draw(item, distinct) for item in items if item.pk not in kept}
    with transaction.atomic():
        unchanged = Attempt.objects.filter(
            pk=attempt.pk,
            deal_requested_at=attempt.deal_requested_at,
            started_at=attempt.started_at,
            finished_at=attempt.finished_at,
        )
        if not unchanged.update(deal_requested_at=None, grade_stale=bool(attempt.started_at)):
            return False
        for item_id in held.keys() - kept.keys():
            held[item_id].delete()
        for position, item in enumerate(items, start=1):
            if item.pk in draws:
                _add_question(attempt, item, draws[item.pk], position)
            elif kept[item.pk].position != position:
                attempt.questions.filter(item=item).update(position=position)
    return True


def _items_for(attempt: Attempt, held: dict[int, Question]) -> list[Item]:
    """This student's problems, in their order. The same attempt always gets the same answer."""
    items = list(attempt.assessment.items.select_related("version", "pool"))
    offered = [item for item in items if not item.dropped and item.version.proved]
    chosen = [item for item in offered if item.pool is None]
    if attempt.started_at:
        own = sorted((i for i in items if i.pk in held), key=lambda i: held[i.pk].position)
        return own if attempt.finished_at else own + [i for i in chosen if i.pk not in held]

    def lot(purpose: str, item: Item) -> float:
        return random.Random(f"{purpose}/{attempt.pk}/{item.pk}").random()

    for pool in {item.pool for item in offered if item.pool}:
        pooled = [item for item in offered if item.pool == pool]
        chosen += sorted(pooled, key=lambda item: lot("pool", item))[: pool.draw]
    if attempt.assessment.shuffle:
        return sorted(chosen, key=lambda item: lot("order", item))
    return sorted(chosen, key=items.index)


def _fits(question: Question, item: Item, assessment: Assessment) -> bool:
    variant = question.variant
    return (
        variant.version_id == item.version_id
        and variant.print_properties == assessment.print_properties
    )


def _draw(item: Item, distinct: bool) -> Draw:
    from grader.dealing import deal

    version, printed = item.version, item.assessment.print_properties
    claims = Question.objects.filter(item=item).exclude(claim="")
    used: StoredVariant | None = None
    failures, budget = 0, PATIENT_DRAWS
    for drawn in range(PATIENT_DRAWS):
        if drawn >= budget:
            break
        try:
            variant = deal(version.template, secrets.randbelow(SEEDS), print_properties=printed)
        except SolveError:
            failures += 1
            if failures == BRIEF_DRAWS:
                break
            continue
        stored = StoredVariant.of(version, variant, print_properties=printed)
        if not claims.filter(claim=stored.fingerprint).exists():
            return Draw(stored, stored.fingerprint if distinct else "")
        if used is None and claims.count() >= version.proof_report.get("distinct", 0):
            budget = BRIEF_DRAWS
        used = stored
    if used is None:
        raise Refused(f"No variant of “{item}” could be drawn. Tell your instructor.", "no-variant")
    return Draw(used, "")


def _add_question(
    attempt: Attempt, item: Item, draw: Draw, position: int, round: int = 1
) -> Question:
    draw.variant.save()
    return attempt.questions.create(
        item=item, variant=draw.variant, claim=draw.claim, position=position, round=round
    )


def fresh_variant(question: Question) -> Question:
    """In practice, put a new variant in this one's place. Asking twice gives the same new one."""
    attempt, item = question.attempt, question.item
    if not attempt.assessment.is_practice:
        raise Refused("Fresh variants are for practice only.", "not-practice")
    if question.round >= limits.PRACTICE_VARIANTS:
        raise Refused(f"You have had all {limits.PRACTICE_VARIANTS} variants of this problem.")
    draw = _draw(item, distinct=False)
    with transaction.atomic():
        if not Attempt.objects.select_for_update(no_key=True).get(pk=attempt.pk).in_progress:
            raise Refused("This practice set has closed.", "closed")
        if Question.objects.filter(pk=question.pk, current=True).update(current=False, closed=True):
            return _add_question(attempt, item, draw, question.position, question.round + 1)
    return attempt.questions.get(item=item, current=True)


def replace_variant(question: Question, variant: Variant) -> None:
    """Give a student who has not started a chosen variant of the same problem."""
    stored = StoredVariant.of(
        question.item.version, variant, print_properties=question.variant.print_properties
    )
    with transaction.atomic():
        if Attempt.objects.select_for_update(no_key=True).get(pk=question.attempt_id).started_at:
            raise Refused("That student has already seen their variant.", "started")
        stored.save()
        taken = Question.objects.filter(item=question.item_id, claim=stored.fingerprint).exists()
        question.variant, question.claim = stored, "" if taken else stored.fingerprint
        question.save(update_fields=["variant", "claim"])
