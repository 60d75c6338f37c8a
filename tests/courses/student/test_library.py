import pytest
from django.core.management import call_command
from django.utils import timezone

from courses.domain import library
from courses.domain.errors import Refused
from grader import tasks
from problems import bank, limits
from problems.engine.errors import TemplateError
from problems.models import ImmutableError, Problem, ProblemVersion
from tests import factories
from tests.factories import WALL


def proved(version):
    ProblemVersion.objects.filter(pk=version.pk).update(proof_total=50)
    tasks.bulk_prove(version.pk)
    version.refresh_from_db()
    return version


def test_a_version_can_be_set_only_in_its_course_and_once_proved(course, teacher):
    version = library.create_problem(course, WALL, teacher)
    assert not library.assignable_versions(course)
    assert (proved(version).proof_status, version.proof_done) == ("passed", 50)
    assert list(library.assignable_versions(course)) == [version]
    assert not library.assignable_versions(factories.course())


def test_a_template_that_cannot_be_dealt_fails_its_proof_with_the_reason(course):
    version = proved(library.create_problem(course, WALL + "constraints:\n  - t > 1 m\n"))
    assert version.proof_status == "failed"
    assert version.proof_report["faults"]


def test_publishing_adds_a_version_and_leaves_the_old_one(course):
    first = library.create_problem(course, WALL)
    assert library.add_version(first.problem, WALL) == first
    second = library.add_version(first.problem, WALL.replace("Conduction", "Heat"))
    assert (second.number, Problem.objects.get().title) == (2, "Heat through a wall")
    first.source = "changed"
    with pytest.raises(ImmutableError):
        first.save()


def test_a_faulty_template_or_a_taken_slug_stores_nothing(course):
    library.create_problem(course, WALL)
    with pytest.raises(TemplateError):
        library.create_problem(course, "slug: [")
    with pytest.raises(Refused, match="plane-wall"):
        library.create_problem(course, WALL)
    assert Problem.objects.count() == 1


def test_an_abandoned_proof_is_taken_up_again_but_not_for_ever(
    course, wait, django_capture_on_commit_callbacks
):
    version = library.create_problem(course, WALL)
    ProblemVersion.objects.update(
        proof_status="running", proof_at=timezone.now(), proof_tries=limits.PROOF_TRIES
    )
    assert proved(version).proof_status == "running"
    wait(seconds=61)
    with django_capture_on_commit_callbacks(execute=True):
        tasks.sweep_proofs()
    version.refresh_from_db()
    assert "interrupted" in version.proof_report["faults"][0]


def test_loading_the_bank_twice_stores_it_once_and_unproved(db):
    for _ in range(2):
        call_command("load_bank", verbosity=0)
    stored = ProblemVersion.objects.values_list("problem__slug", "proof_status")
    assert sorted(stored) == [(slug, "pending") for slug in sorted(bank.slugs())]
