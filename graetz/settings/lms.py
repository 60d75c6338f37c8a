"""The REST API, webhooks and LTI."""

from graetz import environment

LMS_APPS = ["ninja"]

# These wrap the session and CSRF middleware, so they see the cookies of a response.
LMS_MIDDLEWARE: list[str] = []

WEBHOOK_ALLOWED_HOSTS = environment.words("GRAETZ_WEBHOOK_ALLOWED_HOSTS")

# The kinds of target that the delivery queue serves.
COURIERS = {
    "webhook": "lms.webhooks.courier.WebhookCourier",
}
