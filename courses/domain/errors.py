"""Refusals. Each message is written for the person who was refused."""


class Refused(Exception):
    """The rules do not allow this. `code` names the rule for programs."""

    def __init__(self, message: str, code: str = "refused") -> None:
        super().__init__(message)
        self.message = message
        self.code = code


class Conflict(Refused):
    """Someone else changed the same thing first."""

    def __init__(self, message: str) -> None:
        super().__init__(message, "conflict")


class Unreadable(Refused):
    """Some answers could not be read, so nothing was submitted and no try was used."""

    def __init__(self, faults: dict[str, str]) -> None:
        super().__init__(
            "Not submitted, and no try was used: "
            + ("an answer" if len(faults) == 1 else f"{len(faults)} answers")
            + " could not be read.",
            "unreadable",
        )
        self.faults = faults
