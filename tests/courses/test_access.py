"""Walks every URL of the project as each kind of visitor. tests/courses/access says who may."""

import importlib
from pathlib import Path
from urllib.parse import urlsplit

from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.courses.access.routes import ROUTES
from tests.courses.access.world import EVERYONE, READERS, World

for _file in sorted((Path(__file__).parent / "access").glob("routes_*.py")):
    importlib.import_module(f"tests.courses.access.{_file.stem}")

HOW = (
    "Say who may reach these URLs, with route() or admin_model(), "
    "in a file tests/courses/access/routes_AREA.py:"
)


def discovered(patterns=None, namespace="", prefix=""):
    """Each URL's name with its namespace, or else its whole pattern."""
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        pattern = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from discovered(entry.url_patterns, inner, pattern)
        else:
            yield namespace + entry.name if entry.name else pattern


def test_every_url_says_who_may_reach_it():
    unstated = sorted(set(discovered()) - ROUTES.keys())
    assert not unstated, "\n".join([HOW, *unstated])


def test_every_stated_url_exists():
    assert sorted(ROUTES.keys() - set(discovered())) == []


def test_each_visitor_reaches_only_what_is_theirs(db):
    world = World()
    # All the samples exist before the walk, so that every list has something to give away.
    urls = {name: address(name, route, world) for name, route in ROUTES.items()}
    faults = []
    for visitor in sorted(EVERYONE):
        ask = browser_of(getattr(world, visitor, None))
        for name, route in ROUTES.items():
            faults += [f"{name}: {visitor} {f}" for f in walk(ask, visitor, urls[name], route)]
    assert not faults, "\n".join(faults)


def address(name, route, world):
    if route.path:
        path = route.path(world)
    elif isinstance(args := route.args(world), dict):
        path = reverse(name, kwargs=args)
    else:
        path = reverse(name, args=args)
    return f"{path}?{route.query}" if route.query else path


def browser_of(user):
    client = Client(raise_request_exception=False)
    if user:
        client.force_login(user)
    cookies = {name: cookie.value for name, cookie in client.cookies.items()}

    def ask(method, url):
        """Makes one request, and undoes whatever it did."""
        client.cookies.clear()
        client.cookies.load(cookies)
        with transaction.atomic():
            response = getattr(client, method)(url)
            response.body = response.getvalue().decode(errors="replace")
            transaction.set_rollback(True)
        return response

    return ask


def walk(ask, visitor, url, route):
    response = ask(route.method, url)
    status = response.status_code
    if visitor not in route.allowed:
        if not is_refusal(response):
            yield f"should be refused {url}, and got {status}"
    elif route.status:
        if status != route.status:
            yield f"should get {route.status} from {url}, and got {status}"
    elif is_refusal(response) or status >= 400:
        yield f"should reach {url}, and got {status}"
    for secret, readers in READERS.items():
        if secret in response.body and visitor not in readers and not route.shows_secrets:
            yield f"was shown {secret!r} at {url}"
    if visitor not in route.may_post and route.method != "post":
        response = ask("post", url)
        if not is_refusal(response) and response.status_code != 405:
            yield f"should be refused a POST to {url}, and got {response.status_code}"


def is_refusal(response):
    target = urlsplit(response.headers.get("Location", ""))
    to_sign_in = target.path in {reverse("login"), reverse("admin:login")} and target.query
    return response.status_code in {401, 403, 404} or bool(to_sign_in)
