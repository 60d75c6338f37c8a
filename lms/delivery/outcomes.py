"""What came of one try."""

from dataclasses import dataclass
from datetime import UTC
from email.utils import parsedate_to_datetime
from enum import Enum, auto
from http.client import responses

import requests
from django.utils import timezone

from problems import limits


class Verdict(Enum):
    DELIVERED = auto()
    RETRY = auto()
    # Trying again will not help until a person has acted.
    FAILED = auto()
    # The target wants nothing more, and is switched off.
    GONE = auto()
    # There is nothing to send after all.
    DROPPED = auto()


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    reason: str = ""
    status: int | None = None
    response: str = ""
    retry_after: float | None = None

    @property
    def target_is_down(self) -> bool:
        """The fault is not this delivery's own, so the next would meet it too."""
        unwell = self.status is None or self.status == 429 or self.status >= 500
        return self.verdict is Verdict.RETRY and unwell


def answered(verdict: Verdict, response: requests.Response, advice: str = "") -> Outcome:
    status = response.status_code
    if verdict is Verdict.DELIVERED:
        return Outcome(verdict, status=status)
    name = f"{status} {responses.get(status, '')}".strip()
    return Outcome(
        verdict,
        f"The answer was {name}. {advice}".strip(),
        status,
        response.content[:2_000].decode(errors="replace"),
        seconds_to_wait(response.headers.get("Retry-After", "")),
    )


def seconds_to_wait(retry_after: str) -> float | None:
    """Retry-After holds seconds or a date."""
    text = retry_after.strip()
    try:
        if text.replace(".", "", 1).isdecimal():
            seconds = float(text)
        else:
            moment = parsedate_to_datetime(text)
            seconds = (moment.replace(tzinfo=moment.tzinfo or UTC) - timezone.now()).total_seconds()
    except (ValueError, OverflowError):
        return None
    return min(max(seconds, 0), limits.RETRY_AFTER_SECONDS)
