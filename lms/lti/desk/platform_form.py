"""Registering an LMS. For hosted Canvas and Moodle, its address and client ID are enough."""

import re
from typing import Any

from django import forms

from courses.domain.errors import Refused
from lms.lti.claims import origin
from lms.lti.configuration import usual_addresses
from lms.models import LtiPlatform
from lms.outbound import check_url

ADDRESSES = ("issuer", "login_url", "token_url", "keys_url")
# What Graetz itself calls, as against where it sends a browser.
CALLED = ("token_url", "keys_url")

_PLAIN_ORIGIN = re.compile(r"https?://([a-z0-9.-]+|\[[0-9a-f:]+\])(:\d+)?")
_THIS_MACHINE = re.compile(
    r"http://(localhost|[a-z0-9.-]+\.localhost|127(\.\d+){3}|\[::1\])(:\d+)?"
)


class PlatformForm(forms.ModelForm[LtiPlatform]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._front_page = ""
        for name in ADDRESSES:
            self.fields[name].required = False
        for name in ("sites", "deployment_ids"):
            self.fields[name].widget.attrs["rows"] = 2

    def clean_sites(self) -> str:
        typed = self.cleaned_data["sites"].replace(",", " ").split()
        sites = [site if "://" in site else f"https://{site}" for site in typed]
        for site in sites:
            _check_address(site)
        if not sites:
            raise forms.ValidationError("Give the address at which people open the LMS.")
        self._front_page = sites[0]
        return "\n".join(dict.fromkeys(origin(site) for site in sites))

    def clean_deployment_ids(self) -> str:
        return "\n".join(self.cleaned_data["deployment_ids"].replace(",", " ").split())

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        super().clean()
        usual = usual_addresses(data.get("kind", ""), self._front_page) if self._front_page else {}
        for name in ADDRESSES:
            if name in self.errors:
                continue
            data[name] = data.get(name) or usual.get(name, "")
            try:
                if not data[name]:
                    raise forms.ValidationError("Copy this from the LMS.")
                if name != "issuer":
                    _check_address(data[name])
                if name in CALLED and data[name] != getattr(self.instance, name):
                    check_url(data[name])
            except Refused as refused:
                self.add_error(name, refused.message)
            except forms.ValidationError as error:
                self.add_error(name, error)
        return data

    def save(self, commit: bool = True) -> LtiPlatform:
        if self.instance.keys_url != self.initial.get("keys_url"):
            self.instance.public_keys = []
            self.instance.keys_fetched_at = self.instance.keys_asked_at = None
        return super().save(commit)


def _check_address(url: str) -> None:
    start = origin(url)
    if not _PLAIN_ORIGIN.fullmatch(start):
        raise forms.ValidationError("“%(url)s” is not a web address.", params={"url": url[:100]})
    if not (start.startswith("https:") or _THIS_MACHINE.fullmatch(start)):
        raise forms.ValidationError("LTI needs an address that starts with https://.")
