"""Redis and PostgreSQL on free loopback ports."""

import os
import pwd
import secrets
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import psycopg
import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from tests.support.processes import Process, free_port


class NotInstalled(Exception):
    pass


class Redis(Process):
    def __init__(self):
        program = shutil.which("redis-server")
        if not program:
            raise NotInstalled("Redis is not installed (no redis-server on PATH).")
        self.directory = Path(tempfile.mkdtemp(prefix="graetz-redis-"))
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis(
            "127.0.0.1", self.port, socket_timeout=5, retry=Retry(NoBackoff(), 1)
        )
        command = [program, "--bind", "127.0.0.1", "--port", self.port, "--save", ""]
        super().__init__(command, self.directory / "log", self._answers, cwd=self.directory)

    def empty(self):
        self.client.flushall()

    def _answers(self):
        try:
            return self.client.ping()
        except redis.RedisError:
            return False

    def __exit__(self, *exception):
        self.kill()
        self.client.close()
        shutil.rmtree(self.directory)


class Postgres(Process):
    """A new cluster. Benchmarks pass `durable=True`, so that commits wait for the disk."""

    # SIGTERM would wait for every client to leave.
    stop_signal = signal.SIGINT

    def __init__(self, durable=False):
        programs = _postgres_programs()
        self.directory = Path(tempfile.mkdtemp(prefix="graetz-postgres-"))
        self.port = free_port()
        options = {"cwd": self.directory}
        if os.geteuid() == 0:
            # PostgreSQL refuses to run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(self.directory, nobody.pw_uid, nobody.pw_gid)
            options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        cluster = self.directory / "cluster"
        initdb = "--username=graetz --auth=trust --encoding=UTF8 --no-locale --no-sync"
        subprocess.run(
            [programs / "initdb", *initdb.split(), cluster],
            check=True,
            stdout=subprocess.DEVNULL,
            **options,
        )
        command = [programs / "postgres", "-D", cluster, "-h", "127.0.0.1", "-p", self.port]
        command += ["-k", "", "-c", f"fsync={'on' if durable else 'off'}"]
        super().__init__(command, self.directory / "log", self._answers, **options)

    def url(self, database="postgres"):
        return f"postgres://graetz@127.0.0.1:{self.port}/{database}"

    def create_database(self):
        """Returns the URL of a new, empty database."""
        name = f"graetz_{secrets.token_hex(4)}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def crash(self):
        """Ends every server process with no checkpoint, so that the next start must recover."""
        self._popen.send_signal(signal.SIGQUIT)
        self._popen.wait()
        self.kill()

    def _answers(self):
        try:
            psycopg.connect(self.url(), connect_timeout=5).close()
        except psycopg.OperationalError:
            return False
        return True

    def __exit__(self, *exception):
        self.stop()
        shutil.rmtree(self.directory)


def _postgres_programs():
    if initdb := shutil.which("initdb"):
        return Path(initdb).resolve().parent
    # Debian keeps the server's programs off PATH.
    if found := sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")):
        return found[-1].parent
    raise NotInstalled("PostgreSQL is not installed (no initdb on PATH).")
