"""Storing templates: the bank's, and each course's own."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Q, QuerySet

from courses.domain.errors import Refused
from courses.models import Course, Ownership, User
from grader.tasks import bulk_prove
from problems import bank
from problems.engine.loader import load_template
from problems.engine.template import Template
from problems.models import Problem, ProblemVersion, ProofStatus, digest_of


def create_problem(course: Course, source: str, author: User | None = None) -> ProblemVersion:
    """A template private to a course, as its first version. Raises TemplateError."""
    template = load_template(source)
    with transaction.atomic():
        problem = Problem.objects.create(slug=template.slug, title=template.title)
        Ownership.objects.create(course=course, problem=problem)
        return add_version(problem, source, author)


def add_version(
    problem: Problem, source: str, author: User | None = None, note: str = ""
) -> ProblemVersion:
    """Publish a text and queue its proof. The text of the latest version gives that version."""
    template = load_template(source)
    with transaction.atomic():
        _refuse_taken_slug(problem, template.slug)
        version = _store(problem, template, source, author, note)
        if version.proof_status == ProofStatus.PENDING:
            _queue_proof(version)
    return version


def retry_proof(version: ProblemVersion) -> None:
    failed = ProblemVersion.objects.filter(pk=version.pk, proof_status=ProofStatus.FAILED)
    if failed.update(proof_status=ProofStatus.PENDING, proof_tries=0, proof_done=0):
        _queue_proof(version)


def _queue_proof(version: ProblemVersion) -> None:
    """A course gets one worker at a time. Its further proofs wait for the sweep."""
    course = Ownership.objects.filter(problem=version.problem_id).values("course")
    unfinished = ProblemVersion.objects.filter(
        problem__ownership__course__in=course,
        proof_status__in=(ProofStatus.PENDING, ProofStatus.RUNNING),
    )
    if not unfinished.exclude(pk=version.pk).exists():
        bulk_prove.delay_on_commit(version.pk)


def load_bank(slugs: Iterable[str] | None = None) -> list[ProblemVersion]:
    """Store each bank template whose text is new, and return those. The proof sweep proves them."""
    stored = ProblemVersion.objects.filter(problem__in_bank=True).order_by("number")
    latest = dict(stored.values_list("problem__slug", "digest"))
    added = []
    for slug in bank.slugs() if slugs is None else slugs:
        source = bank.source(slug)
        if latest.get(slug) != digest_of(source):
            template = bank.load(slug)
            with transaction.atomic():
                problem, _ = Problem.objects.get_or_create(slug=slug, in_bank=True)
                added.append(_store(problem, template, source, None, ""))
    return added


def assignable_versions(course: Course) -> QuerySet[ProblemVersion]:
    return ProblemVersion.objects.filter(
        Q(problem__in_bank=True) | Q(problem__ownership__course=course),
        proof_status=ProofStatus.PASSED,
    ).order_by("title", "-number")


def _refuse_taken_slug(problem: Problem, slug: str) -> None:
    course = Ownership.objects.filter(problem=problem).values("course")
    others = Problem.objects.filter(ownership__course__in=course).exclude(pk=problem.pk)
    if others.filter(slug=slug).exists():
        raise Refused(f"This course already has a template with the slug “{slug}”.", "slug-taken")


def _store(
    problem: Problem, template: Template, source: str, author: User | None, note: str
) -> ProblemVersion:
    problem.slug, problem.title = template.slug, template.title[:200]
    problem.topics = list(template.topics)
    # The write comes first: its lock gives two publishers different numbers.
    problem.save(update_fields=["slug", "title", "topics"])
    latest = problem.latest_version()
    if latest and latest.digest == digest_of(source):
        return latest
    return problem.versions.create(
        number=latest.number + 1 if latest else 1,
        title=problem.title,
        source=source,
        digest=digest_of(source),
        author=author,
        note=note,
    )
