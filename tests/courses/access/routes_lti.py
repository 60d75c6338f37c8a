from lms.models import LtiCourse, LtiIdentity, LtiPlatform, Target
from tests.courses.access.routes import admin_model, route
from tests.courses.access.world import COURSE_SECRET, EVERYONE, NOBODY


def platform(world):
    return LtiPlatform.objects.get_or_create(name="Moodle", issuer="https://lms.example.edu")[0]


def lms_course(world):
    target = Target.objects.create(course=world.course, kind="lti", name="Moodle")
    return platform(world).courses.create(
        title=f"{COURSE_SECRET} in Moodle", course=world.course, target=target
    )


def identity(world):
    return platform(world).identities.create(subject="7", user=world.student)


# What admits someone here is the LMS's signature, so a bare request is a bad one.
for name in ("login", "launch", "deep_link"):
    route(f"lti:{name}", EVERYONE, status=400)
for name in ("continue", "new_tab"):
    route(f"lti:{name}", EVERYONE, method="post", status=400)
route("lti:keys", EVERYONE)
route("lti:canvas", EVERYONE)

admin_model(LtiCourse, lms_course, add=NOBODY)
OPERATORS = {"view": NOBODY, "change": NOBODY, "add": NOBODY, "delete": NOBODY}
admin_model(LtiPlatform, platform, **OPERATORS)
admin_model(LtiIdentity, identity, **OPERATORS)
route("admin:lms_ltiplatform_set_up", NOBODY)
