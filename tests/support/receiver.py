"""A real HTTP server on loopback that keeps what it is sent, and answers as a test tells it to."""

import json
import threading
from collections import deque
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from time import monotonic

from standardwebhooks import Webhook

PATIENCE_SECONDS = 60


@dataclass
class Request:
    method: str
    path: str
    headers: dict  # with names in lower case
    body: bytes
    at: float = field(default_factory=monotonic)

    @property
    def json(self):
        return json.loads(self.body)

    def verified(self, secret):
        """The payload, if the specification's own package accepts the signature."""
        Webhook(secret).verify(self.body, self.headers)
        return self.json


@dataclass
class Reply:
    status: int = 200
    headers: dict = field(default_factory=dict)
    body: bytes = b""

    def __call__(self, handler):
        handler.send_response(self.status)
        for name, value in ({"Content-Length": len(self.body)} | self.headers).items():
            handler.send_header(name, str(value))
        handler.end_headers()
        handler.wfile.write(self.body)


def stall(handler):
    """Says nothing until `recover` is called, and then hangs up."""
    handler.server.recovered.wait(PATIENCE_SECONDS)


def hang_up(handler):
    """Closes the connection without a word."""


def drip(start):
    """Sends `start`, and then a byte at a time for ever."""

    def reply(handler):
        handler.wfile.write(start)
        while not handler.server.recovered.wait(0.02):
            handler.wfile.write(b"x")

    return reply


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = {name.lower(): value for name, value in self.headers.items()}
        self.received = Request(self.command, self.path, headers, body)
        reply = self.server.take(self.received)
        with suppress(OSError):
            (Reply(reply) if isinstance(reply, int) else reply)(self)

    do_GET = do_POST

    def log_message(self, *args):
        pass


class Receiver(ThreadingHTTPServer):
    """Answers with what `script` was given, in order, and after that with `default`.

    An answer is a status, a Reply, or a function of the handler such as `stall`.
    Allow it with `settings.WEBHOOK_ALLOWED_HOSTS = ["127.0.0.1"]`.
    """

    request_queue_size = 128

    def __init__(self, default=200, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.port = self.server_address[1]
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.port}/hook"
        self.default = default
        self.requests = []
        self.recovered = threading.Event()
        self._script = deque()
        self._arrival = threading.Condition()

    def script(self, *replies):
        self._script.extend(replies)

    def recover(self):
        self._script.clear()
        self.default = 200
        self.recovered.set()

    def take(self, request):
        with self._arrival:
            self.requests.append(request)
            self._arrival.notify_all()
            return self._script.popleft() if self._script else self.default

    def wait_for(self, count):
        """The requests so far, once there are at least this many."""
        with self._arrival:
            arrived = self._arrival.wait_for(lambda: len(self.requests) >= count, PATIENCE_SECONDS)
            assert arrived, f"{len(self.requests)} of {count} requests came"
            return list(self.requests)

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.005,), daemon=True).start()
        return self

    def __exit__(self, *exception):
        self.recovered.set()
        self.shutdown()
        self.server_close()
