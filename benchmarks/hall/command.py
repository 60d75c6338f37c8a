"""The order of the measurements. An error, a lost answer or a wrong mark gives exit status 1."""

import argparse
import os
import resource
import statistics
import sys
import time
from collections.abc import Sequence

from celery import Celery

from benchmarks.hall import competition, probes, report, venue
from benchmarks.hall.sitting import Sitting, Timetable, sit
from tests.support import audit
from tests.support.servers import NotInstalled
from tests.support.site import Site
from tests.support.students import Student

HISTORY = 10
# Students of each class who keep their papers open, for the requests that are timed one by one.
PROBERS, PROBE_ROUNDS = 4, 100
THROUGHPUT_ROUNDS = 3
MEASURED = ("web", *venue.WORKERS, "worker-delivery", "postgres")
# A class is held if 95 requests in 100 are answered within this.
TOLERABLE_SECONDS = 1.0


def run(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    if sys.platform != "linux":
        raise SystemExit("The hall benchmark reads /proc, so it needs Linux.")
    # Each student holds a connection.
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    report.heading(f"{os.cpu_count()} processors, which the site shares with its students")
    try:
        faults = production(options) if options.students else []
    except NotInstalled as reason:
        raise SystemExit(str(reason)) from None
    if options.sqlite:
        faults += embedded(options)
    return 1 if faults else 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m benchmarks hall",
        description="An exam day against real servers on loopback.",
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add("--students", type=int, default=1000, help="the class on PostgreSQL; 0 leaves it out")
    add("--sqlite", type=int, nargs="*", default=[100, 200], help="the classes on SQLite")
    add("--minute", type=float, default=60, help="seconds in the first and the last minute")
    add("--working", type=float, default=5, help="minutes between those two")
    add("--seconds", type=float, default=3, help="length of one round of throughput")
    return parser


def production(options: argparse.Namespace) -> list[str]:
    size, tenth = options.students, max(options.students // 10, 1)
    brief = Timetable(options.minute / 10, options.working)
    levels: dict[str, dict[str, float]] = {}
    with venue.production_site() as site:
        small = venue.new_class(site, tenth + PROBERS)
        report.heading(f"PostgreSQL: {tenth:,} students in a tenth of the time, on a cold site")
        faults = _sit(site, small[:tenth], brief).faults
        levels[f"{tenth:,} students"] = _level(site, small[tenth:])

        large = venue.new_class(site, size + 2 * PROBERS + probes.CLIENTS)
        hall, spare = large[:size], large[size:]
        report.heading(f"PostgreSQL: {size:,} students")
        faults += _full_hall(site, hall, Timetable(options.minute, options.working))
        levels[f"{size:,} students"] = _level(site, spare[:PROBERS])

        venue.inside(site, "history", "multiply", HISTORY)
        levels[f"{HISTORY}× history"] = _level(site, spare[PROBERS : 2 * PROBERS])
        _report_levels(levels)

        clients = spare[2 * PROBERS :]
        bare_rate = _throughput(site, clients, options.seconds)
        faults += audit.discrepancies(site, clients)
        _sign_ins(site, hall, bare_rate)
        _compete(site, clients, hall[0].seat["exam"], 4 * options.seconds)
    return faults


def embedded(options: argparse.Namespace) -> list[str]:
    faults = []
    with venue.embedded_site() as site:
        for size in options.sqlite:
            students = venue.new_class(site, size)
            report.heading(f"SQLite, one process: {size:,} students")
            sat = _sit(site, students, Timetable(options.minute, options.working))
            faults += sat.faults
            slowest = max(report.percentile(seconds, 95) for seconds in sat.timings.values())
            in_time = max(sat.all_open_after, sat.all_handed_in_after) <= options.minute
            held = in_time and slowest <= TOLERABLE_SECONDS and not sat.faults
            report.line(f"memory {venue.usage(site, 'web').megabytes:.0f} MB")
            report.line(f"this class is {'held' if held else 'too large'}")
    return faults


def _sit(site: Site, students: Sequence[Student], timetable: Timetable) -> Sitting:
    venue.wait_for_quiet(site)
    stolen = venue.stolen_seconds()
    sat = sit(site, students, timetable)
    report.sitting(sat)
    report.line(f"processor seconds withheld by the host: {venue.stolen_seconds() - stolen:.0f}")
    return sat


def _full_hall(site: Site, students: Sequence[Student], timetable: Timetable) -> list[str]:
    def processor_seconds() -> dict[str, float]:
        used = {name: venue.usage(site, name).seconds for name in MEASURED}
        return used | {"students": time.process_time()}

    def database_bytes() -> int:
        return site.query("SELECT pg_database_size(current_database())")[0][0]

    seconds, stored, tasks = processor_seconds(), database_bytes(), _marking_tasks(site)
    sat = _sit(site, students, timetable)
    used = (f"{name} {now - seconds[name]:.0f}" for name, now in processor_seconds().items())
    report.line(f"processor seconds: {', '.join(used)}")
    shares = (f"{name} {now - tasks[name]:,}" for name, now in _marking_tasks(site).items())
    report.line(f"marking tasks taken: {', '.join(shares)}")
    report.line(f"the database grew by {(database_bytes() - stored) / 1e6:.1f} MB")
    return sat.faults


def _marking_tasks(site: Site) -> dict[str, int]:
    names = {f"marking@{name}": name for name in venue.WORKERS}
    with Celery(broker=site.redis.url, set_as_current=False) as app:
        stats = app.control.inspect(list(names), timeout=60).stats()
    task = "courses.tasks.mark_submission"
    return {name: stats[host]["total"].get(task, 0) for host, name in names.items()}


def _level(site: Site, students: Sequence[Student]) -> dict[str, float]:
    venue.wait_for_quiet(site)
    seconds = probes.request_seconds(site, students, PROBE_ROUNDS)
    [(stored,)] = site.query("SELECT count(*) FROM courses_submission")
    return {
        "submissions stored": stored,
        **{f"{kind}, ms": each * 1000 for kind, each in seconds.items()},
        **{f"{name} process, MB": venue.usage(site, name).megabytes for name in ("web", "worker")},
    }


def _report_levels(levels: dict[str, dict[str, float]]) -> None:
    report.heading("Median time of a lone request, and memory, as the site grows")
    report.row("", levels, 16)
    for label in next(iter(levels.values())):
        decimals = 1 if label.endswith("ms") else 0
        report.row(label, (f"{level[label]:,.{decimals}f}" for level in levels.values()), 16)


def _throughput(site: Site, clients: Sequence[Student], seconds: float) -> float:
    probes.fill_in(clients)
    actions = {"bare view": probes.bare, "autosave": probes.autosave, "submit": probes.submit}
    more = ("submit, until marked", "submit, workers paused")
    rates: dict[str, list[float]] = {name: [] for name in (*actions, *more)}
    for _ in range(THROUGHPUT_ROUNDS):
        for name, action in actions.items():
            start = time.monotonic()
            rates[name].append(probes.throughput(clients, action, seconds))
        submitted = rates["submit"][-1] * (time.monotonic() - start)
        venue.wait_for_marks(site)
        rates["submit, until marked"].append(submitted / (time.monotonic() - start))
        venue.wait_for_quiet(site)
        # The request's own cost, as where the workers have processors of their own.
        with venue.workers_paused(site):
            rates["submit, workers paused"].append(
                probes.throughput(clients, probes.submit, seconds)
            )
        venue.wait_for_quiet(site)
    report.heading(f"Requests a second from {len(clients)} clients")
    report.row("", ["median", "lowest", "highest", "of bare"])
    bare = statistics.median(rates["bare view"])
    for name, each in rates.items():
        middle = statistics.median(each)
        figures = (f"{rate:.0f}" for rate in (middle, min(each), max(each)))
        report.row(name, [*figures, f"{middle / bare:.2f}"])
    return bare


def _sign_ins(site: Site, students: Sequence[Student], bare_rate: float) -> None:
    seconds = probes.sign_ins(site, students)
    rate = len(students) / seconds
    report.heading(f"{len(students):,} sign-ins with a password, from one address")
    report.line(f"{seconds:.1f} s: {rate:.0f} a second, beside {bare_rate:.0f} of the bare view")


def _compete(site: Site, students: Sequence[Student], exam_id: int, seconds: float) -> None:
    found = competition.compete(site, students, exam_id, seconds)
    report.heading("From a submission to its mark")
    report.spreads({"bulk workers idle": found.idle_delays, "regrade and proof": found.busy_delays})
    report.line(
        f"meanwhile {found.papers_regraded:,} papers were regraded "
        f"and {found.variants_proved:,} variants proved"
    )
