"""Printed exams: a request to print, and the PDF files that it makes."""

from typing import Any

from django.db import models
from django.db.models.signals import post_delete
from django.dispatch import receiver
from django.utils import timezone

from courses.models.assessments import Assessment
from courses.models.attempts import Attempt
from courses.models.courses import User


def student_key(user_id: int) -> str:
    """A student's key in `PrintJob.dealt`. Databases take a bare number for an array index."""
    return f"user{user_id}"


class PrintJob(models.Model):
    class Paper(models.TextChoices):
        A4 = "a4", "A4"
        LETTER = "us-letter", "US Letter"

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="print_jobs")
    requested_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    section = models.CharField(max_length=200, blank=True)
    spares = models.PositiveSmallIntegerField(default=0)
    paper = models.CharField(max_length=10, choices=Paper, default=Paper.A4)
    two_sided = models.BooleanField(default=True)
    solutions = models.BooleanField(default=True)
    print_properties = models.BooleanField(default=False)
    dealt = models.JSONField("each student's variants", default=dict, blank=True)

    nudged_at = models.DateTimeField(default=timezone.now)
    claimed_at = models.DateTimeField(null=True, blank=True)
    tries = models.PositiveSmallIntegerField(default=0)
    finished_at = models.DateTimeField(null=True, blank=True)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]
        verbose_name = "print run"

    def __str__(self) -> str:
        return f"Print run {self.pk}"


class PrintedFile(models.Model):
    class Kind(models.TextChoices):
        PAPERS = "papers"
        KEYS = "keys"
        SOLUTIONS = "solutions", "Worked solutions"

    job = models.ForeignKey(PrintJob, models.CASCADE, related_name="files")
    kind = models.CharField(max_length=10, choices=Kind)
    volume = models.PositiveIntegerField(help_text="A large class is printed in several.")
    papers = models.PositiveIntegerField()
    names = models.TextField("first and last student")
    plan = models.JSONField(default=list, blank=True, help_text="Emptied once it is typeset.")
    pdf = models.BinaryField(default=b"")
    size = models.PositiveBigIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["job", "kind", "volume"], name="printed_once")
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.volume}"


@receiver(post_delete, sender=Attempt)
def forget_printed_name(instance: Attempt, **kwargs: Any) -> None:
    """A PDF names a whole class, so erasing one student must take it along."""
    # A run that is still being planned may be about to name them.
    named = models.Q(dealt__has_key=student_key(instance.student_id)) | models.Q(finished_at=None)
    PrintJob.objects.filter(named, assessment=instance.assessment_id).delete()
