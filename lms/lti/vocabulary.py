"""The names that the LTI specifications give to claims, scopes and roles."""

from typing import Final

from courses.models import Role

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING_CLAIM = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
GRADES_CLAIM = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
ROSTER_CLAIM = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"

RESOURCE_LAUNCH = "LtiResourceLinkRequest"
DEEP_LINKING_LAUNCH = "LtiDeepLinkingRequest"

SCORE_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
COLUMNS_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
READ_COLUMNS_SCOPE = f"{COLUMNS_SCOPE}.readonly"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"

_LIS = "http://purl.imsglobal.org/vocab/lis/v2/"
_ASSISTANT = "membership/Instructor#TeachingAssistant"


def course_role(lms_roles: list[str]) -> str:
    """The role that these give in a course, or "". One at the institution or site gives none."""
    # A bare word is the older way to write a course role, and Moodle's class lists use it.
    held = {
        f"membership#{role}" if role.isalpha() else role.removeprefix(_LIS)
        for role in lms_roles
        if role.isalpha() or role.startswith(_LIS)
    }
    assists = any(role.startswith(_ASSISTANT) for role in held)
    if held & {"membership#Instructor", "membership#Administrator"}:
        return Role.ASSISTANT.value if assists else Role.INSTRUCTOR.value
    # Open edX calls a learner who moderates its forums a teaching assistant.
    if "membership#Learner" in held:
        return Role.STUDENT.value
    return Role.ASSISTANT.value if assists else ""
