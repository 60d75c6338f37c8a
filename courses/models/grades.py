"""Grades, and the events that announce them."""

import uuid

from django.db import models
from django.db.models import Q
from django.utils import timezone

from courses.models.assessments import Assessment
from courses.models.courses import Course, User


class Grade(models.Model):
    """A student's total for an assessment. A student who never started has none."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="grades")
    student = models.ForeignKey(User, models.CASCADE, related_name="grades")
    points = models.FloatField(default=0)
    max_points = models.FloatField(default=0)
    complete = models.BooleanField(default=False, help_text="Finished, and all of it marked.")
    sequence = models.PositiveIntegerField(default=0, help_text="Rises with every change.")
    submitted_at = models.DateTimeField("last submission", null=True, blank=True)
    released_at = models.DateTimeField(null=True, blank=True)
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assessment", "student"], name="one_grade")]

    def __str__(self) -> str:
        return f"{self.points:g} of {self.max_points:g}"

    @property
    def score(self) -> float:
        return self.points / self.max_points if self.max_points else 0.0


class Event(models.Model):
    """Something an LMS may want to hear, written in the transaction that made it true."""

    class Type(models.TextChoices):
        SUBMISSION_RECEIVED = "submission.received"
        ATTEMPT_FINISHED = "attempt.finished"
        GRADE_RELEASED = "grade.released"
        GRADE_CHANGED = "grade.changed"

    uuid = models.UUIDField(default=uuid.uuid4, editable=False)
    type = models.CharField(max_length=30, choices=Type)
    course = models.ForeignKey(Course, models.CASCADE, related_name="events")
    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="events")
    student = models.ForeignKey(User, models.CASCADE, related_name="events")
    data = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now)
    # Ids commit out of order, so the reader stamps each row and keeps no cursor.
    dispatched_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        indexes = [
            models.Index(fields=["id"], condition=Q(dispatched_at=None), name="event_waiting")
        ]

    def __str__(self) -> str:
        return f"{self.type} {self.uuid}"
