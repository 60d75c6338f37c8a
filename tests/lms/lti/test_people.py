"""Accounts, roles and connecting a course."""

import pytest

from courses.models import Course, Enrolment, User
from courses.people import links
from courses.people.enrolling import Person, enrol, withdraw
from courses.permissions import role_in
from lms.lti.vocabulary import course_role
from lms.models import LtiCourse, LtiIdentity, LtiPlatform
from problems import limits
from tests import factories
from tests.lms.lti.helpers import Browser, connect, launch, new_student, sync
from tests.lms.lti.stand_in import LEARNER, LIS, TA, TEACHER

ASKED = "Do you already have a Graetz account?"


@pytest.mark.parametrize(
    ("roles", "role"),
    [
        (LEARNER, "student"),
        (TEACHER, "instructor"),
        (TA, "assistant"),
        (TA[1:], "assistant"),
        (["Learner"], "student"),
        (["Instructor"], "instructor"),
        ([f"{LIS}membership#Administrator"], "instructor"),
        ([*LEARNER, TA[1]], "student"),
        ([*LEARNER, "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"], "student"),
        ([*LEARNER, f"{LIS}institution/person#Instructor"], "student"),
        ([f"{LIS}institution/person#Administrator", f"{LIS}system/person#SysAdmin"], ""),
        ([f"{LIS}membership#Mentor"], ""),
        ([f"{LIS}membership#ContentDeveloper"], ""),
        ([f"{LIS}membership/Learner#Instructor"], ""),
        (["https://example.edu/membership#Instructor", "membership#Instructor"], ""),
        ([], ""),
    ],
)
def test_roles(roles, role):
    assert course_role(roles) == role


def test_someone_is_the_same_person_whatever_their_email_becomes(canvas):
    first = new_student(canvas, "student1")
    canvas.enrol("student1", email="instructor@example.edu")
    assert launch(canvas, "student1", canvas.home).user == first


def test_an_email_address_alone_opens_no_account(canvas, course):
    owner = factories.user("owner")
    browser = launch(canvas, canvas.enrol("student1", email="Owner@example.edu"), canvas.home)
    assert ASKED in browser.text and browser.user is None
    newcomer = browser.answer("new_account").user
    assert newcomer != owner and newcomer.email == ""
    assert role_in(owner, course) is None


def test_being_signed_in_already_links_nothing(canvas, instructor):
    browser = Browser()
    browser.client.force_login(instructor)
    browser.launch(canvas, canvas.enrol("student1"), canvas.home)
    assert browser.user.first_name == "Student1"


def test_a_password_links_an_account_once_and_for_all(canvas, course):
    joined = factories.student(course, "joined")
    browser = launch(canvas, canvas.enrol("student1"), canvas.home)
    assert "password is wrong" in browser.link_account(joined, "a guess").text
    assert browser.link_account(joined).user == joined
    assert launch(canvas, "student1", canvas.home).user == joined

    second = launch(canvas, canvas.enrol("student2", TA), canvas.home).link_account(joined)
    assert "already linked to someone else" in second.text


def test_guessing_a_password_here_is_throttled(canvas, course):
    joined = factories.student(course, "joined")
    browser = launch(canvas, canvas.enrol("student1"), canvas.home)
    question = browser.page
    for password in ["a guess"] * limits.SIGN_IN_FAILURES + [factories.PASSWORD]:
        browser.page = question
        browser.link_account(joined, password)
    assert "Too many wrong passwords" in browser.text and browser.user is None


def test_an_administrator_is_signed_in_only_if_the_registration_allows_it(canvas):
    root = factories.user("root", is_superuser=True)
    browser = launch(canvas, canvas.enrol("teacher2", TEACHER), canvas.home)
    assert "administrator's account" in browser.link_account(root).text
    LtiPlatform.objects.update(admits_administrators=True)
    assert browser.link_account(root).user == root
    LtiPlatform.objects.update(admits_administrators=False)
    assert launch(canvas, "teacher2", canvas.home).page.status_code == 403


def test_a_closed_account_stays_closed(canvas):
    User.objects.filter(pk=new_student(canvas, "student1").pk).update(is_active=False)
    assert "is closed" in launch(canvas, "student1", canvas.home).text


@pytest.mark.parametrize(
    ("listed", "same"),
    [
        (Person(student_id="s100", email="student1@lms.example.edu"), True),
        (Person(student_id="S100", first_name="Student1", last_name="Example"), True),
        (
            Person(email="student1@lms.example.edu", first_name="Student1", last_name="Example"),
            False,
        ),
        (Person(student_id="S100", email="other@example.edu"), False),
        (Person(student_id="S100"), False),
        (Person("Student1", "Example", student_id="old", canvas_id="42"), True),
    ],
)
def test_an_unused_roster_account_is_taken_up_when_two_details_agree(canvas, course, listed, same):
    imported = enrol(course, listed).enrolment.user
    canvas.home.custom = {"canvas_id": 42}
    browser = launch(canvas, canvas.enrol("student1", lis_person_sourcedid="S100"), canvas.home)
    assert browser.user == (imported if same else None)
    if not same:
        browser.answer("new_account")
    assert course.enrolments.filter(student_id__iexact="S100").count() == 1


