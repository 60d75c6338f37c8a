from courses.models import Course, Enrolment, Role, User
from courses.people import invitations, links
from courses.people.enrolling import Person, enrol
from tests.courses.access.routes import admin_model, route
from tests.courses.access.world import EVERYONE, INSTRUCTOR, NOBODY, SIGNED_IN, STAFF


def last_segment(url):
    return [url.split("/")[-2]]


def newcomer(world):
    return enrol(world.course, Person(username="student3")).enrolment.user


def invitation(world):
    (made,) = invitations.invite(world.course, ["a@example.edu"], Role.STUDENT, world.instructor)
    return last_segment(invitations.invitation_link(made))


route("login", EVERYONE)
route("logout", EVERYONE, method="post")
route("join", EVERYONE)
route("password_reset", EVERYONE)
route("password_change", SIGNED_IN)
route("set_password", EVERYONE, lambda world: last_segment(links.password_link(newcomer(world))))
route("invitation", EVERYONE, invitation, shows_secrets=True)

course = admin_model(Course, lambda world: world.course, delete=NOBODY)  # It holds students' work.
route("admin:courses_course_gradebook", STAFF, course)
route("admin:courses_course_roster", INSTRUCTOR, course)
route("admin:courses_course_invite", INSTRUCTOR, course)
route("admin:courses_course_passwords", INSTRUCTOR, course)

admin_model(Enrolment, lambda world: world.enrolment, add=NOBODY)
admin_model(User, lambda world: world.student, change=NOBODY, add=NOBODY, delete=NOBODY)
route("admin:courses_user_link", INSTRUCTOR, lambda world: [newcomer(world).pk])
