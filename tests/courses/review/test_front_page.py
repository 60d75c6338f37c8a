from django.urls import reverse

from courses.desk import alerts
from courses.domain import attempts, publishing, release
from courses.domain.requests import request_regrade
from graetz.celery import app
from tests import factories


def sidebar(desk, page="index"):
    groups = desk.get(page).context["sidebar_navigation"]
    return {entry["title"]: entry["active"] for group in groups for entry in group["items"]}


def test_an_empty_course_is_guided_to_its_first_exam(desk, course):
    page = desk.text("index")
    assert f"{reverse('admin:courses_assessment_add')}?course={course.pk}" in page
    assert reverse("admin:courses_course_roster", args=[course.pk]) in page
    factories.student(course)
    exam = factories.assessment(course, "exam", published=False)
    assert "Open the draft" in desk.text("index")
    publishing.publish(exam)
    page = desk.text("index")
    assert "First steps" not in page
    assert "Nothing needs you now" in page


def test_it_lists_what_needs_the_instructor_until_it_is_done(desk, course, hand_in):
    request_regrade(hand_in(1), "Please look.")
    hand_in(7.31)
    factories.version(factories.WALL.replace("plane", "unfair"), course, proof_status="failed")
    exam = factories.assessment(course, "exam")
    for paper in exam.attempts.all():
        attempts.finish(factories.question(exam, paper.student).attempt)
    page = desk.text("index")
    for text in (
        "1 regrade request",
        "2 submissions to review",
        "failed its proof",
        "not released",
    ):
        assert text in page
    release.release(exam)
    assert "not released" not in desk.text("index")


def test_an_app_above_can_add_an_alert(desk, course, monkeypatch):
    monkeypatch.setattr(alerts, "_sources", [])
    found = [alerts.Alert("<b>Failing", "/a/", course_id=course.pk), alerts.Alert("Site", "/b/")]
    alerts.source(lambda request: found)
    page = desk.text("index")
    assert (page.count("&lt;b&gt;Failing"), page.count('href="/b/"')) == (1, 1)


def test_the_sidebar_marks_the_page_that_is_open(desk):
    for page, title in [("index", "Today"), ("courses_submission_queue", "Review queue")]:
        assert [name for name, active in sidebar(desk, page).items() if active] == [title]
    assert {"Results", "Regrades", "Audit trail", "Courses"} <= sidebar(desk).keys()


def test_workers_know_the_desks_tasks():
    app.loader.import_default_modules()
    names = {name.rpartition(".")[2] for name in app.tasks}
    assert {"bulk_regrade", "sweep_regrades", "bulk_screen", "sweep_screening"} <= names
