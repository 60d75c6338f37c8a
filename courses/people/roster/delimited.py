"""Splits delimited text into rows."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain

from courses.people.roster.records import RosterError, Row

SEPARATORS = ",;\t|"

_DECLARATION = re.compile(r'\A\s*"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_END = "\x01"  # Cannot be in the text, which has been checked for control characters.


def separators(text: str) -> str:
    """The separators to try, beginning with one that a `sep=` line declares."""
    declared = _DECLARATION.match(text)
    return (declared[1] if declared else "") + SEPARATORS


def rows(text: str, separator: str) -> Iterator[Row]:
    """The filled rows, each with the number of the line on which it starts."""
    lines = io.StringIO(_DECLARATION.sub("", text).replace("\r\r\n", "\n"), newline=None)
    reader = csv.reader(chain(lines, [_END]), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if cells == [_END]:
                return
            if _swallows_rows(cells, separator):
                raise _open_quote(number)
            if any(cell.strip() for cell in cells):
                yield Row(number, cells)
            number = reader.line_num + 1
    except csv.Error:
        raise RosterError(
            f"Row {number} has a cell of more than {csv.field_size_limit():,} characters, "
            "or a quotation mark that is never closed."
        ) from None


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a stray quotation mark has drawn the rows below into one cell."""
    whole_row = max(len(cells) - 1, 1)
    return any(
        _END in cell or ("\n" in cell and cell.count(separator) >= max(whole_row, 2))
        for cell in cells
    )


def _open_quote(number: int) -> RosterError:
    return RosterError(f"Row {number} has a quotation mark that is not closed on that row.")
