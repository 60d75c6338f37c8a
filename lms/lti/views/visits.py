"""A verified launch, carried in a signed form field while its questions are answered."""

import time
from dataclasses import asdict, dataclass, field

from django.core import signing
from django.http import HttpRequest

from courses.domain.errors import Refused
from lms.lti.claims import Launch
from lms.lti.framing import Frame
from lms.lti.logins import Login, enabled_platform
from lms.lti.views import browsers
from lms.models import LtiPlatform
from problems import limits

_SALT = "graetz.lti.visit"


@dataclass(frozen=True)
class Visit:
    login: Login
    launch: Launch
    # Without the login's cookie, a visit may pick assessments and nothing more.
    marked: bool
    frame: Frame | None
    began: float = field(default_factory=time.time)

    @property
    def platform(self) -> LtiPlatform:
        return self.login.platform

    @property
    def ticket(self) -> str:
        frame = self.frame and asdict(self.frame)
        data = [self.login.id, self.launch.to_data(), self.marked, frame, self.began]
        return signing.dumps(data, salt=_SALT, compress=True)

    @classmethod
    def resume(cls, request: HttpRequest) -> "Visit":
        try:
            id, data, marked, frame, began = signing.loads(
                request.POST.get("ticket", ""), salt=_SALT
            )
        except signing.BadSignature:
            raise Refused("It does not belong to a launch.") from None
        if time.time() - began > 60 * limits.LTI_STEP_MINUTES:
            raise Refused(f"It was open for more than {limits.LTI_STEP_MINUTES} minutes.")
        launch = Launch.from_data(data)
        login = Login(enabled_platform(launch.platform_id), id)
        if marked and not browsers.is_marked(request, login):
            raise Refused("Its launch has finished, or began in another browser.")
        return cls(login, launch, marked, frame and Frame(**frame), began)
