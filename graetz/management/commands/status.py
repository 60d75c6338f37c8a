from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from graetz.background.pulses import queue_states
from graetz.background.queues import QUEUES


class Command(BaseCommand):
    help = "Prints the age of each queue, and exits with 1 if one is behind."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("queues", nargs="*", metavar="QUEUE", help=", ".join(QUEUES))

    def handle(self, *args: Any, **options: Any) -> None:
        names = options["queues"] or list(QUEUES)
        if unknown := [name for name in names if name not in QUEUES]:
            raise CommandError(
                f"There is no queue {unknown[0]!r}. Choose from {', '.join(QUEUES)}."
            )
        states = queue_states()
        for name in names:
            age = states[name].age_seconds
            self.stdout.write(f"{name}: {'never served' if age is None else f'{age:.0f} s'}")
        if behind := [name for name in names if not states[name].ready]:
            raise CommandError(f"Behind: {', '.join(behind)}.")
