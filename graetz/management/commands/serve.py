from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from graetz import serving


class Command(BaseCommand):
    help = "Serves the site from one process, which also runs the tasks unless REDIS_URL is set."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default=serving.LOOPBACK, help="default: %(default)s")
        parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")

    def handle(self, *args: Any, **options: Any) -> None:
        with serving.claim_port(options["host"], options["port"]) as listener:
            self.prepare()
            self.stdout.write(f"Graetz is at {settings.SITE_URL}/ (Ctrl-C stops it).")
            self.stdout.flush()
            serving.serve(listener)

    def prepare(self) -> None:
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            raise CommandError("The database is not ready for this release. Run `graetz setup`.")
