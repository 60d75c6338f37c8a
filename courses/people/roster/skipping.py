"""Tells the rows of a roster that are not students."""

import re

from courses.people.roster.cells import split_name
from courses.people.roster.headers import IDENTIFIERS, Header, fold

_GRADEBOOK_LABELS = {"pointspossible", "manualposting", "muted"}
_TEST_NAMES = {"teststudent", "demostudent"}
_TEST_NAMES_TURNED = {"studenttest", "studentdemo"}
_LEFT = {
    "status": {"dropped", "withdrawn", "inactive", "suspended", "deleted", "waitlisted"},
    "suspended": {"yes", "1"},
    "availability": {"no"},
}
_STAFF_ROLES = re.compile(
    r"(noneditin|editin)g?teacher|teacher|instructor|ta|teachingassistant|assistant|lecturer"
    r"|professor|tutor|grader|designer|observer|manager|coursebuilder"
)
_SUMMARY = re.compile(
    r"(?i)(#\s|\W*(grand total|totals?|(class |overall )?average|mean|median|count|end of \w+"
    r"|number of \w+|\d+ (students|rows|records)|page \d+|(generated|exported|printed|downloaded))"
    r"(\s*$|[:=]|\s+(\d|on\b|by\b|at\b|from\b|of\b|students\b)))"
)


def is_furniture(cells: list[str], values: dict[str, str], header: Header, first: bool) -> bool:
    """A row that belongs to the table itself: "Points Possible", a rule, the header again."""
    filled = [cell for cell in cells if cell]
    if not any(map(fold, filled)) or fold(filled[0]) in _GRADEBOOK_LABELS:
        return True
    if all(fold(values[kind]) == fold(header.row.cells[i]) for kind, i in header.columns.items()):
        return True
    # Canvas translates its labels, but gives every student an ID.
    return header.is_canvas and first and not any(values.get(kind) for kind in IDENTIFIERS)


def reason_to_skip(cells: list[str], values: dict[str, str], header: Header) -> str:
    """Why a row that might be taken for a student is not one, or ""."""
    if _is_test_student(values, header):
        return "a test student"
    if _STAFF_ROLES.fullmatch(fold(values.get("role", ""))):
        return f"the role is {values['role']}"
    label = next(cell for cell in cells if cell)
    identifiers = {values.get(kind, "") for kind in IDENTIFIERS} - {"", label}
    counted = sum(map(bool, cells)) == 2 and label.lower().startswith(("total", "count"))
    if _SUMMARY.match(label) and (counted or not identifiers):
        return f"{label[:40]!r} is not a student"
    return ""


def sign_of_leaving(values: dict[str, str]) -> str:
    """What suggests that this student is no longer in the class, or ""."""
    found = (kind for kind, words in _LEFT.items() if fold(values.get(kind, "")) in words)
    return next((f"{kind}: {values[kind]}" for kind in found), "")


def _is_test_student(values: dict[str, str], header: Header) -> bool:
    first, last = split_name(values.get("name", ""))
    name = fold((values.get("first_name") or first) + (values.get("last_name") or last))
    username = values.get("username", "").lower()
    if username.endswith("_previewuser") or name.endswith("previewuser"):  # Blackboard
        return True
    if name in {"zzdemozzstudent", "zzstudentzzdemo"}:  # Brightspace
        return True
    has_number = bool(re.search(r"\d", values.get("student_id", "")))
    # Whatever Canvas calls its test student, the login is a long hash.
    hashed = header.is_canvas and bool(re.fullmatch(r"[0-9a-f]{32,}", username))
    from_lms = header.is_canvas or header.is_brightspace
    if has_number:  # Test is a real surname.
        return from_lms and name in _TEST_NAMES
    return hashed or name in _TEST_NAMES | _TEST_NAMES_TURNED
