"""The API's pages. tests/lms/api/test_rights.py walks its routes, with tokens."""

from lms.api import tokens
from lms.models import ApiToken
from tests.courses.access.routes import admin_model, route
from tests.courses.access.world import ANY_STAFF, COURSE_SECRET, EVERYONE, INSTRUCTOR, NOBODY

route("api_docs", EVERYONE, may_post=NOBODY)
route("api_openapi", EVERYONE, may_post=NOBODY)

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
