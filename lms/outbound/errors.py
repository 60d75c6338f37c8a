"""Why a request failed, in words for an instructor. They never quote a URL's path or query."""

import socket
import ssl
from collections.abc import Iterator

import requests


class OutboundError(requests.RequestException):
    """Its text is fit to show."""


class ForbiddenAddress(OutboundError, requests.ConnectionError):
    def __init__(self, host: str) -> None:
        super().__init__(
            f"{host} is not a public address. "
            "The site's operator can allow it in GRAETZ_WEBHOOK_ALLOWED_HOSTS."
        )


class TooSlow(OutboundError, requests.Timeout):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"No complete answer came within {seconds:g} s.")


class ResponseTooLarge(OutboundError):
    def __init__(self, most: int) -> None:
        super().__init__(f"The answer was larger than {most:,} bytes.")


class Unreachable(OutboundError, requests.ConnectionError):
    pass


def plainest(error: BaseException) -> OutboundError:
    """Our own error if one lies beneath the libraries' wrappings, or else a new one."""
    ours = (cause for cause in _causes(error) if isinstance(cause, OutboundError))
    return next(ours, None) or Unreachable(explain(error))


def explain(error: BaseException) -> str:
    for cause in _causes(error):
        match cause:
            case OutboundError():
                return str(cause)
            case socket.gaierror():
                return "The host's name was not found."
            case ssl.SSLCertVerificationError():
                return f"The TLS certificate was not accepted: {cause.verify_message.rstrip('.')}."
            case ssl.SSLError():
                return "No TLS connection could be agreed. Does that port speak HTTPS?"
            case ConnectionRefusedError():
                return "The connection was refused: nothing listens at that address."
            case ConnectionError():
                return "The connection was closed before an answer came."
            case TimeoutError():
                return "The connection timed out."
    return "The host could not be reached, or did not answer in HTTP."


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__
