import io
import re
from datetime import timedelta

import pytest
from django.contrib.admin.models import LogEntry
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from courses.models import User
from lms.models import ApiToken
from problems import limits
from tests import factories
from tests.lms.api.calling import Api


def api_token(*arguments):
    printed = io.StringIO()
    call_command("api_token", *arguments, stdout=printed)
    return printed.getvalue()


def test_the_command_prints_only_a_token_which_is_not_stored(instructor):
    printed = api_token("instructor")
    assert re.fullmatch(r"graetz_[0-9a-f]{64}\n", printed)
    assert Api(secret=printed.strip()).get("me")["roles"] == {"demo": "instructor"}
    assert printed.strip()[7:-4] not in str(list(ApiToken.objects.values()))
    assert api_token("INSTRUCTOR") != printed


def test_the_command_names_what_is_wrong(instructor, monkeypatch):
    for arguments, cause in (
        (["nobody"], "No account"),
        (["instructor", "--days", "0"], "--days"),
        (["instructor", "--name", "x" * 101], "--name"),
    ):
        with pytest.raises(CommandError, match=cause):
            api_token(*arguments)
    monkeypatch.setattr(limits, "API_TOKENS_PER_PERSON", 1)
    api_token("instructor")
    with pytest.raises(CommandError, match="Revoke one first"):
        api_token("instructor")
    assert api_token("instructor", "--revoke-all") == "Revoked: 1\n"
    api_token("instructor", "--days", "2")
    User.objects.update(is_active=False)
    with pytest.raises(CommandError, match="deactivated"):
        api_token("instructor")


def test_no_token_or_a_bad_one_gets_401_on_any_route(staff_api):
    stored = ApiToken.objects.get().token_hash
    for header in ("", "Bearer", "Bearer x", f"Bearer {stored}", f"Basic {staff_api.secret}", "é"):
        for method, path in (("get", "me"), ("post", "mark"), ("get", "mark"), ("get", "nothing")):
            response = Api().send(method, path, headers={"Authorization": header})
            assert response.status_code == 401
            assert response["WWW-Authenticate"].startswith("Bearer")
    assert Api().ok("get", "me", headers={"Authorization": f"bearer  {staff_api.secret} "})


def test_a_session_is_no_token(instructor):
    api = Api()
    api.client.force_login(instructor)
    assert api.refusal("get", "me") == (401, "unauthorized")


@pytest.mark.parametrize(
    ("cause", "end"),
    [
        ("revoked", lambda: api_token("instructor", "--revoke-all")),
        ("expired", lambda: ApiToken.objects.update(expires_at=timezone.now())),
        ("deactivated", lambda: User.objects.update(is_active=False)),
    ],
)
def test_a_token_stops_working_at_once(staff_api, cause, end):
    assert staff_api.get("me")
    end()
    response = staff_api.send("get", "me")
    assert response.status_code == 401
    assert cause in response.json()["error"]["message"]


def test_staff_make_and_revoke_their_own_at_the_desk(client, course):
    assistant = factories.assistant(course)
    client.force_login(assistant)
    made = client.post(reverse("admin:lms_apitoken_add"), {"name": "<b>Sync", "days": 30})
    secret = re.search(r"graetz_\w{64}", made.text)[0]
    assert "no-store" in made["Cache-Control"]
    token = ApiToken.objects.get(user=assistant)
    assert (token.expires_at - token.created_at + timedelta(hours=1)).days == 30
    assert Api(secret=secret).get("me")["id"] == assistant.pk

    listed = client.get(reverse("admin:lms_apitoken_changelist")).text
    assert "&lt;b&gt;Sync" in listed
    assert secret not in listed + str(list(LogEntry.objects.values())) + str(dict(client.session))
    revoke = reverse("admin:lms_apitoken_revoke", args=[token.pk])
    client.get(revoke)
    assert Api(secret=secret).get("me")
    client.post(revoke)
    assert Api(secret=secret).refusal("get", "me") == (401, "unauthorized")


def test_a_superuser_can_revoke_anyones(admin_client, student_api):
    admin_client.post(reverse("admin:lms_apitoken_revoke", args=[ApiToken.objects.get().pk]))
    assert student_api.refusal("get", "me")[0] == 401


def test_each_token_has_its_own_requests_for_the_minute(instructor, staff_api, monkeypatch):
    monkeypatch.setattr(limits, "API_REQUESTS_PER_MINUTE", 3)
    left = [staff_api.send("get", path)["RateLimit-Remaining"] for path in ("me", "mark", "no")]
    assert left == ["2", "1", "0"]
    refused = staff_api.send("get", "me")
    assert (refused.status_code, refused.json()["error"]["code"]) == (429, "rate_limited")
    assert 1 <= int(refused["Retry-After"]) <= 60
    assert Api(instructor).get("me")
    # The minute ends; or the clock is set back.
    for end in (timezone.now(), timezone.now() + timedelta(hours=1)):
        ApiToken.objects.update(window_ends_at=end, window_requests=3)
        assert staff_api.send("get", "me")["RateLimit-Remaining"] == "2"
