"""Where an assessment stands, and what its instructor should know before going on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Count, Q
from django.utils import timezone

from courses.domain.disclosure import RELEASABLE
from courses.domain.timing import Window, has_closed_for_everyone
from courses.models import Assessment, Item, Question, Release, Role
from problems import limits

# They decide what is on a paper that a student already holds.
FIXED_ONCE_STARTED = ("slug", "print_properties")
# Moving one of these can cut an attempt short.
DEADLINES = ("closes_at", "late_until", "time_limit")


@dataclass(frozen=True)
class Papers:
    students: int
    dealt: int
    waiting: int
    working: int
    finished: int

    @property
    def started(self) -> int:
        return self.working + self.finished

    @property
    def requested(self) -> int:
        return self.dealt + self.waiting


def papers_of(assessment: Assessment) -> Papers:
    students = assessment.course.enrolments.filter(role=Role.STUDENT, active=True)
    counts = assessment.attempts.aggregate(
        dealt=Count("pk", filter=Q(deal_requested_at=None)),
        waiting=Count("deal_requested_at"),
        working=Count("pk", filter=Q(started_at__isnull=False, finished_at=None)),
        finished=Count("finished_at"),
    )
    return Papers(students.count(), **counts)


def state_of(assessment: Assessment) -> str:
    window = Window.of(assessment)
    if not assessment.published:
        return "Draft"
    return "Scheduled" if window.is_ahead else "Closed" if window.is_past else "Open"


def still_to_finish(assessment: Assessment) -> int:
    """How many students could yet gain from what a classmate is shown."""
    if has_closed_for_everyone(assessment):
        return 0
    done = assessment.attempts.exclude(finished_at=None).values("student")
    students = assessment.course.enrolments.filter(role=Role.STUDENT, active=True)
    return students.exclude(user__in=done).count()


def cut_short(proposed: Assessment) -> int:
    """How many students at work would be out of time under these unsaved settings."""
    own = {each.student_id: each for each in proposed.accommodations.all()}
    working = proposed.attempts.filter(started_at__isnull=False, finished_at=None)
    starts: Mapping[int, datetime] = dict(working.values_list("student", "started_at"))  # type: ignore[arg-type]
    ends = (Window.of(proposed, own.get(pk)).deadline(at) for pk, at in starts.items())
    now = timezone.now()
    return sum(end is not None and end <= now for end in ends)


def hides_or_shows_fields(stored: Assessment, working: str) -> bool:
    return (stored.working == Assessment.Working.HIDDEN) != (working == Assessment.Working.HIDDEN)


def strands_answers(stored: Assessment, tries: int | None) -> bool:
    """Whether so few tries would leave the saved answers of a student at work unmarked."""
    if not tries or tries >= (stored.tries or limits.SUBMISSIONS_PER_QUESTION):
        return False
    in_hand = Question.objects.filter(attempt__assessment=stored, closed=False)
    return in_hand.filter(tries_used__gte=tries).exists()


def cautions(assessment: Assessment, items: Sequence[Item], papers: Papers) -> Iterator[str]:
    """Settings that are allowed, but seldom meant."""
    window, is_exam = Window.of(assessment), assessment.kind == Assessment.Kind.EXAM
    if not papers.students:
        yield "The course has no students yet. Each gets a paper on joining."
    if not papers.started and window.is_past:
        yield "Its closing time has passed, so nobody can start it."
    if not assessment.closes_at and Release.CLOSED in (
        getattr(assessment, f"release_{what}") for what in RELEASABLE
    ):
        yield "It never closes, so what is to be released on closing will wait for you."
    if assessment.late_penalty and not assessment.late_until:
        yield "It has a late penalty, but takes no late work."
    opens_at, closes_at = window.opens_at, window.closes_at
    if window.time_limit and opens_at and closes_at and closes_at - opens_at < window.time_limit:
        yield "It is open for less time than its time limit."
    if is_exam and assessment.release_marks == Release.AT_ONCE and assessment.tries != 1:
        yield "Students see their marks as they go, and may then try again."
    if is_exam and any(item.version.problem.in_bank for item in items):
        yield (
            "It uses the public bank, which anyone who installs Graetz can solve. "
            "For an unsupervised exam, use changed private copies."
        )
