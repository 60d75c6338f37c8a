"""The `graetz` command, which is also manage.py."""

import gc
import os
import sys
from importlib import import_module

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, load_command_class

from graetz import __version__

# These run without the site, so they need no database, broker or data directory.
STANDALONE_COMMANDS = ("solve", "mark", "prove")


def main() -> None:
    if len(sys.argv) > 1 and sys.argv[1] in STANDALONE_COMMANDS:
        run_standalone(sys.argv)
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "graetz.settings")
    try:
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except ImproperlyConfigured as error:
        # Django would swallow this and say that the command is unknown.
        sys.exit(str(error))
    if sys.argv[1:] in (["--version"], ["version"]):
        print(f"Graetz {__version__}")
    else:
        execute_from_command_line(sys.argv)


def run_standalone(argv: list[str]) -> None:
    settings.configure(USE_I18N=False, LOGGING_CONFIG=None)
    # Marking makes many short-lived objects, and a full collection walks every loaded library.
    gc.set_threshold(20_000, 50, 100)
    command = load_command_class("grader", argv[1])
    command.requires_system_checks = []
    command.run_from_argv(argv)
