from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest

from courses.desk.scoping import ScopedAdmin


class OperatorAdmin(ScopedAdmin):
    """For the site's administrators alone: these rows decide who can sign in as whom."""

    def scope(self, request: HttpRequest, rows: QuerySet[Any], *, change: bool) -> QuerySet[Any]:
        return rows if request.user.is_superuser else rows.none()

    def _reaches(self, request: HttpRequest, obj: Any, *, change: bool) -> bool:
        return request.user.is_superuser
