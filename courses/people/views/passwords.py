"""Signing in, and setting, changing and resetting a password."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth_views
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from courses.models import User
from courses.people import forms, links, outbox


def sign_in(request: HttpRequest, user: User) -> None:
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")


class SignIn(auth_views.LoginView):
    template_name = "people/login.html"
    form_class = forms.SignInForm


class ChangePassword(SuccessMessageMixin, auth_views.PasswordChangeView):
    template_name = "people/change_password.html"
    form_class = forms.ChangePasswordForm
    success_url = reverse_lazy("home")
    success_message = "Your password is changed."


@never_cache
def reset(request: HttpRequest) -> HttpResponse:
    form = forms.ResetForm(request.POST if request.method == "POST" else None)
    if sent := form.is_valid():
        outbox.request_reset(form.cleaned_data["account"])
    context = {"form": form, "sent": sent, "mail": outbox.mail_is_set_up()}
    return render(request, "people/reset.html", context)


@never_cache
@sensitive_post_parameters()
def set_password(request: HttpRequest, token: str) -> HttpResponse:
    link = links.open_link(token)
    if link is None:
        return render(request, "people/link_gone.html", status=404)
    form = forms.SetPasswordForm(link.user, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "people/set_password.html", {"form": form, "account": link.user})
    form.save()
    links.record_use(link)
    sign_in(request, link.user)
    messages.success(request, f"Your password is set. Your username is {link.user.username}.")
    return redirect("home")
