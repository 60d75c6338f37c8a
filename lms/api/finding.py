"""From a slug to a template. Nothing here reads a path that a caller gave."""

from typing import TYPE_CHECKING

from django.db.models import Q

from courses.domain.errors import Refused
from lms.api.errors import ApiError, not_found
from lms.api.reach import Caller, one
from problems.models import Problem, ProblemVersion

if TYPE_CHECKING:
    from problems.engine.template import Template


def _candidates(caller: Caller, slug: str, course: str | None) -> list[Problem]:
    """With a course, its own template comes before the bank's; without, the bank's is first."""
    named = caller.problems().filter(slug=slug).select_related("ownership__course")
    if course is None:
        return list(named.filter(in_bank=True) or named)
    owner = one(caller.courses(), slug=course)
    caller.require_staff(owner.pk)
    return list(named.filter(Q(in_bank=True) | Q(ownership__course=owner)).order_by("in_bank")[:1])


def find_problem(caller: Caller, slug: str, course: str | None) -> Problem:
    found = _candidates(caller, slug, course)
    if not found:
        raise not_found("problem")
    if len(found) > 1:
        raise Refused(f"Several of your courses have “{slug}”. Add ?course=SLUG.", "ambiguous")
    return found[0]


def usable_version(problem: Problem, number: int | None = None) -> ProblemVersion:
    """By default the latest that may be run. Only its proof shows that a template is quick."""
    versions = problem.versions.order_by("-number")
    if number is not None:
        version = one(versions, number=number)
    else:
        version = problem.latest_proved_version() or one(versions)
    if not (version.proved or problem.in_bank):
        raise Refused(f"“{version}” has not passed its proof.", "not-proved")
    return version


def template_to_mark(caller: Caller, slug: str, course: str | None) -> "Template":
    from problems import bank
    from problems.engine.loader import SLUG

    if not SLUG.fullmatch(slug):
        raise ApiError(422, "unmarkable", '"problem" must be a slug, such as plate-parallel-flow')
    # The bank's own files come first, so that a line is marked just as `manage.py mark` does it.
    if course is not None or slug not in bank.slugs():
        found = _candidates(caller, slug, course)
        if found and not (found[0].in_bank and slug in bank.slugs()):
            return usable_version(find_problem(caller, slug, course)).template
    return bank.load(slug)
