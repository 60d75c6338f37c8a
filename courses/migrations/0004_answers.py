import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0003_assessments"),
        ("problems", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Attempt",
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
                        related_name="attempts",
                        to="courses.assessment",
                    ),
                ),
                (
                    "student",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="attempts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("started_at", models.DateTimeField(blank=True, null=True)),
                ("due_at", models.DateTimeField(blank=True, null=True, verbose_name="late after")),
                (
                    "deadline",
                    models.DateTimeField(blank=True, null=True, verbose_name="no answers after"),
                ),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                (
                    "ending",
                    models.CharField(
                        blank=True,
                        choices=[("student", "Handed in"), ("deadline", "Time ran out")],
                        max_length=10,
                    ),
                ),
                ("wrong_codes", models.PositiveSmallIntegerField(default=0)),
                ("wrong_code_at", models.DateTimeField(blank=True, null=True)),
                ("deal_requested_at", models.DateTimeField(blank=True, null=True)),
                ("grade_stale", models.BooleanField(default=False)),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("finished_at", None)),
                        fields=["deadline"],
                        name="attempt_open",
                    ),
                    models.Index(
                        condition=models.Q(("deal_requested_at__isnull", False)),
                        fields=["deal_requested_at"],
                        name="attempt_undealt",
                    ),
                    models.Index(
                        condition=models.Q(("grade_stale", True)),
                        fields=["id"],
                        name="attempt_ungraded",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("assessment", "student"), name="one_attempt")
                ],
            },
        ),
        migrations.CreateModel(
            name="Question",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="questions",
                        to="courses.attempt",
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="questions",
                        to="courses.item",
                    ),
                ),
                (
                    "variant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="questions",
                        to="problems.storedvariant",
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                (
                    "round",
                    models.PositiveIntegerField(
                        default=1, help_text="Counts fresh variants in practice."
                    ),
                ),
                (
                    "current",
                    models.BooleanField(
                        default=True, help_text="False once a fresh variant replaces it."
                    ),
                ),
                (
                    "claim",
                    models.CharField(
                        blank=True,
                        help_text="The fingerprint, unless a classmate had it first.",
                        max_length=64,
                    ),
                ),
                ("draft", models.JSONField(blank=True, default=dict)),
                ("notes", models.TextField(blank=True, verbose_name="written working")),
                (
                    "answered_at",
                    models.DateTimeField(blank=True, null=True, verbose_name="draft last changed"),
                ),
                (
                    "typed_at",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        help_text="For each field, when its text was typed (Unix time).",
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=0)),
                ("closed", models.BooleanField(default=False)),
                ("hint_taken_at", models.DateTimeField(blank=True, null=True)),
                (
                    "submitted",
                    models.JSONField(
                        blank=True, default=dict, verbose_name="answers last submitted"
                    ),
                ),
                ("submission_count", models.PositiveIntegerField(default=0)),
                ("tries_used", models.PositiveIntegerField(default=0)),
                ("points", models.FloatField(default=0, verbose_name="points after penalties")),
            ],
            options={
                "ordering": ["position", "round", "id"],
                "constraints": [
                    models.UniqueConstraint(fields=("attempt", "item", "round"), name="dealt_once"),
                    models.UniqueConstraint(
                        condition=models.Q(("claim", ""), _negated=True),
                        fields=("item", "claim"),
                        name="classmates_differ",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Submission",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "question",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="submissions",
                        to="courses.question",
                    ),
                ),
                (
                    "assessment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="submissions",
                        to="courses.assessment",
                    ),
                ),
                (
                    "item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="submissions",
                        to="courses.item",
                    ),
                ),
                (
                    "student",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="submissions",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "variant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="submissions",
                        to="problems.storedvariant",
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("try_number", models.PositiveIntegerField()),
                ("answers", models.JSONField()),
                ("notes", models.TextField(blank=True, verbose_name="written working")),
                ("hint_taken", models.BooleanField(default=False)),
                (
                    "by_deadline",
                    models.BooleanField(
                        default=False, verbose_name="submitted by the deadline's clock"
                    ),
                ),
                ("idempotency_key", models.CharField(blank=True, max_length=200)),
                (
                    "answered_at",
                    models.DateTimeField(
                        help_text="When these answers were saved; decides lateness."
                    ),
                ),
                (
                    "created_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, verbose_name="submitted at"
                    ),
                ),
                ("queued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("marking_tries", models.PositiveSmallIntegerField(default=0)),
                ("marked_at", models.DateTimeField(blank=True, null=True)),
                (
                    "review",
                    models.CharField(
                        choices=[("none", "Not needed"), ("needed", "Needed"), ("done", "Done")],
                        default="none",
                        max_length=6,
                    ),
                ),
                ("review_reasons", models.JSONField(blank=True, default=list)),
                (
                    "reviewed_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("reviewed_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("marked_at", None)),
                        fields=["queued_at"],
                        name="submission_unmarked",
                    ),
                    models.Index(
                        condition=models.Q(("review", "needed")),
                        fields=["assessment"],
                        name="submission_to_review",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("question", "number"), name="submission_number"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("idempotency_key", ""), _negated=True),
                        fields=("student", "idempotency_key"),
                        name="submitted_once",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "question",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="attachments",
                        to="courses.question",
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("content_type", models.CharField(max_length=50)),
                ("size", models.PositiveIntegerField()),
                ("digest", models.CharField(max_length=64)),
                ("content", models.BinaryField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("question", "digest"), name="attached_once")
                ],
            },
        ),
        migrations.AddField(
            model_name="question",
            name="counted",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="counted_for",
                to="courses.submission",
            ),
        ),
    ]
