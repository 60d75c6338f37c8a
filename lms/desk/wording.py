"""Events and troubles in an instructor's words."""

from django.template.defaultfilters import pluralize

from lms.delivery.troubles import Trouble

EVENTS = {
    "submission.received": "Submission received",
    "attempt.finished": "Attempt finished",
    "grade.released": "Grade released",
    "grade.changed": "Grade changed",
}


def summary(trouble: Trouble) -> str:
    counts = {"grade": trouble.grades, "event": trouble.deliveries - trouble.grades}
    owed = " and ".join(f"{n:,} {noun}{pluralize(n)}" for noun, n in counts.items() if n)
    if not owed:
        return f"Nothing is being sent to {trouble.target}. {trouble.reason}"
    verb = pluralize(trouble.deliveries, "has,have")
    return f"{owed} {verb} not reached {trouble.target}. {trouble.reason}"
