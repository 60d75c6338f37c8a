"""Where a course's events are posted, and where an LMS posts its enrolments."""

import uuid

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from courses.models import Course, User
from lms.models.deliveries import Target
from lms.webhooks.signing import new_secret
from problems import limits


class Signed(models.Model):
    """One end of a channel whose messages are signed with a shared secret."""

    secret = models.CharField(max_length=100, default=new_secret, editable=False)
    old_secret = models.CharField(max_length=100, blank=True, editable=False)
    old_secret_expires_at = models.DateTimeField(null=True, blank=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        abstract = True

    @property
    def secrets_in_use(self) -> list[str]:
        overlapping = self.old_secret_expires_at and self.old_secret_expires_at > timezone.now()
        return [self.secret, self.old_secret] if overlapping else [self.secret]


class Webhook(Signed):
    course = models.ForeignKey(Course, models.CASCADE, related_name="webhooks")
    target = models.OneToOneField(Target, models.CASCADE, related_name="webhook", editable=False)
    url = models.CharField("URL", max_length=limits.WEBHOOK_URL_CHARACTERS)
    description = models.CharField(max_length=200, blank=True)
    events = models.JSONField(default=list)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        # Not the URL, whose path or query may be a password.
        return self.target.name

    @property
    def enabled(self) -> bool:
        return self.target.enabled

    @property
    def disabled_reason(self) -> str:
        return self.target.disabled_reason


class EnrolmentFeed(Signed):
    course = models.OneToOneField(Course, models.CASCADE, related_name="enrolment_feed")
    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    enabled = models.BooleanField("accept messages", default=True)

    def __str__(self) -> str:
        return f"Enrolment feed of {self.course}"

    @property
    def url(self) -> str:
        return settings.SITE_URL + reverse("enrolment_feed", args=[self.uuid])


class FeedMessage(models.Model):
    """A correctly signed message. It is kept so that a repeat or a latecomer can be told."""

    class Outcome(models.TextChoices):
        APPLIED = "applied"
        STALE = "stale"
        IGNORED = "ignored"
        REFUSED = "refused"

    feed = models.ForeignKey(EnrolmentFeed, models.CASCADE, related_name="messages")
    message_id = models.CharField(max_length=255)
    type = models.CharField(max_length=30, blank=True)
    student = models.ForeignKey(User, models.CASCADE, null=True, related_name="feed_messages")
    occurred_at = models.DateTimeField(null=True)
    received_at = models.DateTimeField(default=timezone.now)
    outcome = models.CharField(max_length=10, choices=Outcome)
    note = models.CharField(max_length=200, blank=True, help_text="It names nobody.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["feed", "message_id"], name="message_once")]

    def __str__(self) -> str:
        return self.message_id


class Stranger(models.Model):
    """An identifier, as a digest, of someone who was removed before they had been added."""

    message = models.ForeignKey(FeedMessage, models.CASCADE, related_name="strangers")
    digest = models.CharField(max_length=64, db_index=True)

    def __str__(self) -> str:
        return self.digest
