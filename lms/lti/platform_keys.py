"""An LMS's public keys, kept in its row so that a hall of launches makes one request."""

import json
from datetime import datetime, timedelta
from typing import Any

import jwt
import requests
from django.utils import timezone

from courses.domain.errors import Refused
from lms.models import LtiPlatform
from lms.outbound import GuardedSession, explain

FRESH = timedelta(hours=1)
# While the LMS's key set cannot be read, an exam can still start.
USABLE = timedelta(hours=24)
# Anyone can send an unknown key id, and must not be able to make us hammer the LMS with it.
BETWEEN_REQUESTS = timedelta(seconds=10)
FETCH_SECONDS = 5


def public_key(platform: LtiPlatform, key_id: object) -> Any:
    wanted = not _within(platform.keys_fetched_at, FRESH) or not _find(platform, key_id)
    if wanted and not _within(platform.keys_asked_at, BETWEEN_REQUESTS):
        try:
            fetch_keys(platform)
        except Refused:
            if not _find(platform, key_id):
                raise
    if key := _find(platform, key_id):
        return key
    raise Refused(f"It is signed with a key that {platform} does not publish.")


def fetch_keys(platform: LtiPlatform) -> int:
    """Returns how many keys there are to sign a launch with."""
    try:
        platform.public_keys = _download(platform.keys_url)
        platform.keys_fetched_at = timezone.now()
    except ValueError as fault:
        raise Refused(f"The public keys of {platform} could not be read. {fault}") from None
    finally:
        platform.keys_asked_at = timezone.now()
        platform.save(update_fields=["public_keys", "keys_fetched_at", "keys_asked_at"])
    return len(platform.public_keys)


def _download(url: str) -> list[dict[str, str]]:
    try:
        with GuardedSession(seconds=FETCH_SECONDS) as session:
            response = session.get(url)
    except requests.RequestException as error:
        raise ValueError(explain(error)) from None
    if response.status_code != 200:
        raise ValueError(f"The answer had the status {response.status_code}.")
    try:
        found = jwt.PyJWKSet.from_dict(json.loads(response.content))
    except (ValueError, TypeError, AttributeError, RecursionError, jwt.PyJWTError):
        raise ValueError("The answer was not a key set.") from None
    keys = [
        {"kid": key.key_id, "jwk": key.Algorithm.to_jwk(key.key)}
        for key in found.keys
        if key.key_type == "RSA" and isinstance(key.key_id, str) and key.key_id.isprintable()
    ]
    if not keys:
        raise ValueError("The key set holds no RSA key with an id.")
    return keys


def _find(platform: LtiPlatform, key_id: object) -> Any:
    if _within(platform.keys_fetched_at, USABLE):
        for key in platform.public_keys:
            if key["kid"] == key_id:
                return jwt.PyJWK.from_json(key["jwk"]).key
    return None


def _within(moment: datetime | None, age: timedelta) -> bool:
    return moment is not None and timezone.now() - moment < age
