"""What every request and response goes through."""

import logging
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse

from graetz.logs import route_of
from problems import limits

logger = logging.getLogger("graetz.requests")

Handler = Callable[[HttpRequest], HttpResponseBase]

POLICY = {
    "default-src": ["'none'"],
    "script-src": ["'self'"],
    "style-src": ["'self'"],
    "img-src": ["'self'", "data:", "blob:"],
    "font-src": ["'self'"],
    "connect-src": ["'self'"],
    "base-uri": ["'none'"],
    "form-action": ["'self'"],
    "frame-ancestors": ["'none'"],
}
# The admin's theme runs Alpine.js, which evaluates its attributes, and sets its colours inline.
ADMIN_POLICY = POLICY | {
    "script-src": ["'self'", "'unsafe-eval'"],
    "style-src": ["'self'", "'unsafe-inline'"],
}


def content_security_policy(get_response: Handler) -> Handler:
    """A view or inner middleware replaces directives with `response.csp = {name: [sources]}`."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        overrides = getattr(response, "csp", {})
        policy = (ADMIN_POLICY if request.path_info.startswith("/admin/") else POLICY) | overrides
        if "frame-ancestors" in overrides:
            del response["X-Frame-Options"]
        header = "; ".join(" ".join([name, *_single_sources(policy[name])]) for name in policy)
        response.setdefault("Content-Security-Policy", header)
        return response

    return middleware


def _single_sources(sources: list[str]) -> list[str]:
    # A source may come from an LMS's registration, and must not bring a directive with it.
    return [source for source in sources if set(source).isdisjoint(";, \t\r\n")]


def refuse_large_bodies(get_response: Handler) -> Handler:
    """Refuses on the declared length, so that none of the body is read."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        has_files = request.content_type == "multipart/form-data"
        limit = limits.UPLOAD_REQUEST_BYTES if has_files else limits.REQUEST_BYTES
        declared = str(request.META.get("CONTENT_LENGTH", ""))
        if not declared.isdecimal() or float(declared) <= limit:
            return get_response(request)
        message = f"This request is larger than the limit of {limit / 1e6:g} MB."
        if request.path_info.startswith("/api/"):
            return JsonResponse({"error": {"code": "too_large", "message": message}}, status=413)
        return HttpResponse(
            f"{message} Nothing in it was saved: go back and send less.",
            content_type="text/plain; charset=utf-8",
            status=413,
        )

    return middleware


def log_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        started = time.perf_counter()
        response = get_response(request)
        if logger.isEnabledFor(logging.INFO):
            # Only a user whom the view has already fetched, so that logging costs no query.
            user = getattr(request, "_cached_user", None)
            fields = {
                "method": request.method,
                "route": route_of(request),
                "status": response.status_code,
                "ms": round((time.perf_counter() - started) * 1000, 1),
                "user": getattr(user, "pk", None),
            }
            logger.info("request", extra=fields)
        return response

    return middleware
