from courses.models import Assessment
from problems.models import Problem
from tests import factories
from tests.courses.access.routes import admin_model, route
from tests.courses.access.world import ANY_INSTRUCTOR, COURSE_SECRET, INSTRUCTOR, STAFF


def unused_problem(world):
    source = factories.WALL.replace("plane-wall", "unused").replace("Conduction", COURSE_SECRET)
    return factories.version(source, world.course).problem


def unstarted_assessment(world):
    title = f"{COURSE_SECRET} exam"
    return factories.assessment(world.course, "exam", [world.version], False, title)


def draft(world):
    made = world.version.problem.drafts.create(author=world.instructor, text=COURSE_SECRET)
    return [made.problem_id, made.pk]


problem = admin_model(Problem, unused_problem)
for page in ("version", "export"):
    may_post = INSTRUCTOR if page == "version" else STAFF
    route(f"admin:problems_problem_{page}", STAFF, lambda w: [*problem(w), 1], may_post=may_post)
route("admin:problems_problem_import", ANY_INSTRUCTOR)
route("admin:problems_problem_archive", STAFF, lambda world: [world.course.pk])
route("admin:problems_problem_preview", STAFF, problem, method="post", status=400)
route("admin:problems_problem_edit", INSTRUCTOR, problem)
route("admin:problems_problem_draft", INSTRUCTOR, draft)
for page in ("save", "preview_text"):
    route(f"admin:problems_problem_{page}", INSTRUCTOR, problem, method="post", status=400)

assessment = admin_model(Assessment, unstarted_assessment)
route("admin:courses_assessment_sample", STAFF, assessment, query="paper=1")
for page in ("problems", "pick", "settings", "marking", "extra_time"):
    route(f"admin:courses_assessment_{page}", INSTRUCTOR, assessment)
