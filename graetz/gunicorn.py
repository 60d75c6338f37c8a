"""Gunicorn's configuration: `gunicorn --config python:graetz.gunicorn graetz.wsgi`."""

import os

from graetz import environment

bind = environment.text("GRAETZ_BIND", "127.0.0.1:8000")
# Capped because each thread keeps a database connection, and PostgreSQL allows 100 by default.
workers = environment.whole_number("WEB_CONCURRENCY", min(os.cpu_count() or 1, 8))
worker_class = "gthread"
threads = 4
timeout = 120
keepalive = 5
control_socket_disable = True
