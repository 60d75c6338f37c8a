"""The REST API, webhooks and LTI."""

from graetz import environment

LMS_APPS = ["ninja"]

# These wrap the session and CSRF middleware, so they see the cookies of a response.
LMS_MIDDLEWARE: list[str] = []

WEBHOOK_ALLOWED_HOSTS = environment.words("GRAETZ_WEBHOOK_ALLOWED_HOSTS")
