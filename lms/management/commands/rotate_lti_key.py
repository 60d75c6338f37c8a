from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from lms.lti import keys


class Command(BaseCommand):
    help = "Publishes a new LTI signing key, which takes over after 24 hours."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--now", action="store_true", help="for a leaked key: withdraw every old key at once"
        )

    def handle(self, *args: Any, now: bool, **options: Any) -> None:
        key = keys.rotate(at_once=now)
        self.stdout.write(
            f"The key {keys.public_jwk(key)['kid']} signs from {key.signs_from:%Y-%m-%d %H:%M} UTC."
        )
