"""Lists, a page at a time in order of id, so that new rows never shift or repeat old ones."""

from collections.abc import Callable
from typing import Any, ClassVar

from django.db.models import QuerySet
from django.http import HttpRequest
from pydantic import BaseModel, Field

from lms.api.errors import invalid
from lms.api.schemas.base import LARGEST_ID
from problems import limits


class Paging(BaseModel):
    """A list's query string. A subclass adds filters, and names each one's lookup."""

    lookups: ClassVar[dict[str, str]] = {}

    limit: int = Field(100, ge=1, le=limits.API_PAGE_ITEMS, description="Items in a page.")
    after: int = Field(0, ge=0, le=LARGEST_ID, description="Only items with a greater id.")

    def narrow(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        wanted = {lookup: getattr(self, name) for name, lookup in self.lookups.items()}
        return rows.filter(**{name: value for name, value in wanted.items() if value is not None})


def page(
    request: HttpRequest, rows: QuerySet[Any], query: Paging, show: Callable[[Any], Any]
) -> dict[str, Any]:
    return slice_of(request, query.narrow(rows), query, show)


def slice_of(
    request: HttpRequest, rows: QuerySet[Any], query: Paging, show: Callable[[Any], Any]
) -> dict[str, Any]:
    """A page of rows that are filtered already."""
    # A misspelt filter would otherwise pass for a list with nothing left out.
    known = type(query).model_fields
    if strays := [name for name in request.GET if name not in known]:
        raise invalid((name, f"This list takes only {', '.join(known)}") for name in strays)
    found = list(rows.filter(pk__gt=query.after).order_by("pk")[: query.limit + 1])
    following = None
    if len(found) > query.limit:
        found.pop()
        parameters = request.GET.copy()
        parameters["after"] = found[-1].pk
        following = request.build_absolute_uri(f"{request.path}?{parameters.urlencode()}")
    return {"items": [show(row) for row in found], "next": following}
