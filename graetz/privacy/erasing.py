"""Removes a student's account and all their work."""

from django.db import connection, transaction
from django.db.models import ProtectedError, RestrictedError

from courses.models import Role, User
from graetz.privacy.finding import PrivacyError, Rows, querysets, rows_of


def rows_to_erase(user: User) -> Rows:
    # What hangs from a member of staff may be a whole course's work.
    if user.is_superuser or user.enrolments.exclude(role=Role.STUDENT).exists():
        raise PrivacyError(
            f"{user.username} is an administrator or on a course's staff. Remove those roles first."
        )
    return rows_of(user)


def erase_student(user: User) -> Rows:
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            # Otherwise the words would stay in the file's free pages.
            cursor.execute("PRAGMA secure_delete=ON")
    with transaction.atomic():
        rows = rows_to_erase(user)
        remaining = dict(reversed(rows.items()))
        # A protected row goes in a later round, after whatever protects it.
        while remaining:
            blocked = _delete_what_can_go(remaining)
            if len(blocked) == len(remaining):
                labels = ", ".join(model._meta.label_lower for model in blocked)
                raise PrivacyError(f"Rows of {labels} protect each other. Nothing was erased.")
            remaining = blocked
    return rows


def _delete_what_can_go(rows: Rows) -> Rows:
    blocked: Rows = {}
    for model, keys in rows.items():
        try:
            for queryset in querysets(model, keys):
                queryset.delete()
        except (ProtectedError, RestrictedError):
            blocked[model] = keys
    return blocked
