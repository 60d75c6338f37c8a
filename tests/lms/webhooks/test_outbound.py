import gzip
import ipaddress
import ssl
import threading
from datetime import UTC, datetime, timedelta

import pytest
import requests
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from courses.domain.errors import Refused
from lms.outbound import ForbiddenAddress, GuardedSession, ResponseTooLarge, check_url, connections
from lms.outbound.addresses import is_public, permitted_addresses
from problems import limits
from tests.support.processes import free_port
from tests.support.receiver import Receiver, Reply, drip, hang_up, stall

PRIVATE = """
    0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.0.9 169.254.0.7 172.16.0.1 192.0.0.8
    192.0.2.1 192.168.1.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 ::127.0.0.1 ::ffff:127.0.0.1 ::ffff:a00:1 ::ffff:0:10.0.0.1 64:ff9b::10.0.0.1
    64:ff9b:1::1 2002:7f00:1:: 2001::1 2001:db8::1 fc00::1 fd00::1 fe80::1%1 fec0::1 ff0e::1
""".split()  # noqa: SIM905
PUBLIC = ["93.184.216.34", "2606:2800:220:1::1", "::ffff:93.184.216.34", "64:ff9b::93.184.216.34"]


def test_only_public_addresses_count_as_public():
    assert [each for each in PRIVATE + PUBLIC if is_public(ipaddress.ip_address(each))] == PUBLIC


def test_no_spelling_of_loopback_is_reached(receiver, settings, names):
    settings.WEBHOOK_ALLOWED_HOSTS = []
    names["inside.test"] = names["inside.test."] = ["127.0.0.1"]
    hosts = ["127.0.0.1", "127.1", "2130706433", "0x7f.0.0.1", "0177.0.0.1", "[::ffff:7f00:1]"]
    for host in [*hosts, "inside.test", "INSIDE.test."]:
        url = f"http://{host}:{receiver.port}/"
        with pytest.raises(ForbiddenAddress, match="GRAETZ_WEBHOOK_ALLOWED_HOSTS"):
            GuardedSession().get(url)
        with pytest.raises(Refused, match="not a public address"):
            check_url(url)
    assert receiver.requests == []


def test_a_name_that_turns_private_after_it_was_accepted_is_refused(receiver, settings, names):
    settings.WEBHOOK_ALLOWED_HOSTS = []
    names["lms.test"] = PUBLIC[:1]
    url = check_url(f" http://lms.test:{receiver.port}/ ")
    names["lms.test"] = ["127.0.0.1"]
    with pytest.raises(ForbiddenAddress):
        GuardedSession().post(url)
    assert receiver.requests == []


def test_the_private_addresses_of_a_name_are_passed_over(names):
    names["mixed.test"] = ["127.0.0.1", PUBLIC[0], "10.0.0.1"]
    assert list(map(str, permitted_addresses("mixed.test", 80, 30))) == PUBLIC[:1]


@pytest.mark.parametrize(
    ("entry", "allowed"),
    [
        ("LMS.test", True),
        ("lms.test:{port}", True),
        ("127.0.0.1", True),
        ("127.0.0.0/8", True),
        ("lms.test:1", False),
        ("test", False),
        ("other.lms.test", False),
    ],
)
def test_the_operator_can_allow_a_host(receiver, settings, names, entry, allowed):
    settings.WEBHOOK_ALLOWED_HOSTS = [entry.format(port=receiver.port)]
    answers = iter([["127.0.0.1"]])  # A second look-up would fail.
    names["lms.test"] = lambda: next(answers, [])
    try:
        GuardedSession().get(f"http://lms.test:{receiver.port}/")
    except ForbiddenAddress:
        assert not allowed
    hosts = [each.headers["host"] for each in receiver.requests]
    assert hosts == [f"lms.test:{receiver.port}"] * allowed


@pytest.mark.parametrize(
    "url",
    [
        "",
        "lms.test/hook",
        "ftp://lms.test/",
        "file:///hook",
        "https://",
        "https://name:word@lms.test/",
        "https://lms.test:99999/",
        "https://lms.test:0/",
        "https://[::1/",
        "https://lms.test/a b",
        "https://lms.test/\r\nHost: x",
        "https://lms.test/\0",
        "https://lms.test/\ud800",
        "https://lms.test\\@other.test/",
        "https://.test/",
        "https://*.test/",
        "https://lms..test/",
        f"https://{'a' * 64}.test/",
        "https://lms.test/" + "a" * limits.WEBHOOK_URL_CHARACTERS,
    ],
    ids=lambda url: ascii(url[:30]),
)
def test_a_url_that_could_never_work_is_refused(url):
    with pytest.raises(Refused) as refusal:
        check_url(url)
    assert refusal.value.code == "invalid_url"