def test_an_account_that_is_used_or_in_another_course_needs_its_password(canvas, course):
    for number in (1, 2):
        person = Person(student_id=f"S{number}", email=f"student{number}@lms.example.edu")
        account = enrol(course, person).enrolment.user
        if number == 1:
            enrol(factories.course(), person)
        else:
            account.set_password("chosen")
            account.save()
        canvas.enrol(f"student{number}", lis_person_sourcedid=f"S{number}")
        assert ASKED in launch(canvas, f"student{number}", canvas.home).text


def test_an_instructor_cannot_get_into_a_student_through_a_first_password(canvas, instructor):
    canvas.enrol("student1")
    sync(canvas)
    listed = LtiIdentity.objects.get(subject="student1").user
    listed.set_password("set by the instructor")
    listed.save()
    own = launch(canvas, "student1", canvas.home).answer("new_account").user
    assert own != listed and own not in links.in_care_of(instructor)


def test_roles_follow_the_lms(canvas, course):
    user = new_student(canvas, "student1")
    seen = []
    for roles in (TA, TEACHER, LEARNER, [f"{LIS}membership#Mentor"], LEARNER):
        status = launch(canvas, canvas.enrol("student1", roles), canvas.home).page.status_code
        user.refresh_from_db()
        seen.append((status, role_in(user, course), user.is_staff))
    assert seen == [
        (302, "assistant", True),
        (302, "instructor", True),
        (302, "student", False),
        (403, None, False),
        (302, "student", False),
    ]


def test_what_an_instructor_decided_here_stands(canvas, course):
    removed = new_student(canvas, "student1")
    withdraw(course.enrolments.get(user=removed))
    assert "You were removed" in launch(canvas, "student1", canvas.home).text

    lowered = (
        launch(canvas, canvas.enrol("teacher2", TEACHER), canvas.home).answer("new_account").user
    )
    Enrolment.objects.filter(user=lowered).update(role="assistant")
    launch(canvas, "teacher2", canvas.home)
    assert role_in(lowered, course) == "assistant"
    launch(canvas, canvas.enrol("teacher2", []), canvas.home)
    assert role_in(lowered, course) is None


def test_a_course_keeps_its_last_instructor(canvas, course, instructor):
    launch(canvas, canvas.enrol("teacher", LEARNER), canvas.home)
    assert role_in(instructor, course) == "instructor"


def test_only_an_instructor_at_both_ends_connects_a_course(new_lms, course):
    lms = new_lms()
    link = lms.add_link()
    for roles in (LEARNER, TA):
        assert "not connected yet" in launch(lms, lms.enrol("other", roles), link).text
    assistant = factories.assistant(course)
    browser = launch(lms, lms.enrol("teacher", TEACHER), link).link_account(assistant)
    browser.answer("connect", choice=course.pk)
    assert not LtiCourse.objects.exists()
    assert role_in(assistant, course) == "assistant"


def test_a_new_instructor_gets_a_new_course(new_lms):
    lms = new_lms()
    link = lms.add_link(custom={"time_zone": "America/Chicago", "canvas_id": "$Canvas.user.id"})
    factories.course("me-320-heat-transfer")
    browser = launch(lms, lms.enrol("teacher", TEACHER), link).answer("new_account")
    question = browser.page
    LtiPlatform.objects.update(creates_courses=False)
    assert "cannot create a course" in browser.answer("connect", choice="new").text

    LtiPlatform.objects.update(creates_courses=True)
    browser.page = question
    browser.answer("connect", choice="new")
    made = Course.objects.get(slug="me-320-heat-transfer-2")
    assert (made.time_zone, made.join_open) == ("America/Chicago", False)
    assert made.enrolments.get().lms_ids == {"email": "teacher@lms.example.edu"}
    assert role_in(browser.user, made) == "instructor" and browser.user.is_staff


def test_a_student_can_move_between_sections(canvas, course, instructor):
    student = new_student(canvas, "student1")
    first, home = canvas.connected, canvas.home
    canvas.context_id = "section-2"
    connect(canvas, course, instructor)
    launch(canvas, "student1", canvas.home)
    canvas.context_id, canvas.connected = first.context_id, first
    launch(canvas, canvas.enrol("student1", []), home)
    assert role_in(student, course) == "student"
