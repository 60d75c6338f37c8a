"""The bases of every admin class. Staff reach their own courses only.

Assistants see and review, instructors change, and a superuser may do anything. Another course's
row is "not found", in lists, forms, filters, autocomplete, history, actions and custom pages.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from unfold import admin as unfold

from courses import permissions
from courses.desk.filters import scoped_filter
from courses.desk.reach import choosable, within

_READING = {"view", "review"}
_SECRETS = ("password", "secret", "token", "digest", "private")


class Page(NamedTuple):
    """A custom page, at the URL named admin:APP_MODEL_NAME.

    A route with <int:object_id> calls view(request, row, ...); any other, view(request, ...).
    """

    route: str
    view: Callable[..., HttpResponse]
    name: str
    permission: str = "view"


def _has_courses(request: HttpRequest, *, change: bool) -> bool:
    # Every admin page asks this once for each model in the sidebar.
    known: dict[bool, bool] = request.__dict__.setdefault("_has_courses", {})
    if change not in known:
        courses = permissions.instructor_courses if change else permissions.staff_courses
        known[change] = request.user.is_superuser or courses(request.user).exists()
    return known[change]


class ScopedChoices:
    """Limits what a form's related fields offer and accept."""

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        field = super().formfield_for_dbfield(db_field, request, **kwargs)  # type: ignore[misc]
        if field is not None and db_field.is_relation:
            field.queryset = self.choices_for(request, db_field, field.queryset)
        return field

    def choices_for(
        self, request: HttpRequest, db_field: Any, rows: QuerySet[Any]
    ) -> QuerySet[Any]:
        return choosable(rows, request.user)


class ScopedAdmin(ScopedChoices, unfold.ModelAdmin):
    def scope(self, request: HttpRequest, rows: QuerySet[Any], *, change: bool) -> QuerySet[Any]:
        """Override this for a model whose foreign keys do not lead to its course."""
        return within(rows, request.user, change=change)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return self.scope(request, super().get_queryset(request), change=False)

    def get_object(self, request: HttpRequest, object_id: str, from_field: Any = None) -> Model:
        row = super().get_object(request, object_id, from_field)
        if row is None:
            raise Http404
        return row

    def _reaches(self, request: HttpRequest, obj: Any, *, change: bool) -> bool:
        if obj is None:
            return _has_courses(request, change=change)
        rows = self.scope(request, self.model._default_manager.all(), change=change)
        try:
            # Unfold's actions pass the id from the URL in place of the row.
            return rows.filter(pk=getattr(obj, "pk", obj)).exists()
        except (ValueError, ValidationError):
            return False

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request) or self.has_add_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self._reaches(request, obj, change=False)

    def has_review_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self._reaches(request, obj, change=False)

    def has_manage_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """Is an instructor there, even where the row's own form is read-only."""
        return self._reaches(request, obj, change=True)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_manage_permission(request)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_manage_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_manage_permission(request, obj)

    def get_list_filter(self, request: HttpRequest) -> list[Any]:
        return [scoped_filter(self.model, entry) for entry in super().get_list_filter(request)]

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        # A filter such as ?secret__startswith= would spell out a value that is never shown.
        hidden = any(word in lookup for word in _SECRETS)
        return not hidden and super().lookup_allowed(lookup, value, request)

    def response_action(self, request: HttpRequest, queryset: QuerySet[Any]) -> Any:
        # Someone may run one course and only assist in another, and the list shows both.
        actions = self.get_actions(request)
        chosen = [actions[name][0] for name in request.POST.getlist("action") if name in actions]
        if any(set(getattr(f, "allowed_permissions", ["change"])) - _READING for f in chosen):
            queryset = self.scope(request, queryset, change=True)
        return super().response_action(request, queryset)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        # An editable list checks no row's permission.
        if change and not self.has_change_permission(request, obj):
            raise PermissionDenied
        super().save_model(request, obj, form, change)

    def get_pages(self) -> Sequence[Page]:
        return ()

    def get_urls(self) -> list[URLPattern]:
        prefix = f"{self.opts.app_label}_{self.opts.model_name}"
        pages = [
            path(page.route, self._guarded(page), name=f"{prefix}_{page.name}")
            for page in self.get_pages()
        ]
        return [*pages, *super().get_urls()]

    def _guarded(self, page: Page) -> Callable[..., HttpResponse]:
        allows = getattr(self, f"has_{page.permission}_permission")

        def view(request: HttpRequest, object_id: int | None = None, **kwargs: Any) -> HttpResponse:
            rows = []
            if object_id is not None:
                rows.append(get_object_or_404(self.get_queryset(request), pk=object_id))
            if not allows(request, *rows):
                raise PermissionDenied
            return page.view(request, *rows, **kwargs)

        return self.admin_site.admin_view(view)

    def render_page(
        self, request: HttpRequest, template: str, title: str, obj: Any = None, **context: Any
    ) -> TemplateResponse:
        """Renders a template that extends desk/page.html."""
        request.current_app = self.admin_site.name
        shared = self.admin_site.each_context(request)
        own = {"title": title, "opts": self.opts, "original": obj}
        return TemplateResponse(request, template, shared | own | context)


class ScopedInline(ScopedChoices):
    """Rows that may be seen and changed by whoever may see and change their parent."""

    admin_site: Any
    parent_model: type[Model]

    def _parent(self) -> ScopedAdmin:
        return self.admin_site.get_model_admin(self.parent_model)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self._parent().has_view_permission(request, _saved(obj))

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self._parent().has_change_permission(request, _saved(obj))

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self._parent().has_change_permission(request, _saved(obj))

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self._parent().has_change_permission(request, _saved(obj))


def _saved(obj: Model | None) -> Model | None:
    return None if obj is None or obj._state.adding else obj


class ScopedTabularInline(ScopedInline, unfold.TabularInline):
    pass


class ScopedStackedInline(ScopedInline, unfold.StackedInline):
    pass
