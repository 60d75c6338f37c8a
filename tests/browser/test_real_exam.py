"""One student's real script, from the exam page to the instructor's override."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from courses.demo import EXAM_PROBLEMS
from grader.mistakes.catalogue import describe

WORK = Path(__file__).parents[1] / "data" / "marking" / "real-work.jsonl"
# The first two lines are one problem, with its working and without.
SCRIPT = [json.loads(line) for line in WORK.read_text("utf-8").splitlines()[:5]]
PATIENCE_MS = 90_000

# The demonstration's course, with short proofs and without the rest of the bank.
SEED = """
    from django.core.management import call_command
    from courses import demo
    from courses.domain.library import load_bank

    call_command("migrate", verbosity=0)
    load_bank(demo.EXAM_PROBLEMS)
    ProblemVersion.objects.update(proof_total=20)
    result = demo.seed_course()
"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def shows(locator, text):
    expect(locator).to_contain_text(text, timeout=PATIENCE_MS)


def signed_in(new_page, site, path, username, passwords):
    page = new_page(base_url=site.url)
    page.set_default_timeout(PATIENCE_MS)
    page.goto(path)
    page.fill("[name=username]", username)
    page.fill("[name=password]", passwords[username])
    with page.expect_navigation():
        page.keyboard.press("Enter")
    return page


def sit_the_exam(page):
    press(page, "Start")
    position, tries = 0, 0
    for line in SCRIPT:
        if EXAM_PROBLEMS[position] != line["problem"]:
            with page.expect_navigation():
                press(page, "Next problem")
            position, tries = position + 1, 0
        page.wait_for_selector("#answers")
        for field in page.locator("#answers input[type=text]").all():
            field.fill(line["answers"].get(field.get_attribute("name"), ""))
        with page.expect_navigation():
            press(page, "Submit answers")
        tries += 1
        if tries > 1:
            shows(page.locator(".tries [aria-current]"), f"Try {tries}")
        shows(page.locator("#result"), "Your mark")


def read_back(page, line):
    for name, verdict in line["expect"]["verdicts"].items():
        part = page.locator(f"#part-{name}")
        assert part.locator(".typed").inner_text() == line["answers"][name]
        assert part.locator(".verdict").inner_text().lower() == verdict
        assert " to " in part.locator(".key").inner_text()
        assert verdict == "correct" or part.locator(".reason").inner_text()
    named = set(page.locator(".mistake").all_inner_texts())
    assert named == {describe(each) for each in line["expect"]["mistakes"]}
    low, high = line["expect"]["score"]
    assert low <= float(page.locator("#score strong").inner_text().rstrip("%")) / 100 <= high


@pytest.mark.parametrize("shape", ["embedded_site", "production_site"])
def test_a_real_script_is_typed_marked_read_back_and_overridden(shape, request, new_page):
    site = request.getfixturevalue(shape)
    passwords = site.python(SEED)
    # With no beat there are no sweeps, so only the worker's own task can mark an answer.
    site.start("web", "worker")

    student = signed_in(new_page, site, "/courses/demo/assessments/exam/", "student1", passwords)
    sit_the_exam(student)

    desk = signed_in(
        new_page, site, "/admin/courses/submission/?q=student1", "instructor", passwords
    )
    links = desk.locator("#result_list").get_by_role("link", name="student1").all()
    oldest_first = [link.get_attribute("href") for link in reversed(links)]
    for address, line in zip(oldest_first, SCRIPT, strict=True):
        desk.goto(address)
        read_back(desk, line)

    desk.fill("[name=points-UA]", "2")
    desk.get_by_label("Comment").fill("The slip is in the last line only.")
    press(desk, "Save the mark")
    shows(desk.locator("#score"), "25 of 25 points")
    shows(desk.locator("#history"), "instructor")
    student.reload()
    shows(student.locator("#result"), "25 of 25 points")
    shows(student.locator("#result"), "The slip is in the last line only.")
