"""Which launches are believed."""

import base64
import hashlib
import hmac
import json
import time
from datetime import timedelta

import jwt
import pytest
from django.test import Client
from django.utils import timezone

from courses.models import User
from lms.models import LtiNonce, LtiPlatform
from problems import limits
from tests.lms.lti.helpers import Browser, field, launch, text_of
from tests.lms.lti.stand_in import DL, LTI, TEACHER, rsa_key

ABSENT = object()


def refused(browser, reason):
    return browser.page.status_code == 400 and reason in browser.text and browser.user is None


def altered(lms, changes, link=True):
    browser = Browser()
    user = lms.enrol("student1") if link else "teacher"
    state, claims = browser.log_in(lms, user, lms.home if link else None)
    claims = {name: value for name, value in (claims | changes).items() if value is not ABSENT}
    # PyJWT's own encoder would refuse some of these.
    token = jwt.api_jws.encode(
        json.dumps(claims).encode(), rsa_key(lms.key_id), "RS256", {"kid": lms.key_id}
    )
    return browser.post(state, token)


def test_a_launch_signs_the_student_in(lms, course):
    browser = launch(lms, lms.enrol("student1"), lms.home)
    assert browser.page["Location"] == course.get_absolute_url()
    assert browser.user.get_full_name() == "Student1 Example"
    assert browser.client.get(course.get_absolute_url()).status_code == 200


def test_a_faulty_launch_is_refused_with_its_reason(canvas):
    now = int(time.time())
    faults = [
        ({"exp": now - 90}, "has expired"),
        ({"exp": ABSENT}, "lacks the claim “exp”"),
        ({"exp": "soon"}, "not a well-formed token"),
        ({"exp": 1e999}, "not a well-formed token"),
        ({"iat": now + 600}, "dated in the future"),
        ({"aud": "another-client"}, "addressed to another tool"),
        ({"aud": ["another-client", canvas.client_id]}, "addressed to another tool"),
        ({"azp": "another-client"}, "addressed to another tool"),
        ({"iss": "https://canvas"}, "another issuer"),
        ({"nonce": "made-up"}, "another login"),
        ({"nonce": ABSENT}, "lacks the claim “nonce”"),
        ({"sub": ABSENT}, "lacks the claim “sub”"),
        ({"sub": "x" * 256}, "no usable user ID"),
        ({"sub": "a\x00b"}, "no usable user ID"),
        ({f"{LTI}version": "1.1"}, "Incorrect version"),
        ({f"{LTI}roles": ABSENT}, "Missing Roles"),
        ({f"{LTI}resource_link": "7"}, "not a well-formed LTI"),
        ({f"{LTI}deployment_id": ABSENT}, "no usable deployment ID"),
        ({f"{LTI}context": ABSENT}, "from inside a course"),
        ({f"{LTI}message_type": "LtiSubmissionReviewRequest"}, "does not take"),
        ({"padding": "x" * limits.LTI_TOKEN_CHARACTERS}, "longer than"),
    ]
    assert [why for changes, why in faults if not refused(altered(canvas, changes), why)] == []
    assert User.objects.count() == 1


def test_what_the_specification_allows_is_let_in(canvas):
    now = int(time.time())
    for changes in [
        {"iat": now + 30},
        {"exp": now - 10},
        {"aud": [canvas.client_id]},
        {"aud": ["another-client", canvas.client_id], "azp": canvas.client_id},
        {f"{LTI}custom": [], f"{LTI}lis": None, "email": 7, "given_name": "\x00" + "n" * 500},
    ]:
        assert altered(canvas, changes).user is not None, changes


def test_a_launch_works_once_even_with_its_cookie_or_under_a_new_state(canvas):
    browser = Browser()
    state, claims = browser.log_in(canvas, canvas.enrol("student1"), canvas.home)
    thief = Browser()
    thief.client.cookies.load({name: c.value for name, c in browser.client.cookies.items()})
    assert browser.post(state, canvas.sign(claims)).user is not None

    assert refused(thief.post(state, canvas.sign(claims)), "used already")
    new_state, _ = thief.log_in(canvas, "student1", canvas.home)
    assert refused(thief.post(new_state, canvas.sign(claims)), "another login")


