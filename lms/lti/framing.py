"""Living in an LMS's frame.

A launch into a frame leaves a cookie that names the LMS. While a browser sends it, that LMS may
frame our pages; and if the frame is on another site, every cookie is set as Partitioned. Such a
cookie is sent only inside that LMS's pages, which browsers allow even with third-party cookies off.
"""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from http.cookies import Morsel
from typing import Any

from django.conf import settings
from django.core import signing
from django.http import HttpRequest, HttpResponseBase

from lms.models import LtiPlatform

COOKIE = "lti-frame"
_SALT = "graetz.lti.frame"

Handler = Callable[[HttpRequest], HttpResponseBase]


@dataclass(frozen=True)
class Frame:
    ancestors: list[str]
    cross_site: bool


class _PartitionedMorsel(Morsel[str]):
    # Python's cookies know this attribute only from 3.14.
    def OutputString(self, attrs: Any = None) -> str:
        return f"{super().OutputString(attrs)}; Partitioned"


def partition(response: HttpResponseBase, name: str) -> None:
    plain, cookie = response.cookies[name], _PartitionedMorsel()
    cookie.set(plain.key, plain.value, plain.coded_value)
    cookie.update(dict(plain))
    cookie["samesite"], cookie["secure"] = "None", True
    response.cookies[name] = cookie


def in_a_frame(request: HttpRequest) -> bool:
    return request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame")


def frame_of_launch(request: HttpRequest, platform: LtiPlatform) -> Frame | None:
    if not in_a_frame(request):
        return None
    return Frame(platform.origins, request.headers.get("Sec-Fetch-Site") == "cross-site")


def set_policy(response: HttpResponseBase, directive: str, sources: list[str]) -> None:
    """Unless the view has set that directive itself."""
    response.csp = {directive: sources} | getattr(response, "csp", {})  # type: ignore[attr-defined]


def enter(response: HttpResponseBase, frame: Frame) -> None:
    response.set_cookie(
        COOKIE,
        signing.dumps(asdict(frame), salt=_SALT),
        max_age=2 * settings.SESSION_COOKIE_AGE,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def remembered_frame(value: str | None) -> Frame | None:
    try:
        return Frame(**signing.loads(value, salt=_SALT)) if value else None
    except signing.BadSignature:
        return None


def middleware(get_response: Handler) -> Handler:
    """It wraps the session and CSRF middleware, and so sees their cookies."""

    def handle(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        entered = response.cookies.get(COOKIE)
        frame = remembered_frame(entered.value if entered else request.COOKIES.get(COOKIE))
        if frame is None:
            return response
        if frame.cross_site:
            for name in list(response.cookies):
                partition(response, name)
        if not request.path_info.startswith("/admin/"):
            set_policy(response, "frame-ancestors", frame.ancestors)
        return response

    return handle
