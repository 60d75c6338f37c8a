from datetime import timedelta
from functools import partial
from typing import Any

from django.conf import settings
from django.db.models import Prefetch, QuerySet
from ninja import Query, Router

from courses.authoring import composing
from courses.domain import presets, publishing, release
from courses.domain.timing import Window
from courses.models import Accommodation, Assessment, Item, Role, User
from lms.api import editing
from lms.api.errors import ApiError, invalid
from lms.api.finding import find_problem, usable_version
from lms.api.paging import Paging, page
from lms.api.reach import Caller, Request, one
from lms.api.schemas import assessments as schemas
from lms.api.schemas.base import Id, Page, Slug, shown

router = Router(tags=["Assessments"])


class AssessmentQuery(Paging):
    lookups = {"course": "course__slug", "slug": "slug", "kind": "kind"}

    course: Slug | None = None
    slug: Slug | None = None
    kind: schemas.Kind | None = None


def _detailed(caller: Caller) -> QuerySet[Assessment]:
    items = Item.objects.select_related("version__problem")
    return caller.assessments().prefetch_related(
        Prefetch("items", items.defer("version__source", "version__proof_report")),
        "pools",
        Prefetch("accommodations", caller.user.accommodations.all(), to_attr="own_dates"),
    )


def _assessment(caller: Caller, row: Assessment) -> schemas.Assessment:
    values: dict[str, Any]
    if caller.teaches(row.course_id):
        values = {
            "access_code": row.access_code,
            "rules": row.rules,
            "items": [_item(each) for each in row.items.all()],
            "pools": list(row.pools.all()),
        }
    else:
        window = Window.of(row, next(iter(vars(row)["own_dates"]), None))
        minutes = window.time_limit // timedelta(minutes=1) if window.time_limit else None
        values = {
            "window": shown(schemas.Window, window, time_limit=minutes),
            "instructions": None if window.is_ahead else row.instructions,
        }
    return shown(
        schemas.Assessment,
        row,
        course=row.course.slug,
        url=settings.SITE_URL + row.get_absolute_url(),
        needs_access_code=bool(row.access_code),
        **values,
    )


def _numbered(caller: Caller, id: int) -> schemas.Assessment:
    return _assessment(caller, one(_detailed(caller), pk=id))


def _item(row: Item) -> schemas.Item:
    version = row.version
    return shown(
        schemas.Item,
        row,
        problem=version.problem.slug,
        version=version.number,
        title=version.title,
        pool=row.pool_id,
    )


def _item_settings(assessment: Assessment, values: dict[str, Any]) -> dict[str, Any]:
    if values.get("pool") is not None:
        values["pool"] = assessment.pools.filter(pk=values["pool"]).first()
        if values["pool"] is None:
            raise invalid([("pool", "This assessment has no such pool")])
    return values


def _add_item(caller: Caller, assessment: Assessment, choice: schemas.ProblemChoice) -> Item:
    try:
        problem = find_problem(caller, choice.problem, assessment.course.slug)
        version = usable_version(problem, choice.version)
    except ApiError:
        fault = f"Neither the bank nor this course has “{choice.problem}”"
        fault += f" in version {choice.version}" if choice.version else ""
        raise invalid([("problem", fault)]) from None
    values = _item_settings(assessment, choice.given("problem", "version"))
    return editing.add_item(assessment, version, values)


@router.get("assessments", response=Page[schemas.Assessment])
def list_assessments(request: Request, query: Query[AssessmentQuery]) -> Any:
    """Students see only what is published."""
    return page(request, _detailed(request.auth), query, partial(_assessment, request.auth))


@router.post("assessments", response={201: schemas.Assessment})
def create_assessment(request: Request, body: schemas.NewAssessment) -> Any:
    """For instructors. It is made whole or not at all, and is not yet published."""
    course = request.auth.run_course(body.course)
    with editing.whole_or_not_at_all():
        made = presets.create_assessment(course, body.kind, **body.given("course", "kind", "items"))
        for choice in body.items:
            _add_item(request.auth, made, choice)
    return _numbered(request.auth, made.pk)


@router.get("assessments/{id}", response=schemas.Assessment)
def get_assessment(request: Request, id: Id) -> Any:
    """For staff, and for students once it is published."""
    return _numbered(request.auth, id)


@router.patch("assessments/{id}", response=schemas.Assessment)
def change_assessment(
    request: Request, id: Id, body: schemas.AssessmentChange, end_now: bool = False
) -> Any:
    """For instructors. Dates and penalties apply at once; marking rules, to later submissions.

    Dates that leave a student at work out of time are refused without `end_now`.
    """
    editing.change_assessment(request.auth.run_assessment(id), body.given(), end_now=end_now)
    return _numbered(request.auth, id)


