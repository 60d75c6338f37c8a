"""Serves Open edX's LTI platform on a loopback port. It runs in .venv-openedx, not with Graetz.

Usage: platform_server.py PORT TOOL_URL. Every check and every token is the library's own.
"""

import json
import sys
from urllib.parse import parse_qsl
from wsgiref.simple_server import make_server

import django
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django.conf import settings

settings.configure(
    SECRET_KEY="for tests",
    PLATFORM_NAME="Open edX",
    USE_TZ=True,
    INSTALLED_APPS=["django.contrib.contenttypes", "django.contrib.auth", "lti_consumer"],
)
django.setup()

from lti_consumer.data import Lti1p3LaunchData  # noqa: E402
from lti_consumer.lti_1p3.consumer import LtiAdvantageConsumer  # noqa: E402
from lti_consumer.lti_1p3.extensions.rest_framework import serializers  # noqa: E402
from lti_consumer.models import LtiAgsScore  # noqa: E402

PORT, TOOL = int(sys.argv[1]), sys.argv[2]
URL = f"http://127.0.0.1:{PORT}"
KEY = rsa.generate_private_key(public_exponent=65537, key_size=2048).private_bytes(
    serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
)
SCOPE = "https://purl.imsglobal.org/spec/{}"

platform = LtiAdvantageConsumer(
    iss=URL,
    lti_oidc_url=f"{TOOL}/lti/login/",
    lti_launch_url=f"{TOOL}/lti/launch/",
    client_id="edx-client",
    deployment_id="1",
    rsa_key=KEY.decode(),
    rsa_key_id="edx-key",
    redirect_uris=[f"{TOOL}/lti/launch/"],
    tool_keyset_url=f"{TOOL}/lti/jwks.json",
)
platform.set_context_claim("course-v1:Example+ME320+2027", context_title="Heat transfer")
platform.set_resource_link_claim("block-1", title="Week 1")
platform.enable_deep_linking(f"{TOOL}/lti/deep-link/", f"{URL}/return")
platform.enable_ags(f"{URL}/lineitems", f"{URL}/lineitems/1")
platform.enable_nrps(f"{URL}/members")
people, scores = {}, {}


def start(form):
    people[form["user"]] = form["role"]
    platform.set_user_data(form["user"], form["role"], full_name=form["name"])
    data = Lti1p3LaunchData(
        form["user"], form["role"], "config", "block-1", message_type=form["type"]
    )
    return platform.prepare_preflight_url(data)


def take_choice(form):
    (item,) = platform.check_and_decode_deep_linking_token(form["JWT"])
    checked = serializers.LtiDlLtiResourceLinkSerializer(data=item)
    checked.is_valid(raise_exception=True)
    platform.set_dl_content_launch_parameters(item["url"], item["custom"])
    return checked.validated_data


def take_score(body):
    data = json.loads(body)
    checked = serializers.LtiAgsScoreSerializer(scores.get(data["userId"]), data=data)
    checked.is_valid(raise_exception=True)
    scores[data["userId"]] = LtiAgsScore(**checked.validated_data)
    return checked.data["userId"]


def members():
    rows = [{"external_id": user, "roles": [role]} for user, role in people.items()]
    return {"members": serializers.LtiNrpsContextMemberBasicSerializer(rows, many=True).data}


def answer(environ):
    body = environ["wsgi.input"].read(int(environ.get("CONTENT_LENGTH") or 0)).decode()
    form = dict(parse_qsl(body or environ["QUERY_STRING"]))

    def allowed(scope):
        token = environ["HTTP_AUTHORIZATION"].removeprefix("Bearer ")
        return platform.check_token(token, [SCOPE.format(scope)])

    match environ["PATH_INFO"]:
        case "/start":
            return start(form)
        case "/auth":
            return platform.generate_launch_request(form)
        case "/keys":
            return platform.get_public_keyset()
        case "/token":
            return platform.access_token(form)
        case "/return":
            return take_choice(form)
        case "/lineitems" if allowed("lti-ags/scope/lineitem.readonly"):
            return []
        case "/lineitems/1/scores" if allowed("lti-ags/scope/score"):
            return take_score(body)
        case "/members" if allowed("lti-nrps/scope/contextmembership.readonly"):
            return members()
        case "/gradebook":
            return {user: [each.score_given, each.score_maximum] for user, each in scores.items()}
    raise PermissionError(environ["PATH_INFO"])


def application(environ, start_response):
    try:
        status, content = "200 OK", answer(environ)
    except Exception as error:
        status, content = "400 Bad Request", repr(error)
    start_response(status, [("Content-Type", "application/json")])
    return [json.dumps(content, default=list).encode()]


server = make_server("127.0.0.1", PORT, application)
print("ready", flush=True)
server.serve_forever()
