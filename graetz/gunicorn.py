"""Gunicorn's configuration: `gunicorn --config python:graetz.gunicorn graetz.wsgi`."""

import os

from graetz import environment
from graetz.settings import LOGGING

bind = environment.text("GRAETZ_BIND", "127.0.0.1:8000")
# Capped because each thread keeps a database connection, and PostgreSQL allows 100 by default.
workers = environment.whole_number("WEB_CONCURRENCY", min(os.cpu_count() or 1, 8))
worker_class = "gthread"
threads = 4
timeout = 120
keepalive = 5
control_socket_disable = True

# Its access log stays off, because it would hold whole addresses.
logconfig_dict = LOGGING | {
    "loggers": {
        "gunicorn.error": {"level": "INFO", "handlers": [], "propagate": True},
        "gunicorn.access": {"level": "ERROR", "handlers": [], "propagate": False},
    }
}
