"""Graetz's own signing keys, and their rotation."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django.db import transaction
from django.utils import timezone
from pylti1p3.registration import Registration

from lms.models import LtiKey, LtiPlatform, LtiToken

# An LMS caches the key set, so a key is published this long before it signs and after it stops.
OVERLAP = timedelta(hours=24)


def signing_key() -> LtiKey:
    return LtiKey.objects.filter(signs_from__lte=timezone.now()).last() or _new_key()


def published_keys() -> list[LtiKey]:
    signing_key()
    settled = LtiKey.objects.filter(signs_from__lte=timezone.now() - OVERLAP).last()
    return list(
        LtiKey.objects.filter(signs_from__gte=settled.signs_from)
        if settled
        else LtiKey.objects.all()
    )


def public_jwk(key: LtiKey) -> Mapping[str, Any]:
    return Registration.get_jwk(key.public_key)


def key_set() -> dict[str, Any]:
    return {"keys": [public_jwk(key) for key in published_keys()]}


@transaction.atomic
def rotate(*, at_once: bool = False) -> LtiKey:
    """Adds a key that takes over after the overlap or, for a leaked key, replaces all now."""
    if at_once:
        LtiKey.objects.all().delete()
        LtiToken.objects.all().delete()
        return _new_key()
    in_use = [key.pk for key in published_keys() if key.signs_from <= timezone.now()]
    LtiKey.objects.exclude(pk__in=in_use).delete()
    return _new_key(wait=OVERLAP)


def _new_key(wait: timedelta = timedelta()) -> LtiKey:
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    pem = serialization.Encoding.PEM
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    public = key.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo)
    return LtiKey.objects.create(
        private_key=private.decode(), public_key=public.decode(), signs_from=timezone.now() + wait
    )


def registration(platform: LtiPlatform) -> Registration:
    """What pylti1p3 needs in order to sign a message to this platform."""
    key = signing_key()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.token_audience)
        .set_tool_private_key(key.private_key)
        .set_tool_public_key(key.public_key)
    )
