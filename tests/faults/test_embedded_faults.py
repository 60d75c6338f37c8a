"""One process on SQLite, which is the web server and every worker at once."""

import sqlite3

import pytest

from tests.faults.hall import open_hall
from tests.support import audit
from tests.support.processes import wait_until
from tests.support.receiver import stall


@pytest.fixture
def hall(tmp_path):
    with open_hall(tmp_path) as hall:
        yield hall


def test_the_server_is_killed_with_answers_unmarked_and_a_delivery_on_its_way(hall):
    web, receiver = hall.site.processes["web"], hall.receiver

    def frozen_with_work_in_hand():
        web.freeze()
        try:
            if hall.unmarked():
                return True
        except sqlite3.OperationalError:
            pass  # It was stopped while it held one of the log's own locks.
        web.thaw()
        return False

    with hall.traffic() as traffic:
        receiver.default = stall
        unanswered = receiver.wait_for(len(receiver.requests) + 1)[-1].headers["webhook-id"]
        wait_until(frozen_with_work_in_hand, "an answer that is stored but not marked")
        web.kill()
        assert hall.unmarked()
        receiver.recover()
        web.start()
    assert traffic.failures
    assert [each.headers["webhook-id"] for each in receiver.requests].count(unanswered) > 1
    assert hall.site.query("PRAGMA integrity_check") == [("ok",)]
    check_that_the_audit_can_fail(hall.site, traffic.students)


def check_that_the_audit_can_fail(site, students):
    site.close()
    for damage, finding in [
        ("UPDATE courses_question SET draft = '{}'", ": saved"),
        ("UPDATE courses_submission SET answers = '{}'", ": submitted"),
        ("UPDATE courses_grade SET points = points + 1", "complete grade"),
        ("UPDATE courses_mark SET current = false", "0 current"),
        ("DELETE FROM courses_event WHERE type = 'attempt.finished'", "0 events for"),
    ]:
        assert finding not in str(audit.discrepancies(site, students))
        site.query(damage)
        assert finding in str(audit.discrepancies(site, students))
