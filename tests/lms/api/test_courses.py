"""Running a course through the API."""

from courses.models import Assessment, Question
from tests import factories
from tests.lms.api.calling import Api


def test_from_a_new_course_to_a_released_grade(staff_api):
    factories.version()
    staff_api.post("courses", {"slug": "me-320", "title": "Heat", "decimal_mark": ","})
    account = staff_api.post("enrolments", {"course": "me-320", "username": "student2"})["user"]
    body = {"course": "me-320", "title": "Final", "kind": "exam", "access_code": "open"}
    exam = staff_api.post("assessments", body | {"items": [{"problem": "plane-wall", "points": 8}]})
    assert (exam["slug"], exam["time_limit"], exam["max_points"]) == ("final", 90, 8)
    path = f"assessments/{exam['id']}"
    staff_api.ok("put", f"{path}/accommodations/{account['id']}", {"extra_minutes": 30})
    assert staff_api.post(f"{path}/publish")["published_at"]

    student = Api(factories.User.objects.get(pk=account["id"]))
    assert student.get(path)["window"]["time_limit"] == 120
    start = {"assessment": exam["id"]}
    assert student.refusal("post", "attempts", start) == (403, "access_code")
    attempt = student.post("attempts", start | {"access_code": "open"})
    question = attempt["questions"][0]["id"]
    variant = staff_api.get(f"variants/{staff_api.get(f'questions/{question}')['variant']}")
    assert staff_api.items(f"variants?assessment={exam['id']}&student=student2") == [variant]
    answers = {"Q": f"{variant['key']['Q']:.2f} W".replace(".", ",")}
    assert student.patch(f"questions/{question}/draft", {"answers": answers})["draft"] == answers
    assert student.post(f"attempts/{attempt['id']}/finish")["ending"] == "student"
    assert staff_api.items("submissions")[0]["status"] == "marking"

    factories.run_background_work()
    assert [each["points"] for each in staff_api.items("grades?released=false")] == [8]
    assert staff_api.post(f"{path}/release")["marks_released_at"]
    factories.run_background_work()
    (grade,) = student.items("grades")
    assert (grade["points"], grade["score"], grade["complete"]) == (8, 1, True)
    assert student.items(f"grades?updated_since={grade['updated_at']}") == [grade]
    assert student.items("grades?updated_since=2199-01-01T00:00:00Z") == []
    assert staff_api.post(f"{path}/unrelease", {"what": ["marks"]})["marks_released_at"] is None


def test_an_assessment_is_made_whole_or_not_at_all(staff_api):
    factories.version()
    factories.version(factories.WALL.replace("plane-wall", "theirs"), factories.course())
    body = {"course": "demo", "title": "One"}
    for faulty, field in (
        ({"items": [{"problem": "plane-wall"}, {"problem": "theirs"}]}, "problem"),
        ({"items": [{"problem": "plane-wall", "version": 2}]}, "problem"),
        ({"rules": {"follow_through": 2}}, "rules"),
        ({"opens_at": "2027-01-02T00:00:00Z", "closes_at": "2027-01-01T00:00:00Z"}, "closes_at"),
    ):
        assert list(staff_api.faults("post", "assessments", body | faulty)) == [field]
    assert not Assessment.objects.exists()
    empty = staff_api.post("assessments", body)
    assert staff_api.refusal("post", f"assessments/{empty['id']}/publish") == (409, "not_ready")
    assert staff_api.faults("post", "assessments", body | {"slug": "one"})
    staff_api.ok("delete", f"assessments/{empty['id']}")
    assert not Assessment.objects.exists()


def test_a_change_touches_only_its_fields_and_reaches_running_attempts(course, student, staff_api):
    exam = factories.assessment(course, "exam", tries=2)
    attempt = factories.question(exam, student).attempt
    path = f"assessments/{exam.pk}"
    before = staff_api.get(path)
    assert staff_api.patch(path, {}) == before
    assert staff_api.patch(path, {"time_limit": None}) == before | {"time_limit": None}
    assert staff_api.get(f"attempts/{attempt.pk}")["deadline"] is None
    staff_api.patch(path, {"closes_at": "2199-01-01T02:00:00+02:00"})
    assert staff_api.get(f"attempts/{attempt.pk}")["deadline"] == "2199-01-01T00:00:00Z"
    assert list(staff_api.faults("patch", path, {"title": None})) == ["title"]


