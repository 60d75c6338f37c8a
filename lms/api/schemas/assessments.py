"""Assessments, with their problems, pools and accommodations."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import Field

from courses.models.assessments import MINUTES_IN_A_YEAR
from lms.api.schemas.base import UNSET, Account, Id, In, Moment, Out, Slug, Title
from problems import limits

Kind = Literal["exam", "homework", "practice"]
When = Literal["at_once", "finished", "closed", "manual"]
Counting = Literal["best", "last"]
Working = Literal["optional", "required", "hidden"]
Percent = Annotated[int, Field(ge=0, le=100, description="Per cent.")]
Points = Annotated[float, Field(ge=0, le=10_000)]
Position = Annotated[int, Field(ge=0, le=10_000)]
Draw = Annotated[int, Field(ge=1, le=limits.ASSESSMENT_PROBLEMS, description="For each student.")]
Rules = Annotated[dict[str, Any], Field(examples=[{"units_required": True}])]


class Item(Out):
    id: int
    problem: str
    version: int
    title: str
    position: int
    points: float
    """In a pool, the pool's points apply."""
    pool: int | None
    rules: dict[str, Any]
    dropped: bool
    full_credit: bool


class _ItemSettings(In):
    points: Points = UNSET
    position: Position = UNSET
    rules: Rules = UNSET


class ProblemChoice(_ItemSettings):
    problem: Slug = Field(examples=["plate-parallel-flow"])
    """The course's own template with this slug, or else the bank's."""
    version: Id = UNSET
    """By default, the latest that has passed its proof."""


class NewItem(ProblemChoice):
    pool: Id | None = None


class ItemChange(_ItemSettings):
    pool: Id | None = None
    dropped: bool = UNSET
    """It counts for nobody."""
    full_credit: bool = UNSET
    """Everyone gets all its points."""


class Pool(Out):
    id: int
    name: str
    draw: int
    points: float


class PoolChange(In):
    name: Title = UNSET
    draw: Draw = UNSET
    points: Points = UNSET


class NewPool(PoolChange):
    name: Title


class Window(Out):
    """One student's dates, with their accommodation."""

    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None
    time_limit: int | None
    """Minutes."""


class Assessment(Out):
    id: int
    course: str
    slug: str
    title: str
    kind: Kind
    url: str
    """The page on which students sit it."""
    instructions: str | None
    """Markdown. Null for a student until it opens."""
    max_points: float
    published_at: datetime | None
    opens_at: datetime | None
    closes_at: datetime | None
    late_until: datetime | None
    late_penalty: int
    time_limit: int | None
    needs_access_code: bool
    shuffle: bool
    tries: int | None
    try_penalty: int
    counting: Counting
    hints: bool
    hint_cost: int
    working: Working
    print_properties: bool
    attachments: bool
    release_marks: When
    release_diagnoses: When
    release_solutions: When
    marks_released_at: datetime | None
    diagnoses_released_at: datetime | None
    solutions_released_at: datetime | None
    created_at: datetime
    window: Window | None = None
    """For a student."""
    access_code: str | None = None
    """For staff, as are the fields below."""
    rules: dict[str, Any] | None = None
    items: list[Item] | None = None
    pools: list[Pool] | None = None


class AssessmentChange(In):
    title: Title = UNSET
    slug: Slug = UNSET
    instructions: str = Field(UNSET, max_length=limits.MARKDOWN_CHARACTERS)
    opens_at: Moment | None = None
    closes_at: Moment | None = None
    late_until: Moment | None = None
    late_penalty: Percent = UNSET
    time_limit: int | None = Field(None, ge=1, le=MINUTES_IN_A_YEAR)
    """Minutes; null for none."""
    access_code: str = Field(UNSET, max_length=50)
    shuffle: bool = UNSET
    tries: int | None = Field(None, ge=1, le=100)
    """For each problem; null for unlimited."""
    try_penalty: Percent = UNSET
    counting: Counting = UNSET
    hints: bool = UNSET
    hint_cost: Percent = UNSET
    working: Working = UNSET
    print_properties: bool = UNSET
    attachments: bool = UNSET
    rules: Rules = UNSET
    release_marks: When = UNSET
    release_diagnoses: When = UNSET
    release_solutions: When = UNSET


class NewAssessment(AssessmentChange):
    """A setting that is left out takes the usual value for the kind."""

    course: Slug = Field(examples=["demo"])
    title: Title = Field(examples=["Homework 1"])
    kind: Kind = "homework"
    items: list[ProblemChoice] = Field(default_factory=list, max_length=limits.ASSESSMENT_PROBLEMS)


class Release(In):
    what: list[Literal["marks", "diagnoses", "solutions"]] = Field(["marks"], min_length=1)


class Accommodation(Out):
    id: int
    student: Account
    extra_minutes: int
    opens_at: datetime | None
    closes_at: datetime | None
    note: str


class AccommodationIn(In):
    extra_minutes: int = Field(0, ge=0, le=MINUTES_IN_A_YEAR)
    """Added to the time limit, and to the closing time unless one is given here."""
    opens_at: Moment | None = None
    closes_at: Moment | None = None
    note: str = Field("", max_length=300)
