"""What a student does: an attempt, its questions with their drafts, and what is submitted."""

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from courses.models.assessments import Assessment, Item
from courses.models.courses import User
from problems.models import Record, StoredVariant


class Attempt(models.Model):
    """One student's paper. It is dealt ahead of time, so it exists before they start."""

    class Ending(models.TextChoices):
        STUDENT = "student", "Handed in"
        DEADLINE = "deadline", "Time ran out"

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="attempts")
    student = models.ForeignKey(User, models.CASCADE, related_name="attempts")
    started_at = models.DateTimeField(null=True, blank=True)
    due_at = models.DateTimeField("late after", null=True, blank=True)
    deadline = models.DateTimeField("no answers after", null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    ending = models.CharField(max_length=10, choices=Ending, blank=True)

    wrong_codes = models.PositiveSmallIntegerField(default=0)
    wrong_code_at = models.DateTimeField(null=True, blank=True)

    # Work owed to this row. It is kept here so that a lost task loses nothing.
    deal_requested_at = models.DateTimeField(null=True, blank=True)
    grade_stale = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assessment", "student"], name="one_attempt")
        ]
        indexes = [
            models.Index(fields=["deadline"], condition=Q(finished_at=None), name="attempt_open"),
            models.Index(
                fields=["deal_requested_at"],
                condition=Q(deal_requested_at__isnull=False),
                name="attempt_undealt",
            ),
            models.Index(fields=["id"], condition=Q(grade_stale=True), name="attempt_ungraded"),
        ]

    def __str__(self) -> str:
        return f"{self.student}: {self.assessment}"

    @property
    def in_progress(self) -> bool:
        return self.started_at is not None and self.finished_at is None


class Question(models.Model):
    """One variant on one student's paper, with their draft.

    Every write to the draft is conditional on `revision` and `closed`, so two tabs, a double
    click and the deadline can race without a lock.
    """

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="questions")
    item = models.ForeignKey(Item, models.CASCADE, related_name="questions")
    variant = models.ForeignKey(StoredVariant, models.PROTECT, related_name="questions")
    position = models.PositiveSmallIntegerField()
    round = models.PositiveIntegerField(default=1, help_text="Counts fresh variants in practice.")
    current = models.BooleanField(default=True, help_text="False once a fresh variant replaces it.")
    claim = models.CharField(
        max_length=64, blank=True, help_text="The fingerprint, unless a classmate had it first."
    )

    draft = models.JSONField(default=dict, blank=True)
    notes = models.TextField("written working", blank=True)
    answered_at = models.DateTimeField("draft last changed", null=True, blank=True)
    typed_at = models.JSONField(
        default=dict, blank=True, help_text="For each field, when its text was typed (Unix time)."
    )
    revision = models.PositiveIntegerField(default=0)
    closed = models.BooleanField(default=False)
    hint_taken_at = models.DateTimeField(null=True, blank=True)

    submitted = models.JSONField("answers last submitted", default=dict, blank=True)
    submission_count = models.PositiveIntegerField(default=0)
    tries_used = models.PositiveIntegerField(default=0)

    # Written with the grade.
    counted = models.ForeignKey(
        "Submission", models.SET_NULL, null=True, blank=True, related_name="counted_for"
    )
    points = models.FloatField("points after penalties", default=0)

    class Meta:
        ordering = ["position", "round", "id"]
        constraints = [
            models.UniqueConstraint(fields=["attempt", "item", "round"], name="dealt_once"),
            models.UniqueConstraint(
                fields=["item", "claim"], condition=~Q(claim=""), name="classmates_differ"
            ),
        ]

    def __str__(self) -> str:
        return f"Question {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("question", args=[self.pk])

    @property
    def has_unsubmitted_answers(self) -> bool:
        return bool(self.draft) and self.draft != self.submitted


class Submission(Record):
    """Answers as they were handed in."""

    class Review(models.TextChoices):
        NONE = "none", "Not needed"
        NEEDED = "needed", "Needed"
        DONE = "done", "Done"

    BOOKKEEPING = frozenset(
        {
            "queued_at",
            "marking_tries",
            "marked_at",
            "review",
            "review_reasons",
            "reviewed_by",
            "reviewed_at",
        }
    )

    question = models.ForeignKey(Question, models.CASCADE, related_name="submissions")
    # These follow from the question. They spare lists three joins, and stop a careless delete.
    assessment = models.ForeignKey(Assessment, models.PROTECT, related_name="submissions")
    item = models.ForeignKey(Item, models.PROTECT, related_name="submissions")
    student = models.ForeignKey(User, models.CASCADE, related_name="submissions")
    variant = models.ForeignKey(StoredVariant, models.PROTECT, related_name="submissions")

    number = models.PositiveIntegerField()
    try_number = models.PositiveIntegerField()
    answers = models.JSONField()
    notes = models.TextField("written working", blank=True)
    hint_taken = models.BooleanField(default=False)
    by_deadline = models.BooleanField("submitted by the deadline's clock", default=False)
    idempotency_key = models.CharField(max_length=200, blank=True)
    answered_at = models.DateTimeField(help_text="When these answers were saved; decides lateness.")
    created_at = models.DateTimeField("submitted at", default=timezone.now)

    queued_at = models.DateTimeField(default=timezone.now)
    marking_tries = models.PositiveSmallIntegerField(default=0)
    marked_at = models.DateTimeField(null=True, blank=True)

    review = models.CharField(max_length=6, choices=Review, default=Review.NONE)
    review_reasons = models.JSONField(default=list, blank=True)
    reviewed_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    reviewed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["question", "number"], name="submission_number"),
            models.UniqueConstraint(
                fields=["student", "idempotency_key"],
                condition=~Q(idempotency_key=""),
                name="submitted_once",
            ),
        ]
        indexes = [
            models.Index(
                fields=["queued_at"], condition=Q(marked_at=None), name="submission_unmarked"
            ),
            models.Index(
                fields=["assessment"], condition=Q(review="needed"), name="submission_to_review"
            ),
        ]

    def __str__(self) -> str:
        return f"Submission {self.pk}"


class Attachment(Record):
    """A photo or PDF of working. Defer `content` when listing."""

    question = models.ForeignKey(Question, models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=200)
    content_type = models.CharField(max_length=50)
    size = models.PositiveIntegerField()
    digest = models.CharField(max_length=64)
    content = models.BinaryField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["question", "digest"], name="attached_once")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("attachment", args=[self.pk])

    @property
    def is_image(self) -> bool:
        return self.content_type.startswith("image/")
