"""A reviewer may hide students' names. It guards against bias; it is not access control."""

from typing import Any

from django.db.models import QuerySet, Value
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from courses.models import User

_KEY = "names_hidden"


def hidden(request: HttpRequest) -> bool:
    return bool(request.session.get(_KEY))


def hide(request: HttpRequest, wanted: bool) -> None:
    request.session[_KEY] = wanted


def name_of(student: User, assessment_id: int, is_hidden: bool) -> str:
    """The alias is the same throughout one assessment, and another in the next."""
    if not is_hidden:
        return str(student)
    digest = salted_hmac("alias", f"{assessment_id}/{student.pk}").hexdigest()
    return f"Student {digest[:5].upper()}"


def annotated(request: HttpRequest, rows: QuerySet[Any]) -> QuerySet[Any]:
    """A list's columns are not given the request, so each row carries the choice."""
    return rows.annotate(names_hidden=Value(hidden(request)))
