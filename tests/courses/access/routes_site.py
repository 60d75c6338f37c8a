from django.contrib.contenttypes.models import ContentType

from courses.models import Course
from tests.courses.access.routes import route
from tests.courses.access.world import ANY_STAFF, EVERYONE, NOBODY

route("healthz", EVERYONE)
route("readyz", EVERYONE, status=503)  # No worker runs here.

route("admin:index", ANY_STAFF)
route("admin:app_list", ANY_STAFF, lambda world: ["courses"])
route("admin:login", EVERYONE)
route("admin:logout", EVERYONE, method="post")
route("admin:password_change", ANY_STAFF)
route("admin:password_change_done", ANY_STAFF)
route("admin:jsi18n", ANY_STAFF)
route("admin:search", ANY_STAFF, query="s=only&extended=1")
route(
    "admin:autocomplete", ANY_STAFF, query="app_label=courses&model_name=enrolment&field_name=user"
)
# This only redirects to the course's own page.
route(
    "admin:view_on_site",
    ANY_STAFF,
    lambda world: [ContentType.objects.get_for_model(Course).pk, world.course.pk],
)
route("admin/(?P<url>.*)$", NOBODY, path=lambda world: "/admin/no-such-page/")
