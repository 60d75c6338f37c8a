import shutil
import sys
import tempfile
from typing import IO, Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command

from graetz import environment
from graetz.backups import BackupError
from graetz.backups.restoring import restore_backup
from graetz.files import private_file


class Command(BaseCommand):
    help = "Fills this site's database from a backup. Stop the web server and the workers first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="- is standard input")
        parser.add_argument(
            "--replace", action="store_true", help="discard a site that already has accounts"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with self.open(options["file"]) as file:
                restored = restore_backup(file, replace=options["replace"])
        except BackupError as error:
            raise CommandError(error) from error
        self.adopt_key(restored.secret_key)
        call_command("migrate", interactive=False, verbosity=0)
        self.stdout.write(f"Restored {restored.rows:,} rows from the backup of {restored.made_at}.")

    def open(self, name: str) -> IO[bytes]:
        try:
            if name != "-":
                return open(name, "rb")
            # A zip file is read from its end, which a pipe does not allow.
            copy = tempfile.TemporaryFile()  # noqa: SIM115
            shutil.copyfileobj(sys.stdin.buffer, copy)
        except OSError as error:
            raise CommandError(f"{name} cannot be read: {error.strerror}.") from error
        return copy

    def adopt_key(self, key: str) -> None:
        if key == settings.SECRET_KEY:
            return
        if environment.text("GRAETZ_SECRET_KEY"):
            self.stderr.write(
                "GRAETZ_SECRET_KEY differs from the backup's key, so sign-ins and links made with "
                "that one will not work. It is the file secret-key inside the backup."
            )
            return
        with private_file(settings.DATA_DIR / environment.SECRET_KEY_FILE) as file:
            file.write(key.encode())
