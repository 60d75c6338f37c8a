"""Problems, their variants, and the line that `manage.py mark` reads and prints."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field

from lms.api.schemas.base import In, Out, Slug
from problems import limits

Value = float | str
Verdict = Literal["correct", "follows", "explained", "wrong", "unreadable", "blank"]
Source = Annotated[str, Field(max_length=limits.TEMPLATE_CHARACTERS, description="As YAML.")]


class Version(Out):
    number: int
    note: str
    proof_status: Literal["pending", "running", "passed", "failed"]
    """Only a version that has passed can be set, dealt or marked."""
    created_at: datetime


class Problem(Out):
    id: int
    slug: str
    title: str
    topics: list[str]
    course: str | None
    """The course that owns it; null in the bank."""
    versions: list[Version]
    """Oldest first."""


class AnswerField(Out):
    name: str
    label: str
    kind: Literal["number", "whole", "choice", "formula"]
    unit: str
    points: float
    final: bool
    optional: bool
    options: dict[str, str]
    """For a choice: each option's id, which is the answer, and its text."""
    symbols: list[str]
    """For a formula: the names that it may use."""


class VersionDetail(Version):
    source: str
    proof_faults: list[str]


class NewVersion(In):
    source: Source
    note: str = Field("", max_length=300)


class NewProblem(In):
    course: Slug = Field(examples=["demo"])
    source: Source


class Pins(In):
    seed: int | None = Field(None, ge=0, lt=2**63, examples=[7])
    """Without one, the template's defaults apply."""
    givens: dict[str, Value] = Field(default_factory=dict, examples=[{"V": "12 m/s"}])
    print_properties: bool = False


class Variant(Out):
    problem: str
    seed: int | None
    givens: dict[str, Value]
    key: dict[str, Value]
    warnings: list[str]
    statement: str
    fields: list[AnswerField]


class DealtVariant(Out):
    id: int
    problem: str
    version: int
    seed: int | None
    givens: dict[str, Value]
    key: dict[str, Value]


class LineIn(In):
    """Other keys are ignored."""

    model_config = ConfigDict(extra="ignore")

    problem: str = Field(examples=["plate-parallel-flow"])
    """A slug, never a path."""
    # The marker checks these itself, so that a line gets the same answer here as in a file.
    seed: Any = Field(None, json_schema_extra={"type": ["integer", "string", "null"]}, examples=[7])
    givens: dict[str, Any] | None = Field(None, examples=[{"V": "12 m/s"}])
    decimal_mark: Literal[".", ",", ""] | None = None
    answers: dict[str, Any] | None = Field(None, examples=[{"Q": "2.75 x 10^4 W"}])


class LinePart(Out):
    model_config = ConfigDict(extra="allow")

    verdict: Verdict
    value: Value | None
    expected: Value
    unit: str
    points: float
    max_points: float
    mistakes: list[str]
    suggested: list[str]
    message: str


class LineOut(Out):
    model_config = ConfigDict(extra="allow")

    problem: str
    score: float
    """From 0 to 1."""
    givens: dict[str, Value]
    warnings: list[str]
    parts: dict[str, LinePart]