def test_a_launch_cannot_be_planted_in_another_browser(canvas):
    planter = Browser()
    state, claims = planter.log_in(canvas, canvas.enrol("student1"), canvas.home)
    assert refused(Browser().post(state, canvas.sign(claims)), "another browser")


def test_two_logins_in_one_browser_do_not_disturb_each_other(canvas):
    browser = Browser()
    logins = [browser.log_in(canvas, canvas.enrol("student1"), canvas.home) for _ in range(2)]
    for state, claims in logins:
        assert browser.post(state, canvas.sign(claims)).page.status_code == 302


def test_a_login_and_a_question_both_run_out(canvas, monkeypatch):
    late = Browser()
    state, claims = late.log_in(canvas, canvas.enrol("student1"), canvas.home)
    picker = launch(canvas, "teacher")
    later = time.time() + 60 * limits.LTI_STEP_MINUTES + 1
    monkeypatch.setattr(time, "time", lambda: later)
    assert refused(late.post(state, canvas.sign(claims)), "too long ago")
    assert refused(picker.answer("cancel"), "open for more than")


def test_a_ticket_is_no_use_in_another_browser_or_once_its_launch_is_over(canvas):
    browser = launch(canvas, canvas.enrol("teacher2", TEACHER), canvas.home)
    other = Browser()
    other.page = question = browser.page
    assert refused(other.answer("new_account"), "another browser")
    browser.answer("new_account").page = question
    assert browser.answer("new_account").page.status_code == 400


def test_only_the_lms_own_signature_will_do(canvas):
    header = {"kid": canvas.key_id}

    def with_the_public_key_as_secret(claims):
        parts = [{"alg": "HS256", **header}, claims]
        body = b".".join(
            base64.urlsafe_b64encode(json.dumps(p).encode()).strip(b"=") for p in parts
        )
        secret = LtiPlatform.objects.get().public_keys[0]["jwk"].encode()
        mac = base64.urlsafe_b64encode(hmac.digest(secret, body, hashlib.sha256)).strip(b"=")
        return (body + b"." + mac).decode()

    for forge, reason in [
        (lambda claims: jwt.encode(claims, rsa_key("tool"), "RS256", header), "signature is wrong"),
        (lambda claims: jwt.encode(claims, None, "none", header), "not signed with RSA"),
        (with_the_public_key_as_secret, "not signed with RSA"),
        (lambda claims: jwt.encode(claims, rsa_key("tool"), "RS256"), "does not publish"),
        (lambda claims: "a.b.c", "not a well-formed token"),
    ]:
        browser = Browser()
        state, claims = browser.log_in(canvas, canvas.enrol("student1"), canvas.home)
        assert refused(browser.post(state, forge(claims)), reason), reason


def test_schools_on_one_issuer_and_key_are_kept_apart(canvas, new_lms):
    other = new_lms("canvas", client_id="client-2")
    browser = Browser()
    state, claims = browser.log_in(canvas, canvas.enrol("student1"), canvas.home)
    assert refused(browser.post(state, other.sign(claims | {"aud": "client-2"})), "another tool")

    other.people = canvas.people
    assert "Do you already have" in launch(other, "teacher", other.add_link()).text
    ambiguous = Client().get("/lti/login/", {"iss": canvas.issuer, "login_hint": "1"})
    assert "names no client ID" in text_of(ambiguous)


def test_the_registration_decides_who_may_launch(canvas):
    LtiPlatform.objects.update(deployment_ids="2:def\n3:ghi")
    assert refused(altered(canvas, {}), "“1:abc” is not registered")
    assert "not connected yet" in altered(canvas, {f"{LTI}deployment_id": "2:def"}).text
    browser = Browser()
    state, claims = browser.log_in(canvas, "student1", canvas.home)
    LtiPlatform.objects.update(enabled=False)
    assert refused(browser.post(state, canvas.sign(claims)), "switched off")


@pytest.mark.parametrize(
    ("asked", "reason"),
    [
        ({"iss": "<b>x</b>", "login_hint": "1"}, "issuer “&lt;b&gt;x&lt;/b&gt;”"),
        ({"iss": "\x00", "login_hint": "1"}, "No LMS is registered"),
        ({"iss": "https://canvas.instructure.com"}, "no person"),
        ({"check": "forged"}, "does not belong"),
    ],
)
def test_a_bad_login_is_explained_and_stores_nothing(db, asked, reason):
    response = Client().get("/lti/login/", asked)
    assert (response.status_code, LtiNonce.objects.count()) == (400, 0)
    assert reason in response.content.decode()


