"""Finds answers that fit a classmate's variant and not the student's own. It only ever flags."""

import logging
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from django.db.models import QuerySet

from courses.models import Assessment, Question, Screening, Submission
from courses.reviewing.coincidence import chance_of_a_fit, distance
from problems.engine.errors import SolveError
from problems.models import ProblemVersion, StoredVariant

if TYPE_CHECKING:
    from problems.engine.template import Template

logger = logging.getLogger(__name__)

# A fit is shown only if coincidence would give one as good at most this often.
FLAG_BELOW = 0.02
# The odds are counted on the class's variants, made up to the first number with fresh draws.
SMALLEST_SAMPLE, LARGEST_SAMPLE = 300, 1500
# Of processor time, so that a busy machine does not change the odds.
DRAWING_SECONDS = 60.0
# No band is wider than this, so a key further off needs no closer look.
WIDEST_BAND = 0.25
BATCH, BATCH_SECONDS = 200, 1.0

Key = Mapping[str, Any]


@dataclass(frozen=True)
class Classmate:
    question: int
    student: int
    variant: int
    key: Key


def unscreened() -> QuerySet[Submission]:
    """An exam's answers wait until it is handed in, to leave the workers to the hall."""
    return Submission.objects.filter(review=Submission.Review.NEEDED, screening=None).exclude(
        assessment__kind=Assessment.Kind.EXAM, question__attempt__finished_at=None
    )


def screen_waiting() -> int:
    """Screen submissions for about a second, and return how many."""
    stop, done = time.monotonic() + BATCH_SECONDS, 0
    classes: dict[tuple[int, int], list[Classmate]] = {}
    batch = unscreened().select_related("variant__version").order_by("item_id", "pk")
    for submission in batch.defer("variant__version__proof_report")[:BATCH]:
        group = submission.item_id, submission.variant.version_id
        if group not in classes:
            classes[group] = _class_of(*group)
        try:
            found = _best_fit(submission, classes[group])
        except Exception:
            # Recorded as screened all the same, or it would block the rest for ever.
            logger.exception("screening failed", extra={"submission": submission.pk})
            found = {}
        Screening.objects.get_or_create(submission=submission, defaults=found)
        done += 1
        if time.monotonic() > stop:
            break
    return done


def _class_of(item_id: int, version_id: int) -> list[Classmate]:
    seen = Question.objects.filter(
        item=item_id, variant__version=version_id, attempt__started_at__isnull=False
    )
    rows = seen.values_list("pk", "attempt__student", "variant", "variant__data__key")
    return [Classmate(*row) for row in rows.order_by("pk")]


def _best_fit(submission: Submission, everyone: list[Classmate]) -> dict[str, Any]:
    version = submission.variant.version
    amiss = [
        part
        for part in submission.parts.exclude(verdict="correct")
        if part.name in submission.variant.data["key"]
    ]
    values = {part.name: part.value for part in amiss if part.value is not None}
    wrong = {part.name for part in amiss if part.verdict == "wrong"}
    classmates = [each for each in everyone if each.student != submission.student_id]

    def near(each: Classmate) -> dict[str, float]:
        gaps = {name: distance(value, each.key[name]) for name, value in values.items()}
        return {name: gap for name, gap in gaps.items() if gap <= WIDEST_BAND}

    def closeness(each: Classmate) -> float:
        return sum(1 / (gap + 0.002) for gap in near(each).values())

    fits = []
    for each in sorted(filter(near, classmates), key=closeness, reverse=True)[:3]:
        gaps = _passing(version, each, values, near(each))
        if wrong.intersection(gaps):
            fits.append((-len(gaps), max(gaps.values()), list(gaps), each.question))
    if not fits:
        return {"classmates": len(classmates)}
    _, within, parts, question = min(fits)
    keys = [each.key for each in everyone[:LARGEST_SAMPLE]]
    if len(keys) < SMALLEST_SAMPLE:
        keys += _drawn_keys(version.template)[len(keys) :]
    table = [[key[name] for name in values] for key in keys]
    chance = chance_of_a_fit(table, len(parts), within, len(classmates))
    if chance > FLAG_BELOW:
        return {"classmates": len(classmates)}
    found = {"fits_id": question, "parts": parts, "chance": chance}
    return {"flagged": True, "classmates": len(classmates), **found}


def _passing(
    version: ProblemVersion,
    classmate: Classmate,
    values: Mapping[str, float],
    gaps: Mapping[str, float],
) -> dict[str, float]:
    """Those of the near parts that would be marked correct on the classmate's paper."""
    from grader.marking import matches_key

    stored = StoredVariant.objects.get(pk=classmate.variant)
    stored.version = version
    variant = stored.load()
    return {name: gap for name, gap in gaps.items() if matches_key(variant, name, values[name])}


@lru_cache(maxsize=32)
def _drawn_keys(template: "Template") -> list[Key]:
    from grader.dealing import deal

    keys: list[Key] = []
    stop = time.thread_time() + DRAWING_SECONDS
    for seed in range(SMALLEST_SAMPLE):
        # A smaller sample only makes the odds more cautious.
        if time.thread_time() > stop:
            break
        with suppress(SolveError):
            keys.append(deal(template, seed).key)
    return keys
