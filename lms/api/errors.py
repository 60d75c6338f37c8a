"""The one shape of every error, and the status that each kind of refusal gets."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, RequestDataTooBig, ValidationError
from django.http import HttpRequest, JsonResponse
from ninja import errors as ninja

from courses.domain.errors import Refused, Unreadable
from problems import limits
from problems.engine.errors import SolveError, TemplateError

FIELDS_SHOWN = 20
# Any other refusal is a 409: the request is sound, and the state of things is against it.
_STATUS_OF_REFUSAL = {
    "forbidden": 403,
    "access_code": 403,
    "not_found": 404,
    "throttled": 429,
    "rate_limited": 429,
    **dict.fromkeys(("blank", "range", "refused", "too_long", "unknown_part"), 422),
    **dict.fromkeys(("invalid_url", "invalid_events", "invalid_description"), 422),
    "forbidden_address": 422,
}


class ApiError(Exception):
    def __init__(
        self, status: int, code: str, message: str, fields: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(message)
        self.status, self.code, self.message, self.fields = status, code, message, fields

    def response(self) -> JsonResponse:
        error: dict[str, Any] = {"code": self.code, "message": self.message}
        if self.fields:
            error["fields"] = self.fields
        response = JsonResponse(
            {"error": error}, status=self.status, json_dumps_params={"ensure_ascii": False}
        )
        # Without a length, the server would close the connection.
        response["Content-Length"] = len(response.content)
        return response


def invalid(faults: Iterable[tuple[str, str]]) -> ApiError:
    """From pairs of a field's name and what is wrong with it."""
    fields: dict[str, str] = {}
    for name, fault in faults:
        if len(fields) < FIELDS_SHOWN:
            fields.setdefault(name[:100], fault if fault.endswith((".", "?")) else f"{fault}.")
    message = " ".join(f"{name}: {fault}" for name, fault in fields.items())
    return ApiError(422, "invalid", message, fields)


def forbidden(message: str) -> ApiError:
    return ApiError(403, "forbidden", message)


def not_found(what: str) -> ApiError:
    return ApiError(404, "not_found", f"There is no such {what}, or it is not yours to see.")


def too_large() -> ApiError:
    message = f"This request is larger than the limit of {limits.REQUEST_BYTES / 1e6:g} MB."
    return ApiError(413, "too_large", message)


EXPECTED = (
    ApiError,
    Refused,
    ValidationError,
    TemplateError,
    SolveError,
    RequestDataTooBig,
    ninja.HttpError,
    ninja.ValidationError,
)


def respond(request: HttpRequest, error: Any) -> JsonResponse:
    response = _translated(error).response()
    if response.status_code == 429:
        response["Retry-After"] = "60"
    return response


def _translated(error: BaseException) -> ApiError:
    match error:
        case ApiError():
            return error
        case Unreadable():
            fields = {f"answers.{name}": fault for name, fault in error.faults.items()}
            return ApiError(422, error.code, error.message, fields)
        case Refused():
            code = error.code.replace("-", "_")
            return ApiError(_STATUS_OF_REFUSAL.get(code, 409), code, error.message)
        case ValidationError():
            faults = error.message_dict if hasattr(error, "error_dict") else {}
            return invalid(
                ("body" if name == NON_FIELD_ERRORS else name, " ".join(messages))
                for name, messages in (faults or {"body": error.messages}).items()
            )
        case TemplateError():
            return ApiError(422, "bad_template", str(error))
        case SolveError():
            return ApiError(422, "no_solution", str(error))
        case RequestDataTooBig():
            return too_large()
        case ninja.ValidationError():
            return invalid((_place(each["loc"]), _fault(each)) for each in error.errors)
        case ninja.HttpError() if isinstance(error.__cause__, EXPECTED):
            # The framework wraps whatever the parser raises.
            return _translated(error.__cause__)
    return ApiError(400, "bad_request", "This request could not be read.")


def _place(location: tuple[str | int, ...]) -> str:
    # The first step says where (body, query or path); a body's second is the argument's name.
    steps = location[2:] if location[0] == "body" else location[1:]
    return ".".join(map(str, steps)) or "body"


def _fault(error: Mapping[str, Any]) -> str:
    if error["type"] == "extra_forbidden":
        return "This route has no such field"
    if error["type"] in ("model_type", "model_attributes_type", "dict_type"):
        return "Input should be a JSON object"
    return error["msg"].removeprefix("Value error, ")
