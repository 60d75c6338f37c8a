"""Keeps a list's filters from naming what its reader may not see."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import get_fields_from_path
from django.db.models import BooleanField, DateField, Model


class ScopedValuesFilter(admin.AllValuesFieldListFilter):
    def __init__(
        self, field: Any, request: Any, params: Any, model: Any, model_admin: Any, field_path: str
    ) -> None:
        super().__init__(field, request, params, model, model_admin, field_path)
        rows = model_admin.get_queryset(request).order_by(field_path)
        self.lookup_choices = rows.values_list(field_path, flat=True).distinct()


def scoped_filter(model: type[Model], entry: Any) -> Any:
    """An entry of `list_filter` that offers only values found in the reader's own rows."""
    if isinstance(entry, str):
        field = get_fields_from_path(model, entry)[-1]
        if field.is_relation:
            return entry, admin.RelatedOnlyFieldListFilter
        if not (getattr(field, "choices", None) or isinstance(field, BooleanField | DateField)):
            return entry, ScopedValuesFilter
    elif isinstance(entry, tuple | list) and issubclass(entry[1], admin.RelatedFieldListFilter):
        choices = {"field_choices": admin.RelatedOnlyFieldListFilter.field_choices}
        return entry[0], type(entry[1].__name__, (entry[1],), choices)
    return entry