def test_redirects_and_the_environments_proxy_are_not_used(receiver, monkeypatch):
    with Receiver() as elsewhere:
        for name in ("http_proxy", "all_proxy"):
            monkeypatch.setenv(name, elsewhere.url)
        monkeypatch.setenv("no_proxy", "")
        receiver.script(Reply(307, {"Location": elsewhere.url}))
        assert GuardedSession().post(receiver.url, allow_redirects=True).status_code == 307
        assert elsewhere.requests == []


@pytest.mark.parametrize(
    "reply",
    [stall, drip(b"HTTP/1.1 200 OK\r\nSlow: "), drip(b"HTTP/1.1 200 OK\r\n\r\n")],
    ids=["silence", "headers", "body"],
)
def test_an_answer_that_never_ends_meets_the_deadline(receiver, reply):
    receiver.script(reply)
    with pytest.raises(requests.Timeout, match=r"within 0\.15 s"):
        GuardedSession(seconds=0.15).get(receiver.url, timeout=600)


def test_a_look_up_that_never_ends_meets_the_deadline(names):
    over = threading.Event()
    names["slow.test"] = lambda: over.wait(60) and []
    with pytest.raises(requests.Timeout):
        GuardedSession(seconds=0.05).get("http://slow.test/")
    over.set()


def test_an_answer_is_bounded_once_unpacked(receiver):
    most = b"0" * limits.OUTBOUND_RESPONSE_BYTES
    packed = {"Content-Encoding": "gzip"}
    receiver.script(*(Reply(200, packed, gzip.compress(body, 1)) for body in (most, most + b"0")))
    assert GuardedSession().get(receiver.url).content == most
    with pytest.raises(ResponseTooLarge):
        GuardedSession().get(receiver.url)


def test_failures_are_explained_without_the_urls_path(receiver):
    receiver.script(hang_up, lambda handler: handler.wfile.write(b"hello\r\n"))
    cases = [
        (receiver.url, "closed before an answer"),
        (receiver.url, "did not answer in HTTP"),
        (f"http://127.0.0.1:{free_port()}/hook", "nothing listens"),
        ("http://nowhere.test/hook", "name was not found"),
    ]
    for url, words in cases:
        with pytest.raises(requests.ConnectionError, match=words) as failure:
            GuardedSession().get(url)
        assert "hook" not in str(failure.value)


@pytest.fixture
def certificate(tmp_path):
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string("CN=lms.test")
    now, day = datetime.now(UTC), timedelta(days=1)
    made = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
        .add_extension(x509.SubjectAlternativeName([x509.DNSName("lms.test")]), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem, plain = serialization.Encoding.PEM, serialization.NoEncryption()
    path = tmp_path / "lms.pem"
    path.write_bytes(
        made.public_bytes(pem) + key.private_bytes(pem, serialization.PrivateFormat.PKCS8, plain)
    )
    connections.tls_context.cache_clear()
    yield path
    connections.tls_context.cache_clear()


def test_tls_is_verified_against_the_name_and_has_a_deadline_too(settings, names, certificate):
    settings.WEBHOOK_ALLOWED_HOSTS = ["127.0.0.1"]
    names["lms.test"] = names["other.test"] = ["127.0.0.1"]
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain(certificate)
    with Receiver(Reply(body=b"hello"), tls=server) as receiver:
        url = f"https://lms.test:{receiver.port}/"
        with pytest.raises(requests.ConnectionError, match="certificate was not accepted"):
            GuardedSession().get(url, verify=False)
        connections.tls_context().load_verify_locations(certificate)
        assert GuardedSession().get(url).text == "hello"
        with pytest.raises(requests.ConnectionError, match="mismatch"):
            GuardedSession().get(url.replace("lms", "other"))
        receiver.script(drip(b"HTTP/1.1 200 OK\r\n\r\n"))
        with pytest.raises(requests.Timeout):
            GuardedSession(seconds=0.2).get(url)
