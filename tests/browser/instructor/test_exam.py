from datetime import UTC, datetime

from playwright.sync_api import expect

from courses.models import Assessment, Question
from tests import factories
from tests.factories import WALL


def test_an_instructor_builds_publishes_and_prints_an_exam(desk, course):
    students = [factories.student(course) for _ in range(2)]
    for name in ("Brick", "Glass", "Oak", "Steel"):
        source = WALL.replace("plane-wall", name.lower())
        factories.version(source.replace("Conduction through a", name))
    page = desk("admin:courses_assessment_changelist", timezone_id="Asia/Tokyo")
    page.get_by_role("link", name="New exam").click()
    page.get_by_label("Title").fill("Midterm")
    page.get_by_role("button", name="Choose problems").click()

    page.get_by_role("checkbox", name="Steel wall").check()
    page.get_by_label("Search the problems").fill("brick")
    page.keyboard.press("Enter")
    expect(page.locator(".finder-list li")).to_have_count(1)
    expect(page.locator("#pane h3")).to_have_text("Brick wall")
    page.get_by_role("checkbox", name="Brick wall").check()
    page.get_by_role("button", name="Add", exact=True).click()
    page.get_by_role("button", name="Add problems").click()
    for name in ("Glass wall", "Oak wall"):
        page.get_by_role("checkbox", name=name).check()
    page.get_by_label("Add them").select_option("new")
    page.get_by_role("button", name="Add", exact=True).click()
    page.get_by_label("Points of Steel wall").fill("30")
    page.get_by_role("button", name="Save and set the times").click()

    page.get_by_label("Opens").fill("2031-07-01T09:00")
    page.get_by_label("Access code").fill("nusselt")
    page.get_by_role("button", name="Save the settings").click()
    page.get_by_role("button", name="Publish").click()
    expect(page.locator(".counts dd").first).to_have_text("2")
    exam = Assessment.objects.get()
    assert (exam.opens_at, exam.max_points) == (datetime(2031, 7, 1, 7, tzinfo=UTC), 50)
    for student in students:
        paper = Question.objects.filter(attempt__student=student)
        *fixed, drawn = paper.values_list("item__version__title", flat=True)
        assert fixed == ["Steel wall", "Brick wall"]
        assert drawn in ("Glass wall", "Oak wall")

    page.get_by_role("link", name="Print").click()
    page.get_by_label("Worked solutions too").uncheck()
    page.get_by_role("button", name="Make the PDFs").click()
    with page.expect_download() as downloading:
        page.get_by_role("link", name="Papers (PDF").click()
    assert downloading.value.suggested_filename == "midterm-papers.pdf"
    assert downloading.value.path().read_bytes().startswith(b"%PDF")
