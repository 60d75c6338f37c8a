"""The addresses that an LMS is given."""

from urllib.parse import urlencode, urlsplit

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.urls import reverse
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods, require_safe

from courses.domain.errors import Refused
from lms.lti import claims, configuration, framing, keys, logins
from lms.lti.logins import Login
from lms.lti.verifying import verify
from lms.lti.views import browsers, steps
from lms.lti.views.pages import page, refusal
from lms.lti.views.visits import Visit

LOGIN_PARAMETERS = ("iss", "client_id", "login_hint", "lti_message_hint", "target_link_uri")
REFUSED = "This launch was refused"


@csrf_exempt
@never_cache
@require_http_methods(["GET", "POST"])
def login(request: HttpRequest) -> HttpResponse:
    given = request.POST if request.method == "POST" else request.GET
    asked = {name: str(given[name]) for name in LOGIN_PARAMETERS if given.get(name)}
    try:
        if "check" in given:
            return _after_cookie_check(request, Login.from_state(str(given["check"])), asked)
        started = logins.begin(asked)
    except Refused as refused:
        return refusal(refused, REFUSED, 400)
    # An LMS answers a login once, so whether cookies work must be found out before it is asked.
    if framing.in_a_frame(request):
        url = f"{reverse('lti:login')}?{urlencode(asked | {'check': started.state})}"
    else:
        url = started.authentication_url(asked)
    response = HttpResponseRedirect(url)
    browsers.mark(request, response, started)
    return response


def _after_cookie_check(
    request: HttpRequest, started: Login, asked: dict[str, str]
) -> HttpResponse:
    # A choice can go back only from the LMS's own frame, and making one signs nobody in.
    target = urlsplit(claims.address(asked.get("target_link_uri"))).path
    if browsers.is_marked(request, started) or target == reverse("lti:deep_link"):
        return HttpResponseRedirect(started.authentication_url(asked))
    return page("new_tab", started.platform, url=f"{reverse('lti:login')}?{urlencode(asked)}")


@csrf_exempt
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def launch(request: HttpRequest) -> HttpResponse:
    try:
        if error := claims.label(
            request.POST.get("error_description") or request.POST.get("error")
        ):
            Login.from_state(request.POST.get("state", ""))
            raise Refused(f"The LMS did not sign you in. It said: “{error}”.")
        if not request.POST.get("id_token"):
            raise Refused("This address works only when an LMS opens it.")
        started = Login.from_state(request.POST.get("state", ""))
        message = verify(started, request.POST["id_token"])
        marked = browsers.is_marked(request, started)
        if not (marked or message.deep_linking):
            raise Refused(
                "Its login began in another browser, or this one kept no cookie from it. "
                "If this happens again, ask for the link to be set to open in a new tab."
            )
    except Refused as refused:
        return refusal(refused, REFUSED, 400)
    frame = framing.frame_of_launch(request, started.platform)
    return steps.carry_on(request, Visit(started, message, marked, frame))


@require_safe
@cache_control(public=True, max_age=300)
def key_set(request: HttpRequest) -> HttpResponse:
    return JsonResponse(keys.key_set())


@require_safe
def canvas_configuration(request: HttpRequest) -> HttpResponse:
    return JsonResponse(configuration.canvas_configuration(), json_dumps_params={"indent": 2})
