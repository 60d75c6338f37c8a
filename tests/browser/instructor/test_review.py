from playwright.sync_api import expect

from courses.domain import marking
from courses.domain.requests import request_regrade
from courses.models import Grade, Regrade
from courses.regrading import jobs
from tests import factories
from tests.support.browser import PHONE, accessibility_faults

SCREEN = "admin:courses_submission_change"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def key(page, name):
    """A key that leads to another page."""
    with page.expect_navigation():
        page.keyboard.press(name)


def a_class(course, *factors):
    homework = factories.assessment(course)
    return [
        factories.submission(
            homework,
            factories.student(course, f"student{number}"),
            lambda question, by=factor: {"Q": factories.right_answers(question, by)["Q"]},
        )
        for number, factor in enumerate(factors, start=1)
    ]


def grades():
    return list(Grade.objects.order_by("student").values_list("points", flat=True))


def own_faults(page):
    """Accessibility faults of the page without the theme's frame."""
    page.evaluate("document.body.replaceChildren(document.querySelector('.desk'))")
    return accessibility_faults(page, tags=["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"])


def test_the_queue_is_worked_through_by_keyboard(course, desk):
    *_, asking = a_class(course, 7.31, 5.77, 1.02)
    request_regrade(asking, "It is only rounding.")
    page = desk("admin:index")
    page.get_by_role("link", name="Review", exact=True).click()
    page.wait_for_url("**/queue/*")
    key(page, "h")
    key(page, "j")
    expect(page.locator("#part-Q .verdict")).to_have_text("Wrong")
    expect(page.locator("#content")).not_to_contain_text("student1")

    page.keyboard.press("p")
    page.keyboard.type("2")
    expect(page.locator("#new-score")).to_contain_text("40%")
    page.keyboard.press("Escape")
    page.keyboard.press("c")
    page.keyboard.type("Shaky arithmetic; just a slip.")
    key(page, "Control+Enter")

    expect(page.get_by_role("link", name="2 in the queue")).to_be_visible()
    key(page, "j")
    expect(page.locator("#content")).to_contain_text("It is only rounding.")
    page.keyboard.press("1")
    expect(page.get_by_label("Comment and reply")).to_have_value("Shaky arithmetic; just a slip.")
    page.get_by_label("Points for Q").fill("3")
    key(page, "Enter")
    key(page, "s")
    expect(page.locator("#content")).to_contain_text("Nothing is waiting")
    assert grades() == [4, 0, 6]
    assert asking.regrade_requests.get().reply == "Shaky arithmetic; just a slip."


def test_a_second_reviewer_is_told_and_keeps_their_words_on_a_phone(course, desk):
    [made] = a_class(course, 7.31)
    page = desk(SCREEN, made.pk, viewport=PHONE)
    page.get_by_label("Or one score").fill("90")
    page.get_by_label("Comment").fill("Nearly there.")
    marking.override(made, factories.assistant(course, "assistant"), "Half.", None, score=0.5)
    press(page, "Save the mark")
    expect(page.get_by_role("alert")).to_contain_text("assistant set this mark to 50%")
    expect(page.get_by_role("textbox")).to_have_value("Nearly there.")
    assert grades() == [5]
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert own_faults(page) == []


def test_a_shared_mistake_is_named_and_a_tolerance_regraded(course, desk, monkeypatch):
    made = a_class(course, 0.37, 0.37, 0.37, 1.04)
    page = desk("admin:courses_results_discover", made[0].assessment_id)
    expect(page.locator(".group h3")).to_contain_text("3 students are at 0.37 × the key")
    page.get_by_label("Name").fill("Only one side")
    page.get_by_label("Message").fill("Count both sides.")
    press(page, "Name it and regrade")
    expect(page.locator("#state")).to_have_text("Applied")
    assert grades() == [7, 7, 7, 0]

    page.locator(".desk").get_by_role("link", name="Results").click()
    expect(page.get_by_role("img", name="Only one side: 3")).to_be_visible()
    page.get_by_role("link", name="Regrade", exact=True).click()
    page.get_by_role("link", name="Regrade Conduction").click()
    page.get_by_label("Q", exact=True).fill("5")
    page.get_by_label("Only one side (3)").fill("0")
    page.get_by_label("Reason").fill("A wider band.")
    with monkeypatch.context() as patch:
        # No worker has taken it yet.
        patch.setattr(jobs, "run", lambda regrade_id: None)
        press(page, "Preview")
        expect(page.locator("[data-progress]")).to_contain_text("0 of 4 papers")
    jobs.run(Regrade.objects.first().pk)
    expect(page.locator("#tally dd")).to_have_text(["1", "3", "0", "0"])
    assert grades() == [7, 7, 7, 0]
    press(page, "Apply")
    expect(page.locator("#state")).to_have_text("Applied")
    assert grades() == [4, 4, 4, 10]
    assert own_faults(page) == []
