"""What an LMS says about a person and a launch, reduced to text that fits our tables."""

import contextlib
from dataclasses import asdict, dataclass
from typing import Any
from urllib.parse import urlsplit

from courses.domain.errors import Refused
from courses.domain.text import storable
from courses.people.accounts import Person
from courses.people.roster import cells
from lms.lti import vocabulary
from lms.lti.vocabulary import CLAIM
from lms.models.lti import LONGEST_ID, LONGEST_URL


@dataclass(frozen=True)
class Member:
    subject: str
    # Empty for an observer, a designer and anyone else with no place in a course here.
    role: str
    person: Person


@dataclass(frozen=True)
class Launch:
    platform_id: int
    deployment_id: str
    member: Member
    context_id: str
    context_title: str
    resource_link_id: str
    resource_title: str
    custom: dict[str, str]
    roster_url: str
    columns_url: str
    column_url: str
    scopes: list[str]
    # Only when the LMS asks for an assessment to be picked.
    deep_linking: dict[str, Any] | None

    def to_data(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "Launch":
        member = data["member"] | {"person": Person(**data["member"]["person"])}
        fields: dict[str, Any] = data | {"member": Member(**member)}
        return cls(**fields)


def read_launch(platform_id: int, claims: dict[str, Any]) -> Launch:
    context, link = _part(claims, f"{CLAIM}context"), _part(claims, f"{CLAIM}resource_link")
    if not context.get("id"):
        raise Refused("Graetz opens from inside a course, and this link is not in one.")
    grades = _part(claims, vocabulary.GRADES_CLAIM)
    custom = {
        name: text
        for name, value in _part(claims, f"{CLAIM}custom").items()
        # An LMS sends back a variable that it does not know as it was written.
        if (text := label(value, LONGEST_ID)) and not text.startswith("$")
    }
    about = claims | {
        "user_id": claims["sub"],
        "roles": claims.get(f"{CLAIM}roles"),
        "lis_person_sourcedid": _part(claims, f"{CLAIM}lis").get("person_sourcedid"),
    }
    picking = claims[f"{CLAIM}message_type"] == vocabulary.DEEP_LINKING_LAUNCH
    return Launch(
        platform_id=platform_id,
        deployment_id=identifier(claims.get(f"{CLAIM}deployment_id"), "deployment ID"),
        member=read_member(about, canvas_id=custom.get("canvas_id", "")),
        context_id=identifier(context["id"], "course ID"),
        context_title=label(context.get("title")) or label(context.get("label")),
        resource_link_id="" if picking else identifier(link.get("id"), "link ID"),
        resource_title=label(link.get("title")),
        custom=custom,
        roster_url=address(_part(claims, vocabulary.ROSTER_CLAIM).get("context_memberships_url")),
        columns_url=address(grades.get("lineitems")),
        column_url=address(grades.get("lineitem")),
        scopes=[label(scope) for scope in _texts(grades.get("scope"))],
        deep_linking=_deep_linking(claims) if picking else None,
    )


def read_member(about: dict[str, Any], canvas_id: str = "") -> Member:
    """From a line of a class list. A detail that is no use is left out, and keeps nobody out."""
    first, last = label(about.get("given_name")), label(about.get("family_name"))
    if not (first or last):
        first, last = cells.split_name(label(about.get("name")))
    email = ""
    with contextlib.suppress(ValueError):
        email = cells.email(label(about.get("email"), 1000)).lower()
    student_id = label(about.get("lis_person_sourcedid"))
    person = Person(
        first_name=first[: cells.LONGEST["first_name"]],
        last_name=last[: cells.LONGEST["last_name"]],
        student_id=student_id if len(student_id) <= cells.LONGEST["student_id"] else "",
        email=email,
        canvas_id=canvas_id,
    )
    role = vocabulary.course_role(_texts(about.get("roles")))
    return Member(identifier(about.get("user_id"), "user ID"), role, person)


def _deep_linking(claims: dict[str, Any]) -> dict[str, Any]:
    given = _part(claims, vocabulary.DEEP_LINKING_CLAIM)
    if not (return_url := address(given.get("deep_link_return_url"))):
        raise Refused("The LMS gave no web address to return the choice to.")
    settings = {
        "deep_link_return_url": return_url,
        "accept_multiple": given.get("accept_multiple") in (True, "true"),
    }
    return settings | ({"data": given["data"]} if "data" in given else {})


def identifier(value: object, what: str) -> str:
    """Never tidied or shortened, since that could make two people one."""
    text = str(value) if type(value) in (str, int) else ""
    if not text.strip() or len(text) > LONGEST_ID or not text.isprintable():
        raise Refused(f"The LMS sent no usable {what}.")
    return text


def label(value: object, longest: int = 200) -> str:
    text = str(value) if type(value) in (str, int) else ""
    return " ".join(storable(text).split())[:longest]


def address(value: object) -> str:
    """The value if it is a web address, and otherwise nothing."""
    usable = isinstance(value, str) and len(value) <= LONGEST_URL and value.isprintable()
    return str(value) if usable and origin(str(value)) else ""


def origin(url: str) -> str:
    """The scheme, host and port of a web address, or "" if it is not one."""
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError:
        return ""
    if parts.scheme not in {"http", "https"} or not parts.hostname:
        return ""
    host = f"[{parts.hostname}]" if ":" in parts.hostname else parts.hostname
    usual = port in (None, 443 if parts.scheme == "https" else 80)
    return f"{parts.scheme}://{host}" + ("" if usual else f":{port}")


def _part(claims: dict[str, Any], name: str) -> dict[str, Any]:
    part = claims.get(name)
    return part if isinstance(part, dict) else {}


def _texts(value: object) -> list[str]:
    return [each for each in value if isinstance(each, str)] if isinstance(value, list) else []
