"""The site's settings, on a data directory that lasts as long as the test run."""

import atexit
import os
import shutil
import tempfile

for _name in list(os.environ):
    if _name.startswith(("GRAETZ_", "CELERY_")) or _name in {"DATABASE_URL", "REDIS_URL"}:
        del os.environ[_name]
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
os.environ["GRAETZ_DATA_DIR"] = tempfile.mkdtemp(prefix="graetz-tests-")
atexit.register(shutil.rmtree, os.environ["GRAETZ_DATA_DIR"], ignore_errors=True)

from graetz.settings import *  # noqa: E402
from graetz.settings import DATA_DIR, DATABASES  # noqa: E402

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if _database["ENGINE"].endswith("sqlite3"):
    # On a file, each thread of a live server has its own connection, as it does on a real site.
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"

TASK_MODE = "immediate"
CELERY_TASK_ALWAYS_EAGER = CELERY_TASK_EAGER_PROPAGATES = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Spares every test client a scan of the static files.
WHITENOISE_AUTOREFRESH = True
# pytest captures the logs itself, with their tracebacks whole.
LOGGING_CONFIG = None
