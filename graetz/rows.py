"""Database values as JSON, with nothing rounded."""

import base64
import datetime
import decimal
import uuid

from django.utils.duration import duration_iso_string


def json_default(value: object) -> str:
    """The text that the value's field reads back with `to_python`."""
    match value:
        case bytes() | memoryview():
            return base64.b64encode(value).decode()
        # Django's own encoder would drop the microseconds.
        case datetime.date() | datetime.time():
            return value.isoformat()
        case datetime.timedelta():
            return duration_iso_string(value)
        case decimal.Decimal() | uuid.UUID():
            return str(value)
    raise TypeError(f"A {type(value).__name__} cannot be written as JSON.")
