"""What reading a roster gives, or raises."""

from dataclasses import dataclass, field
from typing import NamedTuple

FIELDS = ("first_name", "last_name", "student_id", "username", "email")
FAULTS_SHOWN = 20


class RosterError(ValueError):
    """The file cannot be used as it is. Each fault is a sentence that names its cause."""

    def __init__(self, *faults: str) -> None:
        self.faults = list(faults[:FAULTS_SHOWN])
        if len(faults) > FAULTS_SHOWN:
            self.faults.append(f"There are {len(faults) - FAULTS_SHOWN} more faults.")
        super().__init__("\n".join(self.faults))


class Row(NamedTuple):
    number: int
    cells: list[str]


@dataclass(frozen=True)
class Student:
    first_name: str = ""
    last_name: str = ""
    student_id: str = ""
    username: str = ""
    email: str = ""
    canvas_id: str = ""
    section: str = ""
    row: int = field(default=0, compare=False)

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()

    def to_data(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in FIELDS}


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    notes: list[str]  # what was skipped or inferred, for the person who gave the file
    headings: list[str]
