"""The gradebook in the layout that each LMS imports."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from courses.gradebook.spreadsheet import Cell, number, write_csv, write_xlsx
from courses.gradebook.table import Gradebook, Line

Rows = list[list[Cell]]

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FORMATS = {
    "csv": "Plain CSV",
    "xlsx": "Excel workbook",
    "canvas": "Canvas",
    "moodle": "Moodle",
    "blackboard": "Blackboard",
    "brightspace": "Brightspace",
}


@dataclass(frozen=True)
class Export:
    name: str
    content_type: str
    content: bytes


def export(book: Gradebook, kind: str, headings: Sequence[str] = ()) -> Export:
    """`headings`, from the LMS's own export, let grades land in columns that it already has."""
    if kind == "xlsx":
        return Export(f"{book.course.slug}-grades.xlsx", XLSX, write_xlsx(_plain(book), "Grades"))
    if kind == "csv":
        name, content = "grades", write_csv(_plain(book), decimal_mark=book.course.decimal_mark)
    else:
        rows = _LAYOUTS[kind](book, headings)
        name, content = f"grades-{kind}", write_csv(rows, marked=kind in {"canvas", "blackboard"})
    return Export(f"{book.course.slug}-{name}.csv", "text/csv; charset=utf-8", content)


def _titles(book: Gradebook) -> list[str]:
    titles = [" ".join(column.assessment.title.split()) for column in book.columns]
    uses = Counter(title.casefold() for title in titles)
    return [
        title if uses[title.casefold()] == 1 else f"{title} - {column.assessment.slug}"
        for title, column in zip(titles, book.columns, strict=True)
    ]


def _points(line: Line) -> list[Cell]:
    return [grade.points if grade else None for grade in line.grades]


def _known(title: str, suffix: str, headings: Sequence[str]) -> str | None:
    pattern = re.compile(re.escape(title) + suffix, re.IGNORECASE)
    return next((h for h in headings if pattern.fullmatch(" ".join(h.split()))), None)


def _plain(book: Gradebook) -> Rows:
    titles = [
        f"{title} (out of {number(column.max_points)})"
        for title, column in zip(_titles(book), book.columns, strict=True)
    ]
    total = f"Total (out of {number(book.max_points)})"
    rows: Rows = [
        ["Last name", "First name", "Student ID", "Username", "Email", "Section", *titles, total]
    ]
    for line in book.lines:
        enrolment, user = line.enrolment, line.enrolment.user
        who = [user.last_name, user.first_name, enrolment.student_id, line.lms_id("username")]
        rows.append([*who, line.lms_id("email"), enrolment.section, *_points(line), line.total])
    return rows


def _canvas_title(title: str) -> str:
    # Canvas takes a closing "(123)" for an assignment's id, and skips what looks like a total.
    title = re.sub(r"\((\d+)\)$", r"[\1]", title)
    return re.sub(r"(?i)\b(current|final|override) (score|points|grade)", r"\1-\2", title)


def _canvas(book: Gradebook, headings: Sequence[str]) -> Rows:
    titles = [_known(t, r" \(\d+\)", headings) or _canvas_title(t) for t in _titles(book)]
    rows: Rows = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *titles],
        ["    Points Possible", "", "", "", "", *(column.max_points for column in book.columns)],
    ]
    for line in book.lines:
        enrolment, user = line.enrolment, line.enrolment.user
        name = ", ".join(filter(None, [user.last_name, user.first_name])) or user.username
        ids = [line.lms_id("canvas_id"), enrolment.student_id, line.lms_id("username")]
        rows.append([name, *ids, enrolment.section, *_points(line)])
    return rows


def _moodle(book: Gradebook, headings: Sequence[str]) -> Rows:
    # The teacher maps each column during the import, so the headings are free.
    rows: Rows = [
        ["First name", "Last name", "ID number", "Username", "Email address", *_titles(book)]
    ]
    for line in book.lines:
        user = line.enrolment.user
        ids = [line.enrolment.student_id, line.lms_id("username"), line.lms_id("email")]
        rows.append([user.first_name, user.last_name, *ids, *_points(line)])
    return rows


def _blackboard(book: Gradebook, headings: Sequence[str]) -> Rows:
    titles = [
        _known(title, r"( \[[^\]]*\])? ?\|\d+", headings)
        or f"{title.replace('|', '/')} [Total Pts: {number(column.max_points)} Score]"
        for title, column in zip(_titles(book), book.columns, strict=True)
    ]
    rows: Rows = [["Last Name", "First Name", "Username", "Student ID", *titles]]
    for line in book.lines:
        user = line.enrolment.user
        ids = [line.lms_id("username"), line.enrolment.student_id]
        rows.append([user.last_name, user.first_name, *ids, *_points(line)])
    return rows


def _brightspace(book: Gradebook, headings: Sequence[str]) -> Rows:
    # One identifier is enough, and a username may have been made up here.
    numbered = all(line.enrolment.student_id for line in book.lines)
    titles = [re.sub(r"[<>]", "", title) + " Points Grade" for title in _titles(book)]
    rows: Rows = [["OrgDefinedId" if numbered else "Username", *titles, "End-of-Line Indicator"]]
    for line in book.lines:
        identifier = line.enrolment.student_id if numbered else line.lms_id("username")
        rows.append([f"#{identifier}", *_points(line), "#"])
    return rows


_LAYOUTS: dict[str, Callable[[Gradebook, Sequence[str]], Rows]] = {
    "canvas": _canvas,
    "moodle": _moodle,
    "blackboard": _blackboard,
    "brightspace": _brightspace,
}
