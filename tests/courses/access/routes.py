"""States who may reach each URL. Every routes_*.py beside this file is loaded by the walk."""

from collections.abc import Callable
from dataclasses import dataclass

from tests.courses.access.world import ANY_INSTRUCTOR, ANY_STAFF, INSTRUCTOR, STAFF


@dataclass(frozen=True)
class Route:
    allowed: frozenset
    args: Callable
    method: str
    query: str
    path: Callable | None
    may_post: frozenset
    status: int | None
    shows_secrets: bool


ROUTES = {}


def route(
    name,
    allowed,
    args=lambda world: [],
    *,
    method="get",
    query="",
    path=None,
    may_post=None,
    status=None,
    shows_secrets=False,
):
    """`allowed` get an answer to `method`. Everyone else is refused that, and a POST too.

    name: the URL's name with its namespace, or its whole pattern if it has no name.
    args: gives the URL's arguments, as a list or a dict, from the World. It may create rows.
    path: gives the whole path from the World, for a URL without a name.
    may_post: who among the allowed may also POST, if not all of them.
    status: what the allowed get, if it is 400 or more (to a request with no body, say).
    shows_secrets: the URL holds a credential, so its page may name the course to anyone.
    """
    assert name not in ROUTES, f"{name} is stated twice."
    may_post = allowed if may_post is None else may_post
    ROUTES[name] = Route(allowed, args, method, query, path, may_post, status, shows_secrets)


def admin_model(
    model,
    sample,
    *,
    view=STAFF,
    change=INSTRUCTOR,
    add=ANY_INSTRUCTOR,
    delete=INSTRUCTOR,
    lists=None,
):
    """The standard admin pages of a model. `sample` gives a row of the World's course, once."""
    app, name = model._meta.app_label, model._meta.model_name
    prefix = f"admin:{app}_{name}"

    def row(world):
        if prefix not in vars(world):
            vars(world)[prefix] = sample(world)
        return [vars(world)[prefix].pk]

    if lists is None:
        lists = view | {"outsider"} if "instructor" in view else view
    route(f"{prefix}_changelist", lists)
    route(f"{prefix}_add", add)
    route(f"{prefix}_change", view, row, may_post=change)
    route(f"{prefix}_history", view, row)
    route(f"{prefix}_delete", delete, row)
    # This only redirects to the change page.
    start = f"admin/{app}/{name}"
    route(f"{start}/<path:object_id>/", ANY_STAFF, path=lambda w: f"/{start}/{row(w)[0]}/")
    return row
