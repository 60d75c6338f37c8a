from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from courses.domain import answering
from courses.domain.prepared import prepared
from courses.models import Question
from tests import factories


@prepared
def questions_of(course, student):
    found = answering.questions_to_answer()
    return found.filter(attempt__student=student, attempt__assessment__course__slug=course)


def contents(questions):
    return [
        {name: value for name, value in vars(row).items() if name != "_state"}
        for each in questions
        for row in (each, each.attempt, each.attempt.assessment.course, each.variant.version)
    ]


@pytest.fixture
def students(transactional_db):
    course = factories.course("heat")
    homework = factories.assessment(course, problems=[factories.WALL] * 2)
    students = [factories.student(course) for _ in range(3)]
    for student in students:
        factories.submission(homework, student)
    return [student.pk for student in students]


def test_it_gives_the_rows_that_the_queryset_gives_in_any_thread(students):
    def fetch(student):
        try:
            return contents(questions_of("heat", student))
        finally:
            connection.close()

    expected = [contents(questions_of.build("heat", student)) for student in students]
    assert expected[0] and expected[0] != expected[1]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(fetch, students * 5)) == expected * 5


def test_it_reads_the_database_afresh_and_takes_values_only_as_values(students):
    assert not questions_of.get("heat", students[0]).closed
    Question.objects.update(closed=True)
    assert questions_of.get("heat", students[0]).closed
    assert questions_of("heat' OR '%s' = '%s", students[0]) == []
    with pytest.raises(Question.DoesNotExist):
        questions_of.get("heat", 2**70)
