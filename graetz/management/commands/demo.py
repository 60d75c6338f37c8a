from django.conf import settings
from django.core.management import call_command

from graetz.management.commands import serve


class Command(serve.Command):
    help = "Sets up a demonstration course and serves it. Running it again keeps the data."

    def prepare(self) -> None:
        self.stdout.write(f"Setting up in {settings.DATA_DIR}")
        self.stdout.flush()
        call_command("setup", stdout=self.stdout)
        call_command("seed_demo", stdout=self.stdout)
