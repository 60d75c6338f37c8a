import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import courses.models.assessments


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0002_courses"),
        ("problems", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Assessment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="assessments",
                        to="courses.course",
                    ),
                ),
                ("slug", models.SlugField(max_length=60)),
                ("title", models.CharField(max_length=200)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("exam", "Exam"),
                            ("homework", "Homework"),
                            ("practice", "Practice"),
                        ],
                        default="homework",
                        max_length=10,
                    ),
                ),
                ("instructions", models.TextField(blank=True, help_text="Markdown, with $TeX$.")),
                (
                    "shuffle",
                    models.BooleanField(default=False, verbose_name="shuffle the problems"),
                ),
                (
                    "opens_at",
                    models.DateTimeField(blank=True, help_text="Blank: when published.", null=True),
                ),
                (
                    "closes_at",
                    models.DateTimeField(blank=True, help_text="Blank: never.", null=True),
                ),
                (
                    "late_until",
                    models.DateTimeField(
                        blank=True,
                        help_text="Blank: no late work.",
                        null=True,
                        verbose_name="late work accepted until",
                    ),
                ),
                (
                    "late_penalty",
                    models.PositiveSmallIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="late penalty (%)",
                    ),
                ),
                (
                    "time_limit",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(525600),
                        ],
                        verbose_name="time limit (minutes)",
                    ),
                ),
                (
                    "access_code",
                    models.CharField(
                        blank=True,
                        help_text="Asked for once, when a student starts.",
                        max_length=50,
                    ),
                ),
                (
                    "tries",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Blank: unlimited.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="tries for each problem",
                    ),
                ),
                (
                    "try_penalty",
                    models.PositiveSmallIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="penalty for each further try (%)",
                    ),
                ),
                (
                    "counting",
                    models.CharField(
                        choices=[("best", "The best try"), ("last", "The last try")],
                        default="best",
                        max_length=4,
                        verbose_name="try that counts",
                    ),
                ),
                ("hints", models.BooleanField(default=False, verbose_name="offer hints")),
                (
                    "hint_cost",
                    models.PositiveSmallIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="cost of a hint (%)",
                    ),
                ),
                (
                    "working",
                    models.CharField(
                        choices=[
                            ("optional", "Optional: a right answer earns its working"),
                            ("required", "Required: a blank step earns nothing"),
                            ("hidden", "Hidden: only final answers are asked for"),
                        ],
                        default="optional",
                        max_length=10,
                        verbose_name="working fields",
                    ),
                ),
                (
                    "print_properties",
                    models.BooleanField(
                        default=False,
                        help_text="Otherwise students look them up.",
                        verbose_name="print fluid properties",
                    ),
                ),
                (
                    "attachments",
                    models.BooleanField(default=True, verbose_name="accept photos of working"),
                ),
                (
                    "rules",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        validators=[courses.models.assessments.validate_rules],
                        verbose_name="marking rules",
                    ),
                ),
                (
                    "release_marks",
                    models.CharField(
                        choices=[
                            ("at_once", "As soon as an answer is marked"),
                            ("finished", "When the student has finished"),
                            ("closed", "When it has closed for everyone"),
                            ("manual", "When I release them"),
                        ],
                        default="manual",
                        max_length=10,
                    ),
                ),
                (
                    "release_diagnoses",
                    models.CharField(
                        choices=[
                            ("at_once", "As soon as an answer is marked"),
                            ("finished", "When the student has finished"),
                            ("closed", "When it has closed for everyone"),
                            ("manual", "When I release them"),
                        ],
                        default="manual",
                        max_length=10,
                    ),
                ),
                (
                    "release_solutions",
                    models.CharField(
                        choices=[
                            ("at_once", "As soon as an answer is marked"),
                            ("finished", "When the student has finished"),
                            ("closed", "When it has closed for everyone"),
                            ("manual", "When I release them"),
                        ],
                        default="manual",
                        max_length=10,
                    ),
                ),
                ("marks_released_at", models.DateTimeField(blank=True, editable=False, null=True)),
                (
                    "diagnoses_released_at",
                    models.DateTimeField(blank=True, editable=False, null=True),
                ),
                (
                    "solutions_released_at",
                    models.DateTimeField(blank=True, editable=False, null=True),
                ),
                ("published_at", models.DateTimeField(blank=True, editable=False, null=True)),
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("course", "slug"), name="assessment_slug_is_unique"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Pool",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "assessment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pools",
                        to="courses.assessment",
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                (
                    "draw",
                    models.PositiveSmallIntegerField(
                        default=1,
                        validators=[django.core.validators.MinValueValidator(1)],
                        verbose_name="problems for each student",
                    ),
                ),
                (
                    "points",
                    models.FloatField(
                        default=10,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(10000),
                        ],
                        verbose_name="points for each",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "assessment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="items",
                        to="courses.assessment",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="items",
                        to="problems.problemversion",
                        verbose_name="problem",
                    ),
                ),
                (
                    "pool",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="items",
                        to="courses.pool",
                    ),
                ),
                ("position", models.PositiveSmallIntegerField(default=0)),
                (
                    "points",
                    models.FloatField(
                        default=10,
                        help_text="In a pool, the pool's points apply.",
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(10000),
                        ],
                    ),
                ),
                (
                    "rules",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        validators=[courses.models.assessments.validate_rules],
                        verbose_name="marking rules",
                    ),
                ),
                ("dropped", models.BooleanField(default=False, help_text="It counts for nobody.")),
                (
                    "full_credit",
                    models.BooleanField(default=False, help_text="Everyone gets all its points."),
                ),
            ],
            options={
                "verbose_name": "assessment problem",
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="Accommodation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "assessment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="accommodations",
                        to="courses.assessment",
                    ),
                ),
                (
                    "student",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="accommodations",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "extra_minutes",
                    models.PositiveIntegerField(
                        default=0,
                        help_text="Added to the time limit, and to the closing time unless one is given here.",
                        validators=[django.core.validators.MaxValueValidator(525600)],
                    ),
                ),
                ("opens_at", models.DateTimeField(blank=True, null=True)),
                ("closes_at", models.DateTimeField(blank=True, null=True)),
                (
                    "note",
                    models.CharField(blank=True, help_text="Seen by staff only.", max_length=300),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("assessment", "student"), name="one_accommodation"
                    )
                ],
            },
        ),
    ]
