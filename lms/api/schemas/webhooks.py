"""Webhooks and their deliveries."""

from datetime import datetime
from typing import Any, Literal

from pydantic import Field

from lms.api.schemas.base import UNSET, In, Out, Slug
from lms.webhooks.endpoints import EVENT_TYPES
from lms.webhooks.payloads import PING
from lms.webhooks.rotation import OVERLAP

State = Literal["pending", "delivered", "failed", "dropped"]
_EVENTS: dict[str, Any] = {"items": {"type": "string", "enum": [*EVENT_TYPES, PING]}, "minItems": 1}


class Webhook(Out):
    id: int
    course: str
    url: str
    description: str
    events: list[str]
    enabled: bool
    disabled_reason: str
    old_secret_expires_at: datetime | None
    created_at: datetime


class WebhookWithSecret(Webhook):
    secret: str
    """Signs each delivery. The API shows it only here."""


class _Settings(In):
    events: list[str] = Field(UNSET, json_schema_extra=_EVENTS)
    """By default, all of them."""
    description: str = UNSET


class NewWebhook(_Settings):
    course: Slug = Field(examples=["demo"])
    url: str = Field(examples=["https://lms.example.edu/hooks/graetz"])


class WebhookChange(_Settings):
    url: str = UNSET
    enabled: bool = UNSET


class Rotation(In):
    overlap_seconds: int = Field(default=int(OVERLAP.total_seconds()), ge=0, le=30 * 86_400)
    """How long the old secret signs as well. Give 0 if it has leaked."""


class Queued(Out):
    queued: int


class Try(Out):
    started_at: datetime
    seconds: float
    succeeded: bool
    status: int | None
    """The receiver's HTTP status."""
    reason: str
    response: str
    """How the receiver's answer began."""


class Delivery(Out):
    id: int
    message_id: str
    """The `webhook-id` header."""
    type: str
    sequence: int
    state: State
    reason: str
    """Why it has not arrived."""
    next_try_at: datetime | None
    delivered_at: datetime | None
    created_at: datetime
    payload: dict[str, Any]
    tries: list[Try]
