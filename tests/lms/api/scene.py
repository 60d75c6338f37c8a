"""A course with one of everything that the API can name, and a sound request for each route."""

from courses.domain import presets
from courses.models import Accommodation, Pool
from lms.api.routing import document
from lms.webhooks import endpoints
from tests import factories
from tests.courses.access.world import COURSE_SECRET, STUDENT_SECRET, World

HOOK = "https://lms.example.edu/hook"


def operations():
    """Each route's method and path, by the name that the OpenAPI document gives it."""
    return {
        operation["operationId"]: (method, path)
        for path, methods in document()["paths"].items()
        for method, operation in methods.items()
    }


class Scene(World):
    def __init__(self):
        super().__init__()
        course, version = self.course, self.version
        self.draft = factories.assessment(course, problems=[version], published=False)
        self.item = self.draft.items.get()
        self.pool = Pool.objects.create(assessment=self.draft, name=COURSE_SECRET)
        presets.add_item(self.draft, version, pool=self.pool)
        Accommodation.objects.create(
            assessment=self.draft, student=self.student, note=STUDENT_SECRET
        )
        self.practice = factories.question(
            factories.assessment(course, "practice", [version]), self.student
        )
        self.webhook = endpoints.create(course, HOOK, description=COURSE_SECRET)
        self.delivery = endpoints.ping(self.webhook)

    def arguments(self, path):
        """The path's parameters, naming real rows."""
        ids = {
            "assessments": self.draft.pk,
            "attempts": self.attempt.pk,
            "enrolments": self.enrolment.pk,
            "grades": self.student.grades.get().pk,
            "questions": self.practice.pk,
            "submissions": self.submission.pk,
            "variants": self.question.variant_id,
            "webhooks": self.webhook.pk,
        }
        resource = path.split("/")[3]
        known = {
            "id": ids.get(resource),
            "slug": self.course.slug if resource == "courses" else "plane-wall",
            "number": 1,
            "item": self.item.pk,
            "pool": self.pool.pk,
            "student": self.student.pk,
            "delivery": self.delivery.pk,
        }
        return {name: value for name, value in known.items() if f"{{{name}}}" in path}

    def body(self, name):
        course = {"course": self.course.slug}
        return {
            "mark": {"problem": "plane-wall", "answers": {"Q": "1080 W"}},
            "create_problem": course | {"source": factories.WALL.replace("plane-", "new-")},
            "create_version": {"source": factories.WALL},
            "draw_variant": {"seed": 1},
            "create_course": {"slug": "new", "title": "New"},
            "change_course": {"join_open": False},
            "enrol": course | {"username": "student9"},
            "change_enrolment": {"section": "B"},
            "create_assessment": course | {"title": "New", "items": [{"problem": "plane-wall"}]},
            "change_assessment": {"tries": 2},
            "add_item": {"problem": "plane-wall"},
            "change_item": {"points": 3},
            "add_pool": {"name": "More"},
            "change_pool": {"points": 3},
            "set_accommodation": {"extra_minutes": 5},
            "start_attempt": {"assessment": self.assessment.pk},
            "save_draft": {"answers": {"Q": "5 W"}},
            "submit": {"question": self.practice.pk, "answers": {"Q": "5 W"}},
            "override_mark": {"comment": "Sound working.", "score": 0.5},
            "create_webhook": course | {"url": HOOK},
            "change_webhook": {"description": "Grades"},
        }.get(name)
