"""Every student against every assessment, in a fixed number of queries."""

from dataclasses import dataclass
from statistics import fmean

from django.db.models.functions import Lower

from courses.models import Assessment, Course, Enrolment, Grade, Role


@dataclass(frozen=True)
class Column:
    assessment: Assessment
    max_points: float
    mean: float | None  # over the students who have a grade


@dataclass(frozen=True)
class Line:
    enrolment: Enrolment
    grades: list[Grade | None]  # None: not started, or withheld

    @property
    def total(self) -> float:
        return sum(grade.points for grade in self.grades if grade)

    def lms_id(self, kind: str) -> str:
        """The identifier from the roster, which is the one that the LMS knows."""
        return str(self.enrolment.lms_ids.get(kind) or getattr(self.enrolment.user, kind, ""))


@dataclass(frozen=True)
class Gradebook:
    course: Course
    columns: list[Column]
    lines: list[Line]

    @property
    def max_points(self) -> float:
        return sum(column.max_points for column in self.columns)


def gradebook(course: Course, *, released_only: bool = False) -> Gradebook:
    """Current students and published assessments. Practice does not count."""
    published = course.assessments.exclude(published_at=None).exclude(kind=Assessment.Kind.PRACTICE)
    assessments = list(published.prefetch_related("items", "pools"))
    students = course.enrolments.filter(role=Role.STUDENT, active=True).select_related("user")
    found = Grade.objects.filter(assessment__in=published)
    if released_only:
        found = found.exclude(released_at=None)
    grades = {(grade.student_id, grade.assessment_id): grade for grade in found}
    lines = [
        Line(enrolment, [grades.get((enrolment.user_id, each.pk)) for each in assessments])
        for enrolment in students.order_by(Lower("user__last_name"), "user__first_name", "pk")
    ]
    columns = []
    for index, assessment in enumerate(assessments):
        points = [grade.points for line in lines if (grade := line.grades[index])]
        columns.append(Column(assessment, assessment.max_points, fmean(points) if points else None))
    return Gradebook(course, columns, lines)
