"""Who gets which variants. It is fixed once, so that papers, keys and solutions always match."""

import secrets
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypedDict

from django.db.models import QuerySet

from courses.domain.dealing import SEEDS, deal_paper
from courses.domain.rules import rules_for
from courses.models import Assessment, Enrolment, Item, Question, Role
from courses.models.printing import student_key


class Entry(TypedDict):
    """One paper, as it is stored. A task names a stored variant, or a version and a seed."""

    user: int | None
    name: str
    student_id: str
    section: str
    extra_minutes: int
    tasks: list[dict[str, Any]]


def students(assessment: Assessment, section: str = "") -> QuerySet[Enrolment]:
    enrolled = assessment.course.enrolments.filter(role=Role.STUDENT, active=True)
    if section:
        enrolled = enrolled.filter(section=section)
    return enrolled.select_related("user")


def questions(assessment: Assessment) -> QuerySet[Question]:
    return Question.objects.filter(
        attempt__assessment=assessment, current=True, item__dropped=False
    )


def entries(assessment: Assessment, section: str, spares: int) -> list[Entry]:
    """The class by section and surname, with the variants that they have online; then spares."""

    def place(enrolment: Enrolment) -> tuple[str, ...]:
        user = enrolment.user
        names = (enrolment.section, user.last_name or user.username, user.first_name, user.username)
        return tuple(name.casefold() for name in names)

    enrolled = sorted(students(assessment, section), key=place)
    dealt = set(
        assessment.attempts.filter(deal_requested_at=None).values_list("student", flat=True)
    )
    for enrolment in enrolled:
        if enrolment.user_id not in dealt:
            deal_paper(assessment, enrolment.user)
    items = {item.pk: item for item in assessment.items.select_related("pool", "version")}
    terms = {pk: {"points": i.worth, "rules": rules_for(i).to_data()} for pk, i in items.items()}
    tasks = defaultdict(list)
    for user, item, variant in questions(assessment).values_list(
        "attempt__student", "item", "variant"
    ):
        tasks[user].append({"variant": variant, **terms[item]})
    extra = dict(assessment.accommodations.values_list("student", "extra_minutes"))
    found = [
        Entry(
            user=each.user_id,
            name=str(each.user),
            student_id=each.student_id or each.user.username * bool(each.user.get_full_name()),
            section=each.section,
            extra_minutes=extra.get(each.user_id, 0),
            tasks=tasks[each.user_id],
        )
        for each in enrolled
    ]
    for number in range(1, spares + 1):
        drawn = [
            {"version": item.version_id, "seed": secrets.randbelow(SEEDS), **terms[item.pk]}
            for item in _spare_items(list(items.values()))
        ]
        name = f"Spare {number}"
        found.append(
            Entry(user=None, name=name, student_id="", section="", extra_minutes=0, tasks=drawn)
        )
    return found


def _spare_items(items: Sequence[Item]) -> list[Item]:
    offered = [item for item in items if not item.dropped]
    chosen = [item for item in offered if item.pool is None]
    for pool in {item.pool for item in offered if item.pool}:
        pooled = [item for item in offered if item.pool == pool]
        chosen += secrets.SystemRandom().sample(pooled, min(pool.draw, len(pooled)))
    return sorted(chosen, key=offered.index)


def dealt_variants(planned: Iterable[Entry]) -> dict[str, list[int]]:
    """Each student's variants, in a form that JSON keeps."""
    return {
        student_key(entry["user"]): [task["variant"] for task in entry["tasks"]]
        for entry in planned
        if entry["user"]
    }
