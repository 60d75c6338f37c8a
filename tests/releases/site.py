"""Runs inside a site: fills a new database for a release, and reads an old one back."""

from pathlib import Path

from django.core.management import call_command
from django.db import connection
from django.test import Client

from courses.domain import answering, attachments, attempts, library, marking, release, requests
from courses.models import Attachment, Event, Grade, Mark, Question, Submission, User
from grader.marking import mark
from grader.rules import Rules
from grader.tasks import prove_version
from lms.api import tokens
from lms.delivery.queueing import dispatch
from lms.models import Delivery, Target, Webhook
from problems.models import ProblemVersion
from tests import factories

PDF = b"%PDF-1.4\n%%EOF\n"


def fill(template):
    call_command("migrate", verbosity=0)
    course = factories.course("heat", time_zone="Europe/Berlin")
    instructor = factories.instructor(course, "instructor")
    first, second, third = (
        factories.student(course, f"student{n}", student_id=f"00{n}") for n in (1, 2, 3)
    )
    own = library.create_problem(course, Path(template).read_text("utf-8"), instructor)
    (public,) = library.load_bank(["sinusoidal-flux-tube"])
    for version in (own, public):
        prove_version(version.pk)
        version.refresh_from_db()
    # Switched off and with no secret, so that it keeps its deliveries and calls nobody.
    target = Target.objects.create(course=course, kind="webhook", name="LMS", enabled=False)
    url, events = "https://lms.invalid/", list(Event.Type)
    Webhook.objects.create(course=course, target=target, url=url, events=events, secret="")
    tokens.revoke(instructor.api_tokens.filter(pk=tokens.issue(instructor, "script")[0].pk))

    homework = factories.assessment(course, problems=[own, public], closes_at=None)
    right = factories.submission(homework, first)
    factories.submission(homework, first, position=2)
    attachments.attach(right.question, "working.pdf", PDF)
    wrong = factories.submission(homework, second, factories.wrong_answers)
    marking.override(wrong, instructor, "The method is sound.", None, score=0.5)
    requests.request_regrade(wrong, "ΔT was right — please look again.")
    answering.save_draft(factories.question(homework, third), {"A": "0,06 m²"}, "Not finished.")
    attempts.finish(right.question.attempt)
    release.release(homework, "marks", "diagnoses")
    factories.run_background_work()
    dispatch()
    User.objects.update(password="!")
    connection.cursor().execute("PRAGMA journal_mode=DELETE")
    connection.cursor().execute("VACUUM")


def contents():
    """What users stored, as today's code understands it."""

    def rows(model, *fields):
        return [list(row) for row in model.objects.order_by("pk").values_list(*fields)]

    return {
        "templates": [[v.template.slug, v.proved] for v in ProblemVersion.objects.order_by("pk")],
        "papers": [
            [question.draft, question.notes, question.variant.load().key]
            for question in Question.objects.order_by("pk")
        ],
        "submissions": rows(Submission, "student__username", "answers"),
        "marks": rows(Mark, "submission", "kind", "current", "score", "comment"),
        "marked again": [
            mark(each.variant.load(), each.submission.answers, Rules.from_data(each.rules)).score
            for each in Mark.objects.filter(kind="automatic").order_by("pk")
        ],
        "grades": rows(Grade, "student__username", "points", "max_points", "sequence"),
        "files": [bytes(each.content).decode() for each in Attachment.objects.order_by("pk")],
        "deliveries": rows(Delivery, "sequence", "student__username"),
    }


def page_statuses():
    """Of each submission's page, as its student and as the instructor."""
    statuses = []
    for submission in Submission.objects.all():
        for username, path in [
            (submission.student.username, submission.question.get_absolute_url()),
            ("instructor", f"/admin/courses/submission/{submission.pk}/change/"),
        ]:
            client = Client(headers={"host": "127.0.0.1"})
            client.force_login(User.objects.get(username=username))
            statuses.append(client.get(path).status_code)
    return statuses
