from courses.domain import marking
from courses.models import Attempt, Mark, Regrade, Results, Submission
from tests.courses.access.routes import admin_model, route
from tests.courses.access.world import ANY_STAFF, INSTRUCTOR, NOBODY, STAFF, STUDENT_SECRET


def record(model, sample):
    return admin_model(model, sample, change=NOBODY, add=NOBODY, delete=NOBODY)


def an_override(world):
    return marking.override(world.submission, world.instructor, STUDENT_SECRET, None, score=0.5)


def a_regrade(world):
    made = world.assessment.regrades.create(reason=STUDENT_SECRET, state=Regrade.State.READY)
    made.lines.create(attempt=world.attempt, previewed=True, change=0.1)
    return made


record(Mark, an_override)

submission = record(Submission, lambda world: world.submission)
route("admin:courses_submission_queue", ANY_STAFF)
route("admin:courses_submission_names", ANY_STAFF)
route("admin:courses_submission_decide", STAFF, submission)
route("admin:courses_submission_solution", STAFF, submission)

attempt = record(Attempt, lambda world: world.attempt)
route("admin:courses_attempt_reopen", INSTRUCTOR, attempt)

regrade = record(Regrade, a_regrade)
route("admin:courses_regrade_progress", STAFF, regrade)
route("admin:courses_regrade_decide", INSTRUCTOR, regrade)

results = record(Results, lambda world: world.assessment)
route("admin:courses_results_table", STAFF, lambda world: [*results(world), "problems"])
route("admin:courses_results_discover", STAFF, results)
route("admin:courses_results_name", INSTRUCTOR, results)
route("admin:courses_results_regrade", INSTRUCTOR, results)
route("admin:courses_results_problem", INSTRUCTOR, lambda w: [*results(w), w.question.item_id])
