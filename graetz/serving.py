"""Serves the site from one process, on any platform."""

import socket

import waitress
from django.conf import settings
from django.core.management import CommandError

from graetz import environment
from problems import limits

LOOPBACK = "127.0.0.1"


def claim_port(host: str, port: int) -> socket.socket:
    """Binds without listening: a taken port is reported before any slow work is done."""
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((host, port))
    except (OSError, OverflowError) as error:
        listener.close()
        raise CommandError(f"Cannot serve on port {port} of {host}: {error}.") from error
    if not environment.text("GRAETZ_URL"):
        settings.SITE_URL = f"http://{LOOPBACK}:{listener.getsockname()[1]}"
    return listener


def serve(listener: socket.socket) -> None:
    # Imported only now, because importing it starts the embedded workers.
    from graetz.wsgi import application

    waitress.serve(
        application,
        sockets=[listener],
        threads=8,
        connection_limit=900,
        asyncore_use_poll=True,
        max_request_body_size=limits.UPLOAD_REQUEST_BYTES + 1,
        # Django decides whether to believe a proxy's headers.
        clear_untrusted_proxy_headers=False,
    )
