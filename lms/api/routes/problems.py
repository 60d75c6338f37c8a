from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import JsonResponse
from ninja import Query, Router

from courses import permissions
from courses.domain import library
from courses.models import Question
from lms.api import showing
from lms.api.errors import ApiError, forbidden
from lms.api.finding import find_problem, template_to_mark, usable_version
from lms.api.paging import Paging, page, slice_of
from lms.api.reach import Caller, Request, one
from lms.api.schemas import problems as schemas
from lms.api.schemas.base import Id, Page, Slug, Title, Username, shown
from problems import limits
from problems.models import Problem, ProblemVersion, StoredVariant

router = Router(tags=["Problems"])


@router.post("mark", response=schemas.LineOut, tags=["Marking"], summary="Mark one line")
def mark(request: Request, line: schemas.LineIn, course: Slug | None = None) -> Any:
    """For staff. One line of `manage.py mark` goes in, and its line comes out. Nothing is stored.

    `course` makes that course's own template come before the bank's.
    """
    from grader.lines import LineError, mark_line
    from problems.engine.loader import decode

    request.auth.require_staff()
    if len(decode(request.body).strip()) > limits.MARK_LINE_CHARACTERS:
        message = f"a line may have at most {limits.MARK_LINE_CHARACTERS} characters"
        raise ApiError(413, "too_large", message)
    try:
        marked = mark_line(dict(line), lambda slug: template_to_mark(request.auth, slug, course))
    except LineError as error:
        raise ApiError(422, "unmarkable", str(error)) from None
    # Not through the schema, which would reorder the keys and respell the numbers.
    return JsonResponse(marked)


class ProblemQuery(Paging):
    lookups = {"course": "ownership__course__slug", "bank": "in_bank", "q": "title__icontains"}

    course: Slug | None = None
    bank: bool | None = None
    q: Title | None = None


def _with_versions(problems: QuerySet[Problem]) -> QuerySet[Problem]:
    versions = ProblemVersion.objects.defer("source", "proof_report").order_by("number")
    return problems.select_related("ownership__course").prefetch_related(
        Prefetch("versions", versions)
    )


def _problem(row: Problem) -> schemas.Problem:
    course = None if row.in_bank or not hasattr(row, "ownership") else row.ownership.course.slug
    return shown(schemas.Problem, row, course=course, versions=list(row.versions.all()))


def _problem_numbered(id: int) -> schemas.Problem:
    return _problem(one(_with_versions(Problem.objects.all()), pk=id))


def _version(row: ProblemVersion) -> schemas.VersionDetail:
    return shown(schemas.VersionDetail, row, proof_faults=row.proof_report.get("faults", []))


@router.get("problems", response=Page[schemas.Problem])
def list_problems(request: Request, query: Query[ProblemQuery]) -> Any:
    """For staff: the bank, and their own courses' templates. `q` searches the titles."""
    return page(request, _with_versions(request.auth.problems()), query, _problem)


@router.post("problems", response={201: schemas.Problem})
def create_problem(request: Request, body: schemas.NewProblem) -> Any:
    """For instructors. The template is private to the course, and is proved in the background."""
    course = request.auth.run_course(body.course)
    version = library.create_problem(course, body.source, request.auth.user)
    return _problem_numbered(version.problem_id)


@router.get("problems/{slug}", response=schemas.Problem)
def get_problem(request: Request, slug: Slug, course: Slug | None = None) -> Any:
    """For staff. `course` makes that course's own template come before the bank's."""
    return _problem_numbered(find_problem(request.auth, slug, course).pk)


@router.post("problems/{slug}/versions", response={201: schemas.VersionDetail})
def create_version(
    request: Request, slug: Slug, body: schemas.NewVersion, course: Slug | None = None
) -> Any:
    """For the owning course's instructors. Assessments keep the version that they have."""
    problem = find_problem(request.auth, slug, course)
    if not permissions.may_edit_problem(request.auth.user, problem):
        raise forbidden("Only the instructors of the course that owns a template may change it.")
    return _version(library.add_version(problem, body.source, request.auth.user, body.note))


@router.get("problems/{slug}/versions/{number}", response=schemas.VersionDetail)
def get_version(request: Request, slug: Slug, number: Id, course: Slug | None = None) -> Any:
    """For staff: the template's text, and what its proof found."""
    return _version(one(find_problem(request.auth, slug, course).versions.all(), number=number))


@router.post("problems/{slug}/variants", response=schemas.Variant, tags=["Variants"])
def draw_variant(
    request: Request,
    slug: Slug,
    body: schemas.Pins,
    course: Slug | None = None,
    version: Id | None = None,
) -> Any:
    """For staff: the statement and key for a seed, or for pinned givens. Nothing is stored."""
    from grader.dealing import PinError, pin
    from problems.display import text

    template = usable_version(find_problem(request.auth, slug, course), version).template
    try:
        variant = pin(template, body.seed, body.givens, print_properties=body.print_properties)
    except PinError as error:
        raise ApiError(422, "invalid", str(error), {"givens": str(error)}) from None
    return shown(
        schemas.Variant,
        variant,
        problem=template.slug,
        statement=text.statement(variant),
        fields=[showing.answer_field(variant, field) for field in template.fields],
    )


class VariantQuery(Paging):
    lookups = {
        "course": "attempt__assessment__course__slug",
        "assessment": "attempt__assessment",
        "student": "attempt__student__username",
    }

    course: Slug | None = None
    assessment: Id | None = None
    student: Username | None = None


def _dealt(caller: Caller, questions: QuerySet[Question]) -> QuerySet[StoredVariant]:
    caller.require_staff()
    taught = permissions.staff_courses(caller.user)
    ids = questions.filter(attempt__assessment__course__in=taught).values("variant")
    rows = StoredVariant.objects.filter(pk__in=ids).select_related("version__problem")
    return rows.defer("version__source", "version__proof_report")


def _dealt_variant(row: StoredVariant) -> schemas.DealtVariant:
    return shown(
        schemas.DealtVariant,
        row,
        problem=row.version.problem.slug,
        version=row.version.number,
        givens=row.data["givens"],
        key=row.data["key"],
    )


@router.get("variants", response=Page[schemas.DealtVariant], tags=["Variants"])
def list_variants(request: Request, query: Query[VariantQuery]) -> Any:
    """For staff: what their students were dealt. An attempt's questions give these ids."""
    rows = _dealt(request.auth, query.narrow(Question.objects.all()))
    return slice_of(request, rows, query, _dealt_variant)


@router.get("variants/{id}", response=schemas.DealtVariant, tags=["Variants"])
def get_variant(request: Request, id: Id) -> Any:
    """For staff."""
    return _dealt_variant(one(_dealt(request.auth, Question.objects.filter(variant=id))))
