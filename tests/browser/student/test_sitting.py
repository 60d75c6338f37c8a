import re
from datetime import timedelta

from django.utils import timezone
from PIL import Image
from playwright.sync_api import expect

from courses import tasks
from courses.domain import marking, release
from courses.models import Attempt, RegradeRequest, Submission
from tests import factories
from tests.support.browser import PHONE, accessibility_faults


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def saved(page):
    expect(page.locator("#save-state")).to_have_text("Saved")


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def ends_in(**amount):
    Attempt.objects.update(deadline=timezone.now() + timedelta(**amount))


def test_a_timed_exam_from_access_code_to_regrade_request(course, student, visit):
    problems = ["wall-mixed-convection", factories.WALL]
    exam = factories.assessment(course, "exam", problems, access_code="fin", time_limit=30)
    page = visit(course)
    assert accessibility_faults(page) == []
    page.get_by_role("link", name="Exam").click()
    page.get_by_label("Access code").fill("wrong")
    press(page, "Start")
    expect(page.get_by_role("alert")).to_contain_text("not the access code")
    assert accessibility_faults(page) == []
    page.get_by_label("Access code").fill("fin")
    press(page, "Start")
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"(30:00|29:\d\d) left"))

    for name, text in factories.right_answers(factories.question(exam, student)).items():
        if page.locator(f"fieldset#part-{name}").count():
            page.check(f"[name={name}][value={text}]")
        else:
            page.fill(f"[name={name}]", text)
    saved(page)
    assert accessibility_faults(page) == []
    press(page, "Next problem")
    expect(page.get_by_role("heading", level=1)).to_have_text("Conduction through a wall")
    page.fill("[name=Q]", "1 W")
    press(page, "Overview and hand in")
    page.get_by_role("link", name="Hand in").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Hand in Exam?")
    assert accessibility_faults(page) == []
    press(page, "Hand in")
    expect(page.locator("#standing")).to_contain_text("Marks have not been released")

    release.release(exam, "marks", "diagnoses", "solutions")
    page.reload()
    expect(page.locator(".total")).to_have_text("10 of 20 points")
    page.get_by_role("link", name=re.compile(r"^1\.")).click()
    expect(page.locator(".steps li").last).to_contain_text("Correct")
    expect(page.locator("#solution math").first).to_be_visible()
    page.get_by_text("Ask for a regrade").click()
    page.get_by_label("Which step").fill("Please look at Nu.")
    press(page, "Send the request")
    expect(page.locator("#regrade")).to_contain_text("waiting for an answer")
    assert RegradeRequest.objects.get().message == "Please look at Nu."
    assert accessibility_faults(page) == []


def test_the_servers_clock_ends_an_exam_whatever_the_device_says(course, student, visit):
    question = factories.question(factories.assessment(course, "exam", time_limit=30), student)
    page = visit(question, timezone_id="Asia/Tokyo")
    page.fill("[name=Q]", "900 W")
    saved(page)
    page.context.add_init_script("const now = Date.now; Date.now = () => now() - 86_400_000")
    ends_in(seconds=1)
    page.reload()
    expect(page.locator("#result")).to_contain_text("submitted when time ran out")
    assert Submission.objects.get().answers == {"Q": "900 W"}


def test_homework_on_a_phone_by_keyboard(course, student, visit, tmp_path):
    question = factories.question(factories.assessment(course), student)
    right = factories.right_answers(question)
    page = visit(question)
    page.set_viewport_size(PHONE)
    press(page, "Show the hint (costs 10%)")
    expect(page.locator("#hint")).to_contain_text("Find the resistance")

    page.focus("[name=R]")
    page.keyboard.type("2.5 x 10^-2 K/W\n5 kg")
    expect(page.locator("#reading-R")).to_have_text("Read as 0.025 K/W")
    expect(page.locator("[name=Q]")).to_have_attribute("aria-invalid", "true")
    page.keyboard.type("\n\n")
    expect(page.locator(".notice.bad")).to_contain_text("no try was used")
    assert accessibility_faults(page) == [] and fits_the_screen(page)

    Image.new("RGB", (40, 30)).save(tmp_path / "page one.jpg")
    page.get_by_text("Written working and photos").click()
    page.fill("#written-working", "R = t/kA\nQ = dT/R")
    page.set_input_files("#working-files", tmp_path / "page one.jpg")
    expect(page.get_by_role("link", name="page one.jpg")).to_be_visible()
    for name, text in right.items():
        page.fill(f"[name={name}]", text)
    press(page, "Submit answers")
    expect(page.locator(".total")).to_have_text("9 of 10 points")
    expect(page.locator("#result")).to_contain_text("5 of 5, which is 100%, less 10% for the hint")
    assert Submission.objects.get().notes == "R = t/kA\nQ = dT/R"
    assert accessibility_faults(page) == [] and fits_the_screen(page)
    page.goto("/tables/")
    # The rows are all alike, and axe is slow on a thousand cells.
    page.locator("tbody tr:nth-child(n+3)").evaluate_all("rows => rows.forEach(r => r.remove())")
    assert accessibility_faults(page) == [] and fits_the_screen(page)


def test_a_mark_appears_without_disturbing_what_is_being_typed(course, student, visit, monkeypatch):
    monkeypatch.setattr(tasks.mark_submission, "delay_on_commit", lambda _: None)
    made = factories.submission(factories.assessment(course), student, marked=False)
    page = visit(made.question)
    expect(page.locator("#result")).to_contain_text("being marked")
    page.fill("[name=Q]", "12")
    marking.mark_submission(made.pk)
    expect(page.locator(".total")).to_have_text("10 of 10 points")
    expect(page.locator("[name=Q]")).to_be_focused()


def test_a_newcomer_joins_with_the_code(course, window):
    window.set_viewport_size(PHONE)
    window.goto("/")
    assert accessibility_faults(window) == []
    window.get_by_role("link", name="Join a course").click()
    window.get_by_label("Join code").fill(course.join_code.lower())
    press(window, "Continue")
    details = {"First name": "Student", "Last name": "One", "Email": "student1@example.edu"}
    for label, text in details.items():
        window.get_by_label(label).fill(text)
    for box in window.locator("[type=password]").all():
        box.fill(factories.PASSWORD)
    assert accessibility_faults(window) == [] and fits_the_screen(window)
    press(window, "Make account and join")
    expect(window.get_by_role("heading", level=1)).to_have_text(course.title)
    assert course.enrolments.get().user.email == "student1@example.edu"
