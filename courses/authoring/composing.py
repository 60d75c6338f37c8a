"""Changing an assessment's problems and pools. Nothing that a student has begun is taken away."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max

from courses.domain.errors import Refused
from courses.domain.publishing import publishing_faults
from courses.models import Assessment, Item, Pool
from grader.tasks import bulk_prove
from problems import limits
from problems.models import Problem, ProblemVersion, ProofStatus


@dataclass(frozen=True)
class Placing:
    position: int
    points: float
    pool: Pool | None


@contextmanager
def changing(assessment: Assessment) -> Iterator[bool]:
    """Holds every paper still, and says whether any has been started.

    The change is undone if it leaves a published assessment unfit to sit.
    """
    with transaction.atomic():
        current = Assessment.objects.select_for_update(no_key=True).get(pk=assessment.pk)
        papers = assessment.attempts.select_for_update(no_key=True).order_by("pk")
        before = publishing_faults(current)
        yield any(papers.values_list("started_at", flat=True))
        faults = [each for each in publishing_faults(current) if each not in before]
        if current.published and faults:
            raise Refused(f"It is published, and would be left unfit to sit. {' '.join(faults)}")


def add_problems(
    assessment: Assessment, problems: Sequence[Problem], points: float, pool: Pool | None = None
) -> list[Item]:
    """Each one's latest proved version, at the end. One that is there already is passed over."""
    with changing(assessment):
        fresh = _absent(assessment, problems)
        _refuse_more(assessment.items.count() + len(fresh), "problems")
        last = assessment.items.aggregate(last=Max("position"))["last"] or 0
        return [
            _add(assessment, problem, Placing(position, points, pool))
            for position, problem in enumerate(fresh, start=last + 1)
        ]


def add_pool(
    assessment: Assessment, problems: Sequence[Problem], points: float, draw: int
) -> list[Item]:
    with changing(assessment) as started:
        if started:
            raise Refused("Students have started, so a new pool would reach only some of them.")
        if len(_absent(assessment, problems)) < draw:
            raise Refused(f"To give each student {draw}, tick at least {draw} further problems.")
        names = set(assessment.pools.values_list("name", flat=True))
        _refuse_more(assessment.pools.count() + 1, "pools")
        name = next(f"Pool {n}" for n in range(1, len(names) + 2) if f"Pool {n}" not in names)
        pool = assessment.pools.create(name=name, points=points, draw=draw)
        return add_problems(assessment, problems, points, pool)


def _absent(assessment: Assessment, problems: Sequence[Problem]) -> list[Problem]:
    present = set(assessment.items.values_list("version__problem", flat=True))
    return [problem for problem in problems if problem.pk not in present]


def _add(assessment: Assessment, problem: Problem, placing: Placing) -> Item:
    proved = problem.latest_proved_version()
    version = proved or _awaited(assessment, problem)
    item = Item(assessment=assessment, version=version, **vars(placing))
    if proved:
        _check(item)
    else:
        bulk_prove.delay_on_commit(version.pk)
    item.save()
    return item


def _awaited(assessment: Assessment, problem: Problem) -> ProblemVersion:
    """A new site takes minutes to prove its bank. Meanwhile a draft may keep a place for one.

    Nothing is dealt, printed or published until that proof has passed.
    """
    version = problem.latest_version()
    if version is None:
        raise Refused(f"“{problem}” is only a draft. Publish it first.", "not-proved")
    if version.proof_status == ProofStatus.FAILED:
        raise Refused(f"“{problem}” failed its proof, so cannot be set.", "not-proved")
    if not problem.in_bank or assessment.published or assessment.attempts.exists():
        raise Refused(f"“{problem}” is still being proved. Try again shortly.", "not-proved")
    return version


def _check(item: Item) -> None:
    try:
        item.full_clean()
    except ValidationError as error:
        raise Refused(" ".join(error.messages)) from None


def _refuse_more(count: int, what: str) -> None:
    if count > limits.ASSESSMENT_PROBLEMS:
        raise Refused(f"An assessment may have at most {limits.ASSESSMENT_PROBLEMS} {what}.")


def arrange(
    assessment: Assessment, placings: Mapping[int, Placing], pools: Sequence[Pool] = ()
) -> None:
    """Store each problem's place, by its id, and these changed pools."""
    with changing(assessment) as started:
        draws = dict(assessment.pools.values_list("pk", "draw"))
        for pool in pools:
            if started and pool.draw != draws.get(pool.pk):
                raise Refused(f"Students have started, so “{pool}” must give each the same number.")
            pool.save(update_fields=["name", "draw", "points"])
        for item in assessment.items.filter(pk__in=placings).select_related("pool"):
            placing = placings[item.pk]
            if started and placing.pool != item.pool:
                raise Refused(f"Students have started, so “{item}” cannot change its pool.")
            if placing != Placing(item.position, item.points, item.pool):
                item.position, item.points, item.pool = vars(placing).values()
                item.save(update_fields=["position", "points", "pool"])
        _delete_empty_pools(assessment)


def remove(item: Item) -> None:
    with changing(item.assessment):
        if item.questions.filter(attempt__started_at__isnull=False).exists():
            raise Refused(
                f"Students have started “{item}”, so it stays, with their answers. "
                "Drop it in a regrade, and it will count for nobody.",
                "started",
            )
        item.delete()
        _delete_empty_pools(item.assessment)


def _delete_empty_pools(assessment: Assessment) -> None:
    for pool in assessment.pools.filter(items=None):
        pool.delete()


def use_latest_version(item: Item) -> ProblemVersion:
    """Students who have started keep the version that they have; the others are dealt afresh."""
    with changing(item.assessment):
        latest = item.version.problem.latest_proved_version()
        if latest is None or latest.number <= item.version.number:
            raise Refused(f"“{item}” has no later version that has passed its proof.", "not-proved")
        item.version = latest
        _check(item)
        item.save(update_fields=["version"])
    return latest


def delete(assessment: Assessment) -> None:
    with transaction.atomic():
        papers = assessment.attempts.select_for_update(no_key=True).order_by("pk")
        if any(papers.values_list("started_at", flat=True)):
            raise Refused("A student has started it, and their answers are kept.", "started")
        assessment.delete()
