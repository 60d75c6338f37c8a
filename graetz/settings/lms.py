"""The REST API, webhooks and LTI."""

from graetz import environment

LMS_APPS = ["ninja"]

# These wrap the session and CSRF middleware, so they see the cookies of a response.
LMS_MIDDLEWARE: list[str] = [
    "lms.api.middleware.shape_errors",
    "lms.api.middleware.admit",
    "lms.lti.framing.middleware",
    "lms.lti.views.new_tab.middleware",
]

WEBHOOK_ALLOWED_HOSTS = environment.words("GRAETZ_WEBHOOK_ALLOWED_HOSTS")

# The kinds of target that the delivery queue serves.
COURIERS = {
    "webhook": "lms.webhooks.courier.WebhookCourier",
    "lti": "lms.lti.passback.ScoreCourier",
}
