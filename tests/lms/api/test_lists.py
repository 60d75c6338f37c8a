from django.db import connection
from django.test.utils import CaptureQueriesContext

from courses.models import Accommodation, Enrolment, Role
from lms.webhooks import endpoints
from problems import limits
from tests import factories
from tests.lms.api.calling import Api
from tests.lms.api.scene import HOOK, Scene, operations


def test_paging_neither_skips_nor_repeats_when_rows_come_and_go(course, staff_api):
    names = [factories.student(course).username for _ in range(4)]
    page = staff_api.get("enrolments?role=student&limit=2")
    seen = list(page["items"])
    Enrolment.objects.filter(pk=seen[0]["id"]).delete()
    names += [factories.student(course).username for _ in range(2)]
    factories.assistant(course)
    while page["next"]:
        page = staff_api.get(page["next"])
        assert len(page["items"]) == 2
        seen += page["items"]
    assert [each["user"]["username"] for each in seen] == names
    for limit in (0, limits.API_PAGE_ITEMS + 1):
        assert list(staff_api.faults("get", f"enrolments?limit={limit}")) == ["limit"]


def test_a_longer_list_takes_no_more_queries(db):
    scene = Scene()
    callers = {"instructor": Api(scene.instructor), "student": Api(scene.student)}
    lists = {
        path.format(**scene.arguments(path))
        for name, (_, path) in operations().items()
        if name.startswith("list_")
    }

    def measure():
        found = {}
        for who, api in callers.items():
            for path in lists:
                with CaptureQueriesContext(connection) as queries:
                    response = api.send("get", path)
                if response.status_code == 200:
                    found[who, path] = len(response.json()["items"]), len(queries)
        return found

    before = measure()
    for _ in range(2):
        course = factories.course()
        Enrolment.objects.create(course=course, user=scene.instructor, role=Role.INSTRUCTOR)
        Enrolment.objects.create(course=course, user=scene.student)
        homework = factories.assessment(course, problems=[factories.version(course=course)] * 2)
        factories.submission(homework, scene.student)
        Accommodation.objects.create(
            assessment=scene.draft, student=factories.student(scene.course)
        )
        endpoints.create(course, HOOK)
        endpoints.ping(scene.webhook)
    after = measure()
    assert {path for who, path in before if who == "instructor"} == lists
    for key, (items, queries) in before.items():
        assert after[key][0] > items, key
        assert after[key][1] == queries, key
