"""How long live marking waits while bulk work fills its own workers."""

import itertools
import time
from collections.abc import Sequence
from dataclasses import dataclass

from benchmarks.hall import probes, venue
from tests.support.processes import wait_until
from tests.support.site import Site
from tests.support.students import Student

SUBMISSIONS_A_SECOND = 5
BULK_PROGRESS = """
    SELECT (SELECT count(*) FILTER (WHERE previewed) + count(*) FILTER (WHERE applied)
            FROM courses_regradeline),
           (SELECT sum(proof_done) FROM problems_problemversion)
"""


@dataclass(frozen=True)
class Competition:
    idle_delays: list[float]
    busy_delays: list[float]
    # What the bulk workers got through meanwhile.
    papers_regraded: int
    variants_proved: int


def compete(site: Site, students: Sequence[Student], exam_id: int, seconds: float) -> Competition:
    """The bulk work is left running."""
    idle = _trickle(site, students, seconds)
    _, proved = site.query(BULK_PROGRESS)[0]
    venue.inside(site, "exams", "start_bulk_work", exam_id)
    wait_until(lambda: site.query(BULK_PROGRESS)[0][1] > proved, "a proof", venue.PATIENCE_SECONDS)
    before = site.query(BULK_PROGRESS)[0]
    busy = _trickle(site, students, seconds)
    after = site.query(BULK_PROGRESS)[0]
    return Competition(idle, busy, after[0] - before[0], after[1] - before[1])


def _trickle(site: Site, students: Sequence[Student], seconds: float) -> list[float]:
    [(last_id,)] = site.query("SELECT max(id) FROM courses_submission")
    count = round(seconds * SUBMISSIONS_A_SECOND)
    for student in itertools.islice(itertools.cycle(students), count):
        probes.submit(student)
        time.sleep(1 / SUBMISSIONS_A_SECOND)
    venue.wait_for(site, "SELECT 1 FROM courses_submission WHERE marked_at IS NULL", "the marks")
    return probes.marking_delays(site, students, last_id)
