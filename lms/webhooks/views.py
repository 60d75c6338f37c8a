"""The address to which an LMS posts enrolment changes."""

import re
import time
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from courses.domain.errors import Refused
from lms.models import EnrolmentFeed
from lms.webhooks.enrolments import receive
from lms.webhooks.signing import is_signed
from problems import limits

HEADERS = {
    "webhook-id": re.compile(r"[!-~]{1,255}"),
    "webhook-timestamp": re.compile(r"[0-9]{1,15}"),
    "webhook-signature": re.compile(r"[ -~]{1,2000}"),
}


@csrf_exempt
@login_not_required
@require_POST
def enrolment_feed(request: HttpRequest, feed_id: UUID) -> JsonResponse:
    feed = EnrolmentFeed.objects.select_related("course").filter(uuid=feed_id).first()
    if feed is None:
        return _error(404, "not_found", "There is no enrolment feed at this address.")
    if fault := _signature_fault(request, feed):
        return _error(401, "bad_signature", fault)
    if not feed.enabled:
        return _error(403, "disabled", "This enrolment feed is switched off.")
    try:
        receipt = receive(feed, request.headers["webhook-id"], request.body)
    except Refused as refusal:
        return _error(409 if refusal.code == "conflict" else 422, refusal.code, refusal.message)
    return JsonResponse({"outcome": receipt.outcome, "note": receipt.note})


def _signature_fault(request: HttpRequest, feed: EnrolmentFeed) -> str:
    for name, shape in HEADERS.items():
        if not shape.fullmatch(request.headers.get(name, "")):
            return f"The header {name} is missing or malformed."
    skew = limits.ENROLMENT_MESSAGE_SKEW_SECONDS
    if abs(int(request.headers["webhook-timestamp"]) - time.time()) > skew:
        return f"The header webhook-timestamp is more than {skew} s from the site's clock."
    if not is_signed(feed.secrets_in_use, request.headers, request.body):
        return "The signature does not match the feed's secret."
    return ""


def _error(status: int, code: str, message: str) -> JsonResponse:
    return JsonResponse({"error": {"code": code, "message": message}}, status=status)
