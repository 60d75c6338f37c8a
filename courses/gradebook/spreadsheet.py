"""Writes tables that are safe to open: text never becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

Cell = str | float | None
Table = Iterable[Sequence[Cell]]

# Also after any separator, since a spreadsheet may split on another one than was written.
_FORMULA = re.compile(r'(^|[,;\t\r\n|])(?=[\s"]*[-=+@＝＋－＠])')
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def as_text(value: str) -> str:
    return _FORMULA.sub(r"\1'", _CONTROL.sub("", value))


def number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def write_csv(table: Table, *, decimal_mark: str = ".", marked: bool = True) -> bytes:
    """`marked` adds the byte-order mark without which Excel misreads accents."""

    def written(cell: Cell) -> str:
        if isinstance(cell, str):
            return as_text(cell)
        return "" if cell is None else number(cell).replace(".", decimal_mark)

    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if decimal_mark == "." else ";")
    writer.writerows([written(cell) for cell in row] for row in table)
    return text.getvalue().encode("utf-8-sig" if marked else "utf-8")


def write_xlsx(table: Table, title: str) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.active
    sheet.title = title
    sheet.freeze_panes = "A2"
    for row, cells in enumerate(table, 1):
        for column, value in enumerate(cells, 1):
            if isinstance(value, str):
                cell = sheet.cell(row, column, _CONTROL.sub("", value))
                cell.data_type, cell.number_format = "s", "@"
            elif value is not None:
                sheet.cell(row, column, round(value, 2))
    for cell in sheet[1]:
        sheet.column_dimensions[cell.column_letter].width = 20
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
