"""The symmetric (v1) signatures of Standard Webhooks."""

import base64
import hmac
import secrets
from collections.abc import Iterable, Mapping

PREFIX = "whsec_"


def new_secret() -> str:
    return PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()


def signature(secret: str, message_id: str, timestamp: str, body: bytes) -> str:
    key = base64.b64decode(secret.removeprefix(PREFIX))
    digest = hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")
    return "v1," + base64.b64encode(digest).decode()


def signed_headers(
    keys: Iterable[str], message_id: str, timestamp: int, body: bytes
) -> dict[str, str]:
    signatures = (signature(key, message_id, str(timestamp), body) for key in keys)
    return {
        "webhook-id": message_id,
        "webhook-timestamp": str(timestamp),
        "webhook-signature": " ".join(signatures),
    }


def is_signed(keys: Iterable[str], headers: Mapping[str, str], body: bytes) -> bool:
    """Whether any of the signatures is from any of the keys. The caller checks the time."""
    message_id, timestamp = headers["webhook-id"], headers["webhook-timestamp"]
    expected = [signature(key, message_id, timestamp, body).encode() for key in keys]
    offered = headers["webhook-signature"].encode(errors="replace").split()
    return any(hmac.compare_digest(one, other) for one in expected for other in offered)
