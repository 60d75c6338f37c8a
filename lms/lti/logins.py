"""The OpenID Connect login that comes before a launch.

The state is signed and names the registration; the nonce and the browser's cookie are derived
from it. So starting a login, which anyone can do, stores nothing. Using one stores its nonce.
"""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import urlencode

from django.core import signing
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from courses.domain.errors import Refused
from lms.lti.configuration import tool_url
from lms.models import LtiNonce, LtiPlatform
from problems import limits

_SALT = "graetz.lti.state"
NONCES_KEPT = timedelta(days=1)


@dataclass(frozen=True)
class Login:
    platform: LtiPlatform
    id: str

    @classmethod
    def from_state(cls, state: str) -> "Login":
        try:
            platform_id, id = signing.loads(
                state, salt=_SALT, max_age=timedelta(minutes=limits.LTI_LOGIN_MINUTES)
            )
        except signing.SignatureExpired:
            raise Refused("It was started too long ago.") from None
        except signing.BadSignature:
            raise Refused("It does not belong to a login that began here.") from None
        return cls(enabled_platform(platform_id), id)

    @property
    def state(self) -> str:
        return signing.dumps([self.platform.pk, self.id], salt=_SALT)

    @property
    def nonce(self) -> str:
        return self._derived("nonce")

    @property
    def cookie_name(self) -> str:
        # One for each login, since a page of the LMS may start several at once.
        return f"lti-{self.id}"

    @property
    def cookie_value(self) -> str:
        return self._derived("browser")

    def _derived(self, use: str) -> str:
        about = f"{use} {self.platform.pk} {self.id}"
        return salted_hmac(_SALT, about, algorithm="sha256").hexdigest()

    def authentication_url(self, asked: Mapping[str, str]) -> str:
        query = {
            "scope": "openid",
            "response_type": "id_token",
            "response_mode": "form_post",
            "prompt": "none",
            "client_id": self.platform.client_id,
            "redirect_uri": tool_url("launch"),
            "state": self.state,
            "nonce": self.nonce,
        } | {name: asked[name] for name in ("login_hint", "lti_message_hint") if name in asked}
        url = self.platform.login_url
        return f"{url}{'&' if '?' in url else '?'}{urlencode(query)}"


def begin(asked: Mapping[str, str]) -> Login:
    issuer, client_id = asked.get("iss", ""), asked.get("client_id", "")
    if not (issuer and asked.get("login_hint")):
        raise Refused("The request names no issuer or no person.")
    found = []
    if (issuer + client_id).isprintable():
        registered = LtiPlatform.objects.filter(issuer=issuer)
        found = list(registered.filter(client_id=client_id) if client_id else registered)
    if not found:
        client = f" and the client ID “{client_id[:100]}”" if client_id else ""
        raise Refused(f"No LMS is registered here with the issuer “{issuer[:100]}”{client}.")
    if len(found) > 1:
        raise Refused("The request names no client ID, and its issuer has several.")
    return Login(enabled_platform(found[0].pk), secrets.token_hex(16))


def enabled_platform(platform_id: int) -> LtiPlatform:
    platform = LtiPlatform.objects.filter(pk=platform_id, enabled=True).first()
    if platform is None:
        raise Refused("This LMS's registration is switched off.")
    return platform


def spend(nonce: str) -> bool:
    """True the first time only, whichever process asks."""
    now = timezone.now()
    try:
        with transaction.atomic():
            LtiNonce.objects.create(value=nonce, expires_at=now + NONCES_KEPT)
    except IntegrityError:
        return False
    LtiNonce.objects.filter(expires_at__lt=now).delete()
    return True
