from typing import Any

from django.core.management import BaseCommand, call_command


class Command(BaseCommand):
    help = "Creates or upgrades the database and loads the bank. It is safe to repeat."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", interactive=False, verbosity=max(0, options["verbosity"] - 1))
        call_command("load_bank", stdout=self.stdout)
