from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from graetz.files import command_output
from graetz.privacy.exporting import export_student
from graetz.privacy.finding import PrivacyError, find_user


class Command(BaseCommand):
    help = "Writes all that the site holds about one student to a zip file."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USERNAME")
        parser.add_argument("file", metavar="FILE", help="- is standard output")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            user = find_user(options["username"])
        except PrivacyError as error:
            raise CommandError(error) from error
        with command_output(options["file"]) as file:
            records = export_student(user, file)
        if options["file"] != "-":
            self.stdout.write(f"Wrote {records:,} records to {options['file']}.")
