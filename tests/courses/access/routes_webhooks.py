from lms.models import Delivery, EnrolmentFeed, Target, Webhook
from lms.webhooks import endpoints
from tests.courses.access.routes import admin_model, route
from tests.courses.access.world import COURSE_SECRET, INSTRUCTOR, NOBODY


def a_webhook(world):
    target = Target.objects.create(course=world.course, kind=endpoints.KIND, name=COURSE_SECRET)
    return Webhook.objects.create(course=world.course, target=target, url="http://127.0.0.1/")


def a_delivery(world):
    return Delivery.objects.create(
        target=a_webhook(world).target,
        sequence=1000,
        type="grade.released",
        assessment=world.assessment,
        student=world.student,
        state=Delivery.State.FAILED,
    )


def a_feed(world):
    return EnrolmentFeed.objects.get_or_create(course=world.course)[0]


webhook = admin_model(Webhook, a_webhook, view=INSTRUCTOR)
for button in ("test", "rotate", "switch", "retry", "grades"):
    route(f"admin:lms_webhook_{button}", INSTRUCTOR, webhook, method="post")

delivery = admin_model(
    Delivery, a_delivery, view=INSTRUCTOR, change=NOBODY, add=NOBODY, delete=NOBODY
)
for button in ("resend", "switch"):
    route(f"admin:lms_delivery_{button}", INSTRUCTOR, delivery, method="post")

feed = admin_model(EnrolmentFeed, a_feed, view=INSTRUCTOR)
route("admin:lms_enrolmentfeed_rotate", INSTRUCTOR, feed, method="post")
# A signature opens this, and no session does.
route("enrolment_feed", NOBODY, lambda world: [a_feed(world).uuid], method="post")
