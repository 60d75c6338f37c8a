"""What a student may know about their own work, and when."""

from dataclasses import dataclass

from courses.domain.answering import takes_answers
from courses.models import Assessment, Attempt, Mark, Question, Release

RELEASABLE = ("marks", "diagnoses", "solutions")


@dataclass(frozen=True)
class Disclosure:
    # Points, and whether each step was right.
    marks: bool
    # The reason for each verdict, and the mistakes by name.
    diagnoses: bool
    # The key and the worked solution.
    solution: bool


def is_released(attempt: Attempt, what: str) -> bool:
    assessment = attempt.assessment
    policy = getattr(assessment, f"release_{what}")
    if policy == Release.AT_ONCE:
        return True
    finished = attempt.finished_at is not None
    if getattr(assessment, f"{what}_released_at"):
        # Someone sitting an exam late must not be marked as they go.
        return finished or assessment.kind != Assessment.Kind.EXAM
    return finished and policy == Release.FINISHED


def disclosure(question: Question) -> Disclosure:
    attempt = question.attempt
    marks = is_released(attempt, "marks")
    solution = is_released(attempt, "solutions") and attempt.started_at is not None
    if solution and takes_answers(question):
        # The key is never shown to someone who could still gain by typing it in.
        full_marks = Mark.objects.filter(submission=question.counted_id, current=True, score=1)
        solution = marks and question.counted_id is not None and full_marks.exists()
    return Disclosure(marks, marks and is_released(attempt, "diagnoses"), solution)
