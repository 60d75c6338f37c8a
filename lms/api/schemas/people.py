"""Courses, and who is in them."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import Field

from lms.api.schemas.base import UNSET, Account, In, Out, Slug, Title

Role = Literal["student", "assistant", "instructor"]
Detail = Annotated[str, Field(max_length=254)]


class Me(Account):
    roles: dict[str, Role]
    """By course slug."""
    superuser: bool
    """A superuser is an instructor of every course."""


class Course(Out):
    id: int
    slug: str
    title: str
    time_zone: str
    decimal_mark: Literal[".", ","]
    join_open: bool
    join_code: str | None = None
    """For staff."""
    created_at: datetime


class CourseChange(In):
    title: Title = UNSET
    time_zone: str = Field(UNSET, max_length=64, examples=["Europe/Berlin"])
    decimal_mark: Literal[".", ","] = UNSET
    join_open: bool = UNSET


class NewCourse(CourseChange):
    slug: Slug = Field(examples=["me-320"])
    title: Title = Field(examples=["Heat transfer"])


class Enrolment(Out):
    id: int
    course: str
    user: Account
    role: Role
    active: bool
    student_id: str
    section: str
    lms_ids: dict[str, Any]
    """How the roster named this person."""
    created_at: datetime


class NewEnrolment(In):
    """At least one of `username`, `email` and `student_id` is needed."""

    course: Slug = Field(examples=["demo"])
    role: Role = "student"
    username: Detail = Field("", examples=["student6"])
    email: Detail = ""
    student_id: Detail = ""
    first_name: Detail = ""
    last_name: Detail = ""
    section: Detail = ""


class EnrolmentChange(In):
    role: Role = UNSET
    active: bool = UNSET
    student_id: Detail = UNSET
    section: Detail = UNSET
