"""One student's data as a zip file: data.json, and their uploads beside it."""

import json
import mimetypes
import re
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.db import models
from django.utils import timezone

from courses.models import User
from graetz.privacy.finding import Rows, querysets, rows_of
from graetz.rows import json_default

# What would let the reader act as the student, and form data that may hold a mistyped password.
_CREDENTIAL = re.compile(r"password|secret|token|hash|session|^(get|post)_data$")


def export_student(user: User, file: IO[bytes]) -> int:
    """Returns the number of records written."""
    rows = rows_of(user)
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        data = {
            "username": user.username,
            "exported_at": timezone.now(),
            "records": {
                model._meta.label_lower: [
                    _record(row, archive)
                    for queryset in querysets(model, keys)
                    for row in queryset.order_by("pk").iterator(chunk_size=8)
                ]
                for model, keys in rows.items()
            },
            "names": _names_of_shared_rows(rows),
        }
        text = json.dumps(data, default=json_default, ensure_ascii=False, indent=1)
        archive.writestr("data.json", text.encode(errors="backslashreplace"))
    return sum(map(len, rows.values()))


def _record(row: models.Model, archive: ZipFile) -> dict[str, Any]:
    record = {}
    for field in row._meta.fields:
        if _CREDENTIAL.search(field.name):
            continue
        value = getattr(row, field.attname)
        if isinstance(field, models.BinaryField) and value is not None:
            extension = mimetypes.guess_extension(getattr(row, "content_type", "")) or ""
            path = f"files/{row._meta.model_name}-{row.pk}-{field.name}{extension}"
            archive.writestr(path, bytes(value))
            value = path
        record[field.attname] = value
    return record


def _names_of_shared_rows(rows: Rows) -> dict[str, dict[str, str]]:
    """The titles of the courses and assessments that the records point to, but of no person."""
    names: dict[str, dict[str, str]] = {}
    for model, keys in rows.items():
        for field in model._meta.fields:
            target = field.related_model
            if not isinstance(target, type) or target in rows:
                continue
            for queryset in querysets(model, keys):
                for shared in target._base_manager.filter(pk__in=queryset.values(field.attname)):
                    names.setdefault(target._meta.label_lower, {})[str(shared.pk)] = str(shared)
    return names
