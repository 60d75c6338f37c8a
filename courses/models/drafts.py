"""An author's unpublished text."""

from django.db import models
from django.utils import timezone

from courses.models.courses import User
from problems.models import Problem, ProblemVersion


class Draft(models.Model):
    """One line of editing. A save that would overwrite another's text starts a new draft."""

    problem = models.ForeignKey(Problem, models.CASCADE, related_name="drafts")
    author = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    base = models.ForeignKey(
        ProblemVersion,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        help_text="The version that the editing started from.",
    )
    text = models.TextField(blank=True)
    revision = models.PositiveIntegerField(default=1)
    saved_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-saved_at", "-id"]

    def __str__(self) -> str:
        return f"Draft {self.pk}"
