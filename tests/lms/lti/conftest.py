import contextlib

import jwt
import pytest
from cryptography.hazmat.primitives import serialization

from lms.models import LtiKey
from tests import factories
from tests.lms.lti import helpers
from tests.lms.lti.stand_in import StandIn, rsa_key


@pytest.fixture
def tool_key(db, monkeypatch):
    """One key for the whole run, since making or even loading one is slow."""
    key, pem = rsa_key("tool"), serialization.Encoding.PEM
    private = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    public = key.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo)
    load = jwt.algorithms.load_pem_private_key
    monkeypatch.setattr(
        jwt.algorithms,
        "load_pem_private_key",
        lambda data, password: key if data == private else load(data, password),
    )
    return LtiKey.objects.create(private_key=private.decode(), public_key=public.decode())


@pytest.fixture
def new_lms(tool_key, settings):
    """Starts a stand-in and registers it. Only its own port may be called."""
    settings.WEBHOOK_ALLOWED_HOSTS = []
    with contextlib.ExitStack() as stack:

        def start(kind="canvas", host=None, **options):
            lms = stack.enter_context(
                contextlib.closing(StandIn(kind, settings.SITE_URL, **options))
            )
            lms.front_url = lms.url.replace("127.0.0.1", host or "127.0.0.1")
            settings.WEBHOOK_ALLOWED_HOSTS += [lms.url.removeprefix("http://")]
            return helpers.register(lms)

        yield start


@pytest.fixture
def course(db):
    return factories.course("heat")


@pytest.fixture
def instructor(course):
    return factories.instructor(course, "instructor")


@pytest.fixture
def canvas(new_lms, course, instructor):
    return helpers.already_connected(new_lms("canvas"), course, instructor)


@pytest.fixture
def moodle(new_lms, course, instructor):
    return helpers.already_connected(new_lms("moodle"), course, instructor)


@pytest.fixture(params=["canvas", "moodle"])
def lms(request, db):
    return request.getfixturevalue(request.param)
