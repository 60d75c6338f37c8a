"""The way from an LMS's frame to the desk, which opens only in a tab of its own.

The frame's cookies stay in the frame, so a form carries the sign-in across.
"""

import secrets
from datetime import timedelta

from django.conf import settings
from django.core import signing
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from courses.domain.errors import Refused
from courses.models import User
from courses.people.views.passwords import sign_in
from lms.lti import framing
from lms.lti.logins import spend
from lms.lti.views.pages import page, refusal
from problems import limits

_SALT = "graetz.lti.new-tab"


def ticket_for(user: User, path: str = "") -> str:
    data = [user.pk, path or reverse("admin:index"), secrets.token_hex(16)]
    return signing.dumps(data, salt=_SALT)


def middleware(get_response: framing.Handler) -> framing.Handler:
    """Answers a request for the desk in a frame, which the browser would show as an error."""

    def handle(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if not (request.path_info.startswith("/admin/") and framing.in_a_frame(request)):
            return response
        frame = framing.remembered_frame(request.COOKIES.get(framing.COOKIE))
        user = getattr(request, "user", None)
        shown = request.method == "GET" and response.status_code == 200
        if not (frame and shown and isinstance(user, User)):
            return response
        if "frame-ancestors" in getattr(response, "csp", {}):
            return response
        offer = page("desk", None, desk_ticket=ticket_for(user, request.get_full_path()))
        offer.csp = {"frame-ancestors": frame.ancestors}  # type: ignore[attr-defined]
        offer["Cache-Control"] = "no-store"
        return offer

    return handle


@csrf_exempt
@never_cache
@sensitive_post_parameters()
@require_POST
def arrive(request: HttpRequest) -> HttpResponse:
    try:
        user_id, path, nonce = signing.loads(
            request.POST.get("ticket", ""),
            salt=_SALT,
            max_age=timedelta(minutes=limits.LTI_STEP_MINUTES),
        )
        user = User.objects.get(pk=user_id, is_active=True)
    except (signing.BadSignature, User.DoesNotExist):
        user = None
    # Another site must not be able to sign a visitor in to an account of its choosing.
    from_here = request.headers.get("Origin") in (
        settings.SITE_URL,
        f"{request.scheme}://{request.get_host()}",
    )
    if not (user and from_here and (spend(nonce) or request.user == user)):
        return refusal(
            Refused("It works once, and for a short time."), "This form has expired", 400
        )
    if request.user != user:
        sign_in(request, user)
    return redirect(path)
