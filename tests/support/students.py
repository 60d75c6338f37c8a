"""Students who sit a paper over HTTP, sending what the page's script sends.

A thousand of them share the machine with the site, so they use the lightest client there is.
"""

import html
import http.client
import json
import re
import secrets
import time
from dataclasses import dataclass, field
from urllib.parse import urlencode

BOUNDARY = "----form-boundary"
# Under the time for which a server keeps an idle connection, so that none is closed in use.
IDLE_SECONDS = 2


class Failed(Exception):
    """The server did not acknowledge a request."""


class Lost(AssertionError):
    """The server no longer has something that it acknowledged."""


class Browser:
    """One visitor's cookies and connection. `timings` gathers (kind of request, seconds)."""

    def __init__(self, port, session=None):
        self.cookies = {"sessionid": session} if session else {}
        self.timings = []
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        self._used_at = 0.0

    def get(self, kind, path):
        return self._exchange(kind, "GET", path, 200)[1]

    def post_json(self, kind, path, data):
        headers = {"Content-Type": "application/json", "X-CSRFToken": self.cookies["csrftoken"]}
        return json.loads(self._exchange(kind, "POST", path, 200, json.dumps(data), headers)[1])

    def post_form(self, kind, path, fields=None, multipart=False):
        """Returns the address that the form leads to."""
        fields = (fields or {}) | {"csrfmiddlewaretoken": self.cookies["csrftoken"]}
        if multipart:
            content_type, body = f"multipart/form-data; boundary={BOUNDARY}", _multipart(fields)
        else:
            content_type, body = "application/x-www-form-urlencoded", urlencode(fields)
        response, _ = self._exchange(kind, "POST", path, 302, body, {"Content-Type": content_type})
        return response.headers["Location"].partition("#")[0]

    def close(self):
        self._connection.close()

    def _exchange(self, kind, method, path, status, body="", headers=None):
        started = time.perf_counter()
        if started - self._used_at > IDLE_SECONDS:
            self.close()
        cookie = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        try:
            self._connection.request(
                method, path, body.encode() or None, (headers or {}) | {"Cookie": cookie}
            )
            response = self._connection.getresponse()
            text = response.read().decode()
        except (OSError, http.client.HTTPException) as error:
            self.close()
            raise Failed(f"{kind}: {type(error).__name__}") from error
        self._used_at = time.perf_counter()
        self.timings.append((kind, self._used_at - started))
        for line in response.headers.get_all("Set-Cookie", ()):
            name, _, value = line.partition(";")[0].partition("=")
            self.cookies[name.strip()] = value
        if response.status != status:
            raise Failed(f"{kind}: status {response.status}")
        return response, text


def _multipart(fields):
    parts = (
        f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="{name}"\r\n\r\n{value}\r\n'
        for name, value in fields.items()
    )
    return f"{''.join(parts)}--{BOUNDARY}--\r\n"


@dataclass
class Sheet:
    """One problem's page, and what the server has acknowledged of it."""

    id: int
    draft: dict = field(default_factory=dict)
    # The answers of each submission, by its number.
    submitted: dict = field(default_factory=dict)
    hidden_fields: dict = field(default_factory=dict)
    multipart: bool = False

    @property
    def path(self):
        return f"/questions/{self.id}/"


class Student:
    """Each method may be called again after it has failed, as a button may be pressed again."""

    def __init__(self, port, seat):
        self.seat = seat
        self.browser = Browser(port, seat["session"])
        self.sheets = []
        self.handed_in = False

    def start(self):
        """Returns the first problem's page."""
        path = self.seat["path"]
        self.browser.get("overview", path)
        page = self.browser.get("problem page", self.browser.post_form("start", path))
        numbers = page.partition('<ol class="numbers">')[2].partition("</ol>")[0]
        self.sheets = [Sheet(int(id)) for id in re.findall(r"/questions/(\d+)/", numbers)]
        _read_form(self.sheets[0], page)
        return page

    def open(self, sheet, path=None):
        _read_form(sheet, self.browser.get("problem page", path or sheet.path))

    def save(self, sheet, name, text):
        edits = {name: {"text": text, "at": time.time()}}
        reply = self.browser.post_json("autosave", f"{sheet.path}draft/", {"edits": edits})
        sheet.draft[name] = text
        _require_draft(sheet, reply)

    def catch_up(self, sheet):
        _require_draft(sheet, json.loads(self.browser.get("catch up", f"{sheet.path}draft/")))

    def submit(self, sheet, changes=None):
        """Returns the address of the result. `changes` were typed but not autosaved."""
        answers = sheet.draft | (changes or {})
        served = {f"served-{name}": text for name, text in sheet.draft.items()}
        blank = {name[7:]: "" for name in sheet.hidden_fields if name.startswith("served-")}
        fields = sheet.hidden_fields | served | blank | answers | {"pressed-button": "submit"}
        address = self.browser.post_form("submit", sheet.path, fields, sheet.multipart)
        sheet.draft = answers
        sheet.submitted[int(address.rpartition("?try=")[2])] = dict(answers)
        sheet.hidden_fields["form-serial"] = secrets.token_hex(8)
        return address

    def hand_in(self):
        """Handing in submits whatever was only saved."""
        address = self.browser.post_form("hand in", f"{self.seat['path']}hand-in/")
        if address != self.seat["path"]:
            raise Failed("hand in: refused")
        self.handed_in = True
        for sheet in self.sheets:
            if sheet.draft and sheet.draft != sheet.submitted.get(len(sheet.submitted)):
                sheet.submitted[len(sheet.submitted) + 1] = dict(sheet.draft)


def _read_form(sheet, page):
    hidden = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', page)
    sheet.hidden_fields = {name: html.unescape(value) for name, value in hidden}
    sheet.multipart = 'enctype="multipart/form-data"' in page


def _require_draft(sheet, reply):
    if not sheet.draft.items() <= reply["fields"].items():
        raise Lost(f"Question {sheet.id} acknowledged {sheet.draft}, but has {reply['fields']}.")
