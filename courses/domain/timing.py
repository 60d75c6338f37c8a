"""When a student may work. The server's clock decides."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from courses.domain.prepared import Slot, prepared
from courses.models import Accommodation, Assessment, Attempt, User
from problems import limits

GRACE = timedelta(seconds=limits.DEADLINE_GRACE_SECONDS)


@dataclass(frozen=True)
class Window:
    """One student's dates. Work after `due_at` is late; none is taken after `closes_at`."""

    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None
    time_limit: timedelta | None

    @classmethod
    def of(cls, assessment: Assessment, accommodation: Accommodation | None = None) -> "Window":
        own = accommodation or Accommodation()
        extra = timedelta(minutes=own.extra_minutes)
        due_at = own.closes_at or (assessment.closes_at + extra if assessment.closes_at else None)
        closes_at = due_at
        if due_at and assessment.late_until:
            closes_at = max(due_at, assessment.late_until + extra)
        limit = timedelta(minutes=assessment.time_limit) + extra if assessment.time_limit else None
        return cls(own.opens_at or assessment.opens_at, due_at, closes_at, limit)

    def deadline(self, started_at: datetime) -> datetime | None:
        ends = [self.closes_at, started_at + self.time_limit if self.time_limit else None]
        return min((end for end in ends if end), default=None)

    @property
    def is_ahead(self) -> bool:
        return self.opens_at is not None and timezone.now() < self.opens_at

    @property
    def is_past(self) -> bool:
        return self.closes_at is not None and timezone.now() >= self.closes_at

    @property
    def takes_late_work(self) -> bool:
        return self.closes_at != self.due_at


@prepared
def _accommodation(assessment: Slot, student: Slot) -> QuerySet[Accommodation]:
    return Accommodation.objects.filter(assessment=assessment, student=student)


def window_for(assessment: Assessment, student: User | int) -> Window:
    student_id = student.pk if isinstance(student, User) else student
    return Window.of(assessment, _accommodation.first(assessment.pk, student_id))


def is_overdue(attempt: Attempt) -> bool:
    return attempt.deadline is not None and timezone.now() > attempt.deadline + GRACE


def has_closed_for_everyone(assessment: Assessment) -> bool:
    windows = [Window.of(assessment, each) for each in (None, *assessment.accommodations.all())]
    now = timezone.now()
    return all(each.closes_at is not None and each.closes_at + GRACE < now for each in windows)
