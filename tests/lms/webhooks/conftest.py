import socket

import pytest

from lms.outbound import addresses
from lms.webhooks import endpoints
from tests import factories
from tests.support.receiver import Receiver


@pytest.fixture(autouse=True)
def names(monkeypatch):
    """Stands in for DNS. Whatever a guard does, a test can connect only to 127.0.0.1."""
    known = {}
    connect = socket.create_connection

    def resolve(host, port):
        if host in known:
            return known[host]() if callable(known[host]) else known[host]
        # The system reads odd spellings of an address, and this flag keeps it from asking anyone.
        found = socket.getaddrinfo(host, port, flags=socket.AI_NUMERICHOST)
        return [each[4][0] for each in found]

    def connect_to_loopback(address, *args, **kwargs):
        if address[0] not in ("127.0.0.1", "localhost"):
            pytest.fail(f"A connection to {address[0]} was attempted.")
        return connect(address, *args, **kwargs)

    monkeypatch.setattr(addresses, "resolve", resolve)
    monkeypatch.setattr(socket, "create_connection", connect_to_loopback)
    return known


@pytest.fixture
def receiver(settings):
    settings.WEBHOOK_ALLOWED_HOSTS = ["127.0.0.1"]
    with Receiver() as running:
        yield running


@pytest.fixture
def course(db):
    return factories.course("heat")


@pytest.fixture
def student(course):
    return factories.student(course, "student1", student_id="0042")


@pytest.fixture
def webhook(course, receiver):
    return endpoints.create(course, receiver.url, description="Campus LMS")
