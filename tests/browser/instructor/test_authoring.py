from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from courses.models import Draft
from problems.models import ProblemVersion
from tests import factories
from tests.factories import WALL
from tests.support.browser import accessibility_faults, sign_in

MARKUP = WALL.replace("Conduction through a wall", "<img src=x onerror=ran=1>").replace(
    "hint: Find the resistance of the wall first.",
    """\
hint: |
  <script>ran=1</script> <b x-data x-init="window.ran=1">b</b> [link](javascript:ran=1)
  $\\href{javascript:ran=1}{x}$
figure:
  alt: '"><img src=x onerror=ran=1>'
  svg: |
    <svg viewBox="0 0 9 9" xmlns="http://www.w3.org/2000/svg" onload="ran=1">
      <script>ran=1</script><circle r="4" x-data="window.ran=1" onclick="ran=1"/>
    </svg>""",
)


def write(page, text):
    page.locator("#editor").click()
    page.keyboard.press("ControlOrMeta+A")
    # As a paste, which the editor does not indent.
    page.evaluate("text => ace.edit('editor').execCommand('paste', text)", text)


def test_an_author_writes_proves_and_publishes_a_template(desk):
    page = desk("admin:problems_problem_changelist")
    page.get_by_role("link", name="New template").click()
    page.get_by_role("button", name="Open the editor").click()
    preview = page.locator("#pane")
    expect(preview).to_contain_text("A new problem")
    expect(page.locator("#editor .ace_comment").first).to_be_visible()

    write(page, WALL.replace("t / (k * A)", "t / k"))
    expect(page.locator("#faults")).to_contain_text("Line 14: step R")
    expect(page.locator("#editor .ace_error")).to_have_text("14")
    write(page, WALL)
    expect(preview).to_contain_text("Conduction through a wall")
    preview.get_by_label("Heat rate").fill("1.08 kW")
    page.keyboard.press("Enter")
    expect(preview).to_contain_text("Score: 100%")
    preview.get_by_label("Seed").fill("7")
    page.keyboard.press("Enter")
    expect(preview).not_to_contain_text("Score: 100%")
    assert [f for f in accessibility_faults(page) if "pane" in f or "answer-" in f] == []

    page.get_by_role("button", name="Publish…").click()
    page.get_by_role("button", name="Publish and prove").click()
    expect(page.locator("#proof")).to_contain_text("1,000 variants were dealt")
    expect(page.locator("#proof svg.plot")).to_have_count(2)
    version = ProblemVersion.objects.get()
    assert (version.source, version.proved, Draft.objects.count()) == (WALL, True, 0)

    page.get_by_role("link", name="Edit", exact=True).click()
    write(page, WALL.replace("to: 40", "to: 60"))
    page.get_by_role("button", name="Publish…").click()
    expect(page.locator(".diff del")).to_contain_text("to: 40")
    expect(page.locator(".diff ins")).to_contain_text("to: 60")


def test_a_draft_outlives_the_sign_in_and_the_tab(desk, course, instructor, live_server):
    page = desk("admin:problems_problem_edit", factories.version(course=course).problem_id)
    Session.objects.all().delete()
    write(page, MARKUP)
    expect(page.get_by_text("Your sign-in has lapsed")).to_be_visible()
    address, context = page.url, page.context
    page.close()
    assert not Draft.objects.exists()

    page = context.new_page()
    sign_in(page, live_server.url, instructor)
    page.goto(address)
    expect(page.locator("#save-state")).to_have_text("Draft saved")
    assert Draft.objects.get().text == MARKUP

    # The text is full of script, and all of it stays text.
    expect(page.locator("#pane h3")).to_have_text("<img src=x onerror=ran=1>")
    expect(page.locator("#pane circle")).to_have_count(1)
    live = "script, img, [onload], [onclick], [x-data], [x-init], [href^=javascript]"
    expect(page.locator("#pane").locator(live)).to_have_count(0)
    assert page.evaluate("window.ran") is None
