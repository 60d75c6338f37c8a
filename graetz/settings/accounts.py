"""Signing in, its throttling, and email."""

from datetime import timedelta
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from graetz import environment
from problems import limits

# These come last, after the session and the user are known.
ACCOUNT_MIDDLEWARE = ["axes.middleware.AxesMiddleware"]

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
PASSWORD_HASHERS = [
    "graetz.passwords.Argon2idHasher",
    # Such a hash is still accepted, and is replaced at its next sign-in.
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "UserAttributeSimilarity", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"

# Reverse proxies in front of the site, each of which appends to X-Forwarded-For.
PROXY_COUNT = environment.whole_number("GRAETZ_PROXY_COUNT", 0)

# A hall shares one address, so an address alone is never locked out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = limits.SIGN_IN_FAILURES
AXES_COOLOFF_TIME = timedelta(minutes=limits.SIGN_IN_PAUSE_MINUTES)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_ENABLE_RETRY_AFTER_HEADER = True
AXES_CLIENT_IP_CALLABLE = "courses.people.throttle.client_address"
AXES_LOCKOUT_TEMPLATE = "people/paused.html"
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False

_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_security = environment.text("GRAETZ_EMAIL_SECURITY", "starttls").lower()
if _security not in _PORTS:
    raise ImproperlyConfigured(
        f"GRAETZ_EMAIL_SECURITY must be starttls, tls or none, not {_security!r}."
    )

# With no host, nothing is sent, and staff hand out links themselves.
EMAIL_HOST = environment.text("GRAETZ_EMAIL_HOST")
EMAIL_PORT = environment.whole_number("GRAETZ_EMAIL_PORT", _PORTS[_security])
EMAIL_HOST_USER = environment.text("GRAETZ_EMAIL_USER")
EMAIL_HOST_PASSWORD = environment.text("GRAETZ_EMAIL_PASSWORD")
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "tls"
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = environment.text(
    "GRAETZ_EMAIL_FROM", f"Graetz <graetz@{urlsplit(environment.site_url()).hostname}>"
)
