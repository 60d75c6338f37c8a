"""What can go wrong for an author. Students' faults are `grader.reading.errors.Unreadable`."""


class FormulaError(ValueError):
    """A formula that cannot be read, or whose dimensions disagree."""


class TemplateError(ValueError):
    """A fault in a template: where it is and what causes it."""

    def __init__(
        self, cause: str, *, line: int | None = None, place: str = "", origin: str = "template"
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.line = line
        self.place = place
        self.origin = origin

    def __str__(self) -> str:
        where = f"{self.origin}, line {self.line}" if self.line else self.origin
        return ": ".join(piece for piece in (where, self.place, self.cause) if piece)


class SolveError(ValueError):
    """These givens have no solution, or no fair variant could be drawn."""


# What arithmetic on impossible values raises; property look-ups raise a ValueError too.
ARITHMETIC_ERRORS = (ArithmeticError, ValueError)
