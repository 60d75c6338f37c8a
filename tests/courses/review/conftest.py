import pytest
from django.urls import reverse

from tests import factories


@pytest.fixture
def course(db):
    return factories.course()


@pytest.fixture
def teacher(course):
    return factories.instructor(course, "instructor")


@pytest.fixture
def homework(course):
    return factories.assessment(course, problems=[factories.version(course=course)])


@pytest.fixture
def hand_in(course, homework):
    """A student, by default a new one, submits Q alone at `factor` times its key."""

    def submit(factor, student=None, assessment=homework, position=1):
        def answers(question):
            return {"Q": factories.right_answers(question, factor)["Q"]}

        student = student or factories.student(course)
        return factories.submission(assessment, student, answers, position)

    return submit


class Desk:
    """The admin as one person uses it. Tasks run when each request commits."""

    def __init__(self, client, commit):
        self.client, self.commit = client, commit

    def get(self, page, *args, **query):
        return self.client.get(reverse(f"admin:{page}", args=args), query)

    def text(self, page, *args, **query):
        response = self.get(page, *args, **query)
        assert response.status_code == 200
        return " ".join(response.content.decode().split())

    def post(self, page, *args, query="", **fields):
        with self.commit(execute=True):
            return self.client.post(f"{reverse(f'admin:{page}', args=args)}?{query}", fields)


@pytest.fixture
def desk(client, teacher, django_capture_on_commit_callbacks):
    client.force_login(teacher)
    return Desk(client, django_capture_on_commit_callbacks)
