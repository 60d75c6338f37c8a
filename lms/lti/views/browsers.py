"""The cookie that shows that a launch arrived in the browser where its login began."""

from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare

from lms.lti.framing import in_a_frame, partition
from lms.lti.logins import Login
from problems import limits

PATH = "/lti/"
LIFE = timedelta(minutes=limits.LTI_LOGIN_MINUTES + limits.LTI_STEP_MINUTES)


def mark(request: HttpRequest, response: HttpResponse, login: Login) -> None:
    response.set_cookie(login.cookie_name, login.cookie_value, LIFE, path=PATH, httponly=True)
    _let_cross_sites(request, response, login)


def unmark(request: HttpRequest, response: HttpResponse, login: Login) -> None:
    response.delete_cookie(login.cookie_name, path=PATH)
    _let_cross_sites(request, response, login)


def is_marked(request: HttpRequest, login: Login) -> bool:
    return constant_time_compare(request.COOKIES.get(login.cookie_name, ""), login.cookie_value)


def _let_cross_sites(request: HttpRequest, response: HttpResponse, login: Login) -> None:
    # The launch is a POST from the LMS. Saying so takes Secure, which plain HTTP cannot have.
    if settings.SESSION_COOKIE_SECURE or in_a_frame(request):
        partition(response, login.cookie_name)
