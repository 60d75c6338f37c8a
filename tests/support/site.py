"""A whole site in real processes: embedded, or in the shape of docker-compose.yml."""

import contextlib
import json
import os
import shlex
import sqlite3
import subprocess
import sys
import textwrap
from pathlib import Path

import psycopg
import requests
import yaml

from tests.support.processes import Process, free_port

ROOT = Path(__file__).resolve().parents[2]
SERVICES = ("web", "worker", "worker-bulk", "worker-delivery", "beat")


def compose_services():
    return yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def clean_environment():
    """This process's environment, without any setting of Graetz or of the test run."""
    prefixes = ("GRAETZ_", "DJANGO_", "CELERY_", "DATABASE_URL", "REDIS_URL")
    return {name: value for name, value in os.environ.items() if not name.startswith(prefixes)}


class Site:
    """Embedded on SQLite, unless it is given PostgreSQL and Redis. Leaving `with` ends it."""

    def __init__(self, directory, *, postgres=None, redis=None, env=None, heed_nice=False):
        self.directory = Path(directory)
        self.directory.mkdir(parents=True, exist_ok=True)
        self.postgres, self.redis = postgres, redis
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.processes = {}
        self._own_sessions = not heed_nice
        self.env = clean_environment() | {
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
            "PYTHONPATH": str(ROOT),
            "PYTHONUNBUFFERED": "1",
            "GRAETZ_DATA_DIR": str(self.directory / "data"),
            "GRAETZ_URL": self.url,
            "GRAETZ_BIND": f"127.0.0.1:{self.port}",
            "GRAETZ_SWEEP_SECONDS": "1",
            "WEB_CONCURRENCY": "1",
        }
        if postgres:
            self.env["DATABASE_URL"] = postgres.create_database()
        if redis:
            self.env["REDIS_URL"] = redis.url
        self.env = {
            name: text for name, text in (self.env | (env or {})).items() if text is not None
        }

    def manage(self, *arguments, check=True, input=None):
        """Runs manage.py against this site and returns the finished process."""
        result = subprocess.run(
            [sys.executable, ROOT / "manage.py", *map(str, arguments)],
            env=self.env,
            cwd=self.directory,
            input=input or "",
            capture_output=True,
            text=True,
        )
        if check and result.returncode:
            raise RuntimeError(f"manage.py {arguments[0]} failed:\n{result.stdout}{result.stderr}")
        return result

    def python(self, code):
        """Runs code with the site's models imported, and returns what it names `result`."""
        script = (
            f"result = None\n{textwrap.dedent(code)}\n"
            "import json; print(); print(json.dumps(result, default=str))"
        )
        return json.loads(self.manage("shell", "-c", script).stdout.splitlines()[-1])

    def connect(self):
        """A connection of its own to the site's database, for a `with` block."""
        if self.postgres:
            return psycopg.connect(self.env["DATABASE_URL"], autocommit=True)
        path = self.directory / "data" / "graetz.sqlite3"
        return contextlib.closing(sqlite3.connect(path, timeout=20, isolation_level=None))

    def query(self, sql):
        with self.connect() as connection:
            cursor = connection.execute(sql)
            return cursor.fetchall() if cursor.description else []

    def setup(self):
        """Makes the tables and loads the bank."""
        self.manage(*shlex.split(compose_services()["setup"]["command"])[1:])
        return self

    def start(self, *services):
        """Starts the named services of docker-compose.yml, or all; embedded, the one process."""
        if not self.redis:
            command = [sys.executable, ROOT / "manage.py", "serve", "--port", self.port]
            self._spawn("web", command, self._healthy).wait_until_ready()
            return self
        for process in [self.add(service) for service in services or SERVICES]:
            process.wait_until_ready()
        return self

    def start_demo(self):
        """Runs `manage.py demo`. The logins are in `processes["web"].log`."""
        command = [sys.executable, ROOT / "manage.py", "demo", "--port", self.port]
        self._spawn("web", command, self._healthy).wait_until_ready()
        return self

    def add(self, service, name=None):
        """Starts a service without waiting for it. A second of a kind needs a `name`."""
        name = name or service
        command = compose_services()[service]["command"].replace("@%h", f"@{name}")
        return self._spawn(name, shlex.split(command), self._healthy if service == "web" else None)

    def get(self, path, **options):
        return requests.get(self.url + path, timeout=60, **options)

    @property
    def logs(self):
        return "\n".join(f"--- {name}\n{process.log}" for name, process in self.processes.items())

    def close(self):
        for process in self.processes.values():
            process.kill()

    def _spawn(self, name, command, ready):
        log_path = self.directory / f"{name}.log"
        process = Process(
            command, log_path, ready, self._own_sessions, env=self.env, cwd=self.directory
        )
        self.processes[name] = process
        return process.start(wait=False)

    def _healthy(self):
        try:
            return self.get("/healthz").ok
        except requests.RequestException:
            return False

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.close()
