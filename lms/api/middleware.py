"""What every request under /api/v1 goes through, whether or not a route matches it."""

from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponseBase

from courses.domain.errors import Refused
from lms.api import tokens
from lms.api.errors import ApiError, too_large
from problems import limits

Handler = Callable[[HttpRequest], HttpResponseBase]

ROOT = "/api/v1/"
PUBLIC = (f"{ROOT}docs", f"{ROOT}openapi.json")


def _is_api(request: HttpRequest) -> bool:
    return f"{request.path_info}/".startswith(ROOT)


def shape_errors(get_response: Handler) -> Handler:
    """Gives Django's own error pages, a crash's among them, the API's shape."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if not _is_api(request):
            return response
        if response.status_code >= 400 and "json" not in response.get("Content-Type", ""):
            page, response = response, _error_for(request, response).response()
            for name, value in page.items():
                if name == "Allow" or name.startswith("RateLimit-"):
                    response[name] = value
            # Django has logged the page already.
            vars(response)["_has_been_logged"] = vars(page).get("_has_been_logged", False)
        response["Cache-Control"] = "no-store"
        return response

    return middleware


def _error_for(request: HttpRequest, page: HttpResponseBase) -> ApiError:
    match page.status_code:
        case 404:
            slash = "No route ends in a slash. " if request.path_info.endswith("/") else ""
            message = f"There is no such route. {slash}They are listed at {PUBLIC[0]}."
            return ApiError(404, "not_found", message)
        case 405:
            return ApiError(405, "method_not_allowed", f"This route takes {page['Allow']}.")
        case 413:
            return too_large()
        case status if status >= 500:
            return ApiError(status, "server_error", "Graetz failed, and has logged the fault.")
        case status:
            code = HTTPStatus(status).name.lower()
            return ApiError(status, code, "This request's address or headers were refused.")


def admit(get_response: Handler) -> Handler:
    """Asks for a token and counts the request. A session's cookie gives no access here."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not _is_api(request) or request.path_info in PUBLIC:
            return get_response(request)
        scheme, _, secret = request.headers.get("Authorization", "").strip().partition(" ")
        if scheme.lower() != "bearer" or not secret:
            return _unauthorized("Send a token in the header “Authorization: Bearer TOKEN”.")
        try:
            token = tokens.recognise(secret.strip())
        except Refused as refusal:
            return _unauthorized(refusal.message, ' error="invalid_token"')
        # The last name is where the request log looks for the user.
        vars(request).update(urlconf="lms.api.routing", api_token=token, _cached_user=token.user)
        allowance = tokens.spend(token)
        response = _serve(request, get_response) if allowance.granted else _limited(allowance)
        response["RateLimit-Limit"] = limits.API_REQUESTS_PER_MINUTE
        response["RateLimit-Remaining"] = allowance.remaining
        response["RateLimit-Reset"] = allowance.seconds_left
        return response

    return middleware


def _serve(request: HttpRequest, get_response: Handler) -> HttpResponseBase:
    if "\0" in request.path_info or any("\0" in text for _, text in request.GET.items()):
        return ApiError(400, "bad_request", "The address holds a NUL character.").response()
    return get_response(request)


def _unauthorized(message: str, detail: str = "") -> HttpResponseBase:
    response = ApiError(401, "unauthorized", message).response()
    response["WWW-Authenticate"] = f"Bearer{detail}"
    return response


def _limited(allowance: tokens.Allowance) -> HttpResponseBase:
    message = (
        f"A token may make {limits.API_REQUESTS_PER_MINUTE:,} requests a minute. "
        f"Try again in {allowance.seconds_left} s."
    )
    response = ApiError(429, "rate_limited", message).response()
    response["Retry-After"] = allowance.seconds_left
    return response
