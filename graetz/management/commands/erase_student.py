from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from graetz.privacy.erasing import erase_student, rows_to_erase
from graetz.privacy.finding import PrivacyError, find_user


class Command(BaseCommand):
    help = "Lists what the site holds about one student and, with --yes, erases it for good."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USERNAME")
        parser.add_argument("--yes", action="store_true", help="erase, rather than only list")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            user = find_user(options["username"])
            rows = erase_student(user) if options["yes"] else rows_to_erase(user)
        except PrivacyError as error:
            raise CommandError(error) from error
        for model, keys in rows.items():
            self.stdout.write(f"{len(keys):>7,}  {model._meta.verbose_name_plural}")
        if options["yes"]:
            self.stdout.write(f"Erased {user.username}. Older backups still hold this data.")
        else:
            self.stdout.write("Nothing was erased. Add --yes to erase all of this for good.")
