"""What Graetz and an LMS must be told about each other."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse

from lms.lti import vocabulary
from lms.models import LtiPlatform

TIME_ZONE_VARIABLE = "$Person.address.timezone"


def tool_url(name: str) -> str:
    return settings.SITE_URL + reverse(f"lti:{name}")


def canvas_configuration() -> dict[str, Any]:
    """The JSON of a Canvas developer key."""
    picker = {
        "message_type": vocabulary.DEEP_LINKING_LAUNCH,
        "target_link_uri": tool_url("deep_link"),
        "selection_width": 700,
        "selection_height": 600,
    }
    navigation = {
        "placement": "course_navigation",
        "message_type": vocabulary.RESOURCE_LAUNCH,
        "target_link_uri": tool_url("launch"),
        "windowTarget": "_blank",
        "default": "disabled",
    }
    return {
        "title": "Graetz",
        "description": "Gives each student their own heat-transfer problem, and marks it.",
        "oidc_initiation_url": tool_url("login"),
        "target_link_uri": tool_url("launch"),
        "public_jwk_url": tool_url("keys"),
        "scopes": [vocabulary.SCORE_SCOPE, vocabulary.READ_COLUMNS_SCOPE, vocabulary.ROSTER_SCOPE],
        "custom_fields": {"canvas_id": "$Canvas.user.id", "time_zone": TIME_ZONE_VARIABLE},
        "extensions": [
            {
                "platform": "canvas.instructure.com",
                "domain": urlsplit(settings.SITE_URL).netloc,
                "tool_id": "graetz",
                "privacy_level": "public",
                "settings": {
                    "text": "Graetz",
                    "placements": [
                        {"placement": "assignment_selection", **picker},
                        {"placement": "link_selection", **picker},
                        navigation,
                    ],
                },
            }
        ],
    }


def usual_addresses(kind: str, site: str) -> dict[str, str]:
    """The issuer and endpoints of hosted Canvas, or of the Moodle whose front page is `site`."""
    if kind == LtiPlatform.Kind.CANVAS:
        host = urlsplit(site).hostname or ""
        stage = next(
            (f"{s}." for s in ("beta", "test") if host.endswith(f".{s}.instructure.com")), ""
        )
        sso = f"https://sso.{stage}canvaslms.com"
        return {
            "issuer": f"https://canvas.{stage}instructure.com",
            "login_url": f"{sso}/api/lti/authorize_redirect",
            "token_url": f"{sso}/login/oauth2/token",
            "keys_url": f"{sso}/api/lti/security/jwks",
        }
    if kind == LtiPlatform.Kind.MOODLE:
        root = site.rstrip("/")
        return {
            "issuer": root,
            "login_url": f"{root}/mod/lti/auth.php",
            "token_url": f"{root}/mod/lti/token.php",
            "keys_url": f"{root}/mod/lti/certs.php",
        }
    return {}
