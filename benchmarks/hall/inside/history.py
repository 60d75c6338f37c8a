"""Earlier terms, made by copying a site's rows under new ids."""

from typing import Any

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.models import Field, Max, Model

from courses import models as stored
from problems.models import StoredVariant

COPIED: tuple[Any, ...] = (
    *(stored.User, stored.Course, stored.Enrolment, stored.Assessment, stored.Item, StoredVariant),
    *(stored.Attempt, stored.Question, stored.Submission, stored.Mark, stored.MarkedPart),
    *(stored.Screening, stored.Grade, stored.Event),
)
UNIQUE_TEXT = {"username", "slug", "join_code"}


def multiply(times: int) -> None:
    """Leaves this many times the students, papers, answers, marks and events. For PostgreSQL."""
    steps = {model: model.objects.aggregate(last=Max("pk"))["last"] or 0 for model in COPIED}
    with transaction.atomic(), connection.cursor() as cursor:
        for model in COPIED:
            fields = model._meta.concrete_fields
            columns = ", ".join(f'"{field.column}"' for field in fields)
            values = ", ".join(_copied(field, steps) for field in fields)
            table = model._meta.db_table
            cursor.execute(
                f"INSERT INTO {table} ({columns}) "
                f"SELECT {values} FROM generate_series(1, {times - 1}) AS copy, {table}"
            )
        for sql in connection.ops.sequence_reset_sql(no_style(), COPIED):
            cursor.execute(sql)
    with connection.cursor() as cursor:
        # What the server would have done by itself as the terms went by.
        cursor.execute("VACUUM ANALYZE")
        cursor.execute("CHECKPOINT")


def _copied(field: Field, steps: dict[type[Model], int]) -> str:
    column = f'"{field.column}"'
    model = field.related_model or (field.model if field.primary_key else None)
    if model in steps:
        return f"{column} + copy * {steps[model]}"
    return f"{column} || '-' || copy" if field.name in UNIQUE_TEXT else column
