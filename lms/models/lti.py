"""The LMSs that launch Graetz, and which of their people, courses and links are which of ours."""

from django.db import models
from django.utils import timezone

from courses.models import Assessment, Course, Role, User
from lms.models.deliveries import Target

LONGEST_ID = 255
LONGEST_URL = 2000


class LtiPlatform(models.Model):
    """One registration. Every school on hosted Canvas has the same issuer."""

    class Kind(models.TextChoices):
        CANVAS = "canvas"
        MOODLE = "moodle"
        OTHER = "other", "Another LMS"

    name = models.CharField(max_length=100, help_text="What students call it, such as Canvas.")
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.CANVAS)
    sites = models.TextField(
        "address",
        help_text="Where people open it, such as https://lms.example.edu. If it has several, "
        "give one a line. Only these may show Graetz in a frame.",
    )
    client_id = models.CharField("client ID", max_length=LONGEST_ID)
    deployment_ids = models.TextField(
        "deployment IDs",
        blank=True,
        help_text="One a line. Blank: every deployment of this client ID.",
    )
    issuer = models.CharField("issuer (platform ID)", max_length=LONGEST_ID)
    login_url = models.CharField("authentication request URL", max_length=LONGEST_URL)
    token_url = models.CharField("access token URL", max_length=LONGEST_URL)
    keys_url = models.CharField("public keyset URL", max_length=LONGEST_URL)
    token_audience = models.CharField(
        max_length=LONGEST_ID, blank=True, help_text="Blank: the access token URL."
    )
    enabled = models.BooleanField(default=True)
    creates_courses = models.BooleanField(
        "its instructors may create courses",
        default=True,
        help_text="Otherwise they can only connect a course that they already run here.",
    )
    admits_administrators = models.BooleanField(
        "it may sign in this site's administrators",
        default=False,
        help_text="Anyone who can act as another person in the LMS could then run this site.",
    )
    public_keys = models.JSONField(default=list, editable=False)
    keys_fetched_at = models.DateTimeField(null=True, blank=True, editable=False)
    keys_asked_at = models.DateTimeField(null=True, blank=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        verbose_name = "LMS registration"
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(fields=["issuer", "client_id"], name="lti_registered_once")
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def origins(self) -> list[str]:
        return self.sites.split()

    def has_deployment(self, deployment_id: str) -> bool:
        listed = self.deployment_ids.split()
        return not listed or deployment_id in listed


class LtiKey(models.Model):
    """A key that Graetz signs with. It is published for a while before and after it signs."""

    private_key = models.TextField()
    public_key = models.TextField()
    signs_from = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["signs_from", "id"]

    def __str__(self) -> str:
        return f"Key from {self.signs_from:%Y-%m-%d %H:%M}"


class LtiToken(models.Model):
    """An access token from an LMS, shared by every process."""

    platform = models.ForeignKey(LtiPlatform, models.CASCADE, related_name="tokens")
    purpose = models.CharField(max_length=64, help_text="A digest of the client, URL and scopes.")
    token = models.TextField()
    expires_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["platform", "purpose"], name="lti_one_token")
        ]

    def __str__(self) -> str:
        return f"Token from {self.platform}"


class LtiNonce(models.Model):
    """A nonce that has been used, kept for as long as it could be offered again."""

    value = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.value


class LtiIdentity(models.Model):
    platform = models.ForeignKey(
        LtiPlatform, models.CASCADE, related_name="identities", verbose_name="LMS"
    )
    subject = models.CharField("ID in the LMS", max_length=LONGEST_ID)
    user = models.ForeignKey(
        User, models.CASCADE, related_name="lti_identities", verbose_name="account"
    )
    confirmed_at = models.DateTimeField(
        "first launch", null=True, blank=True, help_text="Blank: known only from a class list."
    )

    class Meta:
        verbose_name = "LMS account link"
        constraints = [
            models.UniqueConstraint(fields=["platform", "subject"], name="lti_subject_once"),
            models.UniqueConstraint(fields=["platform", "user"], name="lti_account_once"),
        ]

    def __str__(self) -> str:
        return f"{self.user} in {self.platform}"


class LtiCourse(models.Model):
    """A course in an LMS, connected to one here. Several may share one."""

    platform = models.ForeignKey(
        LtiPlatform, models.PROTECT, related_name="courses", verbose_name="LMS"
    )
    deployment_id = models.CharField(max_length=LONGEST_ID)
    context_id = models.CharField(max_length=LONGEST_ID)
    title = models.CharField(max_length=200)
    course = models.ForeignKey(Course, models.CASCADE, related_name="lti_courses")
    target = models.OneToOneField(Target, models.CASCADE, related_name="lti_course")
    roster_url = models.CharField(max_length=LONGEST_URL, blank=True)
    columns_url = models.CharField(max_length=LONGEST_URL, blank=True)
    columns_scope = models.CharField(max_length=200, blank=True)
    launched_at = models.DateTimeField(default=timezone.now, help_text="To within a day.")
    sync_due_at = models.DateTimeField(null=True, blank=True, db_index=True)
    sync_asked_at = models.DateTimeField(null=True, blank=True, help_text="Blank: none is waiting.")
    synced_at = models.DateTimeField(null=True, blank=True)
    sync_report = models.CharField(max_length=500, blank=True)
    sync_fault = models.CharField(max_length=500, blank=True)

    class Meta:
        verbose_name = "LMS course"
        ordering = ["title", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["platform", "deployment_id", "context_id"], name="lti_connected_once"
            )
        ]

    def __str__(self) -> str:
        return self.title


class LtiMembership(models.Model):
    """A person's place in an LMS course, as the LMS last gave it."""

    lti_course = models.ForeignKey(LtiCourse, models.CASCADE, related_name="memberships")
    identity = models.ForeignKey(LtiIdentity, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=12, choices=Role, blank=True, help_text="Blank: has left.")
    launched_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["lti_course", "identity"], name="lti_member_once")
        ]

    def __str__(self) -> str:
        return f"{self.identity.user} in {self.lti_course}"


class LtiLink(models.Model):
    """An assignment or other link in an LMS course, and its gradebook column if it has one."""

    lti_course = models.ForeignKey(LtiCourse, models.CASCADE, related_name="links")
    resource_link_id = models.CharField(max_length=LONGEST_ID)
    title = models.CharField(max_length=200, blank=True)
    assessment = models.ForeignKey(
        Assessment, models.SET_NULL, null=True, blank=True, related_name="lti_links"
    )
    asks_for = models.CharField(
        max_length=2 * LONGEST_ID + 1,
        blank=True,
        help_text="The assessment that its custom parameters last named.",
    )
    column_url = models.CharField(max_length=LONGEST_URL, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["lti_course", "resource_link_id"], name="lti_link_once")
        ]

    def __str__(self) -> str:
        return self.title or self.resource_link_id


class LtiScore(models.Model):
    """What a column was last sent for one person, and what it last accepted."""

    link = models.ForeignKey(LtiLink, models.CASCADE, related_name="scores")
    identity = models.ForeignKey(LtiIdentity, models.CASCADE, related_name="scores")
    stamped_at = models.DateTimeField()
    points = models.FloatField(null=True, blank=True)
    max_points = models.FloatField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["link", "identity"], name="lti_one_score")]

    def __str__(self) -> str:
        return f"Score in {self.link}"
