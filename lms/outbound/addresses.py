"""Which addresses may be called. What counts is where a name leads, not how it is spelt."""

import ipaddress
import re
import socket
import threading
from concurrent.futures import Future
from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_network

from django.conf import settings
from urllib3.exceptions import LocationParseError
from urllib3.util import parse_url

from courses.domain.errors import Refused
from lms.outbound.errors import ForbiddenAddress
from problems import limits

Address = IPv4Address | IPv6Address

FORM_LOOK_UP_SECONDS = 2

_HOST = re.compile(r"\[.+\]|[\w-]{1,63}(\.[\w-]{1,63})*\.?")
_GLOBAL_UNICAST = ip_network("2000::/3")
_NAT64 = ip_network("64:ff9b::/96")
# Older Pythons call some of these global. The last is the host agent of every Azure machine.
_NOT_PUBLIC = [
    ip_network(network)
    for network in ("192.0.0.0/24", "192.88.99.0/24", "2001::/23", "3fff::/20", "168.63.129.16/32")
]


def is_public(address: Address) -> bool:
    if isinstance(address, IPv6Address):
        if address in _NAT64:
            return is_public(IPv4Address(address.packed[-4:]))
        if inner := address.ipv4_mapped or address.sixtofour:
            return is_public(inner)
        if address not in _GLOBAL_UNICAST:
            return False
    listed = any(address in network for network in _NOT_PUBLIC)
    return address.is_global and not (address.is_multicast or listed)


def permitted_addresses(host: str, port: int, seconds: float) -> list[Address]:
    """Looks the host up once. Connect to what this returns, never to the name again."""
    host = host.strip("[]")
    found = dict.fromkeys(_look_up(host, port, seconds))
    permitted = [each for each in found if is_public(each) or _is_allowed(host, port, each)]
    if not permitted:
        raise ForbiddenAddress(host)
    return permitted


def _is_allowed(host: str, port: int, address: Address) -> bool:
    names = {host.lower().rstrip("."), str(address)}
    spellings = {form for name in names for form in (name, f"[{name}]")}
    spellings |= {f"[{name}]:{port}" if ":" in name else f"{name}:{port}" for name in names}
    for entry in settings.WEBHOOK_ALLOWED_HOSTS:
        if entry.lower().rstrip(".") in spellings:
            return True
        with suppress(ValueError):
            if address in ip_network(entry):
                return True
    return False


def resolve(host: str, port: int) -> list[str]:
    return [str(each[4][0]) for each in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)]


def _look_up(host: str, port: int, seconds: float) -> list[Address]:
    with suppress(ValueError):
        return [ipaddress.ip_address(host)]
    answer: Future[list[str]] = Future()

    def ask() -> None:
        try:
            answer.set_result(resolve(host, port))
        except (OSError, ValueError):
            answer.set_exception(socket.gaierror())

    # The system's resolver takes no timeout.
    threading.Thread(target=ask, name="look-up", daemon=True).start()
    return [ipaddress.ip_address(each) for each in answer.result(max(seconds, 0))]


def check_url(url: str) -> str:
    """The URL, trimmed. Raises Refused for one that could never be called.

    This is a courtesy to whoever typed it: the check that counts is made on connecting.
    """
    url = url.strip()
    if len(url) > limits.WEBHOOK_URL_CHARACTERS:
        raise _bad_url(f"A URL may have at most {limits.WEBHOOK_URL_CHARACTERS:,} characters.")
    if not url.isprintable() or " " in url or "\\" in url:
        raise _bad_url("A URL cannot hold spaces, backslashes or control characters.")
    try:
        parts = parse_url(url)
    except LocationParseError:
        raise _bad_url("This URL's host or port cannot be read.") from None
    if parts.scheme not in ("http", "https") or not parts.host or parts.port == 0:
        raise _bad_url("Write a whole URL, such as https://lms.example.edu/hooks/graetz.")
    if not _HOST.fullmatch(parts.host):
        raise _bad_url("This URL's host is neither a name nor an address.")
    if parts.auth is not None:
        raise _bad_url("A URL cannot hold a username or password.")
    port = parts.port or (443 if parts.scheme == "https" else 80)
    try:
        permitted_addresses(parts.host, port, FORM_LOOK_UP_SECONDS)
    except ForbiddenAddress as error:
        raise Refused(str(error), "forbidden_address") from None
    except OSError:
        pass  # The name may exist by the time that something is sent.
    return url


def _bad_url(message: str) -> Refused:
    return Refused(message, "invalid_url")
