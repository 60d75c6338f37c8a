"""Pages that an LMS may show in a frame before anyone is signed in."""

import logging
from typing import Any

from django.http import HttpResponse
from django.template.loader import render_to_string

from courses.domain.errors import Refused
from lms.lti.framing import set_policy
from lms.models import LtiPlatform

logger = logging.getLogger(__name__)


def page(
    name: str, platform: LtiPlatform | None, status: int = 200, **context: Any
) -> HttpResponse:
    # Rendered without the request, so that it says nothing of whoever used this browser before.
    html = render_to_string(f"lti/{name}.html", {"platform": platform, **context})
    response = HttpResponse(html, status=status)
    set_policy(response, "frame-ancestors", platform.origins if platform else ["*"])
    return response


def refusal(refused: Refused, heading: str, status: int) -> HttpResponse:
    """Any site may frame it: it has nothing to click, and the LMS may not be known."""
    logger.info("launch refused", extra={"status": status})
    return page(
        "refused", None, status, heading=heading, reason=refused.message, retry=status == 400
    )
