import pytest
from django.forms import model_to_dict

from courses.domain.errors import Conflict, Refused
from courses.models import Registration, User
from courses.people import importing, joining
from courses.people.enrolling import Person, enrol, withdraw
from courses.people.roster import RosterError
from tests import factories

pytestmark = pytest.mark.django_db

ONE = Person("Student", "One", "007", "student1", "student1@example.edu", row=2)
TWO = Person("Student", "Two", "008", "student2", "student2@example.edu", row=3)


@pytest.fixture
def course():
    return factories.course()


@pytest.mark.parametrize(
    "again",
    [
        ONE,
        Person(student_id="007"),
        Person(username="STUDENT1"),
        Person(email="Student1@Example.edu"),
    ],
)
def test_any_one_identifier_finds_the_same_person(course, again):
    first, second = enrol(course, ONE), enrol(course, again)
    assert (first.created, first.account_created) == (True, True)
    assert (second.created, second.account_created) == (False, False)
    assert second.enrolment == first.enrolment
    assert not first.enrolment.user.has_usable_password()


def test_an_existing_account_is_enrolled_and_not_altered(course):
    account = factories.user("known", first_name="Known", email=ONE.email)
    before = model_to_dict(account)
    assert enrol(course, ONE).enrolment.user == account
    importing.apply(course, [Person("Other", "Name", "007", "other", "other@example.edu")])
    assert model_to_dict(User.objects.get()) == before


@pytest.mark.parametrize(
    "holder", [{"email": "else@example.edu"}, {"email": "", "is_superuser": True}]
)
def test_a_username_that_someone_else_holds_gives_a_separate_account(course, holder):
    factories.user("student1", **holder)
    assert enrol(course, ONE).enrolment.user.username == "student1-2"
    assert not enrol(course, Person(username="student1")).created


def test_one_person_in_two_courses_has_one_account(course):
    user = enrol(course, ONE).enrolment.user
    assert enrol(factories.course(), Person(username="student1")).enrolment.user == user
    assert enrol(factories.course(), Person("Student", "One", "007")).enrolment.user == user
    assert enrol(factories.course(), Person("Student", "Else", "007")).enrolment.user != user


def test_a_role_is_raised_and_never_lowered(course):
    enrol(course, ONE)
    assert enrol(course, ONE, "assistant").enrolment.role == "assistant"
    assert enrol(course, ONE).enrolment.role == "assistant"


def test_removed_staff_come_back_from_a_roster_as_students(course):
    withdraw(enrol(course, ONE, "assistant").enrolment)
    (line,) = importing.apply(course, [ONE]).lines
    assert (line.enrolment.role, line.enrolment.active) == ("student", True)


def test_signing_up_under_an_address_does_not_earn_its_staff_role(course):
    joining.join(course, joining.sign_up(course, Person(email=ONE.email), "a hash"))
    with pytest.raises(Conflict, match="invitation"):
        enrol(course, ONE, "instructor")
    Registration.objects.update(email_confirmed=True)
    assert enrol(course, ONE, "instructor").enrolment.role == "instructor"


@pytest.mark.parametrize(
    ("person", "role", "cause"),
    [
        (Person("Student", "One"), "student", "no student ID"),
        (Person(email="nowhere"), "student", "not a valid address"),
        (ONE, "dean", "not a role"),
    ],
)
def test_bad_details_are_refused_and_leave_nothing(course, person, role, cause):
    with pytest.raises(Refused, match=cause):
        enrol(course, person, role)
    assert not User.objects.exists()


def test_the_last_instructor_stays(course):
    factories.instructor(course)
    with pytest.raises(Conflict, match="needs an instructor"):
        withdraw(course.enrolments.get())


def test_a_row_that_is_two_people_stops_the_whole_import(course):
    importing.apply(course, [ONE, TWO])
    mixed = Person(student_id="007", email=TWO.email, row=5)
    with pytest.raises(RosterError, match=r"Row 5: .* student1 and student2"):
        importing.apply(course, [Person(student_id="009"), mixed])
    with pytest.raises(RosterError, match=r"Row 4: .* same account as row 2"):
        importing.apply(course, [Person(student_id="007", row=2), Person(email=ONE.email, row=4)])
    assert User.objects.count() == 2


def test_absent_students_are_withdrawn_only_on_request(course):
    factories.assistant(course, "assistant")
    importing.apply(course, [ONE, TWO])
    importing.apply(course, [ONE])
    assert not course.enrolments.filter(active=False).exists()
    importing.apply(course, [ONE], withdraw_absent=True)
    assert course.enrolments.get(active=False).student_id == "008"


def test_a_preview_reads_in_a_fixed_number_of_queries(course, django_assert_num_queries):
    people = [Person(username=f"student{n}") for n in range(20)]
    importing.apply(course, people[:10])
    with django_assert_num_queries(3):
        plan = importing.preview(course, people)
    assert plan.summary.startswith("10 enrolled with a new account")
