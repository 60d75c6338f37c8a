"""Background work: Celery on Redis, or threads of the web process when no broker is set."""

from graetz import environment

CELERY_BROKER_URL = environment.text("REDIS_URL")
TASK_MODE = "celery" if CELERY_BROKER_URL else "embedded"
