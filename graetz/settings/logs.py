"""Logs go to standard error: as JSON, or in full and as plain text when debugging."""

from graetz import environment

_debug = environment.flag("GRAETZ_DEBUG")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "json": {"()": "graetz.logs.JsonFormatter"},
        "plain": {"format": "%(levelname)s %(name)s: %(message)s"},
    },
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "formatter": "plain" if _debug else "json"},
    },
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        **{
            package: {"level": environment.log_level()}
            for package in ("graetz", "lms", "courses", "grader", "problems")
        },
        "django": {"handlers": [], "level": "WARNING"},
        # graetz.requests already has the status of each request.
        "django.request": {"level": "ERROR"},
        # Its warnings quote what was typed as a username, which is sometimes a password.
        "axes": {"level": "ERROR"},
        # Celery's pool reports a dead child here, and would otherwise write it as plain text.
        "multiprocessing": {"handlers": ["stderr"], "level": "WARNING", "propagate": False},
        # `runserver` logs whole addresses.
        "django.server": {"level": "INFO" if _debug else "CRITICAL"},
        # Its warnings quote whole addresses.
        "urllib3": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
