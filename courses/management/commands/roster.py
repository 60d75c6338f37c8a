import codecs
import json
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from courses.models import Course
from courses.people import importing
from courses.people.roster import RosterError, Student, read_roster
from problems import limits


class Command(BaseCommand):
    help = "Print a roster's students, one JSON object a line. With --course, enrol them too."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a CSV, xlsx or LMS export; - is standard input")
        parser.add_argument("--course", metavar="SLUG", help="enrol the students in this course")
        parser.add_argument("--encoding", default="", help="for example cp1250; default: detected")
        parser.add_argument(
            "--dry-run", action="store_true", help="say what --course would do, and write nothing"
        )
        parser.add_argument(
            "--withdraw-absent",
            action="store_true",
            help="with --course, withdraw students who are not in the file",
        )

    def handle(self, *args: str, **options: Any) -> None:
        if options["withdraw_absent"] and options["course"] is None:
            raise CommandError("--withdraw-absent needs --course.")
        try:
            roster = read_roster(_read(options["file"]), options["encoding"])
            for note in roster.notes:
                self._tell(note)
            if options["course"] is not None:
                self._enrol(roster.students, options)
        except RosterError as error:
            raise CommandError(f"{options['file']}: {error}") from None
        except DatabaseError as error:
            raise CommandError(
                f"Nobody was enrolled, because the database failed: {error}. "
                "On a new site, run the setup command first."
            ) from None
        in_utf8 = codecs.lookup(getattr(self.stdout, "encoding", None) or "utf-8").name == "utf-8"
        for student in roster.students:
            self.stdout.write(json.dumps(student.to_data(), ensure_ascii=not in_utf8))

    def _enrol(self, students: list[Student], options: dict[str, Any]) -> None:
        course = Course.objects.filter(slug=options["course"]).first()
        if course is None:
            raise CommandError(f"There is no course with the slug {options['course']!r}.")
        withdraw = options["withdraw_absent"]
        if options["dry_run"]:
            plan = importing.preview(course, students)
            self._tell("Nothing was written. This is what would happen.")
        else:
            plan = importing.apply(course, students, withdraw_absent=withdraw)
        absent = "withdrawn" if withdraw else "kept who are not in the file"
        self._tell(f"{course}: {plan.summary}, {len(plan.absent)} {absent}.")

    def _tell(self, text: str) -> None:
        self.stderr.write(text, style_func=str)


def _read(name: str) -> bytes:
    enough = limits.ROSTER_BYTES + 1
    if name == "-":
        return sys.stdin.buffer.read(enough)
    try:
        with Path(name).open("rb") as file:
            return file.read(enough)
    except OSError as error:
        raise CommandError(f"{name} cannot be read: {error.strerror}.") from None
