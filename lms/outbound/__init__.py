"""The one way in which Graetz calls an address that a user supplied."""

from lms.outbound.addresses import check_url
from lms.outbound.errors import ForbiddenAddress, ResponseTooLarge, explain
from lms.outbound.session import GuardedSession

__all__ = ["ForbiddenAddress", "GuardedSession", "ResponseTooLarge", "check_url", "explain"]
