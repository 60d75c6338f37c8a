"""Students' work and its marks. A field that is not yet the caller's to see is null."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field

from lms.api.schemas.base import Account, Id, In, Out
from lms.api.schemas.problems import AnswerField, Value, Verdict
from problems import limits

Answers = Annotated[
    dict[str, str],
    Field(
        description="By field name, as text: a JSON number would lose its figures and its unit.",
        examples=[{"Q": "2.75 x 10^4 W"}],
    ),
]


class QuestionSummary(Out):
    id: int
    position: int
    current: bool
    """False once a fresh practice variant has replaced it."""
    title: str
    max_points: float
    points: float | None
    """After penalties."""
    tries_used: int
    problem: str | None = None
    """For staff."""
    variant: int | None = None
    """For staff."""


class Attempt(Out):
    id: int
    course: str
    assessment: int
    student: Account
    started_at: datetime | None
    due_at: datetime | None
    """Work after this is late."""
    deadline: datetime | None
    """No answer is taken after this."""
    finished_at: datetime | None
    ending: Literal["student", "deadline"] | None
    questions: list[QuestionSummary]


class NewAttempt(In):
    assessment: Id
    access_code: str = Field("", max_length=200)


class Question(QuestionSummary):
    attempt: int
    statement: str
    statement_html: str
    figure_html: str
    fields: list[AnswerField]
    decimal_mark: Literal[".", ","]
    takes_answers: bool
    tries_left: int
    draft: dict[str, str]
    working: str
    offers_hint: bool
    hint_html: str | None
    """Once it has been taken."""
    key: dict[str, Value] | None = None
    """Once solutions are released."""
    solution_html: str | None = None


class Draft(In):
    answers: Answers = Field(default_factory=dict)
    working: str | None = Field(None, max_length=limits.WORKING_CHARACTERS)
    """Written working. Left out, it stays as it is."""


class NewSubmission(Draft):
    question: Id
    answers: Answers


class MarkedPart(Out):
    verdict: Verdict | None
    """For a student, null where staff have overridden it."""
    points: float
    max_points: float
    overridden: bool
    message: str | None = None
    """Once diagnoses are released, as are `mistakes`."""
    mistakes: list[str] | None = None
    value: Value | None = None
    """For staff, as are the fields below."""
    expected: Value | None = None
    unit: str | None = None
    suggested: list[str] | None = None


class Mark(Out):
    id: int
    kind: Literal["automatic", "override", "regrade"]
    score: float
    """From 0 to 1, before penalties."""
    points: float
    """After penalties."""
    comment: str
    created_at: datetime
    parts: dict[str, MarkedPart]


class Submission(Out):
    id: int
    course: str
    assessment: int
    question: int
    student: Account
    number: int
    try_number: int
    answers: dict[str, str]
    working: str
    hint_taken: bool
    by_deadline: bool
    submitted_at: datetime
    status: Literal["held", "marking", "marked", "failed"]
    """`held`: its mark is not released to you. `failed`: it waits for a person to mark it."""
    mark: Mark | None
    review: Literal["none", "needed", "done"] | None = None
    """For staff."""


class Override(In):
    """Give `score`, or `points` for some parts. Penalties still apply."""

    comment: str = Field(max_length=limits.COMMENT_CHARACTERS, pattern=r"\S")
    """Why. The student sees it with the mark."""
    score: float | None = Field(None, ge=0, le=1)
    points: dict[str, float] | None = None
    replaces: Id | None = None
    """The id of the mark that you saw. If it has changed since, nothing is done."""


class Grade(Out):
    id: int
    course: str
    assessment: int
    student: Account
    points: float
    max_points: float
    score: float
    complete: bool
    """Finished, and all of it marked."""
    sequence: int
    """Rises with every change, as in a webhook's payload."""
    submitted_at: datetime | None
    released_at: datetime | None
    """Null while it is held: do not pass it on to students."""
    updated_at: datetime
