"""Calling an LMS's services through pylti1p3, with the guards that its own connectors lack."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta
from typing import Any
from urllib.parse import urljoin

import requests
from django.utils import timezone
from pylti1p3.exception import LtiServiceException
from pylti1p3.service_connector import ServiceConnector
from requests.utils import parse_header_links

from lms.lti.claims import origin
from lms.lti.keys import registration
from lms.models import LtiPlatform
from lms.outbound import GuardedSession
from lms.outbound.errors import OutboundError
from problems import limits

TOKEN_MARGIN_SECONDS = 30
LONGEST_TOKEN_SECONDS = 3600


class ServiceFault(OutboundError):
    """The LMS answered, but not in a way that can be used."""


class Connector(ServiceConnector):
    """Raises LtiServiceException for a refusal, and requests.RequestException for the rest."""

    def __init__(self, platform: LtiPlatform) -> None:
        session = GuardedSession()
        session.hooks["response"].append(_refuse_redirect)
        super().__init__(registration(platform), session)
        self.platform = platform

    def _scope_key(self, scopes: Iterable[str]) -> str:
        platform = self.platform
        parts = [platform.client_id, platform.token_url, platform.token_audience, *sorted(scopes)]
        return hashlib.sha256("\n".join(parts).encode()).hexdigest()

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        live = self.platform.tokens.filter(purpose=scope_key, expires_at__gt=timezone.now())
        return live.values_list("token", flat=True).first()

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        if not (access_token.isascii() and access_token.isprintable()):
            raise ValueError
        seconds = min(float(expires_in), LONGEST_TOKEN_SECONDS) - TOKEN_MARGIN_SECONDS
        expires_at = timezone.now() + timedelta(seconds=max(seconds, 0))
        self.platform.tokens.update_or_create(
            purpose=scope_key, defaults={"token": access_token, "expires_at": expires_at}
        )

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except LtiServiceException as refusal:
            if refusal.response.status_code in (429, 503):
                raise
            answer = f"the answer had the status {refusal.response.status_code}"
        except (KeyError, TypeError, AttributeError, ValueError):
            answer = "the answer held none"
        raise ServiceFault(
            f"{self.platform} gave Graetz no access token: {answer}. "
            "The site's administrator should check the registration at both ends."
        )

    def make_service_request(self, scopes: Sequence[str], url: str, **options: Any) -> Any:
        if self.platform.token_url.startswith("https:") and not url.lower().startswith("https:"):
            raise ServiceFault(f"{self.platform} gave an address without HTTPS, so it is not used.")
        try:
            return self._request(scopes, url, options)
        except LtiServiceException as refusal:
            if refusal.response.status_code != 401:
                raise
        self.platform.tokens.filter(purpose=self._scope_key(scopes)).delete()
        return self._request(scopes, url, options)

    def _request(self, scopes: Sequence[str], url: str, options: dict[str, Any]) -> Any:
        try:
            answer = super().make_service_request(
                scopes, url, case_insensitive_headers=True, **options
            )
        except (requests.JSONDecodeError, RecursionError):
            raise ServiceFault(
                f"{self.platform} answered with something other than JSON."
            ) from None
        links = parse_header_links(answer["headers"].get("Link", ""))
        following = (link["url"] for link in links if "next" in link.get("rel", "").lower().split())
        return answer | {"next_page_url": next(following, None)}

    def pages(self, scope: str, url: str, accept: str) -> Iterator[Any]:
        """The body of each page of a list. The token goes nowhere but to the first's origin."""
        home = origin(url)
        seen: set[str] = set()
        while url not in seen and len(seen) < limits.LTI_LIST_PAGES:
            seen.add(url)
            answer = self.make_service_request([scope], url, accept=accept)
            yield answer["body"]
            if not (following := answer["next_page_url"]):
                return
            url = urljoin(url, following) if following.startswith(("/", "?")) else following
            if origin(url) != home:
                raise ServiceFault(f"{self.platform} put the next page on another site.")
        raise ServiceFault(f"The list from {self.platform} does not end.")


def _refuse_redirect(response: requests.Response, **_: Any) -> None:
    # pylti1p3 takes any status below 400 for success.
    if 300 <= response.status_code < 400:
        raise LtiServiceException("Redirected.", response)
