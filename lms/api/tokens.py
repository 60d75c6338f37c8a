"""Making, recognising and revoking bearer tokens, and counting their requests."""

import hashlib
import math
import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Case, F, PositiveIntegerField, Q, QuerySet, Value, When
from django.utils import timezone

from courses.domain.errors import Refused
from courses.models import User
from lms.models import ApiToken
from problems import limits

# Lets people and secret scanners tell what a stray token is.
PREFIX = "graetz_"
WINDOW = timedelta(minutes=1)


def issue(user: User, name: str, expires_at: datetime | None = None) -> tuple[ApiToken, str]:
    """A new token, and its secret. Raises Refused or ValidationError."""
    if not user.is_active:
        raise Refused(f"The account “{user.username}” is deactivated.", "deactivated")
    if live(ApiToken.objects.filter(user=user)).count() >= limits.API_TOKENS_PER_PERSON:
        raise Refused(
            f"An account may hold {limits.API_TOKENS_PER_PERSON} tokens. Revoke one first.",
            "too-many-tokens",
        )
    secret = PREFIX + secrets.token_hex(32)
    token = ApiToken(
        user=user, name=name, token_hash=_digest(secret), ending=secret[-4:], expires_at=expires_at
    )
    token.full_clean()
    token.save()
    return token, secret


def live(tokens: QuerySet[ApiToken]) -> QuerySet[ApiToken]:
    return tokens.filter(Q(expires_at=None) | Q(expires_at__gt=timezone.now()), revoked_at=None)


def revoke(tokens: QuerySet[ApiToken]) -> int:
    return tokens.filter(revoked_at=None).update(revoked_at=timezone.now())


def recognise(secret: str) -> ApiToken:
    """The token with this secret, if it may be used. Raises Refused."""
    token = ApiToken.objects.select_related("user").filter(token_hash=_digest(secret)).first()
    if token is None:
        raise Refused("This token is not known here.")
    if token.revoked_at:
        raise Refused("This token has been revoked.")
    if token.expired:
        raise Refused("This token has expired.")
    if not token.user.is_active:
        raise Refused("This token's account is deactivated.")
    return token


def _digest(secret: str) -> str:
    # A secret is 256 random bits, so a slow hash would add nothing but delay.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


@dataclass(frozen=True)
class Allowance:
    granted: bool
    # An estimate while requests overlap; `granted` is exact.
    remaining: int
    seconds_left: int


def spend(token: ApiToken) -> Allowance:
    """Count one request, unless this minute's are spent. One statement checks and counts."""
    now, limit = timezone.now(), limits.API_REQUESTS_PER_MINUTE
    # A window that ends too far ahead only shows that the clock was set back.
    latest_end = now + 2 * WINDOW
    current = now < token.window_ends_at <= latest_end
    used = token.window_requests if current else 0
    seconds = math.ceil((token.window_ends_at - now if current else WINDOW).total_seconds())
    over = Q(window_ends_at__lte=now) | Q(window_ends_at__gt=latest_end)
    row = ApiToken.objects.filter(over | Q(window_requests__lt=limit), pk=token.pk)
    granted = used < limit and row.update(
        window_requests=Case(
            When(over, then=Value(1)),
            default=F("window_requests") + 1,
            output_field=PositiveIntegerField(),
        ),
        window_ends_at=Case(When(over, then=Value(now + WINDOW)), default=F("window_ends_at")),
        last_used_at=now,
    )
    return Allowance(bool(granted), limit - used - 1 if granted else 0, seconds)
