"""Puts the routers together, as the URL configuration of requests that have a token.

Building the routes' schemas takes over a second, which a worker or a command should not pay.
So the site's own URLs leave this out, and the middleware names it for each request.
"""

from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseNotFound
from django.urls import include, path, re_path
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.operation import Operation
from ninja.schema import NinjaGenerateJsonSchema

from lms.api import errors
from lms.api.middleware import ROOT
from lms.api.parsing import JsonParser
from lms.api.reach import BearerToken
from lms.api.routes import assessments, people, problems, webhooks, work
from lms.api.schemas.base import Error

DESCRIPTION = """\
Sets and marks heat-transfer problems. Every request needs `Authorization: Bearer TOKEN`, and has
the rights of the token's owner. Staff make tokens at the instructor's desk, under **API tokens**.

A list gives `items` and `next`, the address of the following page. Every error is
`{"error": {"code": "…", "message": "…"}}`. New fields may appear in any answer."""

ERRORS = {
    "401": "There is no token, or it is unknown, expired or revoked.",
    "429": "Too many requests. Wait for `Retry-After` seconds.",
    "4XX": "Refused: see `code` and `message`.",
    "5XX": "A fault in Graetz.",
}


class Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        return operation.view_func.__name__


api = Api(
    title="Graetz API",
    version="1",
    description=DESCRIPTION,
    urls_namespace="api",
    auth=BearerToken(),
    parser=JsonParser(),
    openapi_url=None,
)
for _kind in errors.EXPECTED:
    api.add_exception_handler(_kind, errors.respond)
for _routes in (problems, people, assessments, work, webhooks):
    api.add_router("", _routes.router)


@cache
def document() -> dict[str, Any]:
    """The framework's document, with the errors that every route shares."""
    found = dict(api.get_openapi_schema(path_prefix=ROOT))
    error = Error.model_json_schema(
        ref_template="#/components/schemas/{model}", schema_generator=NinjaGenerateJsonSchema
    )
    found["components"]["schemas"] |= error.pop("$defs") | {"Error": error}
    content = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}
    shared = {status: {"description": text, "content": content} for status, text in ERRORS.items()}
    for operations in found["paths"].values():
        for operation in operations.values():
            operation["responses"] |= shared
            operation["summary"] = operation["summary"].capitalize()
    return found


@csrf_exempt
def unknown(request: HttpRequest) -> HttpResponse:
    return HttpResponseNotFound()


urlpatterns = [
    # Before the framework's own root, which would ask a POST for a CSRF token.
    re_path(r"^api/v1/?$", unknown),
    path("api/v1/", api.urls),
    re_path(r"^api/v1/", unknown),
    # For links to the pages.
    path("", include(settings.ROOT_URLCONF)),
]
