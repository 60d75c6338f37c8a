"""From a verified launch to the page that it is for, asking only what is not yet known.

Each form posts back here, and the walk starts again from the top. The ticket is the CSRF token.
"""

from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from courses import permissions
from courses.domain.errors import Refused
from courses.models import Role, User
from courses.people.forms import SignInForm
from courses.people.views.passwords import sign_in
from lms.lti import connecting, deep_linking, framing, identities, links, memberships, syncing
from lms.lti.claims import origin
from lms.lti.views import browsers, new_tab
from lms.lti.views.pages import page, refusal
from lms.lti.views.visits import Visit
from lms.models import Delivery, LtiCourse, LtiIdentity, LtiLink
from problems import limits


class _Question(Exception):
    def __init__(self, visit: Visit, name: str, **context: Any) -> None:
        self.page = page(name, visit.platform, visit=visit, launch=visit.launch, **context)


@csrf_exempt
@never_cache
@sensitive_post_parameters()
@require_POST
def answer(request: HttpRequest) -> HttpResponse:
    try:
        visit = Visit.resume(request)
    except Refused as refused:
        return refusal(refused, "This form has expired", 400)
    return carry_on(request, visit, request.POST.get("step", ""))


def carry_on(request: HttpRequest, visit: Visit, step: str = "") -> HttpResponse:
    try:
        lti_course = connecting.connected_course(visit.launch)
        _check_role(visit, lti_course)
        identity = _identity(request, visit, step, lti_course)
        lti_course = lti_course or _connect(request, visit, step, identity.user)
        _admit(visit, lti_course, identity)
        if visit.launch.deep_linking:
            response = _pick(request, visit, step, lti_course, identity.user)
        else:
            link = _link(request, visit, step, lti_course, identity.user)
            response = _open(request, visit, link, identity.user)
    except _Question as question:
        return question.page
    except Refused as refused:
        return refusal(refused, "Graetz cannot let you in", 403)
    browsers.unmark(request, response, visit.login)
    return response


def _check_role(visit: Visit, lti_course: LtiCourse | None) -> None:
    member = visit.launch.member
    if not member.role:
        identity = identities.find(visit.platform, member)
        if lti_course and identity and lti_course.memberships.filter(identity=identity).exists():
            memberships.record(lti_course, identity, "", launching=True)
        raise Refused(
            f"Graetz admits a course's students, teaching assistants and instructors, "
            f"and {visit.platform} gives you none of those roles in this course."
        )
    if visit.launch.deep_linking and member.role == Role.STUDENT:
        raise Refused("Only the course's staff can pick an assessment.")
    if lti_course is None and member.role != Role.INSTRUCTOR:
        raise Refused("This course is not connected yet. Its instructor must open this link first.")


def _identity(
    request: HttpRequest, visit: Visit, step: str, lti_course: LtiCourse | None
) -> LtiIdentity:
    platform, member = visit.platform, visit.launch.member
    course = lti_course.course if lti_course else None
    # Without the cookie, a stranger's launch could be asking for this person's password.
    linking = step == "link" and visit.marked
    form = SignInForm(request, request.POST if linking else None)
    form.fields["username"].widget.attrs.pop("autofocus", None)
    identity = None
    if step == "new_account":
        identity = identities.start_afresh(platform, member, course)
    elif not linking:
        identity = identities.recognise(platform, member, course)
    elif form.is_valid():
        try:
            identity = identities.link(platform, member, form.get_user())
        except Refused as refused:
            form.add_error(None, refused.message)
    # The usual page for this cannot be shown in a frame.
    if request.__dict__.pop("axes_locked_out", False):
        minutes = limits.SIGN_IN_PAUSE_MINUTES
        raise Refused(f"Too many wrong passwords. Open the link again in {minutes} minutes.")
    if identity is None:
        raise _Question(visit, "account", form=form)
    identities.check_may_sign_in(platform, identity.user)
    identities.fill_in_name(identity.user, member.person)
    return identity


def _connect(request: HttpRequest, visit: Visit, step: str, user: User) -> LtiCourse:
    courses = permissions.instructor_courses(user)
    chosen = _chosen(request, courses)
    if step == "connect" and (chosen or request.POST.get("choice") == "new"):
        return connecting.connect(visit.launch, user, chosen[0] if chosen else None)
    may_create = connecting.may_create_course(visit.platform, user)
    raise _Question(visit, "connect", courses=courses, may_create=may_create, account=user)


def _admit(visit: Visit, lti_course: LtiCourse, identity: LtiIdentity) -> None:
    member = visit.launch.member
    memberships.record(lti_course, identity, member.role, member.person, launching=True)
    if permissions.role_in(identity.user, lti_course.course) is None:
        raise Refused("You were removed from this course here. Ask your instructor to add you.")
    connecting.note_launch(lti_course, visit.launch)


def _pick(
    request: HttpRequest, visit: Visit, step: str, lti_course: LtiCourse, user: User
) -> HttpResponse:
    course, settings = lti_course.course, visit.launch.deep_linking or {}
    if not permissions.is_staff(user, course):
        raise Refused("Only the course's staff can pick an assessment.")
    assessments = course.assessments.prefetch_related("items", "pools")
    chosen = _chosen(request, assessments) if step == "pick" else []
    if not (chosen or step == "cancel"):
        raise _Question(
            visit,
            "pick",
            course=course,
            assessments=assessments,
            several=settings["accept_multiple"],
            none_chosen=step == "pick",
            desk_ticket=new_tab.ticket_for(user) if visit.marked else "",
        )
    chosen = chosen if settings["accept_multiple"] else chosen[:1]
    syncing.sync_soon(lti_course)
    url = settings["deep_link_return_url"]
    token = deep_linking.signed_choice(visit.platform, visit.launch, chosen)
    response = page("return", visit.platform, url=url, token=token)
    framing.set_policy(response, "form-action", [origin(url), *visit.platform.origins])
    return response


def _link(
    request: HttpRequest, visit: Visit, step: str, lti_course: LtiCourse, user: User
) -> LtiLink:
    link, course = links.record_launch(lti_course, visit.launch), lti_course.course
    wants_one = link.assessment is None and (link.column_url or link.asks_for)
    if wants_one and step != "later" and permissions.is_instructor(user, course):
        assessments = course.assessments.prefetch_related("items", "pools")
        if step == "assign" and (chosen := _chosen(request, assessments)):
            links.point(link, chosen[0], link.column_url)
        elif assessments:
            raise _Question(visit, "assign", course=course, assessments=assessments, link=link)
    return link


def _open(request: HttpRequest, visit: Visit, link: LtiLink, user: User) -> HttpResponse:
    # Signing in again would make the CSRF token of every open form stale.
    if request.user != user:
        sign_in(request, user)
    course, assessment = link.lti_course.course, link.assessment
    teaches = permissions.is_staff(user, course)
    if assessment and not (assessment.published or teaches):
        messages.info(request, "This assessment is not published yet.")
        assessment = None
    elif assessment is None and (link.column_url or link.asks_for):
        messages.info(request, f"This link in {visit.platform} has no assessment yet.")
    if teaches and link.lti_course.target.deliveries.filter(state=Delivery.State.FAILED).exists():
        messages.warning(
            request,
            f"Some grades have not reached {visit.platform}. "
            "The instructor's desk says why, under LMS courses.",
        )
    response = redirect(assessment or course)
    if visit.frame:
        framing.enter(response, visit.frame)
    return response


def _chosen(request: HttpRequest, rows: QuerySet[Any]) -> list[Any]:
    wanted = request.POST.getlist("choice")
    return [row for row in rows if str(row.pk) in wanted] if wanted else []
