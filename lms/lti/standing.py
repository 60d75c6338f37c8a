"""Whether each released grade is in the LMS and, where it is not, why."""

from dataclasses import dataclass
from datetime import datetime

from courses.models import Assessment, Grade, Role
from lms.lti.passback import columns
from lms.models import Delivery, LtiCourse, LtiLink, LtiMembership, LtiScore


@dataclass(frozen=True)
class Missing:
    grade: Grade
    reason: str
    on_its_way: bool = False
    next_try_at: datetime | None = None
    # How the LMS's own answer began.
    said: str = ""


@dataclass(frozen=True)
class Standing:
    assessment: Assessment
    links: list[LtiLink]
    has_column: bool
    held: int
    arrived: int
    missing: list[Missing]


def standings(lti_course: LtiCourse) -> list[Standing]:
    course = lti_course.course
    students = LtiMembership.objects.filter(lti_course__course=course, role=Role.STUDENT)
    here = set(students.filter(lti_course=lti_course).values_list("identity__user", flat=True))
    elsewhere = set(students.values_list("identity__user", flat=True)) - here
    enrolled = course.enrolments.filter(role=Role.STUDENT, active=True).exclude(user__in=elsewhere)
    links = list(lti_course.links.all())
    found = []
    for assessment in course.assessments.all():
        own = [link for link in links if link.assessment_id == assessment.pk]
        if not (own or assessment.published):
            continue
        grades = assessment.grades.filter(student__in=enrolled.values("user"))
        released = list(grades.exclude(released_at=None).select_related("student"))
        has_column = any(link.column_url for link in own)
        missing = _missing(lti_course, assessment, released, here) if has_column else []
        arrived = len(released) - len(missing) if has_column else 0
        held = grades.filter(released_at=None).count()
        found.append(Standing(assessment, own, has_column, held, arrived, missing))
    return found


def _missing(
    lti_course: LtiCourse, assessment: Assessment, grades: list[Grade], members: set[int]
) -> list[Missing]:
    links = columns().filter(lti_course=lti_course, assessment=assessment)
    scores = LtiScore.objects.filter(link__in=links)
    accepted = set(scores.values_list("identity__user", "points", "max_points"))
    deliveries = lti_course.target.deliveries.filter(assessment=assessment)
    undelivered = deliveries.filter(state__in=[Delivery.State.PENDING, Delivery.State.FAILED])
    stuck = {
        each.student_id: each for each in undelivered.order_by("sequence").prefetch_related("tries")
    }
    missing = [
        _explain(lti_course, grade, stuck.get(grade.student_id), grade.student_id in members)
        for grade in grades
        if grade.student_id in stuck
        or (grade.student_id, grade.points, grade.max_points) not in accepted
    ]
    return sorted(missing, key=lambda each: (each.on_its_way, str(each.grade.student).casefold()))


def _explain(
    lti_course: LtiCourse, grade: Grade, delivery: Delivery | None, is_member: bool
) -> Missing:
    if not is_member:
        return Missing(
            grade,
            f"This account is not linked to a student of this course in {lti_course.platform}. "
            "The grade is sent when they open Graetz from there and link it.",
        )
    if delivery is None:
        return Missing(grade, "It is not in the queue yet. If this lasts, send every grade again.")
    tries = list(delivery.tries.all())
    said = tries[-1].response if tries and delivery.reason else ""
    if delivery.state == Delivery.State.FAILED:
        return Missing(grade, delivery.reason, said=said)
    if not lti_course.target.enabled:
        return Missing(grade, "Sending is switched off.")
    if delivery.reason:
        return Missing(grade, delivery.reason, True, delivery.next_try_at, said)
    return Missing(grade, "It is in the queue.", True)
