"""A running site with a class and a webhook, and the check that follows every fault."""

import contextlib
from collections import Counter

from tests.faults.sabotage import TASKS_RUN
from tests.faults.traffic import Traffic
from tests.support import audit
from tests.support.processes import wait_until
from tests.support.receiver import Receiver
from tests.support.site import Site

SETTINGS = {
    "DJANGO_SETTINGS_MODULE": "tests.faults.sabotage.settings",
    "GRAETZ_WEBHOOK_ALLOWED_HOSTS": "127.0.0.1",
}
SEED = """
    from django.core.management import call_command
    from lms.webhooks import endpoints
    from tests import factories
    from tests.support.seating import seat

    call_command("migrate", verbosity=0)
    course = factories.course()
    homework = factories.assessment(
        course, problems=[factories.WALL] * 2, tries=None, try_penalty=0, counting="last"
    )
    result = endpoints.create(course, {url!r}).secret, seat(homework, 500)
"""
LONG_AGO = "'2000-01-01 00:00:00'"


@contextlib.contextmanager
def open_hall(directory, services=(), **servers):
    with Receiver() as receiver, Site(directory, env=SETTINGS, **servers) as site:
        secret, seats = site.python(SEED.format(url=receiver.url))
        yield Hall(site.start(*services), seats, receiver, secret)


class Hall:
    def __init__(self, site, seats, receiver, secret):
        self.site, self.seats, self.receiver = site, seats, receiver
        self._secret = secret

    @contextlib.contextmanager
    def traffic(self):
        """Students work all through the block. After it, nothing may be missing."""
        traffic = Traffic(self.site.port, self.seats)
        try:
            traffic.flow()
            yield traffic
            traffic.flow()
            traffic.finish()
        finally:
            traffic.abandon()
        self._let_leases_lapse()
        self._wait_until(lambda: not audit.work_owed(self.site), "every mark and grade")
        assert audit.discrepancies(self.site, traffic.students) == []
        self._check_deliveries()

    def unmarked(self):
        rows = self.site.query("SELECT id FROM courses_submission WHERE marked_at IS NULL")
        return {id for (id,) in rows}

    def tasks_run(self, name):
        """How often each message for this task has been run."""
        lines = (self.site.directory / TASKS_RUN).read_text().splitlines()
        return Counter(line for line in lines if line.partition(" ")[0].endswith(f".{name}"))

    @contextlib.contextmanager
    def trap(self, table):
        """Enters the block once a process stands in mid-transaction, about to add to the table."""
        stuck = f"""
            SELECT 1 FROM pg_stat_activity
            WHERE wait_event = 'relation' AND starts_with(query, 'INSERT INTO "{table}"')
        """
        with contextlib.closing(self.site.connect()) as connection:
            connection.execute(f"BEGIN; LOCK TABLE {table} IN SHARE MODE")
            wait_until(lambda: self.site.query(stuck), f"a write to {table}")
            yield

    def _wait_until(self, condition, what):
        def met():
            for name, process in self.site.processes.items():
                assert process.running, f"{name} has died:\n{process.log[-3000:]}"
            return condition()

        wait_until(met, what)

    def _let_leases_lapse(self):
        """Work that a dead process had claimed is free after some seconds. This skips the wait."""
        self.site.query(
            f"UPDATE courses_submission SET queued_at = {LONG_AGO} WHERE marked_at IS NULL"
        )
        self.site.query(f"UPDATE lms_target SET leased_until = {LONG_AGO}")

    def _check_deliveries(self):
        """Each event has arrived, signed. One that came twice had the same id both times."""
        owed = """
            SELECT 1 FROM courses_event WHERE dispatched_at IS NULL
            UNION SELECT 1 FROM lms_delivery WHERE state = 'pending'
        """
        self._wait_until(lambda: not self.site.query(owed), "every delivery")
        events = self.site.query("SELECT type, student_id, data FROM courses_event")
        bodies = {each.headers["webhook-id"]: each for each in list(self.receiver.requests)}
        payloads = [request.verified(self._secret) for request in bodies.values()]
        assert Counter(
            _subject(each["type"], each["data"]["student"]["id"], each["data"]) for each in payloads
        ) == Counter(_subject(type, student, audit.parsed(data)) for type, student, data in events)


def _subject(type, student, data):
    return type, student, data.get("submission"), data.get("sequence"), data.get("points")
