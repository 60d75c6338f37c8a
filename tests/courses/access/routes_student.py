from courses.models import Attachment
from tests.courses.access.routes import route
from tests.courses.access.world import MEMBERS, OWNER, SIGNED_IN, STAFF, STUDENT_SECRET


def assessment(world):
    return [world.course.slug, world.assessment.slug]


def attachment(world):
    made = Attachment.objects.create(
        question=world.question,
        name="working.pdf",
        content_type="application/pdf",
        content=STUDENT_SECRET.encode(),
        size=len(STUDENT_SECRET),
    )
    return [made.pk]


route("home", SIGNED_IN)
route("tables", SIGNED_IN)
route("course", MEMBERS, lambda world: [world.course.slug])
route("assessment", MEMBERS, assessment)
route("hand_in", MEMBERS, assessment)
route("question", OWNER, lambda world: [world.question.pk])
route("draft", OWNER, lambda world: [world.question.pk])
route("attachment", OWNER | STAFF, attachment)
