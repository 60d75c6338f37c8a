"""Templates as YAML files, in and out."""

import io
import re
import unicodedata
import zipfile
from dataclasses import dataclass

from courses.authoring import drafts
from courses.authoring.catalogue import catalogue
from courses.authoring.previews import preview
from courses.domain.errors import Refused
from courses.models import Course, Draft, User
from problems import limits
from problems.engine.errors import TemplateError
from problems.engine.loader import SLUG, decode, encoding_of
from problems.models import Problem, ProblemVersion, digest_of

MOST_BYTES = 4 * limits.TEMPLATE_CHARACTERS
_SLUG = re.compile(rf"""^slug *: *["']?({SLUG.pattern})["']? *(#.*)?$""", re.MULTILINE)


@dataclass(frozen=True)
class Imported:
    problem: Problem
    version: ProblemVersion | None = None
    changed: bool = True
    # A text that cannot be published is kept, so that it can be mended in the editor.
    draft: Draft | None = None
    fault: str = ""


def read_text(data: bytes) -> str:
    if b"\x00" in data and encoding_of(data) == "utf-8-sig":
        raise Refused("It is not a text file. Save the template as plain text, ending in .yaml.")
    try:
        text = drafts.tidy(unicodedata.normalize("NFC", decode(data)))
    except TemplateError as error:
        where = f"Line {error.line}: " if error.line else ""
        raise Refused(f"{where}{error.cause[:1].upper()}{error.cause[1:]}.") from None
    if len(text) > limits.TEMPLATE_CHARACTERS:
        raise Refused(f"A template may have at most {limits.TEMPLATE_CHARACTERS:,} characters.")
    if not text.strip():
        raise Refused("It is empty.")
    return text


def import_template(course: Course, author: User, data: bytes) -> Imported:
    """A new template, or the next version of the course's template that has the same slug."""
    text = read_text(data)
    # The plain spelling is found even in a faulty text. Any other takes the loader.
    named = _SLUG.search(text)
    if not (slug := named[1] if named else preview(author, text).get("slug")):
        raise Refused(
            "It has no line such as “slug: plane-wall”, in lower-case letters, digits and hyphens."
        )
    problem = Problem.objects.filter(ownership__course=course, slug=slug).first()
    latest = problem.latest_version() if problem else None
    if problem and latest and latest.digest == digest_of(text):
        return Imported(problem, latest, changed=False)
    if problem:
        draft = drafts.save(problem, author, text, base_id=latest.pk if latest else None)
    else:
        draft = drafts.begin(course, author, slug, slug, text)
    try:
        after = latest.number if latest else 0
        version = drafts.publish(draft, author, after=after, note="Imported from a file")
    except Refused as refusal:
        return Imported(draft.problem, draft=draft, fault=refusal.message)
    return Imported(version.problem, version)


def archive(course: Course) -> bytes:
    """A zip file with the latest version of each of the course's templates."""
    latest = catalogue(Problem.objects.filter(ownership__course=course)).values("latest_id")
    versions = ProblemVersion.objects.filter(pk__in=latest)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as files:
        for slug, source in versions.values_list("problem__slug", "source").iterator():
            files.writestr(f"{slug}.yaml", source)
    return packed.getvalue()
