from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from graetz.backups import BackupError
from graetz.backups.writing import write_backup
from graetz.files import command_output


class Command(BaseCommand):
    help = "Writes the whole site, with its uploads and secret key, to one zip file."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="- is standard output")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with command_output(options["file"]) as file:
                rows = write_backup(file)
        except BackupError as error:
            raise CommandError(error) from error
        if options["file"] != "-":
            self.stdout.write(f"Wrote {rows:,} rows to {options['file']}.")
