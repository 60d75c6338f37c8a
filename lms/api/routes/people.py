from functools import partial
from typing import Any

from ninja import Query, Router, Status

from courses import permissions
from courses.models import Course, Enrolment
from courses.people import enrolling
from lms.api import editing
from lms.api.errors import forbidden
from lms.api.paging import Paging, page
from lms.api.reach import Caller, Request, one
from lms.api.schemas import people as schemas
from lms.api.schemas.base import Id, Page, Slug, Username, shown

router = Router(tags=["Courses"])


@router.get("me", response=schemas.Me, summary="Show the token's owner")
def me(request: Request) -> Any:
    """The token's owner, and their role in each course."""
    user = request.auth.user
    roles = dict(user.enrolments.filter(active=True).values_list("course__slug", "role"))
    return shown(schemas.Me, user, roles=roles, superuser=user.is_superuser)


def _course(caller: Caller, row: Course) -> schemas.Course:
    return shown(schemas.Course, row, join_code=row.join_code if caller.teaches(row.pk) else None)


@router.get("courses", response=Page[schemas.Course])
def list_courses(request: Request, query: Query[Paging]) -> Any:
    """The courses that you are in."""
    return page(request, request.auth.courses(), query, partial(_course, request.auth))


@router.post("courses", response={201: schemas.Course})
def create_course(request: Request, body: schemas.NewCourse) -> Any:
    """For instructors, and anyone else allowed to add courses. You become its instructor."""
    if not permissions.may_create_courses(request.auth.user):
        raise forbidden("Only instructors may make a course.")
    return _course(request.auth, editing.create_course(request.auth.user, body.given()))


@router.get("courses/{slug}", response=schemas.Course)
def get_course(request: Request, slug: Slug) -> Any:
    """For its members."""
    return _course(request.auth, one(request.auth.courses(), slug=slug))


@router.patch("courses/{slug}", response=schemas.Course)
def change_course(request: Request, slug: Slug, body: schemas.CourseChange) -> Any:
    """For its instructors."""
    course = request.auth.run_course(slug)
    editing.change(course, body.given())
    return _course(request.auth, course)


class EnrolmentQuery(Paging):
    lookups = {
        "course": "course__slug",
        "role": "role",
        "active": "active",
        "username": "user__username",
    }

    course: Slug | None = None
    role: schemas.Role | None = None
    active: bool | None = None
    username: Username | None = None


def _enrolment(row: Enrolment) -> schemas.Enrolment:
    return shown(schemas.Enrolment, row, course=row.course.slug)


def _managed(caller: Caller, id: int) -> Enrolment:
    enrolment = one(caller.enrolments(), pk=id)
    caller.require_instructor(enrolment.course_id)
    return enrolment


@router.get("enrolments", response=Page[schemas.Enrolment], tags=["Enrolments"])
def list_enrolments(request: Request, query: Query[EnrolmentQuery]) -> Any:
    """Staff see everyone in their courses; a student sees their own."""
    return page(request, request.auth.enrolments(), query, _enrolment)


@router.post(
    "enrolments", response={201: schemas.Enrolment, 200: schemas.Enrolment}, tags=["Enrolments"]
)
def enrol(request: Request, body: schemas.NewEnrolment) -> Any:
    """For instructors. Finds the person's account or makes one, as a roster does.

    Someone already in the course gives 200, and their role may be raised but is never lowered.
    """
    course = request.auth.run_course(body.course)
    done = enrolling.enrol(course, enrolling.Person(**body.given("course", "role")), body.role)
    return Status(201 if done.created else 200, _enrolment(done.enrolment))


@router.get("enrolments/{id}", response=schemas.Enrolment, tags=["Enrolments"])
def get_enrolment(request: Request, id: Id) -> Any:
    """For staff, and the person enrolled."""
    return _enrolment(one(request.auth.enrolments(), pk=id))


@router.patch("enrolments/{id}", response=schemas.Enrolment, tags=["Enrolments"])
def change_enrolment(request: Request, id: Id, body: schemas.EnrolmentChange) -> Any:
    """For instructors. A course always keeps one instructor."""
    enrolment = _managed(request.auth, id)
    editing.change_enrolment(enrolment, body.given())
    return _enrolment(enrolment)


@router.delete("enrolments/{id}", response={204: None}, tags=["Enrolments"])
def withdraw(request: Request, id: Id) -> None:
    """For instructors. Ends access and keeps the work: the enrolment stays, with `active` false."""
    enrolling.withdraw(_managed(request.auth, id))
