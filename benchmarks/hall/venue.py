"""A site under test, and the classes that sit exams on it."""

import contextlib
import os
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tests.support import audit
from tests.support.processes import wait_until
from tests.support.servers import Postgres, Redis
from tests.support.site import Site
from tests.support.students import Student

# Those without a value go back to the site's defaults, where tests use smaller ones.
SETTINGS = {
    "DJANGO_SETTINGS_MODULE": "benchmarks.hall.inside.settings",
    "GRAETZ_SWEEP_SECONDS": None,
    "WEB_CONCURRENCY": None,
}
WORKERS = ("worker", "worker-2")
PATIENCE_SECONDS = 1800
UNSCREENED = """
    SELECT 1 FROM courses_submission s
    JOIN courses_question q ON q.id = s.question_id AND q.closed
    WHERE review = 'needed'
      AND NOT EXISTS (SELECT 1 FROM courses_screening WHERE submission_id = s.id) LIMIT 1
"""


@contextlib.contextmanager
def production_site() -> Iterator[Site]:
    """The services of docker-compose.yml, with a second marking worker."""
    with (
        tempfile.TemporaryDirectory(prefix="graetz-hall-") as directory,
        Postgres(durable=True) as postgres,
        Redis() as redis,
        Site(directory, postgres=postgres, redis=redis, env=SETTINGS, heed_nice=True) as site,
    ):
        site.env["GRAETZ_LOG_LEVEL"] = "info"
        inside(site, "exams", "install")
        site.add("worker", WORKERS[1])
        yield _ready(site.start())


@contextlib.contextmanager
def embedded_site() -> Iterator[Site]:
    with (
        tempfile.TemporaryDirectory(prefix="graetz-hall-") as directory,
        Site(directory, env=SETTINGS) as site,
    ):
        inside(site, "exams", "install")
        yield _ready(site.start())


def _ready(site: Site) -> Site:
    wait_until(lambda: site.get("/readyz").ok, "every queue to be served", PATIENCE_SECONDS)
    return site


def inside(site: Site, module: str, function: str, *arguments: object) -> Any:
    """Calls a function of `benchmarks.hall.inside` in a process of the site."""
    return site.python(
        f"from benchmarks.hall.inside import {module}\nresult = {module}.{function}(*{arguments!r})"
    )


def wait_for(site: Site, sql: str, what: str) -> None:
    """Until the query finds nothing. It asks seldom, to leave the processors to the site."""
    wait_until(lambda: not site.query(sql) or time.sleep(0.5), what, PATIENCE_SECONDS)


def wait_for_marks(site: Site) -> None:
    wait_for(site, f"SELECT 1 WHERE ({audit.OWED}) > 0", "every mark and grade")


def wait_for_quiet(site: Site) -> None:
    """After an exam, the workers go on to look for answers that fit a classmate's variant."""
    wait_for_marks(site)
    wait_for(site, UNSCREENED, "screening")
    if site.redis:
        wait_until(lambda: not site.redis.client.llen("marking"), "the queue", PATIENCE_SECONDS)


@contextlib.contextmanager
def workers_paused(site: Site) -> Iterator[None]:
    workers = [site.processes[name] for name in (*WORKERS, "worker-delivery")]
    for worker in workers:
        worker.freeze()
    try:
        yield
    finally:
        for worker in workers:
            worker.thaw()


def new_class(site: Site, size: int) -> list[Student]:
    """Students whose papers are dealt. Each one's seat holds the `scripts` that they will type."""
    seats = inside(site, "exams", "set_exam", size)
    undealt = "SELECT 1 FROM courses_attempt WHERE deal_requested_at IS NOT NULL LIMIT 1"
    wait_for(site, undealt, "the papers to be dealt")
    scripts = inside(site, "exams", "scripts", seats[0]["exam"])
    return [Student(site.port, seat | {"scripts": scripts[str(seat["id"])]}) for seat in seats]


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float


def usage(site: Site, service: str) -> Usage:
    """The processor time of a service's processes, and the memory of the largest. For Linux."""
    process = site.postgres if service == "postgres" else site.processes[service]
    ticks, pages = 0, 0
    for pid in (process.pid, *process.children()):
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
            ticks += sum(map(int, fields[11:15]))
            pages = max(pages, int(fields[21]))
    return Usage(ticks / os.sysconf("SC_CLK_TCK"), pages * os.sysconf("SC_PAGE_SIZE") / 2**20)


def stolen_seconds() -> float:
    """How long this virtual machine has waited for its host. Much of it spoils a measurement."""
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")
