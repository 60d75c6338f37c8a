"""A preview of any text for a member of staff, within their share of the server's time."""

from collections.abc import Mapping
from typing import Any

from courses.authoring.sandbox import sandbox
from courses.domain.errors import Refused
from courses.models import User
from courses.people import throttle
from problems import limits


def preview(
    user: User,
    source: str,
    seed: int | None = None,
    *,
    print_properties: bool = False,
    rules: Mapping[str, Any] | None = None,
    answers: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """See `rendering.render`. With `answers`, they are marked."""
    slow = f"preview-seconds:{user.pk}"
    if throttle.spent(slow, limits.PREVIEW_SECONDS_PER_HOUR):
        raise _spent(f"{limits.PREVIEW_SECONDS_PER_HOUR} seconds of slow previews")
    if not throttle.allow(f"previews:{user.pk}", limits.PREVIEWS_PER_HOUR):
        raise _spent(f"{limits.PREVIEWS_PER_HOUR} previews")
    job = {
        "source": source,
        "seed": seed,
        "print_properties": print_properties,
        "rules": rules or {},
        "answers": answers,
    }
    too_slow = (
        f"This template needed more than {limits.PREVIEW_SECONDS:g} seconds, or too much memory, "
        "for one variant. Use fewer unknowns, look-ups or plots."
    )
    found = sandbox.run(job) or {
        "faults": [{"line": None, "message": too_slow}],
        "seconds": limits.PREVIEW_SECONDS,
    }
    for _ in range(int(found["seconds"])):
        throttle.count(slow)
    return found


def faults_of(user: User, source: str) -> list[str]:
    """What is sure to fail a proof. Only a text with no such fault is loaded by the site itself."""
    for seed in (None, 1):
        if faults := preview(user, source, seed)["faults"]:
            return [f"Line {f['line']}: " * bool(f["line"]) + f["message"] for f in faults]
    return []


def _spent(share: str) -> Refused:
    return Refused(f"You have had this hour's {share}. Drafts are still saved.", "throttled")
