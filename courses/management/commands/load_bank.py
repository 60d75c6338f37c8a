from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from courses.domain.library import load_bank
from grader.tasks import prove_version
from problems.models import ProblemVersion, ProofStatus


class Command(BaseCommand):
    help = "Stores the bank's new and changed templates. A running site then proves them."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--prove", action="store_true", help="prove them now")

    def handle(self, *args: Any, **options: Any) -> None:
        added = load_bank()
        if options["verbosity"]:
            self.stdout.write(f"Stored {len(added)} new versions of the bank's templates.")
        if options["prove"]:
            waiting = ProblemVersion.objects.filter(
                problem__in_bank=True, proof_status=ProofStatus.PENDING
            )
            for version in waiting:
                prove_version(version.pk)
                version.refresh_from_db()
                self.stdout.write(f"{version}: {version.get_proof_status_display().lower()}")
