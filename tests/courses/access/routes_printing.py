from tests.courses.access.routes import route
from tests.courses.access.world import STAFF


def printed_file(world):
    job = world.assessment.print_jobs.create(finished_at=world.assessment.created_at)
    return [job.files.create(kind="keys", volume=1, papers=1, pdf=b"%PDF", size=4).pk]


route("admin:courses_assessment_print", STAFF, lambda world: [world.assessment.pk])
route("admin:courses_printedfile_pdf", STAFF, printed_file)
