"""Cleans one cell of a roster. A value that cannot be trusted raises ValueError."""

import re
import unicodedata

LONGEST = {"first_name": 150, "last_name": 150, "student_id": 64, "username": 150, "email": 254}
LONGEST_SECTION = 200
TITLES = {
    "first_name": "first name",
    "last_name": "last name",
    "name": "name",
    "student_id": "student ID",
    "username": "username",
    "email": "email address",
    "canvas_id": "Canvas ID",
    "section": "section",
}

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_AS_TEXT = re.compile(r'="(.*)"')
_NOTHING = {"-", "--", "–", "—", "n/a", "(none)", "null"}
_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|###+)")
_SCIENTIFIC = re.compile(r"\d+([.,]\d+)?E\+\d+|\d[.,]\d+E\d+", re.IGNORECASE)
_DATE = re.compile(r"\d{4}-\d\d-\d\d 00:00:00")
_EMAIL = re.compile(r'[^\s@,;:<>()"\\]+@(?:[\w-]+\.)+[\w-]+')
_SUFFIXES = {"jr", "sr", "ii", "iii", "iv"}
_PARTICLES = {"van", "von", "de", "der", "den", "del", "della", "di", "da", "dos", "du", "la", "le"}


def text(cell: str) -> str:
    """The cell without its padding, or the guards that keep a spreadsheet from altering it."""
    value = " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).split())
    if guarded := _AS_TEXT.fullmatch(value):
        return guarded[1].replace('""', '"').strip()
    return re.sub(r"^'(?=[-=+@\d])", "", value)


def check_intact(value: str) -> None:
    if _SPREADSHEET_ERROR.fullmatch(value):
        raise ValueError("is a spreadsheet's error message")
    if "\ufffd" in value or any(unicodedata.category(letter) == "Cc" for letter in value):
        raise ValueError("has a damaged character. Type it again, or export the list afresh")


def identifier(value: str) -> str:
    value = value.removeprefix("'")
    if value.lower() in _NOTHING:
        return ""
    if _SCIENTIFIC.fullmatch(value) or _DATE.fullmatch(value):
        raise ValueError(
            "was turned into a rounded number or a date by a spreadsheet. "
            "Export the list afresh, or format the column as text and type it again"
        )
    if value.startswith("="):
        raise ValueError("is a formula. Replace it with its value")
    return re.sub(r"^(\d+)[.,]00?$", r"\1", value)


def email(value: str) -> str:
    if value.lower() in _NOTHING or not value:
        return ""
    if named := re.fullmatch(r"[^<>@]*<([^<>]*)>", value):
        value = named[1]
    value = re.sub(r"(?i)^(mailto:|')", "", value)
    if len(value) > LONGEST["email"] or not _EMAIL.fullmatch(value):
        raise ValueError("is not a valid address")
    return value


def split_name(name: str) -> tuple[str, str]:
    """The first and last name in "Last, First" or "First Last". A lone word is a last name."""
    parts = [part.strip() for part in name.split(",")]
    if len(parts) > 2 and _is_suffix(parts[1]):
        return ", ".join(parts[2:]), ", ".join(parts[:2])
    if len(parts) > 1 and not (_is_suffix(parts[1]) and " " in parts[0]):
        return ", ".join(filter(None, parts[1:])), parts[0]
    words = name.split()
    start = len(words) - 1
    if start > 1 and _is_suffix(words[start]):
        start -= 1
    while start > 1 and words[start - 1].lower() in _PARTICLES:
        start -= 1
    return " ".join(words[:start]), " ".join(words[start:])


def _is_suffix(word: str) -> bool:
    return word.lower().rstrip(".") in _SUFFIXES
