"""The `graetz` command, which is also manage.py."""

import os
import sys

from django.conf import settings
from django.core.management import execute_from_command_line, load_command_class

# These run without the site, so they need no database, broker or data directory.
STANDALONE_COMMANDS = ("solve", "mark", "prove")


def main() -> None:
    if len(sys.argv) > 1 and sys.argv[1] in STANDALONE_COMMANDS:
        run_standalone(sys.argv)
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "graetz.settings")
    execute_from_command_line(sys.argv)


def run_standalone(argv: list[str]) -> None:
    settings.configure(USE_I18N=False, LOGGING_CONFIG=None)
    command = load_command_class("grader", argv[1])
    command.requires_system_checks = []
    command.run_from_argv(argv)
