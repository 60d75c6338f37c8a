"""Requests that collide, each on its own connection. Each must hold on both databases."""

from functools import partial
from unittest import mock

from lms.models import ApiToken
from problems import limits
from tests import factories
from tests.courses.student.races import together
from tests.lms.api.calling import Api


def _submitting(texts):
    course = factories.course()
    student = factories.student(course)
    question = factories.question(factories.assessment(course, "exam", tries=5), student)

    def submit(api, text):
        body = {"question": question.pk, "answers": {"Q": text}}
        return api.send("post", "submissions", body, {"Idempotency-Key": "one"})

    responses = together(*[partial(submit, Api(student), text) for text in texts])
    question.refresh_from_db()
    assert question.tries_used == student.submissions.count() == 1
    return responses


def repeats_all_get_the_one_submission():
    responses = _submitting(["5 W"] * 5)
    assert len({(each.status_code, each.json()["id"]) for each in responses}) == 1


def of_different_requests_under_one_key_one_wins():
    responses = _submitting([f"{number} W" for number in range(1, 6)])
    assert sorted(each.status_code for each in responses) == [201, 409, 409, 409, 409]


def the_rate_limit_is_exact():
    secret = Api(factories.user()).secret
    with mock.patch.object(limits, "API_REQUESTS_PER_MINUTE", 3):
        responses = together(*[partial(Api(secret=secret).send, "get", "me") for _ in range(8)])
    assert sorted(each.status_code for each in responses) == [200] * 3 + [429] * 5
    assert ApiToken.objects.latest("pk").window_requests == 3


RACES = (
    repeats_all_get_the_one_submission,
    of_different_requests_under_one_key_one_wins,
    the_rate_limit_is_exact,
)
