"""Marks, which are only ever added, and students' requests to have one looked at."""

from django.db import models
from django.db.models import Q
from django.utils import timezone

from courses.models.attempts import Submission
from courses.models.courses import User
from problems.models import Record, StoredVariant


class Mark(Record):
    """One marking of a submission. A marked submission has exactly one current mark."""

    class Kind(models.TextChoices):
        AUTOMATIC = "automatic"
        OVERRIDE = "override"
        REGRADE = "regrade"

    BOOKKEEPING = frozenset({"current"})

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="marks")
    kind = models.CharField(max_length=10, choices=Kind)
    current = models.BooleanField(default=True)
    took_effect = models.BooleanField(default=True, help_text="False if an override stood instead.")
    score = models.FloatField(help_text="From 0 to 1, before penalties.")
    result = models.JSONField(help_text="The marker's line out; no parts if it failed.")
    variant = models.ForeignKey(StoredVariant, models.PROTECT, related_name="marks")
    rules = models.JSONField(default=dict, blank=True)
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    comment = models.TextField(blank=True, help_text="Why. The student sees it with the mark.")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["submission"], condition=Q(current=True), name="one_current_mark"
            ),
            models.CheckConstraint(
                condition=Q(score__gte=0, score__lte=1), name="score_is_a_share"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} mark of {self.score:.0%}"

    @property
    def failed(self) -> bool:
        """The marker broke down on this submission, and no person has marked it yet."""
        return "error" in self.result and self.kind != self.Kind.OVERRIDE


class MarkedPart(models.Model):
    """A part of a submission's current mark, as a row that queries can group and count."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="parts")
    name = models.CharField(max_length=100)
    position = models.PositiveSmallIntegerField()
    verdict = models.CharField(max_length=12)
    points = models.FloatField()
    max_points = models.FloatField()
    value = models.FloatField(null=True, blank=True)
    expected = models.FloatField(null=True, blank=True)
    ratio = models.FloatField("value over key", null=True, blank=True)
    mistakes = models.JSONField(default=list, blank=True)
    suggested = models.JSONField(default=list, blank=True)
    flags = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["submission_id", "position"]
        constraints = [models.UniqueConstraint(fields=["submission", "name"], name="part_once")]

    def __str__(self) -> str:
        return f"{self.name}: {self.verdict}"


class RegradeRequest(models.Model):
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="regrade_requests")
    message = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    reply = models.TextField(blank=True)
    resolved_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    resolved_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["submission"], condition=Q(resolved_at=None), name="one_open_request"
            )
        ]

    def __str__(self) -> str:
        return f"Regrade request {self.pk}"
