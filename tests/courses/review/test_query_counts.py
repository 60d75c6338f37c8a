import copy

from django.db import connection
from django.test.utils import CaptureQueriesContext

from courses.domain import marking
from courses.models import Enrolment, Grade, Mark, Regrade, Submission
from courses.regrading import jobs

STUDENTS, TRIES = 500, 20


def copies(row, changes):
    """Stored copies of a row, one for each set of changed columns."""
    rows = []
    for columns in changes:
        rows.append(each := copy.copy(row))
        vars(each).update(columns, id=None)
    return type(row).objects.bulk_create(rows)


def multiply(submission, regrade):
    question, student = submission.question, submission.student
    ids = [u.pk for u in copies(student, ({"username": f"copy{n}"} for n in range(STUDENTS)))]
    copies(Enrolment.objects.get(user=student), ({"user_id": pk} for pk in ids))
    copies(Grade.objects.get(student=student), ({"student_id": pk} for pk in ids))
    papers = copies(question.attempt, ({"student_id": pk} for pk in ids))
    copies(regrade.lines.get(attempt=question.attempt), ({"attempt_id": p.pk} for p in papers))
    questions = copies(question, ({"attempt_id": each.pk, "claim": ""} for each in papers))
    tries = copies(
        submission,
        (
            {"question_id": each.pk, "student_id": pk, "number": number + 1}
            for each, pk in zip(questions, ids, strict=True)
            for number in range(TRIES)
        ),
    )
    owners = [{"submission_id": each.pk} for each in tries]
    mark = marking.current_mark(submission)
    copies(mark, (each | {"kind": Mark.Kind.REGRADE} for each in owners))
    copies(submission.parts.get(name="Q"), owners[::TRIES])
    copies(regrade, [{}] * 60)


def test_pages_make_the_same_queries_for_ten_thousand_submissions(desk, homework, hand_in, teacher):
    made = [hand_in(0.37) for _ in range(4)]
    marking.override(made[3], teacher, "By hand.", None, score=0.5)
    regrade = jobs.preview(homework, teacher, "For all.", made[0].item, full_credit=True)
    jobs.run(regrade.pk)
    lists = ["submission", "attempt", "mark", "regrade", "results"]
    pages = [
        ("index",),
        ("courses_submission_queue",),
        *((f"courses_{name}_changelist",) for name in lists),
        ("courses_submission_change", made[1].pk),
        ("courses_regrade_change", regrade.pk),
        ("courses_results_change", homework.pk),
        ("courses_results_discover", homework.pk),
        ("courses_results_regrade", homework.pk),
    ]

    def queries():
        found = {}
        for page in pages:
            with CaptureQueriesContext(connection) as captured:
                desk.text(*page)
            found[page[0]] = len(captured)
        return found

    few = queries()
    first = Submission.objects.get(pk=made[0].pk)
    multiply(first, Regrade.objects.get())
    assert Submission.objects.count() > 10_000
    assert queries() == few
    assert "10,003 submissions to review" in desk.text("index")
