"""Connections that go only to a checked address, and end at a deadline whatever the peer does."""

import socket
import ssl
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any

import certifi
from urllib3 import HTTPConnectionPool, HTTPSConnectionPool
from urllib3.connection import HTTPConnection, HTTPSConnection

from lms.outbound.addresses import permitted_addresses


class Deadline:
    """Cuts the connection when time is up. A socket's own timeout restarts with every byte."""

    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds
        self._sockets: list[socket.socket] = []
        self._timers: list[threading.Timer] = []
        self._lock = threading.Lock()

    @property
    def remaining(self) -> float:
        return max(self._end - time.monotonic(), 0)

    def watch(self, connected: socket.socket) -> None:
        # A copy, because TLS takes the original over.
        self._sockets.append(connected.dup())
        timer = threading.Timer(self.remaining, self.cut)
        timer.daemon = True
        self._timers.append(timer)
        timer.start()

    def cut(self) -> None:
        with self._lock:
            for timer in self._timers:
                timer.cancel()
            while self._sockets:
                with self._sockets.pop() as each, suppress(OSError):
                    each.shutdown(socket.SHUT_RDWR)


class _Connection(HTTPConnection):
    def __init__(self, *args: Any, deadline: Deadline, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._deadline = deadline

    def _new_conn(self) -> socket.socket:
        addresses = permitted_addresses(self.host, self.port, self._deadline.remaining)
        failure: OSError = TimeoutError()
        for index, address in enumerate(addresses):
            # An address that never answers must leave time for the others.
            share = self._deadline.remaining / min(len(addresses) - index, 3)
            try:
                connected = socket.create_connection((str(address), self.port), share or 0.001)
            except OSError as error:
                failure = error
                continue
            connected.settimeout(self._deadline.remaining + 1)
            connected.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._deadline.watch(connected)
            return connected
        raise failure


class _TlsConnection(_Connection, HTTPSConnection):
    pass


class _SharedContext(ssl.SSLContext):
    def set_alpn_protocols(self, alpn_protocols: Iterable[str]) -> None:
        """urllib3 calls this for each connection, which is unsafe while other threads connect."""


@cache
def tls_context() -> ssl.SSLContext:
    """Trusts the usual authorities and the system's own, such as a university's."""
    context = _SharedContext(ssl.PROTOCOL_TLS_CLIENT)
    context.load_default_certs()
    context.load_verify_locations(certifi.where())
    return context


def guarded_pool(scheme: str, host: str, port: int | None, deadline: Deadline) -> Any:
    pool: Any
    if scheme == "https":
        pool = HTTPSConnectionPool(host, port or 443, ssl_context=tls_context(), deadline=deadline)
        pool.ConnectionCls = _TlsConnection
    else:
        pool = HTTPConnectionPool(host, port or 80, deadline=deadline)
        pool.ConnectionCls = _Connection
    return pool
