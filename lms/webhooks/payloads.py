"""What a webhook is sent. Within a version, keys are added but never changed or removed."""

import json
from typing import Any

from courses.models import Course, Enrolment, Event
from lms.models import Delivery

VERSION = 1
PING = "ping"


def course_data(course: Course) -> dict[str, Any]:
    return {"id": course.pk, "slug": course.slug, "title": course.title}


def event_data(event: Event, enrolment: Enrolment | None) -> dict[str, Any]:
    assessment, student = event.assessment, event.student
    return {
        "course": course_data(event.course),
        "assessment": {"id": assessment.pk, "title": assessment.title, "kind": assessment.kind},
        "student": {
            "id": student.pk,
            "username": student.username,
            "email": student.email,
            "student_id": enrolment.student_id if enrolment else "",
            "lms_ids": enrolment.lms_ids if enrolment else {},
        },
        **event.data,
    }


def payload(delivery: Delivery) -> dict[str, Any]:
    return {
        "id": delivery.message_id,
        "type": delivery.type,
        "version": VERSION,
        "timestamp": delivery.occurred_at.isoformat(timespec="microseconds"),
        "sequence": delivery.sequence,
        "data": delivery.data,
    }


def body(delivery: Delivery) -> bytes:
    """The same bytes on every try, and only ASCII, so that no receiver can re-encode them."""
    return json.dumps(payload(delivery), separators=(",", ":"), sort_keys=True).encode()
