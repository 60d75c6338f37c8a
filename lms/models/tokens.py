"""What the REST API keeps: bearer tokens, and the idempotency keys of submissions."""

from django.db import models
from django.utils import timezone

from courses.models import Submission, User


class ApiToken(models.Model):
    """Acts as its owner. The secret is shown once, and only its digest is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens", verbose_name="owner")
    name = models.CharField(max_length=100, help_text="What will use it, such as “Grade sync”.")
    token_hash = models.CharField(max_length=64, unique=True, editable=False)
    ending = models.CharField("ends in", max_length=4, editable=False)
    created_at = models.DateTimeField("made", default=timezone.now, editable=False)
    expires_at = models.DateTimeField("expires", null=True, blank=True)
    revoked_at = models.DateTimeField("revoked", null=True, blank=True, editable=False)
    last_used_at = models.DateTimeField("last used", null=True, blank=True, editable=False)

    # The rate limit's count lives here, where every process sees it with or without Redis.
    window_ends_at = models.DateTimeField(default=timezone.now, editable=False)
    window_requests = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        ordering = ["-id"]
        verbose_name = "API token"

    def __str__(self) -> str:
        return self.name

    @property
    def expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()


class IdempotencyKey(models.Model):
    """Binds a client's key to one request, and then to the submission that answered it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="idempotency_keys")
    key = models.CharField(max_length=64, help_text="The digest of the client's key.")
    request = models.CharField(max_length=64, help_text="The digest of what was sent with it.")
    submission = models.ForeignKey(Submission, models.CASCADE, null=True, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="key_is_used_once")]

    def __str__(self) -> str:
        return f"Idempotency key {self.pk}"
