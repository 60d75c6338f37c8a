"""Turns the bytes of a text file into text."""

import codecs
import re

from courses.people.roster import code_pages
from courses.people.roster.records import RosterError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\ud800-\udfff]")
NOT_A_TABLE = "This is not a CSV file or an xlsx workbook. Save the roster as one of those."


def decode(data: bytes, encoding: str, notes: list[str]) -> str:
    """A byte-order mark outranks `encoding`. A code page that had to be inferred is noted."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if known := marked or encoding or _wide_encoding(data):
        text = _decode_as(data, known)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            _refuse_binary(data.decode("latin-1"))
            text = code_pages.infer(data, notes)
    _refuse_binary(text)
    return text.rstrip("\x00\x1a").replace("\ufeff", "")


def _refuse_binary(text: str) -> None:
    text = text.rstrip("\x00")
    if found := _BINARY.search(text):
        row = text.count("\n", 0, found.start()) + 1
        if row == 1 or len(_BINARY.findall(text, 0, 4096)) > 1 + min(len(text), 4096) // 200:
            raise RosterError(NOT_A_TABLE)
        raise RosterError(
            f"Row {row} has the control character U+{ord(found[0]):04X}. Type that row again."
        )


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        row = data[: error.start].count(b"\n") + 1
        raise RosterError(
            f"Row {row} is not valid {encoding.removesuffix('-sig')} text. The file is damaged "
            "or has another encoding: save it again as CSV UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise RosterError(
            f"{encoding!r} is not a known encoding. Examples are cp1252, cp1250 and mac-roman."
        ) from None


def _wide_encoding(data: bytes) -> str:
    """UTF-16 or UTF-32 without a mark, told by where the zero bytes fall."""
    head = data[:4096].rstrip(b"\x00")
    zeros = [head[offset::4].count(0) / max(len(head[offset::4]), 1) for offset in range(4)]
    if sum(zeros) < 0.2:
        return ""
    if min(zeros[2:]) > 0.9:
        return "utf-32-le"
    if min(zeros[:2]) > 0.9:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if min(even, odd) * 4 > max(even, odd):
        return ""
    return "utf-16-le" if odd > even else "utf-16-be"
