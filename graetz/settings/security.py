"""The site's public address, and what follows from its being HTTPS."""

from urllib.parse import urlsplit

from graetz import environment

SITE_URL = environment.site_url()
_address = urlsplit(SITE_URL)
_https = _address.scheme == "https"

ALLOWED_HOSTS = [
    _address.hostname,
    "localhost",
    "127.0.0.1",
    "[::1]",
    *environment.words("GRAETZ_ALLOWED_HOSTS"),
]
CSRF_TRUSTED_ORIGINS = [SITE_URL]

SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _https else None
SECURE_REDIRECT_EXEMPT = [r"^healthz$", r"^readyz$"]
