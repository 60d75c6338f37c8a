import threading

import pytest
from celery import Celery

from graetz.background import embedded, task
from graetz.background.breaker import CircuitBreaker
from graetz.background.pacing import Pacer
from graetz.background.queues import BULK, DELIVERY, queue_for
from tests.support.processes import wait_until


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


def new_app(broker="memory://"):
    return Celery(broker=broker, task_cls=task.Task, set_as_current=False, fixups=[])


def named(app, name, function=lambda *args: None):
    @app.task(name=name, shared=False, lazy=False)
    def run(*args):
        function(*args)

    return run


@pytest.mark.parametrize(
    ("name", "queue"),
    [
        ("courses.tasks.mark_submission", "marking"),
        ("courses.tasks.sweep_deadlines", "sweeps"),
        ("courses.tasks.sweep_bulk_jobs", "sweeps"),
        ("courses.tasks.bulk_regrade", "bulk"),
        ("lms.tasks.bulk_sync_roster", "bulk"),
        ("lms.tasks.deliver", "delivery"),
        ("lms.tasks.sweep_deliveries", "delivery"),
    ],
)
def test_a_tasks_name_picks_its_queue(name, queue):
    assert queue_for(name).name == queue


def test_an_open_breaker_lets_one_caller_try_each_pause():
    clock = Clock()
    breaker = CircuitBreaker(5, clock)
    breaker.failed()
    assert not breaker.allows()
    clock.now = 5
    assert [breaker.allows(), breaker.allows()] == [True, False]
    breaker.succeeded()
    assert [breaker.allows(), breaker.allows()] == [True, True]


@pytest.mark.parametrize(("fault", "repair"), [("kill", "start"), ("freeze", "thaw")])
def test_queueing_survives_redis_and_resumes(
    redis_server, settings, monkeypatch, caplog, fault, repair
):
    settings.TASK_MODE = "celery"
    clock = Clock()
    monkeypatch.setattr(task, "breaker", CircuitBreaker(5, clock))
    app = new_app(redis_server.url)
    mark, regrade = named(app, "courses.tasks.mark"), named(app, "courses.tasks.bulk_regrade")
    mark.delay(1)
    assert redis_server.client.llen("marking") == 1

    getattr(redis_server, fault)()
    for number in range(50):
        mark.delay(number)
    assert caplog.messages.count("task not queued") == 1

    getattr(redis_server, repair)()
    clock.now += 5
    regrade.delay(1)
    [message] = redis_server.client.lrange("bulk", 0, -1)
    assert b'"timelimit": [1815, 1800]' in message


def test_a_burst_of_tasks_without_ids_is_one_now_and_one_after(redis_server, settings, monkeypatch):
    settings.TASK_MODE = "celery"
    clock = Clock()
    monkeypatch.setattr(task, "pacer", Pacer(5, clock))
    monkeypatch.setattr(task, "breaker", CircuitBreaker(5, clock))
    dispatch = named(new_app(redis_server.url), "lms.tasks.dispatch")

    def put_off():
        messages = reversed(redis_server.client.lrange("delivery", 0, -1))
        return [b'"eta": null' not in message for message in messages]

    for _ in range(50):
        dispatch.delay()
    assert put_off() == [False, True]
    clock.now = 10
    dispatch.delay()
    dispatch.delay(7)
    dispatch.delay(7)
    assert put_off() == [False, True, False, False, False]


@pytest.fixture
def runner(settings, monkeypatch):
    settings.TASK_MODE = "embedded"
    monkeypatch.setattr(embedded, "runner", embedded.Runner())
    return embedded.runner


def test_embedded_marking_goes_on_while_bulk_work_and_deliveries_hang(runner):
    runner.start()
    app, release, marked = new_app(), threading.Event(), []
    for name, queue in (("courses.tasks.bulk_prove", BULK), ("lms.tasks.deliver", DELIVERY)):
        hang = named(app, name, lambda number: release.wait())
        for number in range(queue.embedded_threads + 1):
            hang.delay(number)
    named(app, "courses.tasks.fail", lambda: 1 / 0).delay()
    named(app, "courses.tasks.mark", lambda number: marked.append(number)).delay(7)
    try:
        assert wait_until(lambda: marked) == [7]
    finally:
        release.set()


def test_an_embedded_job_that_is_already_waiting_is_kept_once(runner):
    runner.start()
    app, release, marked = new_app(), threading.Event(), []
    named(app, "courses.tasks.hold", lambda: release.wait()).delay()
    mark = named(app, "courses.tasks.mark", lambda number: marked.append(number))
    for number in (1, 1, 2, 1, 3):
        mark.delay(number)
    release.set()
    wait_until(lambda: 3 in marked)
    mark.apply_async([1], countdown=0.01)
    wait_until(lambda: len(marked) > 3)
    assert marked == [1, 2, 3, 1]


def test_a_command_without_a_broker_does_its_tasks_before_it_ends(runner):
    marked = []
    named(new_app(), "courses.tasks.mark", lambda number: marked.append(number)).delay(7)
    assert marked == [7]
