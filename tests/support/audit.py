"""Compares a site's database, read in plain SQL, with what its students were told."""

import json
from collections import Counter, defaultdict

OWED = """
    SELECT (SELECT count(*) FROM courses_submission WHERE marked_at IS NULL)
         + (SELECT count(*) FROM courses_attempt WHERE grade_stale)
"""


def work_owed(site):
    """Submissions without a mark, and grades that are out of date."""
    return site.query(OWED)[0][0]


def discrepancies(site, students):
    """One line for each answer, mark, grade or event that is missing, wrong or there twice."""
    sheets = {sheet.id: sheet for student in students for sheet in student.sheets}
    return [
        *_drafts(site, sheets),
        *_submissions(site, sheets),
        *_grades(site, [student for student in students if student.handed_in]),
    ]


def parsed(value):
    """SQLite gives a JSON column as text."""
    return json.loads(value) if isinstance(value, str) else value


def _drafts(site, sheets):
    stored = dict(site.query("SELECT id, draft FROM courses_question"))
    for id, sheet in sheets.items():
        if parsed(stored.get(id)) != sheet.draft:
            yield f"question {id}: saved {sheet.draft}, stored {stored.get(id)}"


def _submissions(site, sheets):
    rows = site.query("""
        SELECT s.id, s.question_id, s.number, s.answers,
               (SELECT count(*) FROM courses_mark m WHERE m.submission_id = s.id AND m.current),
               (SELECT count(*) FROM courses_mark m WHERE m.submission_id = s.id),
               (SELECT count(*) FROM courses_markedpart p WHERE p.submission_id = s.id)
        FROM courses_submission s
    """)
    received = site.query("SELECT data FROM courses_event WHERE type = 'submission.received'")
    events = Counter(parsed(data)["submission"] for (data,) in received)
    stored = defaultdict(dict)
    for id, question, number, answers, current_marks, marks, parts in rows:
        if question not in sheets:
            continue
        stored[question][number] = parsed(answers)
        if (current_marks, marks, events[id]) != (1, 1, 1):
            yield f"submission {id}: {marks} marks, {current_marks} current, {events[id]} events"
        elif not parts:
            yield f"submission {id}: the marker gave up"
    for id, sheet in sheets.items():
        if stored[id] != sheet.submitted:
            yield f"question {id}: submitted {sheet.submitted}, stored {stored[id]}"


def _grades(site, students):
    """For assessments in which the last try counts, with no penalty."""
    grades = site.query("SELECT student_id, points FROM courses_grade WHERE complete")
    last_tries = site.query("""
        SELECT s.student_id, sum(m.score * i.points)
        FROM courses_submission s
        JOIN courses_question q ON q.id = s.question_id AND q.submission_count = s.number
        JOIN courses_item i ON i.id = s.item_id
        JOIN courses_mark m ON m.submission_id = s.id AND m.current
        GROUP BY s.student_id
    """)
    finished = site.query("SELECT student_id FROM courses_event WHERE type = 'attempt.finished'")
    points, earned, events = dict(grades), dict(last_tries), Counter(id for (id,) in finished)
    for student in students:
        id = student.seat["id"]
        # Each problem's points are rounded to two decimals.
        if id not in points or abs(points[id] - earned.get(id, 0)) > 0.0051 * len(student.sheets):
            yield f"student {id}: earned {earned.get(id)}, complete grade {points.get(id)}"
        if events[id] != 1:
            yield f"student {id}: {events[id]} events for one hand-in"
