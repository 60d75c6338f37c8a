from datetime import timedelta

from django.db.models import F
from django.utils import timezone

from courses.domain.events import record_event
from courses.models import Grade, User
from lms.delivery.sending import deliver_due
from lms.models import Delivery, Target
from tests import factories


def pass_time(seconds):
    """Brings everything that is waiting this much nearer, and sends what is then due."""
    gap = timedelta(seconds=seconds)
    Delivery.objects.update(next_try_at=F("next_try_at") - gap, created_at=F("created_at") - gap)
    Target.objects.update(
        paused_until=F("paused_until") - gap, last_success_at=F("last_success_at") - gap
    )
    deliver_due()


def seconds_to_next_try(delivery):
    delivery.refresh_from_db()
    return (delivery.next_try_at - timezone.now()).total_seconds()


def released_grades(course, count):
    """A class's released grades and their events, without the time that marking would take."""
    assessment = factories.assessment(course, published=False, problems=())
    names = (f"{course.slug}-{assessment.pk}-{number}" for number in range(count))
    for student in User.objects.bulk_create(User(username=name) for name in names):
        data = {"points": 3, "max_points": 5, "sequence": 1}
        Grade.objects.create(
            assessment=assessment, student=student, released_at=timezone.now(), **data
        )
        record_event("grade.released", assessment, student.pk, data)
    return assessment
