import io
import json
import logging
import sys
from collections.abc import Iterator
from typing import IO, Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from grader.lines import LineError, mark_line
from problems import limits
from problems.engine.loader import encoding_of

logger = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Mark submissions: JSON Lines in, JSON Lines out, in the same order."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", metavar="FILE", help="a JSON Lines file, or - for standard input"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        failures = 0
        piped = options["file"] == "-"
        try:
            source = sys.stdin.buffer if piped else open(options["file"], "rb")  # noqa: SIM115
        except OSError as error:
            raise CommandError(f"{options['file']} cannot be read: {error.strerror}") from None
        with source:
            for line in _lines(source):
                try:
                    result = mark_line(_parsed(line))
                except LineError as error:
                    result, failures = {"error": str(error)}, failures + 1
                except Exception as error:
                    # A fault of ours in one line must not cost the others their marks.
                    logger.exception("a line could not be marked")
                    result = {"error": f"Graetz failed on this line ({type(error).__name__})"}
                    failures += 1
                self.stdout.write(json.dumps(result))
                if piped:
                    self.stdout.flush()  # the other end may be waiting for each answer
        if failures:
            raise CommandError(f"{failures} line(s) could not be marked", returncode=1)


def _lines(source: Any) -> Iterator[str]:
    """The lines that are not empty. One past the limit is cut short without being held whole."""
    text: IO[str] = io.TextIOWrapper(source, encoding_of(source.peek(4)[:4]), "surrogateescape")
    while line := text.readline(limits.MARK_LINE_CHARACTERS + 1):
        rest = line
        while len(rest) > limits.MARK_LINE_CHARACTERS and not rest.endswith("\n"):
            rest = text.readline(limits.MARK_LINE_CHARACTERS + 1)
        if line.strip():
            yield line.rstrip("\n")


def _parsed(line: str) -> Any:
    if len(line) > limits.MARK_LINE_CHARACTERS:
        raise LineError(f"a line may have at most {limits.MARK_LINE_CHARACTERS} characters")
    try:
        line.encode()
    except UnicodeEncodeError:
        # Not UTF-8, so Windows' ANSI; its °, ² and µ are the same in the other Latin code pages.
        line = line.encode(errors="surrogateescape").decode("cp1252", errors="replace")
    try:
        return json.loads(line.lstrip("\ufeff"))
    except RecursionError:
        raise LineError("the line is nested too deeply") from None
    except ValueError as error:
        raise LineError(f"the line is not one whole JSON object: {error}") from None
