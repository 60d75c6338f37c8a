"""Reads the operator's environment variables, and says what is wrong with a bad one."""

import os
import secrets
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import platformdirs
from django.core.exceptions import ImproperlyConfigured

PACKAGE_DIR = Path(__file__).resolve().parent
SECRET_KEY_FILE = "secret-key"


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def words(name: str) -> list[str]:
    """A list separated by commas or spaces."""
    return text(name).replace(",", " ").split()


def flag(name: str, default: bool = False) -> bool:
    value = text(name).lower()
    if not value:
        return default
    if value in {"1", "true", "yes", "on"}:
        return True
    if value in {"0", "false", "no", "off"}:
        return False
    raise ImproperlyConfigured(f"{name} must be true or false, not {value!r}.")


def whole_number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def site_url() -> str:
    value = text("GRAETZ_URL", "http://127.0.0.1:8000")
    parts = urlsplit(value)
    if parts.scheme not in {"http", "https"} or not parts.hostname or parts.path.strip("/"):
        raise ImproperlyConfigured(
            f"GRAETZ_URL must look like https://graetz.example.edu, with no path, not {value!r}."
        )
    return f"{parts.scheme}://{parts.netloc.lower()}"


def data_dir() -> Path:
    in_checkout = (PACKAGE_DIR.parent / "manage.py").exists()
    default = PACKAGE_DIR.parent / "data" if in_checkout else platformdirs.user_data_path("graetz")
    path = Path(text("GRAETZ_DATA_DIR", str(default))).expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"The data directory {path} cannot be made ({error.strerror}). Set GRAETZ_DATA_DIR."
        ) from error
    return path


def secret_key(directory: Path) -> str:
    """GRAETZ_SECRET_KEY, or else a key made on first use and kept in the data directory."""
    if key := text("GRAETZ_SECRET_KEY"):
        return key
    path = directory / SECRET_KEY_FILE
    try:
        if not path.exists():
            _write_once(path, secrets.token_urlsafe(50))
        return path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(
            f"The secret key cannot be kept in {path} ({error.strerror}). "
            "Set GRAETZ_DATA_DIR or GRAETZ_SECRET_KEY."
        ) from error


def _write_once(path: Path, content: str) -> None:
    # Processes that start together must end with one key: a link appears whole and only once.
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
        try:
            os.link(draft.name, path)
        except FileExistsError:
            return


def database(directory: Path) -> dict[str, Any]:
    config: dict[str, Any] = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(directory / "graetz.sqlite3"),
    }
    if url := text("DATABASE_URL"):
        try:
            config = dict(dj_database_url.parse(url))
        except ValueError:
            # The cause is left out because it may quote the password.
            raise ImproperlyConfigured(
                "DATABASE_URL must look like postgres://user:password@host:5432/name, "
                "with special characters in the password percent-encoded."
            ) from None
    if config["ENGINE"].endswith("sqlite3"):
        # Without IMMEDIATE, a transaction that reads and then writes fails instead of waiting.
        defaults = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        }
    elif config["ENGINE"].endswith("postgresql"):
        # The threshold applies only to the queries of courses.domain.prepared.
        defaults = {"connect_timeout": 5, "prepare_threshold": 1}
    else:
        raise ImproperlyConfigured("DATABASE_URL must name a PostgreSQL or SQLite database.")
    config["OPTIONS"] = defaults | config.get("OPTIONS", {})
    return config | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def broker_url() -> str:
    # Celery itself obeys CELERY_BROKER_URL before any setting.
    url = text("CELERY_BROKER_URL") or text("REDIS_URL")
    if url and not url.startswith(("redis://", "rediss://", "redis+socket://")):
        raise ImproperlyConfigured("REDIS_URL must look like redis://host:6379/0.")
    return url


def log_level() -> str:
    level = text("GRAETZ_LOG_LEVEL", "warning").upper()
    if level not in {"INFO", "WARNING", "ERROR"}:
        raise ImproperlyConfigured("GRAETZ_LOG_LEVEL must be info, warning or error.")
    return level
