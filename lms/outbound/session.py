"""A requests.Session with every guard on."""

from contextlib import closing, suppress
from typing import Any

import requests
from requests.adapters import HTTPAdapter
from urllib3.exceptions import HTTPError
from urllib3.util import parse_url

from lms.outbound.connections import Deadline, guarded_pool
from lms.outbound.errors import ResponseTooLarge, TooSlow, plainest
from problems import limits

CHUNK_BYTES = 65_536


class GuardedSession(requests.Session):
    """Public addresses only, no redirect, no proxy, and a bound on time and on size.

    Every failure is a requests.RequestException. With `excerpt_bytes`, the status is what
    matters: only the start of a refusal's body is read, and no body can fail the request.
    """

    def __init__(self, *, seconds: float | None = None, excerpt_bytes: int | None = None) -> None:
        super().__init__()
        self.trust_env = False
        self.headers.update({"User-Agent": "Graetz", "Connection": "close"})
        self._seconds = seconds or limits.OUTBOUND_SECONDS
        self._excerpt_bytes = excerpt_bytes

    def get_adapter(self, url: str) -> HTTPAdapter:
        if not url.lower().startswith(("http://", "https://")):
            raise requests.exceptions.InvalidSchema("Only HTTP and HTTPS are spoken.")
        return _Exchange(self._seconds, self._excerpt_bytes)

    def get_redirect_target(self, resp: requests.Response) -> None:
        return None


class _Exchange(HTTPAdapter):
    """One request, on a connection of its own."""

    def __init__(self, seconds: float, excerpt_bytes: int | None) -> None:
        super().__init__()
        self._seconds = seconds
        self._excerpt_bytes = excerpt_bytes
        self._deadline = Deadline(seconds)

    def get_connection_with_tls_context(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        url = parse_url(request.url)
        return guarded_pool(url.scheme or "", url.host or "", url.port, self._deadline)

    def cert_verify(self, *args: Any, **kwargs: Any) -> None:
        """The pool's context always verifies."""

    def send(self, request: Any, *args: Any, **kwargs: Any) -> requests.Response:
        try:
            with closing(super().send(request, stream=True)) as response:
                self._check_time()
                response._content = self._body(response)
                return response
        except (OSError, HTTPError) as error:
            failure = plainest(error) if self._deadline.remaining else TooSlow(self._seconds)
            raise failure from None
        finally:
            self._deadline.cut()

    def _body(self, response: requests.Response) -> bytes:
        if self._excerpt_bytes is not None:
            with suppress(HTTPError):
                if not 200 <= response.status_code < 300:
                    return response.raw.read1(self._excerpt_bytes, decode_content=True)
            return b""
        body = bytearray()
        for chunk in response.iter_content(CHUNK_BYTES):
            body += chunk
            if len(body) > limits.OUTBOUND_RESPONSE_BYTES:
                raise ResponseTooLarge(limits.OUTBOUND_RESPONSE_BYTES)
        self._check_time()
        return bytes(body)

    def _check_time(self) -> None:
        # Headers or a body that the deadline cut short can look complete.
        if not self._deadline.remaining:
            raise TimeoutError
