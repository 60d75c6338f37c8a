"""The proof of a stored version, as background work."""

import logging
import time
from datetime import timedelta

from celery import shared_task
from django.db.models import F, Q
from django.utils import timezone

from problems import limits
from problems.engine.errors import SolveError, TemplateError
from problems.models import ProblemVersion, ProofStatus

logger = logging.getLogger(__name__)

# A running proof reports every second, so this much silence means that its worker has gone.
SILENCE = timedelta(seconds=60)
REPORT_EVERY_SECONDS = 1.0


def _unclaimed() -> Q:
    abandoned = Q(proof_status=ProofStatus.RUNNING, proof_at__lt=timezone.now() - SILENCE)
    return Q(proof_status=ProofStatus.PENDING) | abandoned


def prove_version(version_id: int, *, take_over: bool = False) -> None:
    """Prove a version and store the report, unless that is done or (without `take_over`) begun."""
    from grader.proof import prove

    row = ProblemVersion.objects.filter(pk=version_id)
    free = _unclaimed() | Q(proof_status=ProofStatus.RUNNING) if take_over else _unclaimed()
    if not row.filter(free).update(
        proof_status=ProofStatus.RUNNING,
        proof_at=timezone.now(),
        proof_done=0,
        proof_tries=F("proof_tries") + 1,
    ):
        return
    version = row.get()
    reported = time.monotonic()

    def progress(done: int) -> None:
        nonlocal reported
        if time.monotonic() - reported >= REPORT_EVERY_SECONDS:
            row.update(proof_done=done, proof_at=timezone.now())
            reported = time.monotonic()

    if version.proof_tries > limits.PROOF_TRIES:
        report = _failure(f"The proof was interrupted {limits.PROOF_TRIES} times.")
    else:
        try:
            report = prove(
                version.template, version.proof_total, progress, limits.PROOF_SECONDS
            ).to_data()
        except (TemplateError, SolveError) as error:
            report = _failure(str(error))
    row.update(
        proof_status=ProofStatus.PASSED if report["passed"] else ProofStatus.FAILED,
        proof_report=report,
        proof_done=report["variants"],
        proof_at=timezone.now(),
    )
    logger.info("proved", extra={"version": version_id, "passed": report["passed"]})


def _failure(fault: str) -> dict:
    return {"passed": False, "faults": [fault], "variants": 0}


@shared_task
def bulk_prove(version_id: int) -> None:
    prove_version(version_id)


@shared_task
def sweep_proofs() -> None:
    """Start the next waiting proof, a course's own first, when none is running.

    One at a time, so that proving the whole bank never fills the queue ahead of an author.
    """
    versions = ProblemVersion.objects
    running = Q(proof_status=ProofStatus.RUNNING, proof_at__gte=timezone.now() - SILENCE)
    if versions.filter(running).exists():
        return
    waiting = versions.filter(_unclaimed()).order_by("problem__in_bank", "id")
    version_id = waiting.values_list("id", flat=True).first()
    if version_id is not None:
        bulk_prove.delay_on_commit(version_id)
