"""A student's rows, found through foreign keys so that a new model needs no change here.

A row is the student's if it cannot outlive one of theirs. One that would only lose its
reference (SET_NULL, as for the author of a mark) is somebody else's.
"""

from collections.abc import Iterator
from typing import Any

from axes.models import AccessAttempt, AccessFailureLog, AccessLog
from django.contrib.admin.models import LogEntry
from django.contrib.auth import SESSION_KEY
from django.contrib.contenttypes.models import ContentType
from django.contrib.sessions.models import Session
from django.db import models
from django.db.models import ManyToOneRel, Q, QuerySet

from courses.models import Invitation, User

# Primary keys by model, with each model before those found through it.
Rows = dict[type[models.Model], set[Any]]

_OWNING = (models.CASCADE, models.PROTECT, models.RESTRICT)
_KEYS_PER_QUERY = 500


class PrivacyError(Exception):
    pass


def find_user(username: str) -> User:
    matches = list(User.objects.filter(username=username)) or list(
        User.objects.filter(username__iexact=username)
    )
    if len(matches) != 1:
        raise PrivacyError(f"No account has the username {username!r}.")
    return matches[0]


def rows_of(user: User) -> Rows:
    rows: Rows = {}
    _gather(rows, User.objects.filter(pk=user.pk))
    for queryset in _rows_without_a_foreign_key(user):
        _gather(rows, queryset)
    # The admin's history names the objects that staff changed.
    for model, keys in list(rows.items()):
        history = LogEntry.objects.filter(content_type=ContentType.objects.get_for_model(model))
        for batch in _batches({str(key) for key in keys}):
            _gather(rows, history.filter(object_id__in=batch))
    return rows


def querysets(model: type[models.Model], keys: set[Any]) -> Iterator[QuerySet[Any]]:
    for batch in _batches(keys):
        yield model._base_manager.filter(pk__in=batch)


def _gather(rows: Rows, queryset: QuerySet[Any]) -> None:
    model = queryset.model
    keys = set(queryset.values_list("pk", flat=True)) - rows.get(model, set())
    if not keys:
        return
    rows.setdefault(model, set()).update(keys)
    for relation in model._meta.get_fields(include_hidden=True):
        if isinstance(relation, ManyToOneRel) and relation.on_delete in _OWNING:
            for parents in querysets(model, keys):
                children = relation.related_model._base_manager
                _gather(rows, children.filter(**{f"{relation.field.name}__in": parents}))


def _rows_without_a_foreign_key(user: User) -> Iterator[QuerySet[Any]]:
    typed_name = Q(username__iexact=user.username)
    if user.email:
        typed_name |= Q(username__iexact=user.email)
        yield Invitation.objects.filter(email__iexact=user.email)
    for model in (AccessAttempt, AccessFailureLog, AccessLog):
        yield model.objects.filter(typed_name)
    theirs = [
        session.pk
        for session in Session.objects.iterator()
        if session.get_decoded().get(SESSION_KEY) == str(user.pk)
    ]
    yield from querysets(Session, set(theirs))


def _batches(keys: set[Any]) -> Iterator[list[Any]]:
    ordered = sorted(keys)
    for start in range(0, len(ordered), _KEYS_PER_QUERY):
        yield ordered[start : start + _KEYS_PER_QUERY]
