"""A class sits the exam. Each student keeps to their own timetable, however slow the site is."""

import random
import re
import time
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from benchmarks.hall import venue
from tests.support import audit
from tests.support.site import Site
from tests.support.students import Failed, Lost, Student

# The share of the first and last minutes in which students begin, so that they can end in it.
BEGIN_WITHIN = 0.95


@dataclass(frozen=True)
class Timetable:
    minute: float
    # Between the first minute and the last.
    working_minutes: float

    @property
    def last_minute(self) -> float:
        return self.minute * (1 + self.working_minutes)


@dataclass(frozen=True)
class Sitting:
    students: int
    timetable: Timetable
    timings: dict[str, list[float]]
    faults: list[str]
    submissions: int
    # Each from the start of its own minute.
    all_open_after: float
    all_handed_in_after: float
    # From the last hand-in until every mark and grade is stored.
    drain_seconds: float


def sit(site: Site, students: Sequence[Student], timetable: Timetable) -> Sitting:
    faults: list[str] = []
    opened, handed_in = [0.0], [0.0]
    start = time.monotonic() + 1

    def take_part(student: Student) -> None:
        try:
            _sit_paper(student, timetable, start, opened)
            handed_in.append(time.monotonic() - start - timetable.last_minute)
        except (Failed, Lost) as fault:
            faults.append(str(fault))
        student.browser.close()

    with ThreadPoolExecutor(len(students)) as pool:
        list(pool.map(take_part, students))
    venue.wait_for_marks(site)
    drained = time.monotonic() - start - timetable.last_minute

    timings = defaultdict(list)
    for student in students:
        for kind, seconds in student.browser.timings:
            timings[kind].append(seconds)
    faults += audit.discrepancies(site, students) + _wrong_marks(site, students)
    submissions = sum(len(sheet.submitted) for student in students for sheet in student.sheets)
    last = max(handed_in)
    return Sitting(
        len(students), timetable, timings, faults, submissions, max(opened), last, drained - last
    )


def _sit_paper(student: Student, timetable: Timetable, start: float, opened: list[float]) -> None:
    def wait(until: float) -> None:
        time.sleep(max(0.0, start + until - time.monotonic()))

    chance, browser = random.Random(student.seat["username"]), student.browser
    arrives = chance.uniform(0, timetable.minute * BEGIN_WITHIN)
    leaves = timetable.last_minute + chance.uniform(0, timetable.minute * BEGIN_WITHIN)
    wait(arrives)
    page = student.start()
    for path in sorted(set(re.findall(r'"(/static/[^"]+)"', page))):
        browser.get("static file", path)
    opened.append(time.monotonic() - start)

    scripts = student.seat["scripts"]
    edits = sum(len(script["answers"]) for script in scripts)
    moments = iter(sorted(chance.uniform(arrives, leaves) for _ in range(edits)))
    for sheet, script in zip(student.sheets, scripts, strict=True):
        for name, text in script["answers"].items():
            wait(next(moments))
            if not sheet.hidden_fields:
                student.open(sheet)
            student.save(sheet, name, text)

    # The problem on the screen is submitted with its button; handing in submits the other three.
    wait(leaves)
    sheet = student.sheets[-1]
    student.catch_up(sheet)
    student.open(sheet, student.submit(sheet))
    browser.get("hand-in page", f"{student.seat['path']}hand-in/")
    student.hand_in()
    browser.get("overview", student.seat["path"])


def _wrong_marks(site: Site, students: Sequence[Student]) -> list[str]:
    scores = dict(
        site.query("""
            SELECT question_id, score FROM courses_mark m
            JOIN courses_submission s ON s.id = m.submission_id WHERE m.current
        """)
    )
    return [
        f"question {sheet.id}: scored {scores.get(sheet.id)} for {script}"
        for student in students
        if student.handed_in
        for sheet, script in zip(student.sheets, student.seat["scripts"], strict=True)
        if (scores.get(sheet.id) == 1) != script["right"]
    ]
