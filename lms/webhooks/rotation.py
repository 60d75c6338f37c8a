"""Replacing a secret without losing a message."""

from datetime import timedelta
from typing import TypeVar

from django.db import transaction
from django.utils import timezone

from lms.models.webhooks import Signed
from lms.webhooks.signing import new_secret

OVERLAP = timedelta(hours=24)

Channel = TypeVar("Channel", bound=Signed)


@transaction.atomic
def rotate_secret(channel: Channel, overlap: timedelta = OVERLAP) -> Channel:
    """For the overlap, the old secret is in use beside the new."""
    channel.refresh_from_db(from_queryset=type(channel)._default_manager.select_for_update())
    channel.old_secret = channel.secret if overlap else ""
    channel.old_secret_expires_at = timezone.now() + overlap if overlap else None
    channel.secret = new_secret()
    channel.save(update_fields=["secret", "old_secret", "old_secret_expires_at"])
    return channel
