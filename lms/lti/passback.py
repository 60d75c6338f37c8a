"""Grades to an LMS's gradebook, as a kind of target in the delivery queue."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

import requests
from django.db.models import QuerySet
from django.utils import timezone
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiServiceException
from pylti1p3.grade import Grade as Score

from courses.models import Event, Grade, Role
from lms.delivery.couriers import Courier, Parcel
from lms.delivery.outcomes import Outcome, Verdict, answered
from lms.delivery.queueing import lock
from lms.lti.services import Connector
from lms.lti.vocabulary import SCORE_SCOPE
from lms.models import Delivery, LtiCourse, LtiIdentity, LtiLink, LtiMembership, LtiPlatform, Target
from lms.models.deliveries import GRADE_TYPES

CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"

_ADVICE = {
    400: "Moodle says this of someone who is not a student in its course.",
    401: "The tool may no longer be allowed to send grades.",
    403: "The tool may no longer be allowed to send grades to this course.",
    404: "The assignment or the course may have been deleted.",
    412: "The assignment belongs to another tool, or is no longer an external tool.",
    422: "The assignment may be unpublished, the course concluded, or this person not a student.",
}


def columns() -> QuerySet[LtiLink]:
    return LtiLink.objects.exclude(column_url="").exclude(assessment=None)


class ScoreCourier(Courier):
    newest_grade_only = True

    def __init__(self, target: Target) -> None:
        super().__init__(target)
        self.lti_course = LtiCourse.objects.select_related("platform").get(target=target)
        self.platform = self.lti_course.platform

    @classmethod
    def parcels(cls, events: Sequence[Event]) -> Iterator[Parcel]:
        graded = [event for event in events if event.type in GRADE_TYPES]
        connected = LtiCourse.objects.filter(course__in={event.course_id for event in graded})
        for lti_course in connected.order_by("target"):
            # A launch that adds a student or a column takes this lock to send what they missed.
            lock(lti_course.target_id)
            linked = set(
                columns().filter(lti_course=lti_course).values_list("assessment", flat=True)
            )
            members = lti_course.memberships.filter(
                role=Role.STUDENT, identity__user__in={event.student_id for event in graded}
            )
            students = set(members.values_list("identity__user", flat=True))
            for event in graded:
                if event.assessment_id in linked and event.student_id in students:
                    yield Parcel(lti_course.target_id, event, event.data)

    def send(self, delivery: Delivery) -> Outcome:
        """Sends the grade as it is now, so that no late retry can carry an old one."""
        about = {"assessment": delivery.assessment_id}
        grade = Grade.objects.filter(**about, student=delivery.student_id).first()
        membership = LtiMembership.objects.filter(
            lti_course=self.lti_course, identity__user=delivery.student_id, role=Role.STUDENT
        ).first()
        links = list(columns().filter(lti_course=self.lti_course, **about))
        if grade is None or grade.released_at is None:
            return Outcome(Verdict.DROPPED, "The grade is not released.")
        if membership is None:
            return Outcome(Verdict.DROPPED, f"They are not a student in {self.lti_course}.")
        if not links:
            return Outcome(Verdict.DROPPED, "The assessment no longer has a column in the LMS.")
        if not self.platform.enabled:
            return Outcome(Verdict.RETRY, f"The registration of {self.platform} is switched off.")
        if grade.max_points <= 0:
            return Outcome(Verdict.FAILED, "An LMS takes no grade that is out of 0 points.")
        connector = Connector(self.platform)
        return _overall([_post(connector, link, membership.identity, grade) for link in links])


def _post(connector: Connector, link: LtiLink, identity: LtiIdentity, grade: Grade) -> Outcome:
    now = timezone.now()
    record, new = link.scores.get_or_create(identity=identity, defaults={"stamped_at": now})
    if not new:
        # Moodle compares whole seconds. Stored first, since a try that times out may still land.
        next_second = record.stamped_at.replace(microsecond=0) + timedelta(seconds=1)
        record.stamped_at, record.points = max(now, next_second), None
        record.save()
    score = _score(connector.platform, identity, grade, record.stamped_at)
    service = AssignmentsGradesService(
        connector, {"scope": [SCORE_SCOPE], "lineitem": link.column_url}
    )
    try:
        service.put_grade(score)
    except LtiServiceException as refusal:
        return _refused(refusal.response)
    link.scores.filter(pk=record.pk).update(points=grade.points, max_points=grade.max_points)
    return Outcome(Verdict.DELIVERED)


def _score(platform: LtiPlatform, identity: LtiIdentity, grade: Grade, stamp: datetime) -> Score:
    # Canvas clears the grade that it has on any other progress.
    score = (
        Score()
        .set_user_id(identity.subject)
        .set_score_given(grade.points)
        .set_score_maximum(grade.max_points)
        .set_activity_progress("Completed")
        .set_grading_progress("FullyGraded")
        .set_timestamp(stamp.isoformat(timespec="milliseconds"))
    )
    extra: dict[str, object] = {}
    if grade.submitted_at:
        extra["submission"] = {"submittedAt": grade.submitted_at.isoformat(timespec="milliseconds")}
    if platform.kind == LtiPlatform.Kind.CANVAS:
        # Otherwise each post uses up one of the student's attempts.
        extra[CANVAS_SUBMISSION] = {"new_submission": False}
    return score.set_extra_claims(extra)


def _refused(response: requests.Response) -> Outcome:
    status, said = response.status_code, response.content[:2000].lower()
    if status == 409 or (status == 400 and b"timestamp" in said):
        # Every try has a new timestamp, so this never means that the grade is already there.
        advice = "The LMS has a grade with a later time. If this lasts, its clock is ahead."
        return answered(Verdict.RETRY, response, advice)
    if status in (408, 429) or status >= 500 or (status == 403 and b"rate limit" in said):
        return answered(Verdict.RETRY, response)
    advice = "Redirects are not followed." if status < 400 else _ADVICE.get(status, "")
    return answered(Verdict.FAILED, response, advice)


def _overall(outcomes: list[Outcome]) -> Outcome:
    # An assignment that was deleted and made again leaves a column that no longer exists.
    existing = [outcome for outcome in outcomes if outcome.status != 404] or outcomes
    worst_first = [Verdict.RETRY, Verdict.FAILED, Verdict.DELIVERED]
    return min(existing, key=lambda outcome: worst_first.index(outcome.verdict))