def test_nothing_that_holds_a_saved_answer_can_be_deleted(course, student, staff_api):
    homework = factories.assessment(course, problems=[factories.WALL] * 2)
    path, (first, second) = f"assessments/{homework.pk}", homework.items.all()
    staff_api.ok("delete", f"{path}/items/{second.pk}")
    assert staff_api.refusal("delete", f"{path}/items/{first.pk}") == (422, "refused")
    question = factories.question(homework, student)
    for method, target in (("delete", f"{path}/items/{first.pk}"), ("delete", path)):
        assert staff_api.refusal(method, target) == (409, "started")
    assert staff_api.refusal("post", f"{path}/unpublish") == (409, "started")
    assert Question.objects.get() == question


def test_no_setting_pulls_the_paper_from_under_a_student(course, student, staff_api):
    exam = factories.assessment(course, "exam")
    factories.submission(exam, student)
    path = f"assessments/{exam.pk}"
    for change in ({"slug": "x"}, {"print_properties": False}, {"working": "hidden"}, {"tries": 1}):
        assert staff_api.refusal("patch", path, change) == (409, "started")
    assert staff_api.patch(path, {"slug": exam.slug, "working": "required", "tries": 2})
    past = {"closes_at": "2020-01-01T00:00:00Z"}
    assert staff_api.refusal("patch", path, past) == (409, "ends_attempts")
    assert staff_api.items("attempts")[0]["due_at"] is None
    staff_api.patch(f"{path}?end_now=true", past)
    factories.run_background_work()
    assert staff_api.items("attempts")[0]["ending"] == "deadline"


def test_a_pool_gives_each_student_some_of_its_problems(course, student, staff_api):
    path = f"assessments/{factories.assessment(course, problems=[], published=False).pk}"
    other = f"assessments/{factories.assessment(course, published=False).pk}"
    pool = staff_api.post(f"{path}/pools", {"name": "Walls", "points": 4})["id"]
    for _ in range(2):
        staff_api.post(f"{path}/items", {"problem": "plane-wall", "pool": pool})
    assert staff_api.faults("post", f"{other}/items", {"problem": "plane-wall", "pool": pool})
    assert staff_api.refusal("patch", f"{other}/pools/{pool}", {"draw": 2})[0] == 404
    assert staff_api.post(f"{path}/publish")["max_points"] == 4
    factories.run_background_work()
    assert [each["max_points"] for each in staff_api.items("attempts")[0]["questions"]] == [4]


def test_enrolling_can_be_repeated_and_withdrawing_keeps_the_row(staff_api):
    person = {"course": "demo", "email": "student2@example.edu", "student_id": "007"}
    first, again = (staff_api.send("post", "enrolments", person) for _ in range(2))
    assert (first.status_code, again.status_code, again.json()) == (201, 200, first.json())
    path = f"enrolments/{first.json()['id']}"
    staff_api.ok("delete", path)
    assert [each["student_id"] for each in staff_api.items("enrolments?active=false")] == ["007"]
    assert staff_api.patch(path, {"active": True, "role": "assistant"})["role"] == "assistant"
    assert staff_api.refusal("post", "enrolments", {"course": "demo", "last_name": "X"})[0] == 422

    own = f"enrolments/{staff_api.items('enrolments?role=instructor')[0]['id']}"
    assert list(staff_api.faults("patch", own, {"student_id": "007"})) == ["student_id"]
    for method, body in (
        ("delete", None),
        ("patch", {"role": "student"}),
        ("patch", {"active": False}),
    ):
        assert staff_api.refusal(method, own, body) == (409, "conflict")


def test_a_course_needs_a_free_slug_and_a_real_time_zone(staff_api):
    body = {"slug": "demo", "title": "Again", "time_zone": "../Mars"}
    assert staff_api.faults("post", "courses", body).keys() == {"slug", "time_zone"}
