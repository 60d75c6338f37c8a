import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0005_marks"),
        ("problems", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "problem",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="drafts",
                        to="problems.problem",
                    ),
                ),
                (
                    "author",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "base",
                    models.ForeignKey(
                        blank=True,
                        help_text="The version that the editing started from.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="problems.problemversion",
                    ),
                ),
                ("text", models.TextField(blank=True)),
                ("revision", models.PositiveIntegerField(default=1)),
                ("saved_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["-saved_at", "-id"],
            },
        ),
        migrations.CreateModel(
            name="PrintJob",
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
                        related_name="print_jobs",
                        to="courses.assessment",
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                ("section", models.CharField(blank=True, max_length=200)),
                ("spares", models.PositiveSmallIntegerField(default=0)),
                (
                    "paper",
                    models.CharField(
                        choices=[("a4", "A4"), ("us-letter", "US Letter")],
                        default="a4",
                        max_length=10,
                    ),
                ),
                ("two_sided", models.BooleanField(default=True)),
                ("solutions", models.BooleanField(default=True)),
                ("print_properties", models.BooleanField(default=False)),
                (
                    "dealt",
                    models.JSONField(
                        blank=True, default=dict, verbose_name="each student's variants"
                    ),
                ),
                ("nudged_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("claimed_at", models.DateTimeField(blank=True, null=True)),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                ("error", models.TextField(blank=True)),
            ],
            options={
                "verbose_name": "print run",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="PrintedFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="files",
                        to="courses.printjob",
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("papers", "Papers"),
                            ("keys", "Keys"),
                            ("solutions", "Worked solutions"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "volume",
                    models.PositiveIntegerField(help_text="A large class is printed in several."),
                ),
                ("papers", models.PositiveIntegerField()),
                ("names", models.TextField(verbose_name="first and last student")),
                (
                    "plan",
                    models.JSONField(
                        blank=True, default=list, help_text="Emptied once it is typeset."
                    ),
                ),
                ("pdf", models.BinaryField(default=b"")),
                ("size", models.PositiveBigIntegerField(blank=True, null=True)),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("job", "kind", "volume"), name="printed_once")
                ],
            },
        ),
        migrations.CreateModel(
            name="Results",
            fields=[],
            options={
                "verbose_name": "results",
                "verbose_name_plural": "results",
                "proxy": True,
            },
            bases=("courses.assessment",),
        ),
        migrations.CreateModel(
            name="Screening",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "submission",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="screening",
                        to="courses.submission",
                    ),
                ),
                ("flagged", models.BooleanField(default=False)),
                (
                    "fits",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="courses.question",
                    ),
                ),
                ("parts", models.JSONField(blank=True, default=list)),
                ("classmates", models.PositiveIntegerField(default=0)),
                (
                    "chance",
                    models.FloatField(
                        blank=True,
                        help_text="That some classmate's key fits so well by coincidence.",
                        null=True,
                    ),
                ),
                ("seen_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("flagged", True), ("seen_at", None)),
                        fields=["submission"],
                        name="screening_unseen",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Regrade",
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
                        related_name="regrades",
                        to="courses.assessment",
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        blank=True,
                        help_text="Blank: every problem, under the rules as they stand.",
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="regrades",
                        to="courses.item",
                        verbose_name="problem",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        blank=True,
                        help_text="Blank: each student keeps the version that they have.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="problems.problemversion",
                    ),
                ),
                ("rules", models.JSONField(blank=True, default=dict)),
                ("dropped", models.BooleanField(default=False)),
                ("full_credit", models.BooleanField(default=False)),
                (
                    "basis",
                    models.JSONField(
                        default=dict, help_text="The settings that the preview started from."
                    ),
                ),
                (
                    "changes",
                    models.JSONField(blank=True, default=list, help_text="What differs, in words."),
                ),
                (
                    "reason",
                    models.TextField(help_text="Students see it beside a mark that it replaces."),
                ),
                ("apply_if_harmless", models.BooleanField(default=False)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("previewing", "Working out the preview"),
                            ("ready", "Waiting for your decision"),
                            ("applying", "Being applied"),
                            ("applied", "Applied"),
                            ("discarded", "Discarded"),
                            ("failed", "Stopped"),
                        ],
                        db_index=True,
                        default="previewing",
                        max_length=10,
                    ),
                ),
                ("queued_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "heard_at",
                    models.DateTimeField(
                        blank=True, null=True, verbose_name="worker last heard from"
                    ),
                ),
                ("fruitless_tries", models.PositiveSmallIntegerField(default=0)),
                (
                    "author",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="started"),
                ),
                (
                    "applied_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("applied_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "ordering": ["-id"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("state__in", ["previewing", "applying"])),
                        fields=("assessment",),
                        name="one_regrade_at_a_time",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="RegradeLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "regrade",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="courses.regrade",
                    ),
                ),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="regrade_lines",
                        to="courses.attempt",
                    ),
                ),
                ("previewed", models.BooleanField(default=False)),
                ("applied", models.BooleanField(default=False)),
                ("points_before", models.FloatField(default=0)),
                ("max_before", models.FloatField(default=0)),
                ("points_after", models.FloatField(default=0)),
                ("max_after", models.FloatField(default=0)),
                (
                    "change",
                    models.FloatField(
                        default=0, help_text="In the grade, as a share of the paper."
                    ),
                ),
                (
                    "submission",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="courses.submission",
                    ),
                ),
                (
                    "note",
                    models.TextField(
                        blank=True, help_text="An override that stands, or what went wrong."
                    ),
                ),
                ("fault", models.BooleanField(default=False)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("regrade", "attempt"), name="one_line")
                ],
            },
        ),
    ]