def test_an_error_from_the_lms_is_shown(canvas):
    browser = Browser()
    state, _ = browser.log_in(canvas, "teacher", canvas.home)
    response = browser.client.post("/lti/launch/", {"state": state, "error": "login_required"})
    assert "login_required" in text_of(response)


def test_a_return_address_must_be_on_the_web(canvas):
    settings = {
        "deep_link_return_url": "javascript:alert(1)",
        "accept_types": ["ltiResourceLink"],
        "accept_presentation_document_targets": ["iframe"],
    }
    browser = altered(canvas, {f"{DL}deep_linking_settings": settings}, link=False)
    assert refused(browser, "no web address")


def age_keys(**age):
    moment = timezone.now() - timedelta(**age)
    LtiPlatform.objects.update(keys_asked_at=moment, keys_fetched_at=moment)


def test_the_lms_keys_are_read_once_and_again_when_it_rotates_them(canvas):
    for _ in range(2):
        assert altered(canvas, {}).user and canvas.calls.count("keys") == 1
        age_keys(minutes=1)
    canvas.key_id = "next-key"
    assert altered(canvas, {}).user and canvas.calls.count("keys") == 2
    canvas.key_id = "lms-key"
    assert refused(altered(canvas, {}), "does not publish") and canvas.calls.count("keys") == 2


def test_known_keys_outlast_an_outage_but_not_for_ever(canvas):
    altered(canvas, {})
    canvas.fail("keys", 200, "<html>", times=2)
    age_keys(hours=2)
    assert altered(canvas, {}).user is not None
    age_keys(hours=25)
    assert refused(altered(canvas, {}), "not a key set")


def test_keys_are_read_through_the_address_guard(canvas, settings):
    settings.WEBHOOK_ALLOWED_HOSTS = []
    assert refused(altered(canvas, {}), "not a public address")
    assert canvas.calls == []


def test_a_new_tab_is_signed_in_once_and_only_from_our_own_page(canvas, instructor):
    ticket = (
        text_of(launch(canvas, "teacher").page).rsplit('name="ticket" value="')[-1].split('"')[0]
    )

    def arrive(origin):
        tab = Browser(Origin=origin)
        tab.client.post("/lti/new-tab/", {"ticket": ticket})
        return tab.user

    assert arrive(canvas.url) is None
    assert arrive("http://testserver") == instructor
    assert arrive("http://testserver") is None
    launch_ticket = field(launch(canvas, "teacher").page, "ticket")
    assert Client().post("/lti/new-tab/", {"ticket": launch_ticket}).status_code == 400


def test_over_https_the_login_cookie_may_come_back_from_the_lms(canvas, settings):
    settings.SESSION_COOKIE_SECURE = True
    response = Client().post("/lti/login/", canvas.login_request("teacher", canvas.home))
    (cookie,) = response.cookies.values()
    assert {"Secure", "SameSite=None", "HttpOnly", "Partitioned"} <= set(
        cookie.output().split("; ")
    )


@pytest.mark.parametrize(
    ("destination", "site", "framed", "partitioned"),
    [
        ("document", "cross-site", False, False),
        ("iframe", "same-site", True, False),
        ("iframe", "cross-site", True, True),
    ],
)
def test_only_a_launch_into_a_frame_loosens_anything(
    canvas, destination, site, framed, partitioned
):
    browser = Browser(**{"Sec-Fetch-Dest": destination, "Sec-Fetch-Site": site})
    browser.launch(canvas, "teacher", canvas.home)
    assert ("Partitioned" in browser.page.cookies["sessionid"].output()) == partitioned
    page = browser.client.get(browser.page["Location"])
    assert page["Content-Security-Policy"].endswith(canvas.url if framed else "'none'")
    assert ("X-Frame-Options" in page) != framed
    desk = browser.client.get("/admin/", headers={"Sec-Fetch-Dest": "document"})
    assert desk["X-Frame-Options"] == "DENY"
