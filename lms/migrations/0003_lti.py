import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0001_accounts"),
        ("courses", "0002_courses"),
        ("courses", "0003_assessments"),
        ("lms", "0002_api"),
    ]

    operations = [
        migrations.CreateModel(
            name="LtiPlatform",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="What students call it, such as Canvas.", max_length=100
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("canvas", "Canvas"),
                            ("moodle", "Moodle"),
                            ("other", "Another LMS"),
                        ],
                        default="canvas",
                        max_length=10,
                    ),
                ),
                (
                    "sites",
                    models.TextField(
                        help_text="Where people open it, such as https://lms.example.edu. If it has several, give one a line. Only these may show Graetz in a frame.",
                        verbose_name="address",
                    ),
                ),
                ("client_id", models.CharField(max_length=255, verbose_name="client ID")),
                (
                    "deployment_ids",
                    models.TextField(
                        blank=True,
                        help_text="One a line. Blank: every deployment of this client ID.",
                        verbose_name="deployment IDs",
                    ),
                ),
                ("issuer", models.CharField(max_length=255, verbose_name="issuer (platform ID)")),
                (
                    "login_url",
                    models.CharField(max_length=2000, verbose_name="authentication request URL"),
                ),
                ("token_url", models.CharField(max_length=2000, verbose_name="access token URL")),
                ("keys_url", models.CharField(max_length=2000, verbose_name="public keyset URL")),
                (
                    "token_audience",
                    models.CharField(
                        blank=True, help_text="Blank: the access token URL.", max_length=255
                    ),
                ),
                ("enabled", models.BooleanField(default=True)),
                (
                    "creates_courses",
                    models.BooleanField(
                        default=True,
                        help_text="Otherwise they can only connect a course that they already run here.",
                        verbose_name="its instructors may create courses",
                    ),
                ),
                (
                    "admits_administrators",
                    models.BooleanField(
                        default=False,
                        help_text="Anyone who can act as another person in the LMS could then run this site.",
                        verbose_name="it may sign in this site's administrators",
                    ),
                ),
                ("public_keys", models.JSONField(default=list, editable=False)),
                ("keys_fetched_at", models.DateTimeField(blank=True, editable=False, null=True)),
                ("keys_asked_at", models.DateTimeField(blank=True, editable=False, null=True)),
                (
                    "created_at",
                    models.DateTimeField(default=django.utils.timezone.now, editable=False),
                ),
            ],
            options={
                "verbose_name": "LMS registration",
                "ordering": ["name", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("issuer", "client_id"), name="lti_registered_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="LtiKey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("private_key", models.TextField()),
                ("public_key", models.TextField()),
                ("signs_from", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["signs_from", "id"],
            },
        ),
        migrations.CreateModel(
            name="LtiToken",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "platform",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="tokens",
                        to="lms.ltiplatform",
                    ),
                ),
                (
                    "purpose",
                    models.CharField(
                        help_text="A digest of the client, URL and scopes.", max_length=64
                    ),
                ),
                ("token", models.TextField()),
                ("expires_at", models.DateTimeField()),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("platform", "purpose"), name="lti_one_token")
                ],
            },
        ),
        migrations.CreateModel(
            name="LtiNonce",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("value", models.CharField(max_length=64, unique=True)),
                ("expires_at", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="LtiIdentity",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "platform",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="identities",
                        to="lms.ltiplatform",
                        verbose_name="LMS",
                    ),
                ),
                ("subject", models.CharField(max_length=255, verbose_name="ID in the LMS")),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lti_identities",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="account",
                    ),
                ),
                (
                    "confirmed_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="Blank: known only from a class list.",
                        null=True,
                        verbose_name="first launch",
                    ),
                ),
            ],
            options={
                "verbose_name": "LMS account link",
                "constraints": [
                    models.UniqueConstraint(
                        fields=("platform", "subject"), name="lti_subject_once"
                    ),
                    models.UniqueConstraint(fields=("platform", "user"), name="lti_account_once"),
                ],
            },
        ),
        migrations.CreateModel(
            name="LtiCourse",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "platform",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="courses",
                        to="lms.ltiplatform",
                        verbose_name="LMS",
                    ),
                ),
                ("deployment_id", models.CharField(max_length=255)),
                ("context_id", models.CharField(max_length=255)),
                ("title", models.CharField(max_length=200)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lti_courses",
                        to="courses.course",
                    ),
                ),
                (
                    "target",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lti_course",
                        to="lms.target",
                    ),
                ),
                ("roster_url", models.CharField(blank=True, max_length=2000)),
                ("columns_url", models.CharField(blank=True, max_length=2000)),
                ("columns_scope", models.CharField(blank=True, max_length=200)),
                (
                    "launched_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="To within a day."
                    ),
                ),
                ("sync_due_at", models.DateTimeField(blank=True, db_index=True, null=True)),
                (
                    "sync_asked_at",
                    models.DateTimeField(
                        blank=True, help_text="Blank: none is waiting.", null=True
                    ),
                ),
                ("synced_at", models.DateTimeField(blank=True, null=True)),
                ("sync_report", models.CharField(blank=True, max_length=500)),
                ("sync_fault", models.CharField(blank=True, max_length=500)),
            ],
            options={
                "verbose_name": "LMS course",
                "ordering": ["title", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("platform", "deployment_id", "context_id"),
                        name="lti_connected_once",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="LtiMembership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "lti_course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to="lms.lticourse",
                    ),
                ),
                (
                    "identity",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to="lms.ltiidentity",
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("instructor", "Instructor"),
                            ("assistant", "Assistant"),
                            ("student", "Student"),
                        ],
                        help_text="Blank: has left.",
                        max_length=12,
                    ),
                ),
                ("launched_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("lti_course", "identity"), name="lti_member_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="LtiLink",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "lti_course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="links",
                        to="lms.lticourse",
                    ),
                ),
                ("resource_link_id", models.CharField(max_length=255)),
                ("title", models.CharField(blank=True, max_length=200)),
                (
                    "assessment",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="lti_links",
                        to="courses.assessment",
                    ),
                ),
                (
                    "asks_for",
                    models.CharField(
                        blank=True,
                        help_text="The assessment that its custom parameters last named.",
                        max_length=511,
                    ),
                ),
                ("column_url", models.CharField(blank=True, max_length=2000)),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("lti_course", "resource_link_id"), name="lti_link_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="LtiScore",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "link",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="scores",
                        to="lms.ltilink",
                    ),
                ),
                (
                    "identity",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="scores",
                        to="lms.ltiidentity",
                    ),
                ),
                ("stamped_at", models.DateTimeField()),
                ("points", models.FloatField(blank=True, null=True)),
                ("max_points", models.FloatField(blank=True, null=True)),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("link", "identity"), name="lti_one_score")
                ],
            },
        ),
    ]
