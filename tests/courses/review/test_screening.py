import random

import pytest

from courses.domain import attempts, dealing
from courses.models import Grade, Screening, Submission
from courses.reviewing import queue, screening
from courses.reviewing.coincidence import chance_of_a_fit
from courses.reviewing.tasks import sweep_screening
from grader.dealing import pin
from tests import factories

# Keys far enough apart that no known mistake turns one into the other.
GIVENS = [{"t": 13, "A": 23.5, "k": 1.15, "T_1": 23}, {"t": 31, "A": 10.5, "k": 0.65, "T_1": 17}]


def two_papers(assessment):
    questions = []
    for givens in GIVENS:
        student = factories.student(assessment.course)
        dealt = dealing.deal_paper(assessment, student).questions.get()
        dealing.replace_variant(dealt, pin(dealt.item.version.template, givens=givens))
        questions.append(factories.question(assessment, student))
    return questions


def test_a_classmates_answers_are_flagged_with_odds_and_cost_nothing(desk, homework, client):
    source, own = two_papers(homework)
    made = factories.submission(homework, own.attempt.student, factories.right_answers(source))
    before = Grade.objects.values().get()
    sweep_screening()
    found = Screening.objects.get()
    assert (found.flagged, found.fits, found.parts) == (True, source, ["R", "Q"])
    assert 0 < found.chance < screening.FLAG_BELOW
    assert (Grade.objects.values().get(), made.marks.count()) == (before, 1)
    assert list(queue.waiting(Submission.objects.all(), "classmate")) == [made]

    screen = desk.get("courses_submission_change", made.pk)
    assert f"about 1 in {screen.context['resemblance']['odds']:,}" in screen.text
    desk.post("courses_submission_decide", made.pk, seen=screen.context["seen"], stand="")
    assert not queue.waiting(Submission.objects.all()).exists()
    client.force_login(made.student)
    assert "classmate" not in client.get(own.get_absolute_url()).text


def test_an_ordinary_wrong_answer_is_not_flagged(homework, hand_in):
    hand_in(1.37, two_papers(homework)[0].attempt.student)
    sweep_screening()
    assert not Screening.objects.get().flagged


def test_an_exams_answers_are_screened_once_it_is_handed_in(course):
    exam = factories.assessment(course, "exam")
    source, own = two_papers(exam)
    factories.submission(exam, own.attempt.student, factories.right_answers(source))
    assert screening.screen_waiting() == 0
    attempts.finish(own.attempt)
    assert screening.screen_waiting() == 1


def test_the_odds_match_a_known_case_and_do_not_multiply_parts_that_follow_from_each_other():
    chance = random.Random(1)
    # Two draws of ten equally likely values agree one time in ten.
    keys = [[value, 3 * value] for value in chance.choices(range(1, 11), k=600)]
    assert chance_of_a_fit(keys, 2, 0.001, classmates=1) == pytest.approx(0.1, abs=0.005)
    assert chance_of_a_fit(keys, 2, 0.001, classmates=10) == pytest.approx(1 - 0.9**10, abs=0.02)
    assert chance_of_a_fit([[1], [2], [3]], 1, 0.001, classmates=1) == 0.25
