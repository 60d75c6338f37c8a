"""The signed answer to an LMS that asked for assessments to be picked."""

from collections.abc import Sequence
from typing import Any

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from courses.models import Assessment
from lms.lti.claims import Launch
from lms.lti.configuration import tool_url
from lms.lti.keys import registration
from lms.lti.links import RESOURCE_PREFIX, custom_parameters
from lms.models import LtiPlatform


def signed_choice(platform: LtiPlatform, launch: Launch, chosen: Sequence[Assessment]) -> str:
    settings: Any = launch.deep_linking
    answer = DeepLink(registration(platform), launch.deployment_id, settings)
    message = answer.get_message_jwt([_resource(assessment) for assessment in chosen])
    # The data claim goes back only if it came.
    return answer.encode_jwt({name: value for name, value in message.items() if value is not None})


def has_column(assessment: Assessment) -> bool:
    return not assessment.is_practice and assessment.max_points > 0


def _resource(assessment: Assessment) -> DeepLinkResource:
    resource = (
        DeepLinkResource()
        .set_title(assessment.title)
        .set_url(tool_url("launch"))
        .set_custom_params(custom_parameters(assessment))
    )
    if has_column(assessment):
        resource.set_lineitem(
            LineItem()
            .set_label(assessment.title)
            .set_score_maximum(round(assessment.max_points, 2))
            .set_resource_id(f"{RESOURCE_PREFIX}{assessment.pk}")
            .set_tag(assessment.slug)
        )
    return resource
