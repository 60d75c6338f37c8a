"""From the bytes of a file to its students. The content decides the format, never the name."""

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from courses.people.roster import decoding, delimited, workbook
from courses.people.roster.headers import Header, find_header
from courses.people.roster.records import Roster, RosterError, Row
from courses.people.roster.students import read_students
from problems import limits

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"

Table = tuple[Header, Iterable[Row]]


def read_roster(data: bytes, encoding: str = "") -> Roster:
    """Every student in the file, or RosterError: a file is never read in part."""
    if len(data) > limits.ROSTER_BYTES:
        raise RosterError(f"The file is larger than {limits.ROSTER_BYTES // 10**6} MB.")
    if data.startswith(_OLD_OFFICE):
        raise RosterError(
            "This is an old xls workbook, or one with a password. "
            "Save it as xlsx without a password, or as CSV."
        )
    if data.startswith(b"%PDF"):
        raise RosterError(decoding.NOT_A_TABLE)
    notes: list[str] = []
    if data.startswith(_ZIP):
        header, rows = _workbook_table(data, notes)
    else:
        header, rows = _text_table(decoding.decode(data, encoding, notes))
    below = (row for row in rows if row.number > header.row.number)
    return Roster(read_students(header, below, notes), notes, header.row.cells)


def _text_table(text: str) -> Table:
    found = [
        (header, separator)
        for separator in delimited.separators(text)
        if (header := find_header(_top(delimited.rows(text, separator))))
    ]
    if not found:
        separator = max(delimited.separators(text), key=text.count)
        return _without_header(list(delimited.rows(text, separator)))
    header, separator = max(found, key=lambda pair: len(pair[0].columns))
    return replace(header, is_delimited=True), delimited.rows(text, separator)


def _top(rows: Iterable[Row]) -> Iterator[Row]:
    # A fault further down is reported when the rows are read with the right separator.
    with contextlib.suppress(RosterError):
        yield from islice(rows, limits.ROSTER_TITLE_ROWS + 1)


def _workbook_table(data: bytes, notes: list[str]) -> Table:
    sheets = workbook.sheets(data)
    headers = {title: h for title, rows in sheets.items() if (h := find_header(_top(rows)))}
    if not headers:
        return _without_header(next(filter(None, sheets.values()), []))
    title = max(headers, key=lambda title: len(headers[title].columns))
    notes.extend(
        f"Only the sheet {title!r} was read. To read {other!r} too, save it as its own file."
        for other in headers
        if other != title
    )
    return headers[title], sheets[title]


def _without_header(rows: list[Row]) -> Table:
    """A bare list of addresses, or a whole table that was pasted into one column."""
    if not rows:
        raise RosterError("The file is empty.")
    if not any(cell.strip() for row in rows for cell in row.cells[1:]):
        lines = {row.number: row.cells[0] for row in rows}
        if all("@" in line for line in lines.values()):
            return Header(Row(0, ["email"]), {"email": 0}), rows
        text = "\n".join(lines.get(number, "") for number in range(1, rows[-1].number + 1))
        if any(find_header(_top(delimited.rows(text, s))) for s in delimited.SEPARATORS):
            return _text_table(text)
    start = ", ".join(rows[0].cells)[:80]
    raise RosterError(
        "No header row was found. One column must be headed Student ID, Username or Email; "
        f"First name and Last name may be beside it. Row {rows[0].number} reads {start!r}."
    )
