"""The queue of what is owed to other systems."""

import uuid

from django.db import models
from django.db.models import Q
from django.utils import timezone

from courses.models import Assessment, Course, Event, User

GRADE_TYPES = (Event.Type.GRADE_RELEASED, Event.Type.GRADE_CHANGED)


class Target(models.Model):
    """Somewhere that deliveries go. Each has its own line, so that none waits for another."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="delivery_targets")
    kind = models.CharField(max_length=20, help_text="A key of the setting COURIERS.")
    name = models.CharField(max_length=200)
    enabled = models.BooleanField(default=True)
    disabled_reason = models.CharField(max_length=300, blank=True)
    last_sequence = models.PositiveBigIntegerField(default=0)
    failures = models.PositiveIntegerField(
        default=0, help_text="Tries in a row that found it down."
    )
    last_success_at = models.DateTimeField(null=True, blank=True)
    paused_until = models.DateTimeField(null=True, blank=True)
    leased_to = models.UUIDField(null=True, blank=True)
    leased_until = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.name


class Delivery(models.Model):
    class State(models.TextChoices):
        PENDING = "pending"
        DELIVERED = "delivered"
        FAILED = "failed"
        # No longer owed: a newer grade took its place, or the release was withdrawn.
        DROPPED = "dropped"

    uuid = models.UUIDField(default=uuid.uuid4, editable=False)
    target = models.ForeignKey(Target, models.CASCADE, related_name="deliveries")
    sequence = models.PositiveBigIntegerField(help_text="Its place in the target's line.")
    type = models.CharField("event", max_length=30)
    assessment = models.ForeignKey(
        Assessment, models.CASCADE, null=True, blank=True, related_name="deliveries"
    )
    student = models.ForeignKey(
        User, models.CASCADE, null=True, blank=True, related_name="deliveries"
    )
    data = models.JSONField(default=dict)
    occurred_at = models.DateTimeField(default=timezone.now)
    created_at = models.DateTimeField("queued", default=timezone.now)

    state = models.CharField(max_length=10, choices=State, default=State.PENDING)
    urgent = models.BooleanField(default=False, help_text="Someone is waiting to see the result.")
    failures = models.PositiveSmallIntegerField(default=0, help_text="Since it was last queued.")
    next_try_at = models.DateTimeField(null=True, blank=True, default=timezone.now)
    delivered_at = models.DateTimeField(null=True, blank=True)
    reason = models.CharField(max_length=500, blank=True, help_text="Why it has not arrived.")

    class Meta:
        verbose_name_plural = "deliveries"
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["target", "sequence"], name="one_delivery_in_a_place")
        ]
        indexes = [
            models.Index(
                fields=["target", "-urgent", "sequence"],
                condition=Q(state="pending"),
                name="delivery_line",
            ),
            models.Index(fields=["state", "next_try_at"], name="delivery_due"),
            models.Index(fields=["student", "assessment", "target"], name="delivery_subject"),
        ]

    def __str__(self) -> str:
        return f"{self.type} no. {self.sequence}"

    @property
    def message_id(self) -> str:
        """The same on every try, so that a receiver can tell a repeat."""
        return f"msg_{self.uuid.hex}"

    @property
    def is_grade(self) -> bool:
        return self.type in GRADE_TYPES


class Try(models.Model):
    delivery = models.ForeignKey(Delivery, models.CASCADE, related_name="tries")
    started_at = models.DateTimeField()
    seconds = models.FloatField()
    succeeded = models.BooleanField()
    status = models.PositiveSmallIntegerField("HTTP status", null=True, blank=True)
    reason = models.CharField(max_length=500, blank=True)
    response = models.CharField(max_length=500, blank=True, help_text="How the answer began.")

    class Meta:
        verbose_name_plural = "tries"
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Try at {self.started_at:%Y-%m-%d %H:%M:%S}"
