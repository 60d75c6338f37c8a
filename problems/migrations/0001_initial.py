import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("courses", "0001_accounts"),
    ]

    operations = [
        migrations.CreateModel(
            name="Problem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slug", models.SlugField(max_length=100)),
                ("title", models.CharField(max_length=200)),
                ("topics", models.JSONField(blank=True, default=list)),
                ("in_bank", models.BooleanField(default=False)),
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
            ],
            options={
                "ordering": ["title", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("in_bank", True)),
                        fields=("slug",),
                        name="bank_slug_is_unique",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ProblemVersion",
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
                        related_name="versions",
                        to="problems.problem",
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("title", models.CharField(max_length=200)),
                ("source", models.TextField()),
                ("digest", models.CharField(editable=False, max_length=64)),
                ("note", models.CharField(blank=True, max_length=300, verbose_name="what changed")),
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
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
                (
                    "proof_status",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting"),
                            ("running", "Running"),
                            ("passed", "Passed"),
                            ("failed", "Failed"),
                        ],
                        db_index=True,
                        default="pending",
                        max_length=10,
                    ),
                ),
                (
                    "proof_done",
                    models.PositiveIntegerField(default=0, verbose_name="variants proved"),
                ),
                (
                    "proof_total",
                    models.PositiveIntegerField(default=1000, verbose_name="variants to prove"),
                ),
                ("proof_report", models.JSONField(blank=True, default=dict)),
                ("proof_tries", models.PositiveSmallIntegerField(default=0)),
                (
                    "proof_at",
                    models.DateTimeField(
                        blank=True, null=True, verbose_name="proof last heard from"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("problem", "number"), name="version_number_is_unique"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="StoredVariant",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="variants",
                        to="problems.problemversion",
                    ),
                ),
                ("seed", models.BigIntegerField(blank=True, null=True)),
                ("fingerprint", models.CharField(max_length=64)),
                ("print_properties", models.BooleanField(default=False)),
                ("data", models.JSONField()),
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
            ],
            options={
                "verbose_name": "variant",
            },
        ),
    ]
