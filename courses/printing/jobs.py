"""Printing as background work: one file at a time, so that a class of any size is resumable."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from courses.domain.errors import Refused
from courses.domain.publishing import publishing_faults
from courses.models import Assessment, PrintedFile, PrintJob, User
from courses.models.printing import student_key
from courses.printing import plan
from problems import limits
from problems.engine.errors import SolveError

logger = logging.getLogger(__name__)

# How long a worker may be silent on one file before another takes it up.
LEASE = timedelta(minutes=10)
# How long a job may wait for its task before the sweep sends another.
PATIENCE = timedelta(minutes=1)
TRIES = 3


def request_print(
    assessment: Assessment,
    user: User,
    *,
    section: str = "",
    spares: int = 0,
    paper: str = PrintJob.Paper.A4,
    two_sided: bool = True,
    solutions: bool = True,
) -> PrintJob:
    if faults := publishing_faults(assessment):
        raise Refused(f"“{assessment}” cannot be printed. {' '.join(faults)}", "not-ready")
    if not spares and not plan.students(assessment, section).exists():
        raise Refused("There are no students to print for. Enrol some, or ask for spare papers.")
    with transaction.atomic():
        Assessment.objects.select_for_update(no_key=True).get(pk=assessment.pk)
        if assessment.print_jobs.filter(finished_at=None).exists():
            raise Refused("This assessment is being printed already.", "busy")
        kept = assessment.print_jobs.values_list("pk", flat=True)[: limits.PRINT_JOBS_KEPT - 1]
        assessment.print_jobs.exclude(pk__in=list(kept)).delete()
        return assessment.print_jobs.create(
            requested_by=user,
            section=section,
            spares=spares,
            paper=paper,
            two_sided=two_sided,
            solutions=solutions,
            print_properties=assessment.print_properties,
        )


def advance(job_id: int) -> bool:
    """Do the next piece of a job, unless another worker has it. Returns whether more is left."""
    now = timezone.now()
    row = PrintJob.objects.filter(pk=job_id, finished_at=None)
    if not _unclaimed().filter(pk=job_id).update(claimed_at=now, tries=F("tries") + 1):
        return False
    job = row.select_related("assessment__course").first()
    if job is None:
        return False
    try:
        if job.tries > TRIES:
            raise Refused("The worker stopped on the same file three times. Print one section.")
        _do_next_piece(job)
    except (Refused, SolveError) as error:
        row.update(error=str(error), finished_at=timezone.now())
        return False
    except Exception:
        logger.exception("printing failed", extra={"job": job_id})
        row.update(error="Something went wrong; the log says what.", finished_at=timezone.now())
        return False
    more, now = job.files.filter(size=None).exists(), timezone.now()
    row.update(claimed_at=None, tries=0, nudged_at=now, finished_at=None if more else now)
    return more


def dropped() -> list[int]:
    """The jobs whose task seems to be lost. Each is reported once in a while, not every time."""
    now = timezone.now()
    waiting = _unclaimed().filter(nudged_at__lt=now - PATIENCE)
    ids = list(waiting.values_list("pk", flat=True))
    return [job_id for job_id in ids if waiting.filter(pk=job_id).update(nudged_at=now)]


def outdated(assessment: Assessment, jobs: Sequence[PrintJob]) -> dict[int, int]:
    """For each job, how many students no longer have the variants that it printed."""
    current = defaultdict(list)
    for user, variant in plan.questions(assessment).values_list("attempt__student", "variant"):
        current[student_key(user)].append(variant)
    return {job.pk: sum(current[user] != had for user, had in job.dealt.items()) for job in jobs}


def _unclaimed() -> QuerySet[PrintJob]:
    free = Q(claimed_at=None) | Q(claimed_at__lt=timezone.now() - LEASE)
    return PrintJob.objects.filter(free, finished_at=None)


def _do_next_piece(job: PrintJob) -> None:
    if not job.files.exists():
        _divide(job)
    elif file := job.files.filter(size=None).first():
        # The web process imports this module too, and need not load the marker and the typesetter.
        from courses.printing.files import pdf_of

        pdf = pdf_of(job, file)
        PrintedFile.objects.filter(pk=file.pk).update(pdf=pdf, size=len(pdf), plan=[])


def _divide(job: PrintJob) -> None:
    planned = plan.entries(job.assessment, job.section, job.spares)
    if not planned:
        raise Refused("There are no students to print for.")
    kinds = [
        kind for kind in PrintedFile.Kind if job.solutions or kind != PrintedFile.Kind.SOLUTIONS
    ]
    problems = max(len(entry["tasks"]) for entry in planned) or 1
    size = max(limits.PRINTED_PROBLEMS_PER_FILE // problems, 1)
    volumes = [planned[start : start + size] for start in range(0, len(planned), size)]
    with transaction.atomic():
        if PrintJob.objects.filter(pk=job.pk).update(dealt=plan.dealt_variants(planned)):
            files = [
                PrintedFile(
                    job=job,
                    kind=kind,
                    volume=number,
                    papers=len(volume),
                    names=" to ".join(dict.fromkeys((volume[0]["name"], volume[-1]["name"]))),
                    plan=volume,
                )
                for kind in kinds
                for number, volume in enumerate(volumes, 1)
            ]
            PrintedFile.objects.bulk_create(files)
