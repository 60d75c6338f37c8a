"""Accounts, courses, who is in them and which templates they own."""

import secrets
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone

from problems.models import Problem

# No 0/O or 1/I/L: a code is read off a slide.
JOIN_CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"


class User(AbstractUser):
    """An account. What it may do comes from its enrolments."""

    def __str__(self) -> str:
        return self.get_full_name() or self.username


def new_join_code() -> str:
    return "".join(secrets.choice(JOIN_CODE_LETTERS) for _ in range(8))


def site_time_zone() -> str:
    return settings.TIME_ZONE


def validate_time_zone(name: str) -> None:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValidationError(
            "“%(name)s” is not a time zone. Write one such as Europe/Berlin.",
            params={"name": name},
        ) from None


class Course(models.Model):
    slug = models.SlugField(max_length=60, unique=True, help_text="The course's part of a URL.")
    title = models.CharField(max_length=200)
    time_zone = models.CharField(
        max_length=64,
        default=site_time_zone,
        validators=[validate_time_zone],
        help_text="Opening and closing times are entered and shown in this zone.",
    )
    decimal_mark = models.CharField(
        max_length=1,
        choices=[(".", "Point: 1,234.5"), (",", "Comma: 1.234,5")],
        default=".",
        help_text="Decides how an answer such as 1,234 is read.",
    )
    join_code = models.CharField(max_length=20, unique=True, default=new_join_code)
    join_open = models.BooleanField("students may join with the code", default=True)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["title", "id"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("course", args=[self.slug])

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Role(models.TextChoices):
    INSTRUCTOR = "instructor"
    ASSISTANT = "assistant"
    STUDENT = "student"


class Enrolment(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    user = models.ForeignKey(User, models.CASCADE, related_name="enrolments")
    role = models.CharField(max_length=12, choices=Role, default=Role.STUDENT)
    active = models.BooleanField(
        default=True, help_text="Someone who has left loses access, and their work is kept."
    )
    student_id = models.CharField("student ID", max_length=100, blank=True)
    section = models.CharField(max_length=200, blank=True)
    lms_ids = models.JSONField(
        "LMS identifiers",
        default=dict,
        blank=True,
        help_text="From the roster, so that an exported gradebook finds the same person.",
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="enrolled_once")]

    def __str__(self) -> str:
        return f"{self.user} in {self.course}"


class Ownership(models.Model):
    """Makes a template private to one course's staff."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="ownerships")
    problem = models.OneToOneField(Problem, models.CASCADE, related_name="ownership")

    def __str__(self) -> str:
        return f"{self.problem} belongs to {self.course}"
