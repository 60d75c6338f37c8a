"""What needs a member of staff now, course by course, in a fixed number of queries."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Count, Exists, OuterRef, Q

from courses import permissions
from courses.domain.timing import Window
from courses.models import (
    Assessment,
    Attempt,
    Course,
    Enrolment,
    Regrade,
    Release,
    Role,
    Submission,
)
from courses.reviewing import queue
from problems.models import ProblemVersion, ProofStatus

COURSES, RECENT = 20, 6


@dataclass
class Progress:
    assessment: Assessment
    papers: int = 0
    working: int = 0
    finished: int = 0
    to_review: int = 0
    requests: int = 0

    @property
    def state(self) -> str:
        window = Window.of(self.assessment)
        if not self.assessment.published:
            return "Draft"
        return "Scheduled" if window.is_ahead else "Closed" if window.is_past else "Open"

    @property
    def awaits_release(self) -> bool:
        assessment = self.assessment
        held = assessment.release_marks == Release.MANUAL and not assessment.marks_released_at
        over = self.finished == self.papers or (self.state == "Closed" and not self.working)
        return held and over and self.finished > 0


@dataclass
class Agenda:
    course: Course
    manages: bool
    students: int
    # The newest first.
    assessments: list[Progress] = field(default_factory=list)
    regrades: list[Regrade] = field(default_factory=list)
    failed_proofs: list[ProblemVersion] = field(default_factory=list)

    @property
    def published(self) -> bool:
        return any(each.assessment.published for each in self.assessments)

    @property
    def is_new(self) -> bool:
        return self.manages and not (self.students and self.published)

    @property
    def recent(self) -> list[Progress]:
        return self.assessments[:RECENT]

    @property
    def is_clear(self) -> bool:
        waiting = (e.to_review or (self.manages and e.awaits_release) for e in self.assessments)
        return not (self.regrades or self.failed_proofs or any(waiting))


def agendas(user: permissions.Visitor) -> list[Agenda]:
    """For the user's newest courses."""
    courses = list(permissions.staff_courses(user).order_by("-pk")[:COURSES])
    managed = set(permissions.instructor_courses(user).values_list("pk", flat=True))
    students = Enrolment.objects.filter(course__in=courses, role=Role.STUDENT, active=True)
    sizes = dict(students.values_list("course").annotate(Count("pk")))
    found = {each.pk: Agenda(each, each.pk in managed, sizes.get(each.pk, 0)) for each in courses}
    for progress in _progress(courses):
        found[progress.assessment.course_id].assessments.append(progress)
    own = managed & found.keys()
    undecided = (Regrade.State.READY, Regrade.State.FAILED)
    regrades = Regrade.objects.filter(assessment__course__in=own, state__in=undecided)
    for regrade in regrades.select_related("assessment", "item__version"):
        found[regrade.assessment.course_id].regrades.append(regrade)
    later = ProblemVersion.objects.filter(problem=OuterRef("problem"), pk__gt=OuterRef("pk"))
    failed = ProblemVersion.objects.filter(
        ~Exists(later), problem__ownership__course__in=own, proof_status=ProofStatus.FAILED
    )
    for version in failed.select_related("problem__ownership"):
        found[version.problem.ownership.course_id].failed_proofs.append(version)
    return list(found.values())


def _progress(courses: list[Course]) -> list[Progress]:
    submissions = Submission.objects.filter(assessment__course__in=courses)

    def waiting(reason: str) -> Counter[int]:
        rows = queue.waiting(submissions, reason).order_by().values_list("assessment")
        return Counter(dict(rows.annotate(Count("pk"))))

    papers: Any = Attempt.objects.filter(assessment__course__in=courses).values("assessment")
    counts = {
        row.pop("assessment"): row
        for row in papers.annotate(
            papers=Count("pk"),
            working=Count("pk", filter=Q(started_at__isnull=False, finished_at=None)),
            finished=Count("finished_at"),
        )
    }
    reviews, requests = waiting(""), waiting("request")
    return [
        Progress(
            each, to_review=reviews[each.pk], requests=requests[each.pk], **counts.get(each.pk, {})
        )
        for each in Assessment.objects.filter(course__in=courses).order_by("-pk")
    ]
