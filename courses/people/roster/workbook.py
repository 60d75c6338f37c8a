"""Reads an xlsx workbook's cells as the text that a spreadsheet shows."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

from courses.people.roster.decoding import NOT_A_TABLE
from courses.people.roster.records import RosterError, Row
from problems import limits

_EXACT_DIGITS = 15  # A spreadsheet rounds any longer number.
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|([-/ ])|(0)')


def sheets(data: bytes) -> dict[str, list[Row]]:
    """The filled rows of each visible sheet, by its title."""
    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _read(data)
    except RosterError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise.
        raise RosterError(
            "The workbook is damaged and cannot be opened. Save it again, as xlsx or CSV."
        ) from error


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
    if sum(member.file_size for member in members) > limits.ROSTER_UNPACKED_BYTES:
        raise RosterError(
            f"The workbook unpacks to more than {limits.ROSTER_UNPACKED_BYTES // 10**6} MB. "
            "Save the sheet with the students as CSV."
        )
    if not any(member.filename.startswith("xl/") for member in members):
        raise RosterError(NOT_A_TABLE)


def _read(data: bytes) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    # A formula that no spreadsheet has calculated has no value, only its text.
    values, formulas = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=calculated, keep_links=False)
        for calculated in (True, False)
    )
    found: dict[str, list[Row]] = {}
    cells_read = 0
    for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True):
        if sheet.sheet_state != "visible":
            continue
        # Some programs record a wrong size, and rows beyond it would be lost.
        sheet.reset_dimensions()
        twin.reset_dimensions()
        found[sheet.title] = []
        for number, (row, twin_row) in enumerate(zip(sheet.rows, twin.rows, strict=True), 1):
            cells_read += len(row) or 1
            if cells_read > limits.ROSTER_CELLS:
                raise RosterError(f"The workbook has more than {limits.ROSTER_CELLS:,} cells.")
            cells = [_shown(cell, source) for cell, source in zip(row, twin_row, strict=True)]
            if any(cell.strip() for cell in cells):
                found[sheet.title].append(Row(number, cells))
    return found


def _shown(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        uncalculated = isinstance(source.value, str) and cell.data_type == "n"
        return source.value if uncalculated else ""
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d} 00:00:00"
    if isinstance(value, int | float) and abs(value) >= 10**_EXACT_DIGITS:
        return f"{value:.5E}"
    if isinstance(value, int | float) and value == int(value):
        return _padded(str(int(value)), cell.number_format or "")
    return str(value)


def _padded(digits: str, number_format: str) -> str:
    """Applies a format such as 0000000, "S"000000 or 000-00-0000."""
    pattern = re.sub(r"\[[^\]]*\]", "", number_format).split(";")[0].lstrip("#")
    pieces = _LITERAL.findall(pattern)
    places = sum(bool(zero) for *_, zero in pieces)
    if _LITERAL.sub("", pattern) or not places:
        return digits
    digits = digits.zfill(places)
    spare = len(digits) - places
    filling = iter([digits[: spare + 1], *digits[spare + 1 :]])
    return "".join(next(filling) if zero else "".join(text) for *text, zero in pieces)
