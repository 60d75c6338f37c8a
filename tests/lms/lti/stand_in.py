"""An LMS on a loopback port that refuses what Canvas or Moodle is known to refuse.

It shares no code with the product: its names are written out again from the specifications.
"""

import json
import secrets
import threading
import time
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DL = "https://purl.imsglobal.org/spec/lti-dl/claim/"
AGS = "https://purl.imsglobal.org/spec/lti-ags/"
NRPS = "https://purl.imsglobal.org/spec/lti-nrps/"
LIS = "http://purl.imsglobal.org/vocab/lis/v2/"
SCORE, COLUMNS = f"{AGS}scope/score", f"{AGS}scope/lineitem.readonly"
ROSTER = f"{NRPS}scope/contextmembership.readonly"
CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"

LEARNER = [f"{LIS}membership#Learner", f"{LIS}institution/person#Student"]
TEACHER = [f"{LIS}membership#Instructor", f"{LIS}institution/person#Instructor"]
TA = [f"{LIS}membership#Instructor", f"{LIS}membership/Instructor#TeachingAssistant"]

ACTIVITY = {"Initialized", "Started", "InProgress", "Submitted", "Completed"}
GRADING = {"NotReady", "Failed", "Pending", "PendingManual", "FullyGraded"}


@cache
def rsa_key(name):
    return rsa.generate_private_key(public_exponent=65537, key_size=2048)


class Refusal(Exception):
    def __init__(self, status, text="", headers=None):
        self.reply = (status, text, headers or {})


def require(condition, status, text):
    if not condition:
        raise Refusal(status, text)


@dataclass
class Link:
    id: str
    title: str = "Assignment"
    custom: dict = field(default_factory=dict)
    # The deep link's lineItem, if the link has a gradebook column.
    column: dict | None = None
    published: bool = True
    attempts_allowed: int = 1
    grades: dict = field(default_factory=dict)
    stamps: dict = field(default_factory=dict)
    attempts: dict = field(default_factory=dict)


