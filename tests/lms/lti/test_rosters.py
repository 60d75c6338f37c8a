"""Reading the class list."""

from datetime import timedelta

import pytest
from django.utils import timezone

from courses.people.enrolling import Person, enrol
from courses.permissions import role_in
from lms.lti import syncing, tasks
from lms.models import LtiCourse, LtiMembership
from problems import limits
from tests import factories
from tests.lms.lti.helpers import desk_page, launch, new_student, sync
from tests.lms.lti.stand_in import LIS, TA


def students(course):
    enrolled = course.enrolments.filter(role="student", active=True)
    return sorted(enrolled.values_list("user__first_name", flat=True))


def test_every_page_is_read_and_reading_again_changes_nothing(lms, course):
    lms.page_size = 3
    for number in range(1, 6):
        lms.enrol(f"student{number}", lis_person_sourcedid=f"00{number}")
    lms.enrol("observer", [f"{LIS}membership#Mentor"])
    lms.enrol("suspended", status="Inactive")
    assert sync(lms).sync_report == "5 students listed: 5 joined."
    assert students(course) == [f"Student{number}" for number in range(1, 6)]
    assert sync(lms).sync_report == "5 students listed: no change."
    assert launch(lms, "student5", lms.home).user == course.enrolments.get(student_id="005").user


def test_leavers_lose_access_and_can_come_back(canvas, course):
    leaver, _ = new_student(canvas, "student1"), new_student(canvas, "student2")
    assistant = (
        launch(canvas, canvas.enrol("assistant", TA), canvas.home).answer("new_account").user
    )
    direct = factories.student(course)
    del canvas.people["student1"], canvas.people["assistant"]
    assert sync(canvas).sync_report == "1 student listed: 2 left."
    assert [role_in(user, course) for user in (leaver, assistant, direct)] == [
        None,
        None,
        "student",
    ]
    canvas.enrol("student1")
    sync(canvas)
    assert role_in(leaver, course) == "student"


def test_a_list_with_no_students_removes_nobody(canvas, course):
    new_student(canvas, "student1")
    del canvas.people["student1"]
    assert "nobody was removed" in sync(canvas).sync_report
    assert students(course) == ["Student1"]


def test_someone_who_launches_while_the_list_is_read_stays(canvas, course):
    new_student(canvas, "student1"), new_student(canvas, "student2")
    del canvas.people["student2"]
    LtiMembership.objects.update(launched_at=timezone.now() + timedelta(minutes=1))
    sync(canvas)
    assert students(course) == ["Student1", "Student2"]


def test_existing_accounts_are_neither_taken_nor_doubled(canvas, course):
    imported = enrol(course, Person("Student1", "Example", student_id="S1")).enrolment.user
    owner = factories.user("owner")
    canvas.enrol("student1", lis_person_sourcedid="S1")
    canvas.enrol("student2", email=owner.email)
    assert "1 joined; 1 may have an account" in sync(canvas).sync_report
    assert students(course) == ["Student1"] and imported.lti_identities.exists()


def test_a_listed_student_can_still_link_the_account_that_they_use(canvas, course):
    joined = factories.student(course)
    canvas.enrol("student1")
    sync(canvas)
    assert launch(canvas, "student1", canvas.home).link_account(joined).user == joined
    assert course.enrolments.get(role="student", active=True).user == joined


@pytest.mark.parametrize(
    ("second_page", "fault"),
    [
        ((500,), "refused the class list (status 500)"),
        ((200, {"people": []}), "could not be read"),
        ((200, {"members": [{"roles": ["Learner"]}]}), "could not be read"),
        ((200, {"members": []}, {"Link": "<?From=At,2>; rel=next"}), "does not end"),
        ((200, {"members": []}, {"Link": "<OTHER/members>; rel=next"}), "on another site"),
    ],
)
def test_a_list_that_breaks_off_changes_nothing(
    canvas, new_lms, course, instructor, second_page, fault
):
    other = new_lms("moodle")
    canvas.page_size = 2
    canvas.enrol("student1")
    new_student(canvas, "student2")
    canvas.fail("members", None)
    headers = [{"Link": h["Link"].replace("OTHER", other.url)} for h in second_page[2:]]
    canvas.fail("members", *second_page[:2], *headers)
    assert sync(canvas).sync_due_at < timezone.now() + timedelta(hours=2)
    assert fault in desk_page(canvas, instructor)
    assert (students(course), other.calls) == (["Student2"], [])


@pytest.mark.parametrize("limit", ["LTI_LIST_PAGES", "ROSTER_STUDENTS"])
def test_a_list_past_a_limit_is_refused(canvas, course, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1)
    canvas.page_size = 1
    canvas.enrol("student1")
    assert sync(canvas).sync_fault and students(course) == []


def test_the_job_runs_when_asked_and_daily_while_the_course_is_in_use(
    canvas, course, instructor, django_capture_on_commit_callbacks
):
    def reads_during(action):
        before = canvas.calls.count("members")
        with django_capture_on_commit_callbacks(execute=True):
            action()
        return canvas.calls.count("members") - before

    def sweep_after(wait):
        LtiCourse.objects.update(sync_due_at=LtiCourse.objects.get().sync_due_at - wait)
        return reads_during(tasks.sweep_syncs)

    # A job was queued on connecting, and has been lost.
    assert [sweep_after(wait) for wait in (timedelta(), syncing.LOST, timedelta())] == [0, 1, 0]
    assert reads_during(lambda: desk_page(canvas, instructor, sync="")) == 1
    LtiCourse.objects.update(launched_at=timezone.now() - syncing.IDLE)
    assert sweep_after(syncing.EVERY) == 1
    assert LtiCourse.objects.get().sync_due_at is None
    assert reads_during(lambda: launch(canvas, "teacher", canvas.home)) == 1


def test_the_desk_says_when_the_list_cannot_be_read(canvas, instructor, client):
    canvas.fail("members", 403)
    sync(canvas)
    client.force_login(instructor)
    assert "refused the class list" in client.get("/admin/").text
