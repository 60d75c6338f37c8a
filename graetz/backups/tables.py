"""The tables that a set of migrations makes."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import models
from django.db.migrations.loader import MigrationLoader

from graetz.backups import BackupError

MigrationKey = tuple[str, str]


@dataclass
class Table:
    model: type[models.Model]

    @property
    def label(self) -> str:
        return self.model._meta.label_lower

    @property
    def member(self) -> str:
        return f"tables/{self.label}.jsonl"

    @cached_property
    def fields(self) -> dict[str, "models.Field[Any, Any]"]:
        fields = self.model._meta.local_fields
        return {field.attname: field for field in fields if field.concrete and not field.generated}

    @property
    def batch_size(self) -> int:
        holds_files = any(isinstance(field, models.BinaryField) for field in self.fields.values())
        return 8 if holds_files else 1000


def tables_at(loader: MigrationLoader, applied: Collection[MigrationKey]) -> list[Table]:
    replaced = {key for migration in loader.replacements.values() for key in migration.replaces}
    if unknown := sorted(set(applied) - loader.disk_migrations.keys() - replaced):
        raise BackupError(
            f"This data comes from a newer release of Graetz (migration {'.'.join(unknown[0])}). "
            "Upgrade first."
        )
    state = loader.project_state([key for key in applied if key in loader.graph.nodes])
    return [
        Table(model)
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    ]
