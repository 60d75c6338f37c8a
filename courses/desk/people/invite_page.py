"""A course's join code and its open invitations."""

import re

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.validators import validate_email
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from unfold import widgets

from courses.desk.scoping import ScopedAdmin
from courses.models import Course, Role, User
from courses.models.courses import new_join_code
from courses.people import invitations, outbox
from courses.people.roster.cells import LONGEST
from problems import limits


class InviteForm(forms.Form):
    emails = forms.CharField(
        label="Email addresses",
        help_text="One a line, or separated by commas.",
        widget=widgets.UnfoldAdminTextareaWidget({"rows": 3}),
    )
    role = forms.ChoiceField(
        choices=Role.choices, initial=Role.STUDENT, widget=widgets.UnfoldAdminSelectWidget
    )

    def clean_emails(self) -> list[str]:
        text = self.cleaned_data["emails"]
        if text.count("@") > limits.INVITATIONS_AT_ONCE:
            raise forms.ValidationError(
                f"Invite at most {limits.INVITATIONS_AT_ONCE} at once, or import a roster."
            )
        emails: list[str] = []
        # A mail program copies an address as: "Last, First" <address>
        for entry in re.split(r"[,;\n>]", re.sub(r'"[^"@]{0,200}"', "", text)):
            emails += entry.rpartition("<")[2].split()
        faults = [f"“{email[:80]}” is not an address." for email in emails if not _is_valid(email)]
        if faults or not emails:
            raise forms.ValidationError(faults[:10] or "Give at least one address.")
        return emails


def _is_valid(email: str) -> bool:
    try:
        validate_email(email)
    except forms.ValidationError:
        return False
    return len(email) <= LONGEST["email"]


def show(desk: ScopedAdmin, request: HttpRequest, course: Course) -> HttpResponse:
    form = InviteForm(request.POST if "emails" in request.POST else None)
    if done := _act(request, course, form):
        desk.log_change(request, course, done)
        messages.success(request, done)
        return redirect(request.path)
    return desk.render_page(
        request,
        "desk/people/invite.html",
        "Invite people",
        course,
        form=form,
        mail=outbox.mail_is_set_up(),
        join_link=f"{settings.SITE_URL}{reverse('join')}?code={course.join_code}",
        invitations=[
            (each, invitations.invitation_link(each)) for each in course.invitations.all()
        ],
    )


def _act(request: HttpRequest, course: Course, form: InviteForm) -> str:
    """Does what the pressed button asks, and says what was done."""
    if form.is_valid() and isinstance(request.user, User):
        role = form.cleaned_data["role"]
        made = invitations.invite(course, form.cleaned_data["emails"], role, request.user)
        how = "Emails are on their way" if outbox.mail_is_set_up() else "Send each their link"
        return f"Invited {len(made)} as {role}. {how}."
    if "new_code" in request.POST:
        course.join_code = new_join_code()
        course.save(update_fields=["join_code"])
        return "The join code is replaced, and the old one no longer works."
    if "withdraw" in request.POST:
        course.invitations.filter(email=request.POST["withdraw"].replace("\0", "")).delete()
        return "The invitation is withdrawn."
    return ""
