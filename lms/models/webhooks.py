"""Where a course's events are posted."""

from django.db import models
from django.utils import timezone

from courses.models import Course
from lms.models.deliveries import Target
from lms.webhooks.signing import new_secret
from problems import limits


class Webhook(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="webhooks")
    target = models.OneToOneField(Target, models.CASCADE, related_name="webhook", editable=False)
    url = models.CharField("URL", max_length=limits.WEBHOOK_URL_CHARACTERS)
    description = models.CharField(max_length=200, blank=True)
    events = models.JSONField(default=list)
    secret = models.CharField(max_length=100, default=new_secret, editable=False)
    old_secret = models.CharField(max_length=100, blank=True, editable=False)
    old_secret_expires_at = models.DateTimeField(null=True, blank=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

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

    @property
    def secrets_in_use(self) -> list[str]:
        overlapping = self.old_secret_expires_at and self.old_secret_expires_at > timezone.now()
        return [self.secret, self.old_secret] if overlapping else [self.secret]
