import math
import random

import pytest

from courses.domain import marking
from courses.models import Grade, Regrade
from courses.reviewing import discovery, ratios
from tests import factories


def naming(submission, **changes):
    fields = {"item": submission.item_id, "part": "Q", "ratio": 0.37, "credit": 50}
    fields |= {"name": "Only one side", "message": "Count both sides."} | changes
    return {"group": "0"} | {f"0-{name}": value for name, value in fields.items()}


def test_a_group_is_named_explained_and_credited_in_one_action(desk, homework, hand_in, teacher):
    group = [hand_in(0.37 * each) for each in (0.998, 1, 1.002)]
    loner, overridden = hand_in(7.31), hand_in(0.37)
    marking.override(overridden, teacher, "By hand.", None, score=0.1)
    assert "3 students are at 0.37 × the key" in desk.text("courses_results_discover", homework.pk)

    desk.post("courses_results_name", homework.pk, **naming(loner))
    assert Regrade.objects.get().state == Regrade.State.APPLIED
    for each in [*group, hand_in(0.37)]:
        part = marking.current_mark(each).result["parts"]["Q"]
        assert (part["verdict"], part["mistakes"]) == ("explained", ["only-one-side"])
        assert "Count both sides." in part["message"]
        assert Grade.objects.get(student=each.student).points == 7
    assert [marking.current_mark(each).score for each in (loner, overridden)] == [0, 0.1]
    assert discovery.groups(homework) == []

    forgetting = {"counting": "marked", "reason": "Not so.", "forget:only-one-side": "on"}
    desk.post("courses_results_problem", homework.pk, loner.item_id, **forgetting)
    desk.post("courses_regrade_decide", Regrade.objects.first().pk, apply="")
    assert Grade.objects.get(student=group[0].student).points == 0


def test_naming_stops_at_the_preview_if_anyone_would_lose(desk, homework, hand_in):
    made = [hand_in(each) for each in (0.37, 0.37, 0.37, 1.009)]
    homework.rules = {"tolerance": {"Q": 0.001}}
    homework.save()
    desk.post("courses_results_name", homework.pk, **naming(made[0]))
    assert Regrade.objects.get().state == Regrade.State.READY
    assert marking.current_mark(made[-1]).score == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"name": "Pi omitted"}, "already called"),
        ({"name": "?!"}, "letters or digits"),
        ({"credit": 120}, "less than or equal to 100"),
        ({"ratio": 0}, "no longer here"),
    ],
)
def test_a_refused_name_keeps_its_message(desk, homework, hand_in, changes, message):
    made = [hand_in(0.37) for _ in range(3)]
    shown = desk.post("courses_results_name", homework.pk, **naming(made[0], **changes)).text
    assert message in shown
    assert "Count both sides." in shown
    assert not Regrade.objects.exists()


def test_one_students_tries_are_not_a_group(course, homework, hand_in):
    student = factories.student(course)
    for factor in (0.369, 0.37, 0.371):
        hand_in(factor, student)
    assert discovery.groups(homework) == []


def test_a_crowd_is_found_among_scattered_answers_and_scatter_alone_seldom_makes_one():
    chance = random.Random(1)

    def scattered():
        return [math.exp(chance.uniform(-2, 2)) for _ in range(200)]

    assert sum(bool(ratios.crowds(scattered(), 0.015)) for _ in range(100)) <= 10
    halves = [0.5 * chance.uniform(0.995, 1.005) for _ in range(14)]
    assert set(range(14)) <= set(ratios.crowds(halves + scattered(), 0.015)[0])
    assert ratios.crowds([-1, -1.001, -0.999, 1], 0.015) == [[2, 0, 1]]


@pytest.mark.parametrize(
    ("ratio", "name"), [(0.5, "1/2"), (3.14, "π"), (0.159, "1/(2π)"), (-1, "−1"), (0.37, "")]
)
def test_familiar_factors_are_named(ratio, name):
    assert ratios.familiar(ratio, 0.015) == name
