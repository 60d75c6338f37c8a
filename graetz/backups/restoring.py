"""Replaces the database with a backup: all of it, or on any fault none of it."""

import json
import zlib
from dataclasses import dataclass
from itertools import islice
from typing import IO, Any
from zipfile import BadZipFile, ZipFile

from django.contrib.auth import get_user_model
from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DatabaseError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from graetz.backups import FORMAT, MANIFEST, SECRET_KEY, BackupError
from graetz.backups.tables import MigrationKey, Table, tables_at


@dataclass(frozen=True)
class Restored:
    rows: int
    made_at: str
    secret_key: str


def restore_backup(file: IO[bytes], *, replace: bool) -> Restored:
    """Leaves the database at the backup's migrations."""
    if not replace and _has_accounts():
        raise BackupError("This site already has accounts. Add --replace to discard all its data.")
    try:
        with ZipFile(file) as archive:
            return _restore(archive)
    except (BadZipFile, EOFError, LookupError, TypeError, ValueError, zlib.error) as error:
        raise BackupError(
            f"This is not a whole Graetz backup ({error}). Nothing was changed."
        ) from error


def _has_accounts() -> bool:
    users = get_user_model()
    return users._meta.db_table in connection.introspection.table_names() and users.objects.exists()


def _restore(archive: ZipFile) -> Restored:
    manifest = json.loads(archive.read(MANIFEST))
    if manifest["format"] != FORMAT:
        raise BackupError("This backup comes from a newer release of Graetz. Upgrade first.")
    applied = {(app, name) for app, name in manifest["migrations"]}
    tables = tables_at(MigrationExecutor(connection).loader, applied)
    restored = Restored(
        sum(manifest["rows"].values()), manifest["made_at"], archive.read(SECRET_KEY).decode()
    )
    # SQLite changes its schema inside a transaction only if its checks were turned off before.
    with connection.constraint_checks_disabled(), transaction.atomic():
        _drop_tables()
        _make_tables(applied)
        for table in tables:
            _fill(table, archive, manifest["rows"][table.label])
        try:
            connection.check_constraints()
        except DatabaseError as error:
            raise BackupError(f"The backup contradicts itself: {error}") from error
        with connection.cursor() as cursor:
            for sql in connection.ops.sequence_reset_sql(no_style(), [t.model for t in tables]):
                cursor.execute(sql)
    return restored


def _drop_tables() -> None:
    introspection = connection.introspection
    ours = {*introspection.django_table_names(), MigrationRecorder.Migration._meta.db_table}
    with connection.schema_editor() as editor:
        for name in ours.intersection(introspection.table_names()):
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(name)})


def _make_tables(applied: set[MigrationKey]) -> None:
    # Unlike `migrate`, this adds no content types or permissions: the backup has its own.
    executor = MigrationExecutor(connection)
    everything = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    plan = [step for step in everything if (step[0].app_label, step[0].name) in applied]
    executor.migrate(targets=[], plan=plan)
    if connection.vendor == "postgresql":
        # Migrations leave some checks immediate, and rows arrive before those that they point to.
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")


def _fill(table: Table, archive: ZipFile, expected_rows: int) -> None:
    # Plain SQL, because saving a model would stamp its automatic dates afresh.
    quote = connection.ops.quote_name
    count = 0
    with archive.open(table.member) as member, connection.cursor() as cursor:
        fields = [table.fields[name] for name in json.loads(member.readline())]
        columns = ", ".join(quote(str(field.column)) for field in fields)
        places = ", ".join(["%s"] * len(fields))
        sql = f"INSERT INTO {quote(table.model._meta.db_table)} ({columns}) VALUES ({places})"
        while lines := list(islice(member, table.batch_size)):
            try:
                cursor.executemany(sql, [_row(fields, line) for line in lines])
            except (DatabaseError, ValidationError) as error:
                raise BackupError(
                    f"A row of {table.label} was refused: {error}. Nothing was changed."
                ) from error
            count += len(lines)
    if count != expected_rows:
        raise ValueError(f"{table.label} has {count} rows of {expected_rows}")


def _row(fields: "list[models.Field[Any, Any]]", line: bytes) -> list[Any]:
    values = json.loads(line)
    if connection.vendor == "postgresql" and b"\\u0000" in line:
        values = _without_nul(values)
    return [
        None if value is None and field.null else _for_database(field, value)
        for field, value in zip(fields, values, strict=True)
    ]


def _for_database(field: "models.Field[Any, Any]", value: Any) -> Any:
    return field.get_db_prep_value(field.to_python(value), connection)


def _without_nul(value: Any) -> Any:
    """SQLite stores a NUL character and PostgreSQL cannot. One must not stop a site's move."""
    match value:
        case str():
            return value.replace("\0", "\N{REPLACEMENT CHARACTER}")
        case list():
            return [_without_nul(item) for item in value]
        case dict():
            return {_without_nul(key): _without_nul(item) for key, item in value.items()}
    return value
