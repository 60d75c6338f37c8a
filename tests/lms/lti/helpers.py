"""Going through launches as a browser would, with Django's test client."""

import re
from html import unescape
from urllib.parse import parse_qsl, urlsplit

from django.contrib.auth import get_user
from django.test import Client
from django.utils import timezone

from lms.delivery.sending import deliver_due
from lms.lti import syncing
from lms.models import Delivery, LtiCourse, LtiPlatform, Target
from tests import factories
from tests.lms.lti.stand_in import COLUMNS, TEACHER


def register(lms, **fields):
    lms.tool_keys = Client().get("/lti/jwks.json").json()
    lms.platform = LtiPlatform.objects.create(
        **{
            "name": lms.kind.capitalize(),
            "kind": lms.kind,
            "sites": lms.front_url,
            "issuer": lms.issuer,
            "client_id": lms.client_id,
            "login_url": f"{lms.front_url}/auth",
            "token_url": f"{lms.url}/token",
            "keys_url": f"{lms.url}/keys",
        }
        | fields
    )
    return lms


def text_of(response):
    return unescape(response.content.decode())


def field(response, name):
    return unescape(re.search(f'name="{name}" value="([^"]*)"', response.content.decode())[1])


def query_of(url):
    return dict(parse_qsl(urlsplit(url).query))


class Browser:
    def __init__(self, **headers):
        self.client = Client(enforce_csrf_checks=True, headers=headers)
        self.page = None

    @property
    def user(self):
        account = get_user(self.client)
        return account if account.is_authenticated else None

    @property
    def text(self):
        return text_of(self.page)

    def log_in(self, lms, user_id, link=None):
        """Returns the state, and the claims that the LMS is about to sign."""
        response = self.client.post("/lti/login/", lms.login_request(user_id, link))
        if response["Location"].startswith("/lti/login/"):
            response = self.client.get(response["Location"])
        assert response["Location"].startswith(f"{lms.front_url}/auth?")
        asked = query_of(response["Location"])
        return asked["state"], lms.claims_for(asked)

    def post(self, state, id_token):
        self.page = self.client.post("/lti/launch/", {"state": state, "id_token": id_token})
        return self

    def launch(self, lms, user_id, link=None):
        state, claims = self.log_in(lms, user_id, link)
        return self.post(state, lms.sign(claims))

    def answer(self, step, **fields):
        form = {"ticket": field(self.page, "ticket"), "step": step, **fields}
        self.page = self.client.post("/lti/continue/", form)
        return self

    def link_account(self, user, password=factories.PASSWORD):
        return self.answer("link", username=user.username, password=password)


def launch(lms, user_id, link=None):
    return Browser().launch(lms, user_id, link)


def connect(lms, course, instructor):
    """The LMS's teacher opens Graetz, links this account and connects this course."""
    lms.enrol("teacher", TEACHER)
    lms.home = lms.add_link(title="Graetz")
    browser = launch(lms, "teacher", lms.home)
    if "Do you already have" in browser.text:
        browser.link_account(instructor)
    assert browser.answer("connect", choice=course.pk).page.status_code == 302
    lms.connected = LtiCourse.objects.get(platform=lms.platform, context_id=lms.context_id)
    return lms


def already_connected(lms, course, instructor):
    """The rows that `connect` leaves, made without its three requests."""
    lms.enrol("teacher", TEACHER)
    lms.home = lms.add_link(title="Graetz")
    now = timezone.now()
    lms.connected = lms.platform.courses.create(
        deployment_id=lms.deployment_id,
        context_id=lms.context_id,
        title="ME 320 Heat transfer",
        course=course,
        target=Target.objects.create(course=course, kind="lti", name=lms.kind),
        roster_url=f"{lms.url}/members",
        columns_url=f"{lms.url}/columns",
        columns_scope=COLUMNS,
        sync_asked_at=now,
        sync_due_at=now + syncing.LOST,
    )
    teacher = lms.platform.identities.create(subject="teacher", user=instructor, confirmed_at=now)
    lms.connected.memberships.create(identity=teacher, role="instructor")
    return lms


def deep_link(lms, *assessments):
    browser = launch(lms, "teacher").answer("pick", choice=[each.pk for each in assessments])
    return lms.take_choice(field(browser.page, "JWT"))


def new_student(lms, user_id, link=None):
    browser = launch(lms, lms.enrol(user_id), link or lms.home)
    if browser.user is None:
        browser.answer("new_account")
    return browser.user


def work_and_deliver():
    factories.run_background_work()
    deliver_due()


def retry_now():
    Delivery.objects.filter(state="pending").update(next_try_at=timezone.now())
    Target.objects.update(paused_until=None)
    deliver_due()


def sync(lms):
    syncing.sync(lms.connected.pk)
    lms.connected.refresh_from_db()
    return lms.connected


def desk_page(lms, instructor, **post):
    client = Client()
    client.force_login(instructor)
    url = f"/admin/lms/lticourse/{lms.connected.pk}/change/"
    response = client.post(url, post, follow=True) if post else client.get(url)
    assert response.status_code == 200
    return text_of(response)