class StandIn:
    """One LMS course. `kind` is "canvas" or "moodle"."""

    def __init__(self, kind, tool_url, client_id="client-1", context_id="course-1"):
        self.kind, self.tool_url = kind, tool_url
        self.client_id, self.context_id, self.deployment_id = client_id, context_id, "1:abc"
        self.key_id = "lms-key"
        self.tool_keys = {"keys": []}
        self.people, self.links, self.hints, self.tokens = {}, {}, {}, {}
        self.used_assertions = set()
        self.page_size = 50
        # By the path's last segment: replies to give before behaving again.
        self.mishaps = {}
        self.calls, self.scores = [], []
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self.server.lms = self
        self.url = self.front_url = f"http://127.0.0.1:{self.server.server_port}"
        self.issuer = "https://canvas.instructure.com" if kind == "canvas" else self.url
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()

    def close(self):
        self.server.shutdown()
        self.server.server_close()

    def enrol(self, user_id, roles=LEARNER, **details):
        self.people[user_id] = {
            "user_id": user_id,
            "roles": roles,
            "given_name": user_id.capitalize(),
            "family_name": "Example",
            "email": f"{user_id}@lms.example.edu",
        } | details
        return user_id

    def add_link(self, **details):
        link = Link(f"link-{secrets.token_hex(3)}", **details)
        self.links[link.id] = link
        return link

    def fail(self, endpoint, status, text="", headers=None, times=1):
        self.mishaps.setdefault(endpoint, []).extend([(status, text, headers or {})] * times)

    def column_url(self, link):
        return f"{self.url}/columns/{link.id}" + ("?type_id=4" if self.kind == "moodle" else "")

    def login_request(self, user_id, link=None):
        """With no link, a request to pick content."""
        hint = secrets.token_hex(8)
        self.hints[hint] = (user_id, link)
        return {
            "iss": self.issuer,
            "client_id": self.client_id,
            "login_hint": user_id,
            "lti_message_hint": hint,
            "target_link_uri": f"{self.tool_url}/lti/{'launch' if link else 'deep-link'}/",
        }

    def claims_for(self, asked):
        """The answer to an authentication request, before it is signed."""
        fixed = {
            "scope": "openid",
            "response_type": "id_token",
            "response_mode": "form_post",
            "prompt": "none",
            "client_id": self.client_id,
            "redirect_uri": f"{self.tool_url}/lti/launch/",
        }
        require(fixed.items() <= asked.items(), 400, "bad authentication request")
        require(asked.get("lti_message_hint") in self.hints, 400, "a hint is answered once")
        user_id, link = self.hints.pop(asked["lti_message_hint"])
        require(asked["login_hint"] == user_id, 400, "wrong login hint")
        person, now = self.people[user_id], int(time.time())
        services = {"scope": [SCORE, COLUMNS], "lineitems": f"{self.url}/columns"}
        claims = {
            "iss": self.issuer,
            "aud": self.client_id,
            "sub": user_id,
            "iat": now,
            "exp": now + (60 if self.kind == "moodle" else 3600),
            "nonce": asked["nonce"],
            **{name: person.get(name) for name in ("given_name", "family_name", "email")},
            f"{LTI}version": "1.3.0",
            f"{LTI}deployment_id": self.deployment_id,
            f"{LTI}roles": person["roles"],
            f"{LTI}lis": {"person_sourcedid": person.get("lis_person_sourcedid")},
            f"{LTI}context": {"id": self.context_id, "title": "ME 320 Heat transfer"},
            f"{AGS}claim/endpoint": services,
            f"{NRPS}claim/namesroleservice": {"context_memberships_url": f"{self.url}/members"},
        }
        if link is None:
            settings = {
                "deep_link_return_url": f'{self.front_url}/return?a=1&b="2"',
                "accept_types": ["ltiResourceLink"],
                "accept_presentation_document_targets": ["iframe", "window"],
                "accept_multiple": self.kind == "moodle",
            } | ({"data": "opaque"} if self.kind == "canvas" else {})
            return claims | {
                f"{LTI}message_type": "LtiDeepLinkingRequest",
                f"{DL}deep_linking_settings": settings,
            }
        if link.column:
            services["lineitem"] = self.column_url(link)
        return claims | {
            f"{LTI}message_type": "LtiResourceLinkRequest",
            f"{LTI}resource_link": {"id": link.id, "title": link.title},
            f"{LTI}custom": link.custom,
        }

    def sign(self, claims):
        return jwt.encode(claims, rsa_key(self.key_id), "RS256", {"kid": self.key_id})

    def from_tool(self, token, audience):
        keys = {key["kid"]: key for key in self.tool_keys["keys"]}
        try:
            key = jwt.PyJWK(keys[jwt.get_unverified_header(token)["kid"]])
            required = {"require": ["exp", "iat"]}
            return jwt.decode(
                token, key, audience=audience, issuer=self.client_id, options=required
            )
        except (KeyError, jwt.PyJWTError) as error:
            raise Refusal(400, repr(error)) from None

    def take_choice(self, token):
        """Makes a link of each item in a deep linking response."""
        claims = self.from_tool(token, self.issuer)
        assert claims[f"{LTI}message_type"] == "LtiDeepLinkingResponse"
        assert claims[f"{LTI}deployment_id"] == self.deployment_id
        assert claims.get(f"{DL}data", "absent") == (
            "opaque" if self.kind == "canvas" else "absent"
        )
        items = claims[f"{DL}content_items"]
        assert len(items) < 2 or self.kind == "moodle"
        assert {item["type"] for item in items} <= {"ltiResourceLink"}
        return [
            self.add_link(title=item["title"], custom=item["custom"], column=item.get("lineItem"))
            for item in items
        ]

    def answer(self, path, query, headers, body):
        endpoint = path.rsplit("/", 1)[-1]
        self.calls.append(endpoint)
        if self.mishaps.get(endpoint) and (reply := self.mishaps[endpoint].pop(0))[0]:
            return reply
        form = dict(parse_qsl(body))
        match path.strip("/").split("/"):
            case ["keys"]:
                jwk = jwt.algorithms.RSAAlgorithm.to_jwk(rsa_key(self.key_id).public_key(), True)
                return 200, {"keys": [jwk | {"kid": self.key_id}]}, {}
            case ["token"]:
                return 200, self._token(form), {}
            case ["members"]:
                self._authorise(headers, ROSTER)
                require("nrps.v2.membershipcontainer+json" in headers["Accept"], 406, "wrong type")
                lines, more = self._page(path, query, [self._line(p) for p in self.people.values()])
                return 200, {"members": lines}, more
            case ["columns"]:
                self._authorise(headers, COLUMNS)
                columns = [
                    link.column | {"id": self.column_url(link), "resourceLinkId": link.id}
                    for link in self.links.values()
                    if link.column
                ]
                return 200, *self._page(path, query, columns)
            case ["columns", link_id, "scores"]:
                self._authorise(headers, SCORE)
                require(headers["Content-Type"].endswith("lis.v1.score+json"), 415, "wrong type")
                require(self.kind == "canvas" or query == {"type_id": "4"}, 401, "no type_id")
                require(link_id in self.links, 404, "no such line item")
                return 200, self._score(self.links[link_id], json.loads(body)), {}
            case ["course"]:
                frame = (
                    f'<iframe title="Tool" src="/start?{urlencode(query)}" width=900 height=700>'
                )
                return 200, f"<h1>The LMS</h1>{frame}</iframe>", {}
            case ["start"]:
                asked = self.login_request(query["user"], self.links.get(query.get("link")))
                return 200, _posting(f"{self.tool_url}/lti/login/", asked), {}
            case ["auth"]:
                fields = {"id_token": self.sign(self.claims_for(query)), "state": query["state"]}
                return 200, _posting(query["redirect_uri"], fields), {}
            case ["return"]:
                return 200, f"<p>Links added: {len(self.take_choice(form['JWT']))}</p>", {}
        return 404, "", {}

    def _token(self, form):
        require(form["grant_type"] == "client_credentials", 400, "unsupported_grant_type")
        require(form["client_assertion_type"].endswith(":jwt-bearer"), 400, "invalid_request")
        claims = self.from_tool(form["client_assertion"], f"{self.url}/token")
        require(claims.get("sub") == self.client_id, 400, "wrong sub")
        require(claims.get("jti") not in {None, *self.used_assertions}, 400, "jti missing or used")
        self.used_assertions.add(claims["jti"])
        require(set(form["scope"].split()) <= {SCORE, COLUMNS, ROSTER}, 400, "invalid_scope")
        token = secrets.token_hex(16)
        self.tokens[f"Bearer {token}"] = form["scope"].split()
        return {"access_token": token, "token_type": "Bearer", "expires_in": 3600}

    def _authorise(self, headers, scope):
        require(scope in self.tokens.get(headers["Authorization"], []), 401, "invalid token")

    def _line(self, person):
        if self.kind == "canvas":
            return {"status": "Active"} | person
        return person | {"roles": [role.split("#")[1] for role in person["roles"][:1]]}

    def _page(self, path, query, rows):
        # A cursor with capitals and a comma, which careless readers of Link break.
        start = int(query.get("From", "At,0").removeprefix("At,"))
        end = start + self.page_size
        links = [f'<{self.url}{path}>; rel="first"']
        if end < len(rows):
            rel = '"next"' if self.kind == "canvas" else "next"
            links.append(f"<{self.url}{path}?From=At,{end}>; rel={rel}")
        return rows[start:end], {"Link": ",".join(links)}

    def _score(self, link, score):
        canvas = self.kind == "canvas"
        invalid = 422 if canvas else 400
        require(score.get("activityProgress") in ACTIVITY, 400, "bad activityProgress")
        require(score.get("gradingProgress") in GRADING, 400, "bad gradingProgress")
        user, stamp = score["userId"], datetime.fromisoformat(score["timestamp"])
        require(stamp.tzinfo, 400, "the timestamp has no zone")
        person = self.people.get(user, {"roles": []})
        require(LEARNER[0] in person["roles"], invalid, "User not found in course or not a student")
        require(link.published or not canvas, 422, "This assignment is still unpublished")
        last = link.stamps.get(user, datetime.fromtimestamp(0, UTC))
        if canvas:
            require(stamp >= last, 400, "Provided timestamp is before last updated timestamp")
        else:
            require(int(stamp.timestamp()) > int(last.timestamp()), 409, "Refusing earlier score")
        if "scoreGiven" in score:
            require(score.get("scoreMaximum", 0) > 0 <= score["scoreGiven"], invalid, "bad score")
        if canvas and (submitted := score.get("submission", {}).get("submittedAt")):
            limit = datetime.now(UTC) + timedelta(minutes=1)
            require(datetime.fromisoformat(submitted) <= limit, 400, "submitted in the future")
        if canvas and score.get(CANVAS_SUBMISSION, {}).get("new_submission", True):
            link.attempts[user] = link.attempts.get(user, 0) + 1
            require(link.attempts[user] <= link.attempts_allowed, 422, "No attempts are left")
        link.stamps[user] = stamp
        self.scores.append(score)
        applied = {"FullyGraded", "PendingManual"} if canvas else {"FullyGraded"}
        if score["gradingProgress"] in applied and "scoreGiven" in score:
            share = score["scoreGiven"] / score["scoreMaximum"]
            link.grades[user] = round(share * link.column["scoreMaximum"], 6)
        elif canvas:
            link.grades.pop(user, None)
        return {"resultUrl": f"{self.url}/result"} if canvas else ""


def _posting(url, fields):
    inputs = "".join(
        f'<input type=hidden name="{n}" value="{escape(v)}">' for n, v in fields.items()
    )
    script = "<script>document.forms[0].submit()</script>"
    return f'<form method=post action="{url}">{inputs}</form>{script}'


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        try:
            reply = self.server.lms.answer(url.path, dict(parse_qsl(url.query)), self.headers, body)
        except Refusal as refusal:
            reply = refusal.reply
        status, content, headers = reply
        is_text = isinstance(content, str)
        data = (content if is_text else json.dumps(content)).encode()
        self.send_response(status)
        self.send_header("Content-Type", "text/html" if is_text else "application/json")
        self.send_header("Content-Length", str(len(data)))
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(data)

    do_POST = do_GET

    def log_message(self, *args):
        pass
