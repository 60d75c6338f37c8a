"""What an instructor sets: an assessment, its problems and pools, and exceptions for a student."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from courses.models.courses import Course, Ownership, User
from problems.models import ProblemVersion

PERCENT = [MaxValueValidator(100)]
POINTS = [MinValueValidator(0), MaxValueValidator(10_000)]
MINUTES_IN_A_YEAR = 525_600


def validate_rules(data: Any) -> None:
    from grader.rules import Rules

    if not isinstance(data, dict):
        raise ValidationError("Marking rules are a set of names with values.")
    try:
        Rules.from_data(data)
    except ValueError as error:
        raise ValidationError(str(error)) from None


class Release(models.TextChoices):
    AT_ONCE = "at_once", "As soon as an answer is marked"
    FINISHED = "finished", "When the student has finished"
    CLOSED = "closed", "When it has closed for everyone"
    MANUAL = "manual", "When I release them"


class Assessment(models.Model):
    class Kind(models.TextChoices):
        EXAM = "exam"
        HOMEWORK = "homework"
        PRACTICE = "practice"

    class Counting(models.TextChoices):
        BEST = "best", "The best try"
        LAST = "last", "The last try"

    class Working(models.TextChoices):
        OPTIONAL = "optional", "Optional: a right answer earns its working"
        REQUIRED = "required", "Required: a blank step earns nothing"
        HIDDEN = "hidden", "Hidden: only final answers are asked for"

    course = models.ForeignKey(Course, models.CASCADE, related_name="assessments")
    slug = models.SlugField(max_length=60)
    title = models.CharField(max_length=200)
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.HOMEWORK)
    instructions = models.TextField(blank=True, help_text="Markdown, with $TeX$.")
    shuffle = models.BooleanField("shuffle the problems", default=False)

    opens_at = models.DateTimeField(null=True, blank=True, help_text="Blank: when published.")
    closes_at = models.DateTimeField(null=True, blank=True, help_text="Blank: never.")
    late_until = models.DateTimeField(
        "late work accepted until", null=True, blank=True, help_text="Blank: no late work."
    )
    late_penalty = models.PositiveSmallIntegerField(
        "late penalty (%)", default=0, validators=PERCENT
    )
    time_limit = models.PositiveIntegerField(
        "time limit (minutes)",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(MINUTES_IN_A_YEAR)],
    )
    access_code = models.CharField(
        max_length=50, blank=True, help_text="Asked for once, when a student starts."
    )

    tries = models.PositiveSmallIntegerField(
        "tries for each problem",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(100)],
        help_text="Blank: unlimited.",
    )
    try_penalty = models.PositiveSmallIntegerField(
        "penalty for each further try (%)", default=0, validators=PERCENT
    )
    counting = models.CharField(
        "try that counts", max_length=4, choices=Counting, default=Counting.BEST
    )
    hints = models.BooleanField("offer hints", default=False)
    hint_cost = models.PositiveSmallIntegerField(
        "cost of a hint (%)", default=0, validators=PERCENT
    )

    working = models.CharField(
        "working fields", max_length=10, choices=Working, default=Working.OPTIONAL
    )
    print_properties = models.BooleanField(
        "print fluid properties", default=False, help_text="Otherwise students look them up."
    )
    attachments = models.BooleanField("accept photos of working", default=True)
    rules = models.JSONField("marking rules", default=dict, blank=True, validators=[validate_rules])

    release_marks = models.CharField(max_length=10, choices=Release, default=Release.MANUAL)
    release_diagnoses = models.CharField(max_length=10, choices=Release, default=Release.MANUAL)
    release_solutions = models.CharField(max_length=10, choices=Release, default=Release.MANUAL)
    marks_released_at = models.DateTimeField(null=True, blank=True, editable=False)
    diagnoses_released_at = models.DateTimeField(null=True, blank=True, editable=False)
    solutions_released_at = models.DateTimeField(null=True, blank=True, editable=False)

    published_at = models.DateTimeField(null=True, blank=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [
            models.UniqueConstraint(fields=["course", "slug"], name="assessment_slug_is_unique")
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("assessment", args=[self.course.slug, self.slug])

    def clean(self) -> None:
        faults = {}
        if self.opens_at and self.closes_at and self.closes_at <= self.opens_at:
            faults["closes_at"] = "It must close after it opens."
        if self.late_until and not (self.closes_at and self.closes_at < self.late_until):
            faults["late_until"] = "Late work needs a closing time before this one."
        if faults:
            raise ValidationError(faults)

    @property
    def published(self) -> bool:
        return self.published_at is not None

    @property
    def is_practice(self) -> bool:
        return self.kind == self.Kind.PRACTICE

    @property
    def max_points(self) -> float:
        """What a whole paper is worth. Prefetch `items` and `pools` when listing."""
        items = [item for item in self.items.all() if not item.dropped]
        pooled = sum(
            pool.points * min(pool.draw, sum(item.pool_id == pool.pk for item in items))
            for pool in self.pools.all()
        )
        return pooled + sum(item.points for item in items if item.pool_id is None)


class Pool(models.Model):
    """Problems of equal worth, of which each student gets some."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="pools")
    name = models.CharField(max_length=100)
    draw = models.PositiveSmallIntegerField(
        "problems for each student", default=1, validators=[MinValueValidator(1)]
    )
    points = models.FloatField("points for each", default=10, validators=POINTS)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class Item(models.Model):
    """A problem's place in an assessment."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="items")
    version = models.ForeignKey(
        ProblemVersion, models.PROTECT, related_name="items", verbose_name="problem"
    )
    pool = models.ForeignKey(Pool, models.SET_NULL, null=True, blank=True, related_name="items")
    position = models.PositiveSmallIntegerField(default=0)
    points = models.FloatField(
        default=10, validators=POINTS, help_text="In a pool, the pool's points apply."
    )
    rules = models.JSONField("marking rules", default=dict, blank=True, validators=[validate_rules])
    dropped = models.BooleanField(default=False, help_text="It counts for nobody.")
    full_credit = models.BooleanField(default=False, help_text="Everyone gets all its points.")

    class Meta:
        ordering = ["position", "id"]
        verbose_name = "assessment problem"

    def __str__(self) -> str:
        return self.version.title

    def clean(self) -> None:
        if self.pool and self.pool.assessment_id != self.assessment_id:
            raise ValidationError({"pool": "That pool belongs to another assessment."})
        if self.version_id is None:
            return
        if not self.version.proved:
            raise ValidationError(
                {"version": f"“{self.version.title}” has not passed its proof, so cannot be set."}
            )
        assessment = getattr(self, "assessment", None)
        if assessment and assessment.course_id and not self.version.problem.in_bank:
            owned = Ownership.objects.filter(
                course=assessment.course_id, problem=self.version.problem_id
            )
            if not owned.exists():
                raise ValidationError({"version": "That problem belongs to another course."})

    @property
    def worth(self) -> float:
        return self.pool.points if self.pool else self.points


class Accommodation(models.Model):
    """Extra time or other dates for one student."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="accommodations")
    student = models.ForeignKey(User, models.CASCADE, related_name="accommodations")
    extra_minutes = models.PositiveIntegerField(
        default=0,
        validators=[MaxValueValidator(MINUTES_IN_A_YEAR)],
        help_text="Added to the time limit, and to the closing time unless one is given here.",
    )
    opens_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField(null=True, blank=True)
    note = models.CharField(max_length=300, blank=True, help_text="Seen by staff only.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assessment", "student"], name="one_accommodation")
        ]

    def __str__(self) -> str:
        return f"{self.student}: {self.assessment}"

    def clean(self) -> None:
        if self.opens_at and self.closes_at and self.closes_at <= self.opens_at:
            raise ValidationError({"closes_at": "It must close after it opens."})
