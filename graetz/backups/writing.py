"""Backs up a site while it runs."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from graetz.backups import FORMAT, MANIFEST, SECRET_KEY, BackupError
from graetz.backups.tables import Table, tables_at
from graetz.rows import json_default


def write_backup(file: IO[bytes]) -> int:
    """Returns the number of rows written."""
    loader = MigrationLoader(connection)
    applied = sorted(loader.applied_migrations)
    if not applied:
        raise BackupError(
            "There is no site here to back up. Check GRAETZ_DATA_DIR or DATABASE_URL."
        )
    tables = tables_at(loader, applied)
    with ZipFile(file, "w", ZIP_DEFLATED) as archive, _snapshot():
        rows = {table.label: _write_table(archive, table) for table in tables}
        manifest = {
            "format": FORMAT,
            "made_at": timezone.now().isoformat(),
            "migrations": applied,
            "rows": rows,
        }
        archive.writestr(SECRET_KEY, settings.SECRET_KEY)
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return sum(rows.values())


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every read sees the same moment, and no student's write has to wait."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
        return
    # On SQLite, atomic() would take the write lock.
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_table(archive: ZipFile, table: Table) -> int:
    rows = table.model._base_manager.order_by("pk").values_list(*table.fields)
    count = 0
    with archive.open(table.member, "w", force_zip64=True) as member:
        member.write(_line(list(table.fields)))
        for row in rows.iterator(chunk_size=table.batch_size):
            member.write(_line(row))
            count += 1
    return count


def _line(values: object) -> bytes:
    return json.dumps(values, default=json_default).encode() + b"\n"
