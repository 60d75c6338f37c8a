"""What the instructor's desk keeps: regrades with their previews, and screenings of answers."""

from django.db import models
from django.db.models import Q
from django.utils import timezone

from courses.models.assessments import Assessment, Item
from courses.models.attempts import Attempt, Question, Submission
from courses.models.courses import User
from problems.models import ProblemVersion


class Results(Assessment):
    """An assessment, seen for its marks. It gives those pages their own place in the admin."""

    class Meta:
        proxy = True
        verbose_name = verbose_name_plural = "results"


class Screening(models.Model):
    """A wrong submission has been compared with the classmates' keys. It never moves a mark."""

    submission = models.OneToOneField(Submission, models.CASCADE, related_name="screening")
    flagged = models.BooleanField(default=False)
    fits = models.ForeignKey(Question, models.SET_NULL, null=True, blank=True, related_name="+")
    parts = models.JSONField(default=list, blank=True)
    classmates = models.PositiveIntegerField(default=0)
    chance = models.FloatField(
        null=True, blank=True, help_text="That some classmate's key fits so well by coincidence."
    )
    seen_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        indexes = [
            models.Index(
                fields=["submission"],
                condition=Q(flagged=True, seen_at=None),
                name="screening_unseen",
            )
        ]

    def __str__(self) -> str:
        return f"Screening {self.pk}"


class Regrade(models.Model):
    """A change to how a problem is marked: first previewed, then applied or discarded."""

    class State(models.TextChoices):
        PREVIEWING = "previewing", "Working out the preview"
        READY = "ready", "Waiting for your decision"
        APPLYING = "applying", "Being applied"
        APPLIED = "applied", "Applied"
        DISCARDED = "discarded", "Discarded"
        FAILED = "failed", "Stopped"

    RUNNING = (State.PREVIEWING, State.APPLYING)

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="regrades")
    item = models.ForeignKey(
        Item,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="regrades",
        verbose_name="problem",
        help_text="Blank: every problem, under the rules as they stand.",
    )
    version = models.ForeignKey(
        ProblemVersion,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="Blank: each student keeps the version that they have.",
    )
    # The problem's settings afterwards.
    rules = models.JSONField(default=dict, blank=True)
    dropped = models.BooleanField(default=False)
    full_credit = models.BooleanField(default=False)
    basis = models.JSONField(default=dict, help_text="The settings that the preview started from.")
    changes = models.JSONField(default=list, blank=True, help_text="What differs, in words.")
    reason = models.TextField(help_text="Students see it beside a mark that it replaces.")
    apply_if_harmless = models.BooleanField(default=False)

    state = models.CharField(max_length=10, choices=State, default=State.PREVIEWING, db_index=True)
    queued_at = models.DateTimeField(default=timezone.now)
    heard_at = models.DateTimeField("worker last heard from", null=True, blank=True)
    fruitless_tries = models.PositiveSmallIntegerField(default=0)

    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField("started", default=timezone.now)
    applied_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    applied_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["assessment"],
                condition=Q(state__in=["previewing", "applying"]),
                name="one_regrade_at_a_time",
            )
        ]

    def __str__(self) -> str:
        return f"Regrade {self.pk}"

    @property
    def running(self) -> bool:
        return self.state in self.RUNNING


class RegradeLine(models.Model):
    """What a regrade would do to one student's paper or, once applied, what it did."""

    regrade = models.ForeignKey(Regrade, models.CASCADE, related_name="lines")
    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="regrade_lines")
    previewed = models.BooleanField(default=False)
    applied = models.BooleanField(default=False)

    points_before = models.FloatField(default=0)
    max_before = models.FloatField(default=0)
    points_after = models.FloatField(default=0)
    max_after = models.FloatField(default=0)
    change = models.FloatField(default=0, help_text="In the grade, as a share of the paper.")
    submission = models.ForeignKey(
        Submission, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    note = models.TextField(blank=True, help_text="An override that stands, or what went wrong.")
    fault = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["regrade", "attempt"], name="one_line")]

    def __str__(self) -> str:
        return f"Line {self.pk} of regrade {self.regrade_id}"
