"""Faults in the shape of docker-compose.yml. Each test leaves the site whole for the next."""

import os
import signal

import pytest
from celery import Celery

from graetz.background.queues import MARKING
from problems import limits
from tests.conftest import started_or_skipped
from tests.faults.hall import open_hall
from tests.faults.sabotage import DELIVER_TWICE, POISON
from tests.support.processes import wait_until
from tests.support.servers import Redis
from tests.support.students import Student

SERVICES = ("web", "worker", "worker-delivery", "beat")
SABOTAGE = "tests.faults.sabotage.tasks"


@pytest.fixture(scope="module")
def hall(tmp_path_factory, postgres_server):
    directory = tmp_path_factory.mktemp("faults")
    with (
        started_or_skipped(Redis) as redis,
        open_hall(directory, SERVICES, postgres=postgres_server, redis=redis) as hall,
    ):
        wait_until(lambda: hall.site.query("SELECT 1 FROM graetz_pulse"), "the workers")
        yield hall


def send(hall, task, *queues, **options):
    with Celery(broker=hall.site.redis.url, set_as_current=False, fixups=[]) as app:
        for queue in queues:
            app.send_task(f"{SABOTAGE}.{task}", queue=queue, **options)


def claimed(hall):
    rows = hall.site.query(
        "SELECT id FROM courses_submission WHERE marked_at IS NULL AND marking_tries > 0"
    )
    return ", ".join(str(id) for (id,) in rows)


def most_tries(hall, ids):
    return hall.site.query(
        f"SELECT max(marking_tries) FROM courses_submission WHERE id IN ({ids})"
    )[0][0]


def test_a_worker_is_killed_half_way_through_writing_a_mark(hall):
    worker = hall.site.processes["worker"]
    with hall.traffic() as traffic:
        with hall.trap("courses_markedpart"):
            interrupted = claimed(hall)
            worker.kill()
        worker.start()
    assert most_tries(hall, interrupted) > 1
    assert traffic.failures == []


def test_a_workers_children_are_killed_half_way_through_writing_a_mark(hall):
    worker = hall.site.processes["worker"]
    with hall.traffic() as traffic, hall.trap("courses_markedpart"):
        interrupted = claimed(hall)
        for child in worker.children():
            os.kill(child, signal.SIGKILL)
    assert most_tries(hall, interrupted) > 1
    assert traffic.failures == []


@pytest.mark.parametrize(("fault", "repair"), [("kill", "start"), ("freeze", "thaw")])
def test_students_save_and_submit_without_redis(hall, fault, repair):
    redis = hall.site.redis
    # A worker holds a task like this one, unacknowledged, until it is due.
    send(hall, "fail", "marking", "delivery", countdown=3600)
    with hall.traffic() as traffic:
        getattr(redis, fault)()
        try:
            traffic.flow(submissions=12)
            assert len(hall.unmarked()) > 6
        finally:
            getattr(redis, repair)()
    assert traffic.failures == []


def test_redis_is_emptied_of_waiting_tasks(hall):
    redis, worker = hall.site.redis, hall.site.processes["worker"]
    with hall.traffic() as traffic:
        worker.freeze()
        try:
            wait_until(lambda: redis.client.llen(MARKING.name) > 5, "tasks to pile up")
            redis.empty()
        finally:
            worker.thaw()
    assert traffic.failures == []


def test_postgresql_crashes_half_way_through_a_mark_and_restarts(hall):
    postgres = hall.site.postgres
    with hall.traffic() as traffic:
        try:
            with hall.trap("courses_markedpart"):
                interrupted = claimed(hall)
                postgres.crash()
            wait_until(lambda: traffic.failures, "a student to notice")
            assert hall.site.get("/healthz").status_code == 503
        finally:
            if not postgres.running:
                postgres.start()
    assert "automatic recovery in progress" in postgres.log
    assert most_tries(hall, interrupted) > 1


def test_the_web_server_is_killed_half_way_through_a_submission(hall):
    web = hall.site.processes["web"]
    with hall.traffic() as traffic:
        with hall.trap("courses_submission"):
            web.kill()
        web.start()
    assert {failure.partition(":")[0] for failure in traffic.failures} & {"submit", "hand in"}


def test_every_task_is_delivered_twice(hall):
    def doubled(name):
        return 2 in hall.tasks_run(name).values()

    switch = hall.site.directory / DELIVER_TWICE
    switch.touch()
    try:
        with hall.traffic() as traffic:
            for name in ("mark_submission", "update_grade", "sweep_marking", "serve_target"):
                wait_until(lambda name=name: doubled(name), f"{name} to run twice")
    finally:
        switch.unlink()
    assert traffic.failures == []


def test_tasks_that_always_fail_hold_up_no_others_and_do_not_come_back(hall):
    with hall.traffic() as traffic:
        send(hall, "fail", *("marking", "sweeps", "delivery") * 10)
        send(hall, "kill_own_process", "marking")
        wait_until(lambda: len(hall.tasks_run("fail")) == 30, "each to have failed")
        wait_until(lambda: hall.tasks_run("kill_own_process"), "a process to have died")
    assert set((hall.tasks_run("fail") + hall.tasks_run("kill_own_process")).values()) == {1}
    assert len(hall.tasks_run("sweep_that_fails")) > 1
    assert traffic.failures == []


def test_an_answer_that_always_breaks_the_marker_goes_to_a_person(hall):
    student = Student(hall.site.port, hall.seats.pop())
    with hall.traffic() as traffic:
        student.start()
        student.submit(student.sheets[0], {"Q": POISON})
    [(answers, tries, review, reasons, score)] = hall.site.query(f"""
        SELECT answers, marking_tries, review, review_reasons, score
        FROM courses_submission s JOIN courses_mark m ON m.submission_id = s.id
        WHERE student_id = {student.seat["id"]}
    """)
    assert (answers, review, reasons, score) == ({"Q": POISON}, "needed", ["failed"], 0)
    assert tries > limits.MARKING_TRIES
    assert "marking failed" in hall.site.logs
    assert POISON not in hall.site.logs
    assert traffic.failures == []
