"""What one kind of request costs, each beside the bare view on the same server."""

import itertools
import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

from benchmarks.hall import venue
from problems import limits
from tests.support.site import Site
from tests.support.students import Browser, Sheet, Student

CLIENTS = 16
_serials = itertools.count(1)


def bare(student: Student) -> None:
    student.browser.post_json("bare view", "/bare/", {})


def autosave(student: Student) -> None:
    sheet = student.sheets[next(_serials) % len(student.sheets)]
    student.save(sheet, *_retyped(student, sheet))


def submit(student: Student) -> None:
    sheet = min(student.sheets, key=lambda each: len(each.submitted))
    if len(sheet.submitted) >= limits.SUBMISSIONS_PER_QUESTION - 1:
        raise SystemExit("This machine used up the students' tries. Lower --seconds.")
    student.submit(sheet, dict([_retyped(student, sheet)]))


def _retyped(student: Student, sheet: Sheet) -> tuple[str, str]:
    """An answer with other digits far from the first, so that it is new but marked the same."""
    answers = student.seat["scripts"][student.sheets.index(sheet)]["answers"]
    name, text = next((name, text) for name, text in answers.items() if text[0].isdigit())
    number, _, unit = text.partition(" ")
    return name, f"{float(number) * (1 + next(_serials) * 1e-9):.12g} {unit}".strip()


def fill_in(students: Sequence[Student]) -> None:
    for student in students:
        student.start()
        for sheet, script in zip(student.sheets, student.seat["scripts"], strict=True):
            student.open(sheet)
            for name, text in script["answers"].items():
                student.save(sheet, name, text)


def request_seconds(site: Site, students: Sequence[Student], rounds: int) -> dict[str, float]:
    """Median times with one request at a time. The last is a marking, from storing to mark."""
    fill_in(students)
    timings = defaultdict(list)
    for student in itertools.islice(itertools.cycle(students), rounds):
        student.browser.timings.clear()
        for action in (bare, autosave, lambda each: each.open(each.sheets[0]), submit):
            action(student)
        for kind, seconds in student.browser.timings:
            timings[kind].append(seconds)
        # Lets the marking end, so that it does not share the processors with the next request.
        time.sleep(0.08)
    venue.wait_for_marks(site)
    timings["marking"] = marking_delays(site, students)
    return {kind: statistics.median(seconds) for kind, seconds in timings.items()}


def marking_delays(site: Site, students: Sequence[Student], after_id: int = 0) -> list[float]:
    ids = ", ".join(str(student.seat["id"]) for student in students)
    rows = site.query(f"""
        SELECT marked_at - created_at FROM courses_submission
        WHERE student_id IN ({ids}) AND id > {after_id}
    """)
    return [delay.total_seconds() for (delay,) in rows]


def throughput(
    students: Sequence[Student], action: Callable[[Student], None], seconds: float
) -> float:
    """Requests a second, when each client sends its next as soon as its last is answered."""
    start = time.monotonic()

    def press(student: Student) -> int:
        count = 0
        while time.monotonic() < start + seconds:
            action(student)
            count += 1
        return count

    with ThreadPoolExecutor(len(students)) as pool:
        return sum(pool.map(press, students)) / (time.monotonic() - start)


def sign_ins(site: Site, students: Sequence[Student]) -> float:
    """Seconds for all to load the form and sign in with a password, from one address."""

    def sign_in(student: Student) -> None:
        browser = Browser(site.port)
        browser.get("sign-in page", "/login/")
        account = {"username": student.seat["username"], "password": student.seat["password"]}
        browser.post_form("sign in", "/login/", account)
        browser.close()

    start = time.monotonic()
    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(sign_in, students))
    return time.monotonic() - start
