"""Webhooks as a kind of target in the delivery queue."""

import time
from collections.abc import Iterator, Sequence

from courses.models import Enrolment, Event
from lms.delivery.couriers import Courier, Parcel
from lms.delivery.outcomes import Outcome, Verdict, answered
from lms.models import Delivery, Target, Webhook
from lms.outbound import GuardedSession
from lms.webhooks import payloads
from lms.webhooks.signing import signed_headers

EXCERPT_BYTES = 500


class WebhookCourier(Courier):
    at_once = 4

    def __init__(self, target: Target) -> None:
        super().__init__(target)
        self.webhook = Webhook.objects.get(target=target)

    @classmethod
    def parcels(cls, events: Sequence[Event]) -> Iterator[Parcel]:
        webhooks = list(Webhook.objects.filter(course__in={event.course_id for event in events}))
        enrolments = Enrolment.objects.filter(
            course__in={webhook.course_id for webhook in webhooks},
            user__in={event.student_id for event in events},
        )
        enrolled = {(each.course_id, each.user_id): each for each in enrolments}
        for event in events:
            enrolment = enrolled.get((event.course_id, event.student_id))
            for webhook in webhooks:
                if webhook.course_id == event.course_id and event.type in webhook.events:
                    yield Parcel(webhook.target_id, event, payloads.event_data(event, enrolment))

    def send(self, delivery: Delivery) -> Outcome:
        body = payloads.body(delivery)
        headers = signed_headers(
            self.webhook.secrets_in_use, delivery.message_id, int(time.time()), body
        )
        with GuardedSession(excerpt_bytes=EXCERPT_BYTES) as session:
            response = session.post(
                self.webhook.url, data=body, headers=headers | {"Content-Type": "application/json"}
            )
        status = response.status_code
        if 200 <= status < 300:
            return answered(Verdict.DELIVERED, response)
        return answered(Verdict.GONE if status == 410 else Verdict.RETRY, response, _advice(status))


def _advice(status: int) -> str:
    if 300 <= status < 400:
        return "Redirects are not followed: give the webhook the final URL."
    if status in (401, 403):
        return "Check that the receiver has the current secret."
    if status in (404, 405):
        return "Check the URL."
    return ""
