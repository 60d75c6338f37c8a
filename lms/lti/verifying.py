"""Deciding whether a launch is real.

pylti1p3's MessageLaunch lets a nonce be used again, and passes a token with no expiry or for
another party. So PyJWT checks the token, and pylti1p3 the message inside it.
"""

from typing import Any

import jwt
from pylti1p3.exception import LtiException
from pylti1p3.message_validators import DeepLinkMessageValidator, ResourceMessageValidator

from courses.domain.errors import Refused
from lms.lti.claims import Launch, read_launch
from lms.lti.logins import Login, spend
from lms.lti.platform_keys import public_key
from lms.models import LtiPlatform
from problems import limits

_FAULTS: dict[type[Exception], str] = {
    jwt.ExpiredSignatureError: "It has expired.",
    jwt.ImmatureSignatureError: "It is dated in the future. One of the two clocks is wrong.",
    jwt.InvalidAudienceError: "It is addressed to another tool.",
    jwt.InvalidIssuerError: "It comes from another issuer than its login did.",
    jwt.InvalidSignatureError: "Its signature is wrong.",
    jwt.InvalidAlgorithmError: "It is not signed with RSA.",
}


def verify(login: Login, id_token: str) -> Launch:
    platform = login.platform
    claims = _signed_claims(platform, id_token)
    audience = claims["aud"] if isinstance(claims["aud"], list) else [claims["aud"]]
    if claims.get("azp", audience[0] if len(audience) == 1 else None) != platform.client_id:
        raise Refused(_FAULTS[jwt.InvalidAudienceError])
    if claims["nonce"] != login.nonce:
        raise Refused("It answers another login than this one.")
    _check_message(claims)
    launch = read_launch(platform.pk, claims)
    if not platform.has_deployment(launch.deployment_id):
        raise Refused(f"The deployment ID “{launch.deployment_id}” is not registered here.")
    if not spend(login.nonce):
        raise Refused("It has been used already.")
    return launch


def _signed_claims(platform: LtiPlatform, id_token: str) -> dict[str, Any]:
    if len(id_token) > limits.LTI_TOKEN_CHARACTERS:
        raise Refused(f"It is longer than {limits.LTI_TOKEN_CHARACTERS:,} characters.")
    try:
        return jwt.decode(
            id_token,
            public_key(platform, jwt.get_unverified_header(id_token).get("kid")),
            algorithms=["RS256", "RS384", "RS512"],
            audience=platform.client_id,
            issuer=[platform.issuer],
            leeway=limits.LTI_CLOCK_SECONDS,
            options={"require": ["exp", "iat", "nonce", "sub"]},
        )
    except jwt.MissingRequiredClaimError as error:
        raise Refused(f"It lacks the claim “{error.claim}”.") from None
    except (jwt.PyJWTError, ValueError, TypeError, OverflowError, RecursionError) as error:
        raise Refused(_FAULTS.get(type(error), "It is not a well-formed token.")) from None


def _check_message(claims: dict[str, Any]) -> None:
    for validator in (ResourceMessageValidator(), DeepLinkMessageValidator()):
        if validator.can_validate(claims):
            try:
                validator.validate(claims)
            except LtiException as fault:
                raise Refused(f"It is not a complete LTI 1.3 message: {fault}.") from None
            except AttributeError:
                raise Refused("It is not a well-formed LTI 1.3 message.") from None
            return
    raise Refused("It is a kind of LTI message that Graetz does not take.")
