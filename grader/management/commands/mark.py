import io
import json
import logging
import sys
from collections.abc import Callable, Iterator
from typing import IO, Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from grader.lines import LineError, mark_line
from problems import limits
from problems.engine.loader import encoding_of

logger = logging.getLogger(__name__)

_to_json = json.JSONEncoder(check_circular=False).encode


class Command(BaseCommand):
    help = "Mark submissions: JSON Lines in, JSON Lines out, in the same order."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", metavar="FILE", help="a JSON Lines file, or - for standard input"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        failures, results = 0, list[str]()

        def print_results() -> None:
            if results:
                self.stdout.write("\n".join(results))
                self.stdout.flush()
                results.clear()

        try:
            file = sys.stdin.buffer if options["file"] == "-" else open(options["file"], "rb")  # noqa: SIM115
        except OSError as error:
            raise CommandError(f"{options['file']} cannot be read: {error.strerror}") from None
        with file:
            for line in _lines(io.BufferedReader(_Input(file, before_waiting=print_results))):
                result = _result(line)
                failures += "error" in result
                results.append(_to_json(result))
        print_results()
        if failures:
            raise CommandError(f"{failures} line(s) could not be marked", returncode=1)


class _Input(io.RawIOBase):
    """Results are printed in batches, but never held back from a caller who is waiting for one."""

    def __init__(self, file: Any, before_waiting: Callable[[], None]) -> None:
        self.file, self.before_waiting = file, before_waiting

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self.before_waiting()
        return int(self.file.readinto1(buffer))


def _result(line: str) -> dict[str, Any]:
    try:
        return mark_line(_parsed(line))
    except LineError as error:
        return {"error": str(error)}
    except Exception as error:
        # A fault of ours in one line must not cost the others their marks.
        logger.exception("a line could not be marked")
        return {"error": f"Graetz failed on this line ({type(error).__name__})"}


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
