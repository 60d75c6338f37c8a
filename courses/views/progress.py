"""Where each problem of a paper stands, for the overview and the row of problem numbers."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import QuerySet

from courses.domain.disclosure import is_released
from courses.domain.grades import points_for
from courses.domain.prepared import Slot, prepared
from courses.models import Attempt, Question


@dataclass(frozen=True)
class Progress:
    question: Question
    title: str
    worth: float
    # None until it is marked and released.
    points: float | None

    @property
    def state(self) -> str:
        if self.question.has_unsubmitted_answers:
            return "saved"
        if not self.question.submission_count:
            return "empty"
        return "full" if self.worth and self.points == self.worth else "submitted"

    @property
    def words(self) -> str:
        if self.state == "saved" and self.question.submission_count:
            return "Changed since you submitted"
        return {
            "saved": "Saved, not submitted",
            "submitted": "Submitted",
            "full": "Full marks",
            "empty": "Not answered",
        }[self.state]


@prepared
def _questions(attempt: Slot) -> QuerySet[Question]:
    questions = Question.objects.filter(attempt=attempt)
    return questions.select_related("item__pool", "variant__version").defer(
        "variant__data", "variant__version__source", "variant__version__proof_report", "notes"
    )


def progress_of(attempt: Attempt) -> list[Progress]:
    questions = _questions(attempt.pk)
    released = is_released(attempt, "marks")
    earned: dict[int, list[float]] = defaultdict(list)
    for each in questions:
        each.attempt = attempt
        settled = attempt.finished_at and not each.submission_count
        if released and (each.counted_id or settled or each.item.full_credit):
            earned[each.item_id].append(each.points)
    return [
        Progress(
            each,
            each.variant.version.title,
            points_for(each.item, 1.0),
            max(earned[each.item_id], default=None),
        )
        for each in questions
        if each.current
    ]
