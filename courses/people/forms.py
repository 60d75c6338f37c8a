"""The forms for signing in, signing up and joining."""

from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.hashers import make_password
from django.contrib.auth.password_validation import validate_password

from courses.models import User
from courses.people.accounts import Person, sign_in_name
from courses.people.roster.cells import LONGEST

PASSWORD_HELP = "At least 8 characters. Not a common password, your name or digits alone."


def _typed(autocomplete: str, **attributes: Any) -> forms.TextInput:
    return forms.TextInput({"autocomplete": autocomplete, "spellcheck": "false", **attributes})


class PlainLabels(forms.BaseForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{**kwargs, "label_suffix": ""})


class AnySpelling(PlainLabels):
    """Lets a sign-in form take a username in any case, or an email address."""

    error_messages: Any = {
        "invalid_login": "The username or the password is wrong.",
        "inactive": "This account is closed.",
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = "Username or email"

    def clean_username(self) -> str:
        return sign_in_name(self.cleaned_data["username"])


class SignInForm(AnySpelling, auth_forms.AuthenticationForm):
    pass


class ResetForm(PlainLabels, forms.Form):
    account = forms.CharField(
        label="Username or email", max_length=254, widget=_typed("username", autocapitalize="none")
    )


class ShortHelp(PlainLabels):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = PASSWORD_HELP
        self.fields["new_password2"].help_text = ""
        self.fields["new_password2"].label = "New password again"


class SetPasswordForm(ShortHelp, auth_forms.SetPasswordForm):
    pass


class ChangePasswordForm(ShortHelp, auth_forms.PasswordChangeForm):
    pass


class CodeForm(PlainLabels, forms.Form):
    code = forms.CharField(
        label="Join code",
        max_length=40,
        help_text="Your instructor gives you this.",
        widget=_typed("off", autocapitalize="characters"),
    )


class StudentIdForm(PlainLabels, forms.Form):
    student_id = forms.CharField(
        label="Student ID (optional)",
        required=False,
        max_length=LONGEST["student_id"],
        help_text="It lets your marks reach your university's records.",
        widget=_typed("off"),
    )


class SignUpForm(StudentIdForm):
    field_order = ["first_name", "last_name", "email", "student_id", "password"]

    first_name = forms.CharField(max_length=150, required=False, widget=_typed("given-name"))
    last_name = forms.CharField(max_length=150, widget=_typed("family-name"))
    email = forms.EmailField(
        max_length=140,
        help_text="You will sign in with this.",
        widget=forms.EmailInput({"autocomplete": "email"}),
    )
    password = forms.CharField(
        strip=False,
        help_text=PASSWORD_HELP,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    password_again = forms.CharField(
        strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"})
    )

    def clean_password(self) -> str:
        known = {k: self.cleaned_data.get(k, "") for k in ("first_name", "last_name", "email")}
        validate_password(self.cleaned_data["password"], User(**known))
        return self.cleaned_data["password"]

    def clean_password_again(self) -> str:
        again = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError("The two passwords differ.")
        return again

    def clean(self) -> None:
        # Hashing is slow by design, so it is done before the database is locked.
        if not self.errors:
            self.password_hash = make_password(self.cleaned_data["password"])

    def person(self) -> Person:
        names = ("first_name", "last_name", "email", "student_id")
        return Person(**{name: self.cleaned_data.get(name, "") for name in names})
