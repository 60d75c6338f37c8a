"""Background work: Celery on Redis, or threads of the web process when no broker is set."""

from graetz import environment
from graetz.background.queues import QUEUES

_broker_url = environment.broker_url()

# "celery", "embedded" or, in tests, "immediate".
TASK_MODE = "celery" if _broker_url else "embedded"
SWEEP_SECONDS = max(1, environment.whole_number("GRAETZ_SWEEP_SECONDS", 3))

CELERY_BROKER_URL = _broker_url or "memory://"
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_TRANSPORT_OPTIONS = {
    # Redis keeps no copy of a task that a worker has taken: a sweep finds lost work sooner.
    "ack_emulation": False,
    "socket_timeout": 30,
    "socket_connect_timeout": 5,
    "socket_keepalive": True,
}
CELERY_TASK_QUEUES = {name: {"exchange": name, "routing_key": name} for name in QUEUES}
CELERY_TASK_DEFAULT_QUEUE = "marking"
CELERY_TASK_IGNORE_RESULT = True

# A task that kills its process is not redelivered, since that could go on for ever.
# It comes back through a sweep, which can count the tries.
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_REJECT_ON_WORKER_LOST = False
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 1_000_000  # KiB

# Without this, Celery opens a new database connection for every task.
CELERY_DB_REUSE_MAX = 10_000
CELERY_BEAT_SCHEDULER = "graetz.background.schedule:Scheduler"
