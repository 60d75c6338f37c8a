"""Who may do what. Every view, admin page and API route asks here.

Instructors run a course. Assistants see all of it and review marks. Students see their own work.
A superuser is an instructor everywhere.
"""

from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.models import AnonymousUser
from django.db.models import Q, QuerySet

from courses.domain.prepared import Slot, prepared
from courses.models import Course, Enrolment, Ownership, Role, User
from problems.models import Problem

Visitor = AbstractBaseUser | AnonymousUser
STAFF_ROLES = (Role.INSTRUCTOR, Role.ASSISTANT)


def _is_superuser(user: Visitor) -> bool:
    return isinstance(user, User) and user.is_active and user.is_superuser


def _enrolments(user: Visitor) -> QuerySet[Enrolment]:
    if not isinstance(user, User) or not user.is_active:
        return Enrolment.objects.none()
    return Enrolment.objects.filter(user=user, active=True)


@prepared
def _enrolment(user: Slot, course: Slot) -> QuerySet[Enrolment]:
    return Enrolment.objects.filter(user=user, course=course, active=True).only("role")


def _enrolled_as(user: Visitor, course: Course | int) -> str | None:
    if not isinstance(user, User) or not user.is_active:
        return None
    enrolment = _enrolment.first(user.pk, course.pk if isinstance(course, Course) else course)
    return enrolment.role if enrolment else None


def role_in(user: Visitor, course: Course | int) -> str | None:
    return Role.INSTRUCTOR if _is_superuser(user) else _enrolled_as(user, course)


def is_student(user: Visitor, course: Course | int) -> bool:
    return _enrolled_as(user, course) == Role.STUDENT


def is_staff(user: Visitor, course: Course | int) -> bool:
    """May see everything in the course, and review and override marks."""
    return role_in(user, course) in STAFF_ROLES


def is_instructor(user: Visitor, course: Course | int) -> bool:
    """May also change the course: its people, assessments, templates and integrations."""
    return role_in(user, course) == Role.INSTRUCTOR


def _courses(user: Visitor, *roles: str) -> QuerySet[Course]:
    if _is_superuser(user):
        return Course.objects.all()
    return Course.objects.filter(pk__in=_enrolments(user).filter(role__in=roles).values("course"))


def member_courses(user: Visitor) -> QuerySet[Course]:
    return _courses(user, *Role.values)


def staff_courses(user: Visitor) -> QuerySet[Course]:
    return _courses(user, *STAFF_ROLES)


def instructor_courses(user: Visitor) -> QuerySet[Course]:
    return _courses(user, Role.INSTRUCTOR)


def may_create_courses(user: Visitor) -> bool:
    if isinstance(user, User) and user.has_perm("courses.add_course"):
        return True
    return _enrolments(user).filter(role=Role.INSTRUCTOR).exists()


def visible_problems(user: Visitor) -> QuerySet[Problem]:
    """The bank and their own courses' templates, for staff; nothing for anyone else."""
    courses = staff_courses(user)
    if not (_is_superuser(user) or courses.exists()):
        return Problem.objects.none()
    return Problem.objects.filter(Q(in_bank=True) | Q(ownership__course__in=courses))


def may_edit_problem(user: Visitor, problem: Problem) -> bool:
    return Ownership.objects.filter(problem=problem, course__in=instructor_courses(user)).exists()


def sync_admin_access(user_id: int) -> None:
    """Open the admin to someone while they are staff of a course, and close it afterwards."""
    account = User.objects.filter(pk=user_id)
    if Enrolment.objects.filter(user=user_id, active=True, role__in=STAFF_ROLES).exists():
        account.filter(is_staff=False).update(is_staff=True)
    else:
        # Rights that an operator granted by hand are not an enrolment's to take away.
        account.filter(
            is_staff=True, is_superuser=False, user_permissions=None, groups=None
        ).update(is_staff=False)
