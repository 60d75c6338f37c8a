"""Getting into a course with a code or an invitation, making an account on the way if need be."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from courses.domain.errors import Refused
from courses.models import Course, Role, User
from courses.people import forms, invitations, joining, throttle
from courses.people.accounts import Person
from courses.people.views.passwords import sign_in
from problems import limits


@never_cache
@sensitive_post_parameters()
def join(request: HttpRequest) -> HttpResponse:
    posted = request.POST if request.method == "POST" else None
    form = forms.CodeForm(posted, initial={"code": request.GET.get("code", "")[:40]})
    if not form.is_valid():
        return render(request, "people/join.html", {"form": form})
    try:
        course = joining.course_with_code(form.cleaned_data["code"], _guessers(request))
    except Refused as refusal:
        form.add_error("code", str(refusal))
        status = 429 if isinstance(refusal, joining.TooManyTries) else 200
        return render(request, "people/join.html", {"form": form}, status=status)
    back = f"{reverse('join')}?{urlencode({'code': course.join_code})}"
    return _enter(
        request,
        course,
        _details_form(request),
        lambda user, student_id: joining.join(course, user, student_id),
        {"code": course.join_code, "back": back},
    )


def _guessers(request: HttpRequest) -> dict[str, int]:
    if request.user.is_authenticated:
        return {f"user {request.user.pk}": limits.JOIN_GUESSES_PER_PERSON}
    # A hall shares one address, so its allowance is far larger than one browser's.
    return {
        f"browser {request.META.get('CSRF_COOKIE')}": limits.JOIN_GUESSES_PER_PERSON,
        f"address {throttle.client_address(request)}": limits.JOIN_GUESSES_PER_ADDRESS,
    }


@never_cache
@sensitive_post_parameters()
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    invited = invitations.open_invitation(token)
    if invited is None:
        return render(request, "people/link_gone.html", {"why": invitations.GONE}, status=404)
    form = _details_form(request, email=invited.email)
    if invited.role != Role.STUDENT:
        del form.fields["student_id"]

    def admit(user: User, student_id: str) -> None:
        joining.check_student_id(invited.course, student_id, user)
        invitations.accept(invited, user, Person(student_id=student_id))

    context = {"invitation": invited, "back": request.path}
    return _enter(request, invited.course, form, admit, context)


def _details_form(request: HttpRequest, **initial: str) -> forms.StudentIdForm:
    kind = forms.StudentIdForm if request.user.is_authenticated else forms.SignUpForm
    return kind(request.POST if "confirm" in request.POST else None, initial=initial)


def _enter(
    request: HttpRequest,
    course: Course,
    form: forms.StudentIdForm,
    admit: Callable[[User, str], object],
    context: dict[str, Any],
) -> HttpResponse:
    status = 200
    if form.is_valid():
        try:
            _check_rate(request)
            with transaction.atomic():
                user = _account(request, course, form)
                admit(user, form.cleaned_data.get("student_id", ""))
        except Refused as refusal:
            form.add_error(None, str(refusal))
            status = 429 if isinstance(refusal, joining.TooManyTries) else 200
        else:
            if not request.user.is_authenticated:
                sign_in(request, user)
            messages.success(request, f"You are in {course}.")
            return redirect(course)
    context = {"form": form, "course": course, **context}
    return render(request, "people/enter.html", context, status=status)


def _check_rate(request: HttpRequest) -> None:
    name = f"sign-up:{throttle.client_address(request)}"
    if not (request.user.is_authenticated or throttle.allow(name, limits.SIGN_UPS_PER_ADDRESS)):
        raise joining.TooManyTries("Too many accounts were made from here. Try again in an hour.")


def _account(request: HttpRequest, course: Course, form: forms.StudentIdForm) -> User:
    if isinstance(form, forms.SignUpForm):
        return joining.sign_up(course, form.person(), form.password_hash)
    assert isinstance(request.user, User)
    return request.user
