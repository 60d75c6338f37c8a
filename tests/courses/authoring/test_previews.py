import threading

import pytest
from django.urls import reverse

from courses.authoring import previews
from courses.authoring.sandbox import THREADS, Busy, Sandbox
from problems import limits
from tests import factories
from tests.factories import WALL

# Every point of every plot solves four unknowns together, each inside the last.
SLOW = WALL + """\
  a: {balance: a^3 + sin(b) + a = Q / 1 W, from: -100, to: 100}
  b: {balance: b^3 + sin(c) + b = a, from: -100, to: 100}
  c: {balance: c^3 + sin(d) + c = b, from: -100, to: 100}
  d: {balance: d^3 + sin(a) + d = c, from: -100, to: 100, points: 1}
plots:
""" + "  - {sweep: t, from: 10, to: 40, show: [d], cases: {Twice: {A: 2 * A}}}\n" * 6  # fmt: skip


@pytest.fixture
def pane(desk, version):
    def ask(text, **fields):
        url = reverse("admin:problems_problem_preview_text", args=[version.problem_id])
        return desk.post(url, {"text": text, **fields})

    return ask


def test_a_seed_changes_the_numbers_and_repeats_them(pane):
    defaults, first, again = (pane(WALL, seed=seed).json()["html"] for seed in ("", 7, 7))
    assert "Key: 1080" in defaults
    assert "Key: 1080" not in first
    assert first == again


def test_answers_are_marked_as_a_students_would_be(pane):
    html = pane(WALL, **{"answer-R": "0.02 K/W", "answer-Q": "0.8 kW"}).json()["html"]
    assert "Follows from your working: 3 / 3" in html
    assert "Score: 60%" in html


@pytest.mark.parametrize(
    ("old", "new", "line", "words", "shown"),
    [
        ("t / (k * A)", "t / k", 14, "step R", False),
        ("  A:  ", "\tA:  ", 9, "not tabs", False),
        ("{A}", "some size", 3, "the student is not shown it", True),
        ("hint: Find", r"hint: $\frac{1}$ Find", 6, "cannot be typeset", True),
    ],
)
def test_a_fault_is_given_with_its_line(pane, old, new, line, words, shown):
    reply = pane(WALL.replace(old, new)).json()
    [fault] = reply["faults"]
    assert (fault["line"], bool(reply["html"])) == (line, shown)
    assert words in fault["message"]


@pytest.mark.parametrize("seed", ["-1", "seven", "1e99"])
def test_a_bad_seed_is_explained(pane, seed):
    assert "whole number" in pane(WALL, seed=seed).json()["error"]


def test_another_courses_template_is_not_previewed_or_copied(desk):
    theirs = factories.version(course=factories.course())
    url = reverse("admin:problems_problem_preview", args=[theirs.problem_id])
    assert desk.post(url, {"version": 1}).status_code == 404
    assert desk.get(reverse("admin:problems_problem_add"), {"copy": theirs.pk}).status_code == 404


def test_a_slow_template_is_cut_off_and_the_next_preview_works(instructor, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(limits, "PREVIEW_SECONDS", 0.05)
        [fault] = previews.faults_of(instructor, SLOW)
    assert "needed more than 0.05 seconds" in fault
    assert previews.faults_of(instructor, WALL) == []


def test_previews_past_the_hours_share_are_refused(pane, monkeypatch):
    monkeypatch.setattr(limits, "PREVIEWS_PER_HOUR", 1)
    assert pane(WALL).status_code == 200
    refused = pane(WALL)
    assert (refused.status_code, refused.json()["retry"]) == (429, False)


def test_only_a_few_threads_wait_for_previews(monkeypatch):
    sandbox, release, refused = Sandbox(), threading.Event(), threading.Semaphore(0)
    monkeypatch.setattr(sandbox, "_ask", lambda line: release.wait())
    served = []

    def ask():
        try:
            served.append(sandbox.run({}))
        except Busy:
            refused.release()

    threads = [threading.Thread(target=ask, daemon=True) for _ in range(THREADS + 2)]
    for thread in threads:
        thread.start()
    turned_away = [refused.acquire(timeout=30) for _ in range(2)]
    release.set()
    for thread in threads:
        thread.join()
    assert (turned_away, len(served)) == ([True, True], THREADS)
