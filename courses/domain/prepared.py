"""Queries that a whole hall makes, written and planned once.

For a query with joins, Django's writing of the SQL and PostgreSQL's planning of it each take
several times longer than fetching the rows.
"""

from collections.abc import Callable
from copy import copy
from functools import cached_property
from inspect import signature
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Expression, Model, QuerySet

Row = TypeVar("Row", bound=Model)

_STORABLE = range(-(2**63), 2**63)


class Slot(Expression):
    """Stands for an id or a slug while the SQL is written."""

    def __init__(self, position: int) -> None:
        super().__init__()
        self.position = position

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
        return "%s", (self,)


class prepared(Generic[Row]):
    """Decorates a function from ids or slugs to a queryset. Calling it then gives the rows.

    The function runs only once, so nothing in it may depend on the time or on stored data.
    """

    def __init__(self, build: Callable[..., QuerySet[Row]]) -> None:
        self.build = build

    def __call__(self, *values: int | str) -> list[Row]:
        if any(isinstance(value, int) and value not in _STORABLE for value in values):
            return []
        queryset, written_by, sql, slots = self._written
        params = tuple(values[each.position] if isinstance(each, Slot) else each for each in slots)
        # The compiler also knows how to read the rows. Each thread has its own connection.
        compiler = copy(written_by)
        compiler.connection = connections[DEFAULT_DB_ALIAS]
        compiler.as_sql = lambda: (sql, params)
        rows = queryset.all()
        vars(rows.query)["get_compiler"] = lambda **_: compiler
        with compiler.connection.execute_wrapper(_keep_the_plan):
            return list(rows)

    def first(self, *values: int | str) -> Row | None:
        return next(iter(self(*values)), None)

    def get(self, *values: int | str) -> Row:
        if (row := self.first(*values)) is None:
            model: Any = self._written[0].model
            raise model.DoesNotExist
        return row

    @cached_property
    def _written(self) -> tuple[QuerySet[Row], Any, str, tuple[Any, ...]]:
        queryset = self.build(*map(Slot, range(len(signature(self.build).parameters))))
        compiler: Any = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, slots = compiler.as_sql()
        converters = compiler.get_converters([column for column, *_ in compiler.select])
        compiler.get_converters = lambda _: converters
        return queryset, compiler, sql, slots


def _keep_the_plan(
    execute: Callable[..., Any], sql: str, params: Any, many: bool, context: dict[str, Any]
) -> Any:
    if context["connection"].vendor == "postgresql":
        from psycopg import Cursor

        # Django's own cursors put the values into the text, so the server sees no query twice.
        context["cursor"].cursor = Cursor(context["connection"].connection)
    return execute(sql, params, many, context)
