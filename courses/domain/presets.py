"""Making an assessment, starting from what its kind usually wants."""

from itertools import count
from typing import Any

from django.utils.text import slugify

from courses.models import Assessment, Course, Item, Release
from problems.models import ProblemVersion

PRESETS: dict[str, dict[str, Any]] = {
    # Nothing is shown during an exam, so changing an answer is free, as it is on paper.
    Assessment.Kind.EXAM: {
        "time_limit": 90,
        "tries": None,
        "try_penalty": 0,
        "counting": Assessment.Counting.LAST,
        "hints": False,
        "hint_cost": 0,
        "print_properties": True,
        "attachments": True,
        "release_marks": Release.MANUAL,
        "release_diagnoses": Release.MANUAL,
        "release_solutions": Release.MANUAL,
    },
    Assessment.Kind.HOMEWORK: {
        "time_limit": None,
        "tries": 3,
        "try_penalty": 10,
        "counting": Assessment.Counting.BEST,
        "hints": True,
        "hint_cost": 10,
        "print_properties": False,
        "attachments": True,
        "release_marks": Release.AT_ONCE,
        "release_diagnoses": Release.AT_ONCE,
        "release_solutions": Release.CLOSED,
    },
    Assessment.Kind.PRACTICE: {
        "time_limit": None,
        "tries": None,
        "try_penalty": 0,
        "counting": Assessment.Counting.BEST,
        "hints": True,
        "hint_cost": 0,
        "print_properties": False,
        "attachments": False,
        "release_marks": Release.AT_ONCE,
        "release_diagnoses": Release.AT_ONCE,
        "release_solutions": Release.AT_ONCE,
    },
}


def free_slug(course: Course, title: str) -> str:
    stem = slugify(title)[:50].strip("-") or "assessment"
    taken = set(course.assessments.values_list("slug", flat=True))
    slugs = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(slug for slug in slugs if slug not in taken)


def create_assessment(
    course: Course, kind: str, title: str, slug: str = "", **settings: Any
) -> Assessment:
    """An unpublished assessment: the kind's preset, then `settings`. Raises ValidationError."""
    assessment = Assessment(
        course=course,
        kind=kind,
        title=title,
        slug=slug or free_slug(course, title),
        **(PRESETS.get(kind, {}) | settings),
    )
    assessment.full_clean()
    assessment.save()
    return assessment


def add_item(assessment: Assessment, version: ProblemVersion, **settings: Any) -> Item:
    """Put a proved problem at the end of an assessment. Raises ValidationError."""
    last = assessment.items.order_by("position").last()
    settings.setdefault("position", last.position + 1 if last else 1)
    item = Item(assessment=assessment, version=version, **settings)
    item.full_clean()
    item.save()
    return item
