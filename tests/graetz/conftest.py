import pytest
from django.contrib.auth import get_user_model
from django.utils import timezone

from courses.models import (
    Assessment,
    Attachment,
    Attempt,
    Course,
    Enrolment,
    Event,
    Grade,
    Item,
    Mark,
    Question,
    RegradeRequest,
    Submission,
)
from lms.models import Delivery, EnrolmentFeed, Target, Webhook
from problems.models import Problem, ProblemVersion, StoredVariant


@pytest.fixture
def classroom(db):
    """An instructor and two students, each with marked work that bears their username."""
    users = get_user_model().objects
    course = Course.objects.create(slug="heat", title="Wärme & Stoff")
    instructor = users.create_user("instructor")
    Enrolment.objects.create(course=course, user=instructor, role="instructor")
    problem = Problem.objects.create(slug="wall", title="Wall")
    version = ProblemVersion.objects.create(problem=problem, number=1, title="Wall", source="…")
    exam = Assessment.objects.create(course=course, slug="exam", title="Midterm")
    item = Item.objects.create(assessment=exam, version=version)
    target = Target.objects.create(course=course, kind="webhook", name="Campus LMS")
    Webhook.objects.create(course=course, target=target, url="https://lms.test/", secret="whsec_aa")
    feed = EnrolmentFeed.objects.create(course=course)
    for name in ("student1", "student2"):
        student = users.create_user(name, f"{name}@example.edu", f"password of {name}")
        Enrolment.objects.create(course=course, user=student, student_id=f"007-{name}")
        variant = StoredVariant.objects.create(version=version, seed=2**62, data={"Q": 0.1 + 0.2})
        question = Question.objects.create(
            attempt=Attempt.objects.create(assessment=exam, student=student),
            item=item,
            variant=variant,
            position=1,
        )
        question.counted = Submission.objects.create(
            question=question,
            assessment=exam,
            item=item,
            student=student,
            variant=variant,
            number=1,
            try_number=1,
            answers={"Q": f"2.75 × 10⁴ W by {name}"},
            notes="ΔT = 5 °C\r\n\u2028🔥",
            answered_at=timezone.now().replace(microsecond=123456),
        )
        question.save()
        Mark.objects.create(
            submission=question.counted,
            kind="override",
            score=1 / 3,
            result={},
            variant=variant,
            author=instructor,
        )
        RegradeRequest.objects.create(submission=question.counted, message=f"Plea of {name}")
        photo = bytes(range(256)) + name.encode()
        Attachment.objects.create(
            question=question, name="a.png", content_type="image/png", size=264, content=photo
        )
        Grade.objects.create(assessment=exam, student=student, points=1, max_points=3)
        Event.objects.create(
            type="grade.released", course=course, assessment=exam, student=student, data=[name]
        )
        delivery = Delivery.objects.create(
            target=target, sequence=student.pk, student=student, data={"username": name}
        )
        delivery.tries.create(started_at=timezone.now(), seconds=1, succeeded=False, response=name)
        feed.messages.create(message_id=f"added-{name}", student=student, outcome="applied")
    return course