@router.delete("assessments/{id}", response={204: None})
def delete_assessment(request: Request, id: Id) -> None:
    """For instructors, until a student has started."""
    composing.delete(request.auth.run_assessment(id))


@router.post("assessments/{id}/publish", response=schemas.Assessment)
def publish(request: Request, id: Id) -> Any:
    """For instructors. Students can see it, and their papers are dealt in the background."""
    publishing.publish(request.auth.run_assessment(id))
    return _numbered(request.auth, id)


@router.post("assessments/{id}/unpublish", response=schemas.Assessment)
def unpublish(request: Request, id: Id) -> Any:
    """For instructors, until a student has started."""
    publishing.unpublish(request.auth.run_assessment(id))
    return _numbered(request.auth, id)


@router.post("assessments/{id}/release", response=schemas.Assessment, summary="Release")
def release_results(request: Request, id: Id, body: schemas.Release | None = None) -> Any:
    """For instructors. By default the marks; every grade that was held is then sent."""
    release.release(request.auth.run_assessment(id), *(body.what if body else ()))
    return _numbered(request.auth, id)


@router.post("assessments/{id}/unrelease", response=schemas.Assessment, summary="Undo a release")
def unrelease_results(request: Request, id: Id, body: schemas.Release | None = None) -> Any:
    """For instructors. The assessment's settings decide again. What an LMS was sent stays there."""
    release.withdraw(request.auth.run_assessment(id), *(body.what if body else ()))
    return _numbered(request.auth, id)


@router.post("assessments/{id}/items", response={201: schemas.Item})
def add_item(request: Request, id: Id, body: schemas.NewItem) -> Any:
    """For instructors: put a problem at the end."""
    return _item(_add_item(request.auth, request.auth.run_assessment(id), body))


@router.patch("assessments/{id}/items/{item}", response=schemas.Item)
def change_item(request: Request, id: Id, item: Id, body: schemas.ItemChange) -> Any:
    """For instructors. Grades follow new points; marks already given are not marked again."""
    assessment = request.auth.run_assessment(id)
    row = one(assessment.items.all(), pk=item)
    editing.change_item(row, _item_settings(assessment, body.given()))
    return _item(row)


@router.delete("assessments/{id}/items/{item}", response={204: None})
def delete_item(request: Request, id: Id, item: Id) -> None:
    """For instructors, until a student has started. A pool that is left empty goes with it."""
    composing.remove(one(request.auth.run_assessment(id).items.all(), pk=item))


@router.post("assessments/{id}/pools", response={201: schemas.Pool})
def add_pool(request: Request, id: Id, body: schemas.NewPool) -> Any:
    """For instructors, before publishing. Each student gets `draw` of the pool's items."""
    return editing.add_pool(request.auth.run_assessment(id), body.given())


@router.patch("assessments/{id}/pools/{pool}", response=schemas.Pool)
def change_pool(request: Request, id: Id, pool: Id, body: schemas.PoolChange) -> Any:
    """For instructors."""
    row = one(request.auth.run_assessment(id).pools.all(), pk=pool)
    editing.change_pool(row, body.given())
    return row


@router.delete("assessments/{id}/pools/{pool}", response={204: None})
def delete_pool(request: Request, id: Id, pool: Id) -> None:
    """For instructors, until a student has started. Its items stay, and go to every student."""
    editing.remove_pool(one(request.auth.run_assessment(id).pools.all(), pk=pool))


@router.get("assessments/{id}/accommodations", response=Page[schemas.Accommodation])
def list_accommodations(request: Request, id: Id, query: Query[Paging]) -> Any:
    """For staff. A student finds their own dates in the assessment's `window`."""
    assessment = one(request.auth.assessments(), pk=id)
    request.auth.require_staff(assessment.course_id)
    rows = assessment.accommodations.select_related("student")
    return page(request, rows, query, partial(shown, schemas.Accommodation))


@router.put("assessments/{id}/accommodations/{student}", response=schemas.Accommodation)
def set_accommodation(request: Request, id: Id, student: Id, body: schemas.AccommodationIn) -> Any:
    """For instructors: extra time or other dates. `student` is the account's id."""
    assessment = request.auth.run_assessment(id)
    enrolled = assessment.course.enrolments.filter(role=Role.STUDENT).values("user")
    account = one(User.objects.filter(pk__in=enrolled), pk=student)
    return editing.accommodate(assessment, account, body.model_dump())


@router.delete("assessments/{id}/accommodations/{student}", response={204: None})
def delete_accommodation(request: Request, id: Id, student: Id) -> None:
    """For instructors."""
    assessment = request.auth.run_assessment(id)
    one(Accommodation.objects.filter(assessment=assessment), student=student).delete()
