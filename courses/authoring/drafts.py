"""From a first draft to a published version. No save replaces a text that its sender never saw."""

import re
from importlib import resources
from itertools import count

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from courses.authoring.previews import faults_of
from courses.domain import library
from courses.domain.errors import Conflict, Refused
from courses.domain.text import storable
from courses.models import Course, Draft, Ownership, User
from problems import limits
from problems.models import Problem, ProblemVersion, digest_of

_SLUG_LINE = re.compile(r"^slug *:.*$", re.MULTILINE)


def tidy(text: str) -> str:
    """One kind of line ending, and one at the end. The lines keep their numbers."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    return text[: len(text) - len(text.lstrip())] + storable(text) + "\n"


def begin(course: Course, author: User, slug: str, title: str, text: str) -> Draft:
    """A template of the course's own that has no version yet."""
    with transaction.atomic():
        problem = Problem.objects.create(slug=slug, title=title[:200])
        Ownership.objects.create(course=course, problem=problem)
        return problem.drafts.create(author=author, text=text)


def start(course: Course, author: User, original: ProblemVersion | None = None) -> Draft:
    """A copy of a version, or a small example to write over."""
    if original:
        stem, title, text = original.problem.slug, original.title, original.source
    else:
        stem, title = "new-problem", "A new problem"
        text = (resources.files(__package__) / "starter.yaml").read_text("utf-8")
    taken = set(Problem.objects.filter(ownership__course=course).values_list("slug", flat=True))
    slugs = (f"{stem[:70]}-{number}" if number > 1 else stem for number in count(1))
    slug = next(each for each in slugs if each not in taken)
    return begin(course, author, slug, title, _SLUG_LINE.sub(f"slug: {slug}", text, count=1))


def save(
    problem: Problem,
    author: User,
    text: str,
    *,
    draft_id: int | None = None,
    revision: int | None = None,
    base_id: int | None = None,
) -> Draft:
    """Carry on the author's draft at that revision. If it has moved on or gone, begin another."""
    text = tidy(text)
    if len(text) > limits.TEMPLATE_CHARACTERS:
        raise Refused(f"A template may have at most {limits.TEMPLATE_CHARACTERS:,} characters.")
    own = problem.drafts.filter(author=author)
    with transaction.atomic():
        if own.filter(pk=draft_id or 0, revision=revision or 0).update(
            text=text, revision=F("revision") + 1, saved_at=timezone.now()
        ):
            return own.get(pk=draft_id or 0)
        if repeated := own.filter(text=text).first():
            return repeated
        if own.count() >= limits.DRAFTS_PER_TEMPLATE:
            most = limits.DRAFTS_PER_TEMPLATE
            raise Refused(f"You have {most} drafts of this template. Discard one first.")
        base = problem.versions.filter(pk=base_id or 0).first()
        return problem.drafts.create(author=author, text=text, base=base)


def discard(draft: Draft, revision: int | None) -> None:
    if not Draft.objects.filter(pk=draft.pk, revision=revision or 0).delete()[0]:
        raise Conflict("That draft has just been changed in another window, so it was kept.")


def publish(draft: Draft, author: User, *, after: int, note: str = "") -> ProblemVersion:
    """Make a draft the next version. `after` numbers the version that it was compared with."""
    if faults := faults_of(author, draft.text):
        raise Refused(" ".join(f"{fault.rstrip('.')}." for fault in faults), "faulty")
    with transaction.atomic():
        problem = Problem.objects.select_for_update(no_key=True).get(pk=draft.problem_id)
        latest = problem.latest_version()
        if latest and latest.number != after and latest.digest != digest_of(draft.text):
            raise Conflict(f"Version {latest.number} was published meanwhile. Compare again.")
        version = library.add_version(problem, draft.text, author, note)
        # Another author's draft stays theirs, and so does anything typed since.
        problem.drafts.filter(pk=draft.pk, author=author, revision=draft.revision).delete()
    return version
