"""Turns the rows below a header into students, and names the row of each fault."""

import re
from collections.abc import Iterable

from courses.people.roster import cells as cell
from courses.people.roster import skipping
from courses.people.roster.headers import IDENTIFIERS, Header
from courses.people.roster.records import FIELDS, RosterError, Row, Student
from problems import limits

_DETAILS = (*FIELDS, "canvas_id", "section")
_LIKE_AN_ID = re.compile(r"ID\b|(?i:\b(id|number)\b)")


def read_students(header: Header, rows: Iterable[Row], notes: list[str]) -> list[Student]:
    students: list[Student] = []
    faults: list[str] = []
    seen: dict[tuple[str, str], Student] = {}
    for count, row in enumerate(rows, 1):
        if count > limits.ROSTER_STUDENTS + limits.ROSTER_TITLE_ROWS:
            raise _too_many()
        texts = [cell.text(value) for value in row.cells]
        values = _values(texts, header)
        if skipping.is_furniture(texts, values, header, first=not students):
            continue
        if reason := skipping.reason_to_skip(texts, values, header):
            notes.append(f"Row {row.number} was skipped: {reason}.")
            continue
        try:
            _check_width(texts, header)
            student = _student(row.number, values)
            if twin := _earlier_twin(student, seen):
                notes.append(f"Row {row.number} was skipped: it repeats row {twin.row}.")
            else:
                students.append(student)
                if sign := skipping.sign_of_leaving(values):
                    notes.append(f"Row {row.number} was read, although it says “{sign}”.")
        except ValueError as fault:
            faults.append(f"Row {row.number}: {fault}.")
    if len(students) > limits.ROSTER_STUDENTS:
        raise _too_many()
    if faults:
        raise RosterError(*faults)
    if not students:
        raise RosterError(f"There are no students below the header in row {header.row.number}.")
    if "student_id" not in header.columns:
        notes.extend(_unread_numbers(header))
    return students


def _unread_numbers(header: Header) -> list[str]:
    return [
        f"The column {heading!r} was not read. If it holds student IDs, head it Student ID."
        for column, heading in enumerate(header.row.cells)
        if column not in header.columns.values() and _LIKE_AN_ID.search(heading)
    ]


def checked(student: Student) -> Student:
    """Holds details that came without a file to the rules for a row."""
    try:
        return _student(0, {kind: cell.text(getattr(student, kind)) for kind in _DETAILS})
    except ValueError as fault:
        raise RosterError(f"{str(fault)[0].upper()}{str(fault)[1:]}.") from None


def _too_many() -> RosterError:
    return RosterError(f"The roster has more than {limits.ROSTER_STUDENTS:,} students.")


def _values(texts: list[str], header: Header) -> dict[str, str]:
    values = {kind: texts[i] if i < len(texts) else "" for kind, i in header.columns.items()}
    for kind in values.keys() & {"student_id", "username"}:
        if header.is_brightspace and values[kind] != "#N/A":
            values[kind] = values[kind].removeprefix("#").strip()
    return values


def _check_width(texts: list[str], header: Header) -> None:
    width = len(header.row.cells)
    if header.is_delimited and any(texts[width:]):
        raise ValueError(
            f"there are {len(texts)} cells, and the header has {width}. "
            "A value that holds the separator needs quotation marks around it"
        )


def _student(number: int, values: dict[str, str]) -> Student:
    clean = {kind: _clean(kind, values[kind]) for kind in ("name", *_DETAILS) if kind in values}
    first, last = cell.split_name(clean.pop("name", ""))
    clean["first_name"] = clean.get("first_name") or first
    clean["last_name"] = clean.get("last_name") or last
    clean["section"] = clean.get("section", "")[: cell.LONGEST_SECTION]
    student = Student(**clean, row=number)
    for kind, longest in cell.LONGEST.items():
        if len(getattr(student, kind)) > longest:
            raise ValueError(f"the {cell.TITLES[kind]} is longer than {longest} characters")
    if not any(getattr(student, kind) for kind in IDENTIFIERS):
        who = repr(student.name) if student.name else "this person"
        raise ValueError(f"{who} has no student ID, username or email address")
    return student


def _clean(kind: str, value: str) -> str:
    try:
        cell.check_intact(value)
        if kind == "email":
            return cell.email(value)
        return cell.identifier(value) if kind in IDENTIFIERS else value
    except ValueError as cause:
        raise ValueError(f"the {cell.TITLES[kind]} {value[:60]!r} {cause}") from None


def _earlier_twin(student: Student, seen: dict[tuple[str, str], Student]) -> Student | None:
    """An earlier row that says the same. One that shares an identifier and differs is a fault."""
    keys = [(kind, value.casefold()) for kind in IDENTIFIERS if (value := getattr(student, kind))]
    for key in keys:
        if earlier := seen.get(key):
            if all(
                getattr(earlier, f).casefold() == getattr(student, f).casefold() for f in FIELDS
            ):
                return earlier
            raise ValueError(
                f"the {cell.TITLES[key[0]]} {getattr(student, key[0])!r} is also in row "
                f"{earlier.row}, with other details"
            )
    seen.update(dict.fromkeys(keys, student))
    return None
