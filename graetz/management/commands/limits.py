import inspect
import re
from typing import Any

from django.core.management import BaseCommand

from problems import limits

INTRODUCTION = """\
# Limits

Past a limit, Graetz refuses at once and names it. The limits are the constants of
`problems/limits.py`; `python manage.py limits > docs/limits.md` writes this page from them.

| Limit | Value | What it bounds |
|---|--:|---|"""


class Command(BaseCommand):
    help = "Prints every limit on size, nesting and rate, as Markdown."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        meanings = dict(re.findall(r"^(\w+) = .*?  # (.*)$", inspect.getsource(limits), re.M))
        self.stdout.write(INTRODUCTION)
        for name, value in vars(limits).items():
            if name.isupper():
                shown = f"{value:,}" if isinstance(value, int | float) else value
                self.stdout.write(f"| `{name}` | {shown} | {meanings.get(name, '')} |")
