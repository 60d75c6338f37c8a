from typing import Any

from django.core.management.base import BaseCommand, CommandError

from courses.demo import seed_demo
from courses.domain.errors import Refused


class Command(BaseCommand):
    help = "Creates the course `demo` with an open exam, and prints its logins."

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            passwords = seed_demo()
        except Refused as refused:
            raise CommandError(refused.message) from None
        self.stdout.write("Logins for the course demo:")
        for name, password in passwords.items():
            self.stdout.write(f"  {name:<12}{password or '(its password has been changed)'}")
