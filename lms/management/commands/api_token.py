from datetime import timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from courses.domain.errors import Refused
from courses.models import User
from lms.api import tokens
from lms.models import ApiToken

LONGEST_DAYS = 3_650


class Command(BaseCommand):
    help = "Print a new API token, which has its owner's rights. It cannot be shown again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username", metavar="USERNAME")
        parser.add_argument("--name", default="Command line", help="what will use it")
        parser.add_argument("--days", type=int, help="how long it lasts; by default, until revoked")
        parser.add_argument(
            "--revoke-all", action="store_true", help="revoke the account's tokens, and make none"
        )

    def handle(
        self, *args: Any, username: str, name: str, days: int | None, **options: Any
    ) -> None:
        named = User.objects.filter(username=username)
        found = list(named or User.objects.filter(username__iexact=username))
        if len(found) != 1:
            raise CommandError(f"No account has the username {username!r}.")
        if options["revoke_all"]:
            revoked = tokens.revoke(ApiToken.objects.filter(user=found[0]))
            self.stdout.write(f"Revoked: {revoked}")
            return
        if days is not None and not 1 <= days <= LONGEST_DAYS:
            raise CommandError(f"--days must be from 1 to {LONGEST_DAYS}.")
        expires_at = timezone.now() + timedelta(days=days) if days else None
        try:
            _, secret = tokens.issue(found[0], name, expires_at)
        except Refused as refusal:
            raise CommandError(refusal.message) from None
        except ValidationError as error:
            raise CommandError(f"--name: {error.messages[0]}") from None
        self.stdout.write(secret)
