"""Registering an LMS, keys, disconnecting, and what happens to a student's data."""

import io
import json
import zipfile
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db.models import F

from graetz.privacy.erasing import erase_student
from graetz.privacy.exporting import export_student
from lms.lti import keys
from lms.models import LtiCourse, LtiIdentity, LtiKey, LtiPlatform, LtiScore, Target
from tests import factories
from tests.lms.lti.helpers import (
    deep_link,
    desk_page,
    launch,
    new_student,
    sync,
    text_of,
    work_and_deliver,
)


@pytest.fixture
def register(admin_client, monkeypatch):
    """Posts the form. No name is really looked up, and nothing is called."""
    places = {"intranet.example.edu": ["10.0.0.7"]}

    def resolve(host, port):
        if host not in places:
            raise OSError
        return places[host]

    monkeypatch.setattr("lms.outbound.addresses.resolve", resolve)
    usual = {"name": "LMS", "kind": "moodle", "client_id": "7", "enabled": "on"}
    return lambda **form: admin_client.post("/admin/lms/ltiplatform/add/", usual | form)


@pytest.mark.parametrize(
    ("kind", "typed", "site", "issuer", "token_url"),
    [
        (
            "moodle",
            "https://example.edu/moodle/",
            "https://example.edu",
            "https://example.edu/moodle",
            "https://example.edu/moodle/mod/lti/token.php",
        ),
        (
            "canvas",
            "Canvas.example.edu",
            "https://canvas.example.edu",
            "https://canvas.instructure.com",
            "https://sso.canvaslms.com/login/oauth2/token",
        ),
        (
            "canvas",
            "https://x.test.instructure.com/courses/1",
            "https://x.test.instructure.com",
            "https://canvas.test.instructure.com",
            "https://sso.test.canvaslms.com/login/oauth2/token",
        ),
    ],
)
def test_an_address_and_a_client_id_are_enough(register, kind, typed, site, issuer, token_url):
    assert register(kind=kind, sites=typed).status_code == 302
    platform = LtiPlatform.objects.get()
    assert (platform.origins, platform.issuer, platform.token_url) == ([site], issuer, token_url)
    assert "already exists" in text_of(register(kind=kind, sites=typed))


def test_a_registration_that_cannot_work_is_explained(register):
    site = "https://lms.example.edu"
    for form, fault in [
        ({"sites": "http://lms.example.edu"}, "starts with https://"),
        ({"sites": "https://*.example.edu"}, "not a web address"),
        ({"sites": "https://lms.example.edu;script-src"}, "not a web address"),
        ({"sites": "https://intranet.example.edu"}, "GRAETZ_WEBHOOK_ALLOWED_HOSTS"),
        ({"sites": site, "login_url": "javascript:alert(1)"}, "not a web address"),
        ({"sites": site, "kind": "other"}, "Copy this from the LMS"),
    ]:
        assert fault in text_of(register(**form)), form
    assert not LtiPlatform.objects.exists()


def test_the_set_up_page_and_canvas_json_give_working_addresses(
    admin_client, client, canvas, settings
):
    page = text_of(admin_client.get("/admin/lms/ltiplatform/set-up/"))
    configuration = client.get("/lti/canvas.json").json()
    placements = configuration["extensions"][0]["settings"]["placements"]
    targets = {each["message_type"]: each["target_link_uri"] for each in placements}
    assert targets == {
        "LtiResourceLinkRequest": canvas.login_request("teacher", canvas.home)["target_link_uri"],
        "LtiDeepLinkingRequest": canvas.login_request("teacher")["target_link_uri"],
    }
    assert all(url in page for url in [configuration["oidc_initiation_url"], *targets.values()])
    (key,) = client.get(configuration["public_jwk_url"]).json()["keys"]
    assert key.keys() == {"kty", "kid", "n", "e", "alg", "use"}
    checked = {"action": "read_keys", "_selected_action": canvas.platform.pk}
    response = admin_client.post("/admin/lms/ltiplatform/", checked, follow=True)
    assert "Keys published by Canvas: 1." in text_of(response)


def test_an_lms_that_reads_the_keys_daily_never_meets_an_unknown_one(
    canvas, client, admin_client, course
):
    homework = factories.assessment(course, published=False)
    old = keys.signing_key()
    admin_client.post("/admin/lms/ltiplatform/set-up/", {"rotate": ""})
    published = []
    for _ in range(3):
        assert deep_link(canvas, homework)
        canvas.tool_keys = client.get("/lti/jwks.json").json()
        published.append((len(canvas.tool_keys["keys"]), keys.signing_key() == old))
        LtiKey.objects.update(signs_from=F("signs_from") - timedelta(days=1))
    assert published == [(2, True), (2, False), (1, False)]


def test_a_leaked_key_is_withdrawn_at_once(canvas, client):
    (leaked,) = canvas.tool_keys["keys"]
    sync(canvas)
    call_command("rotate_lti_key", "--now", stdout=(said := io.StringIO()))
    assert "no access token" in sync(canvas).sync_fault
    canvas.tool_keys = client.get("/lti/jwks.json").json()
    (new,) = canvas.tool_keys["keys"]
    assert new["n"] != leaked["n"] and new["kid"] in said.getvalue()
    assert sync(canvas).sync_fault == ""


@pytest.fixture
def graded(canvas, course):
    homework = factories.assessment(course)
    (link,) = deep_link(canvas, homework)
    student = new_student(canvas, "student1", link)
    factories.submission(homework, student)
    work_and_deliver()
    return student


def test_a_students_links_and_scores_are_exported_and_erased(graded):
    export_student(graded, file := io.BytesIO())
    records = json.loads(zipfile.ZipFile(file).read("data.json"))["records"]
    assert records["lms.ltiidentity"][0]["subject"] == "student1"
    assert (records["lms.ltiscore"][0]["points"], len(records["lms.ltimembership"])) == (10, 1)
    erase_student(graded)
    assert list(LtiIdentity.objects.values_list("subject", flat=True)) == ["teacher"]
    assert not LtiScore.objects.exists() and LtiCourse.objects.exists()


def test_an_instructor_can_disconnect_and_the_work_stays(canvas, graded, instructor, client):
    client.force_login(instructor)
    client.post(f"/admin/lms/lticourse/{canvas.connected.pk}/delete/", {"post": "yes"})
    assert not (LtiCourse.objects.exists() or Target.objects.exists())
    assert graded.grades.get().points == 10 and graded.enrolments.get().active


def test_an_administrator_can_undo_a_link_to_the_wrong_account(canvas, graded, admin_client):
    identity = graded.lti_identities.get()
    admin_client.post(f"/admin/lms/ltiidentity/{identity.pk}/delete/", {"post": "yes"})
    assert "Do you already have" in launch(canvas, "student1", canvas.home).text


def test_an_instructor_can_move_or_forget_a_link(canvas, graded, course, instructor):
    link = canvas.connected.links.exclude(column_url="").get()
    exam = factories.assessment(course, "exam", published=False)
    desk_page(canvas, instructor, assign=link.pk, **{f"assessment-{link.pk}": exam.pk})
    opened = launch(canvas, "teacher", canvas.links[link.resource_link_id])
    assert opened.page["Location"] == exam.get_absolute_url()
    assert "is forgotten" in desk_page(canvas, instructor, forget=link.pk)
    assert not LtiScore.objects.exists()
