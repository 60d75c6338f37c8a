"""A session gives no access to the API. tests/lms/api/test_rights.py walks it with tokens."""

from lms.api import tokens
from lms.api.urls import api
from lms.models import ApiToken
from tests.courses.access.routes import admin_model, route
from tests.courses.access.world import ANY_STAFF, COURSE_SECRET, EVERYONE, INSTRUCTOR, NOBODY

route("api_docs", EVERYONE, may_post=NOBODY)
route("api_openapi", EVERYONE, may_post=NOBODY)
route("api_root", NOBODY)
for _url in api.urls[0]:
    _arguments = dict.fromkeys(_url.pattern.converters, 1)
    route(f"api:{_url.name}", NOBODY, lambda world, arguments=_arguments: arguments)

token = admin_model(
    ApiToken,
    lambda world: tokens.issue(world.instructor, COURSE_SECRET)[0],
    view=INSTRUCTOR,
    change=NOBODY,
    add=ANY_STAFF,
    delete=NOBODY,
    lists=ANY_STAFF,
)
route("admin:lms_apitoken_revoke", INSTRUCTOR, token)
