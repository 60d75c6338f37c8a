import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from courses.authoring import drafts
from courses.authoring.diffs import diff
from courses.authoring.transfer import read_text
from courses.domain import library
from courses.domain.errors import Conflict, Refused
from problems import limits
from problems.models import Problem, ProofStatus
from tests import factories
from tests.factories import WALL

THICKER = WALL.replace("to: 40", "to: 60")
ACCENTED = WALL.replace("How much heat", "At 20 °C, how much heat")


def url(page, *args):
    return reverse(f"admin:problems_problem_{page}", args=args)


def texts(problem):
    return sorted(problem.drafts.values_list("text", flat=True))


def test_saves_carry_on_one_draft(version, instructor):
    first = drafts.save(version.problem, instructor, "one")
    drafts.save(version.problem, instructor, "two", draft_id=first.pk, revision=first.revision)
    assert texts(version.problem) == ["two\n"]


def test_a_second_tab_or_author_never_replaces_a_text(course, version, instructor):
    first = drafts.save(version.problem, instructor, "start")
    seen = {"draft_id": first.pk, "revision": first.revision}
    drafts.save(version.problem, factories.instructor(course), "colleague", **seen)
    drafts.save(version.problem, instructor, "tab one", **seen)
    for _ in range(2):
        drafts.save(version.problem, instructor, "tab two", **seen)
    assert texts(version.problem) == ["colleague\n", "tab one\n", "tab two\n"]


def test_an_overlong_draft_is_refused(version, instructor):
    with pytest.raises(Refused, match="100,000 characters"):
        drafts.save(version.problem, instructor, "x" * (limits.TEMPLATE_CHARACTERS + 1))


def test_publishing_over_an_unseen_version_is_refused(course, version, instructor):
    colleague = factories.instructor(course)
    mine = drafts.save(version.problem, instructor, THICKER, base_id=version.pk)
    theirs = drafts.save(version.problem, colleague, ACCENTED, base_id=version.pk)
    assert drafts.publish(theirs, colleague, after=1).number == 2
    with pytest.raises(Conflict, match="Version 2 was published meanwhile"):
        drafts.publish(mine, instructor, after=1)
    assert texts(version.problem) == [THICKER]
    assert drafts.publish(mine, instructor, after=2).number == 3
    assert texts(version.problem) == []


def test_a_faulty_draft_is_not_published_and_is_kept(desk, version, instructor):
    draft = drafts.save(version.problem, instructor, WALL.replace("t / (k * A)", "t / k"))
    page = desk.post(url("draft", draft.problem_id, draft.pk), {"revision": 1, "after": 1})
    assert "Line 14: step R" in page.text
    assert (version.problem.versions.count(), version.problem.drafts.count()) == (1, 1)


def test_only_its_author_discards_a_draft(desk, course, version):
    draft = drafts.save(version.problem, factories.instructor(course), THICKER)
    page = desk.post(url("draft", draft.problem_id, draft.pk), {"revision": 1, "discard": ""})
    assert "Only its author" in page.text
    assert texts(version.problem) == [THICKER]


def test_a_copy_is_private_and_takes_a_free_slug(desk, course):
    original = factories.version()
    for _ in range(2):
        desk.post(f"{url('add')}?copy={original.pk}", {"course": course.pk})
    first, second = Problem.objects.filter(ownership__course=course).order_by("pk")
    assert texts(first) == [WALL]
    assert texts(second) == [WALL.replace("slug: plane-wall", "slug: plane-wall-2")]


def test_nobody_edits_the_bank(client, db):
    client.force_login(factories.user(is_superuser=True, is_staff=True))
    problem = factories.version().problem
    assert client.get(url("change", problem.pk)).status_code == 200
    for page in ("edit", "save", "delete"):
        assert client.post(url(page, problem.pk), {"text": "x"}).status_code == 403


def test_a_template_in_use_is_not_deleted(desk, course, version):
    factories.assessment(course, problems=[version], published=False)
    assert desk.post(url("delete", version.problem_id), {"post": "yes"}).status_code == 403


def test_a_course_gets_one_proof_at_a_time(course, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks() as queued:
        problem = library.create_problem(course, WALL).problem
        library.add_version(problem, THICKER)
    assert len(queued) == 1


def test_a_failed_proof_shows_its_faults(desk, course):
    failed = factories.version(course=course, proof_status=ProofStatus.FAILED)
    failed.proof_report = {"passed": False, "faults": ["too many <repeats>"], "variants": 0}
    failed.save(update_fields=["proof_report"])
    assert "Too many &lt;repeats&gt;" in desk.get(url("change", failed.problem_id)).text


def test_a_diff_shows_changes_with_a_little_context():
    lines = diff("a\nb\nc\nd\ne\nf\ng\nh\n", "a\nb\nc\nD\ne\nf\ng\nh\ni\n")
    assert [(line.kind, line.number, line.text) for line in lines if line.kind != "same"] == [
        ("removed", 4, "d"),
        ("added", 4, "D"),
        ("added", 9, "i"),
    ]
    assert (lines[0].text, diff(WALL, WALL)) == ("b", [])


def upload(desk, course, data):
    files = [SimpleUploadedFile("wall.yaml", data)]
    return desk.post(url("import"), {"course": course.pk, "files": files}).text


@pytest.mark.parametrize(
    ("encoding", "ending"),
    [
        ("utf-8", "\r"),
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r\n"),
        ("utf-16-be", "\n"),
        ("cp1252", "\r\n"),
    ],
)
def test_a_file_imports_however_it_was_saved(desk, course, encoding, ending):
    upload(desk, course, ACCENTED.replace("\n", ending).encode(encoding))
    problem = Problem.objects.get(ownership__course=course)
    assert desk.get(url("export", problem.pk, 1)).content == ACCENTED.encode()


def test_accents_saved_apart_from_their_letters_are_joined():
    assert read_text("title: Pe\u0301clet".encode()) == "title: Péclet\n"


def test_a_slug_is_found_however_it_is_spelt(desk, course, version):
    pasted = WALL.replace("slug: ", "slug:\u00a0")
    assert "published as version 2" in upload(desk, course, pasted.encode())


def test_importing_again_makes_a_version_only_if_the_text_changed(desk, course, version):
    assert "the same as version 1" in upload(desk, course, WALL.encode())
    assert "published as version 2" in upload(desk, course, THICKER.encode())
    archive = zipfile.ZipFile(io.BytesIO(desk.get(url("archive", course.pk)).content))
    assert {name: archive.read(name).decode() for name in archive.namelist()} == {
        "plane-wall.yaml": THICKER
    }


def test_a_faulty_file_is_kept_as_a_draft(desk, course):
    faulty = WALL.replace("t / (k * A)", "t / k")
    assert "Line 14: step R" in upload(desk, course, faulty.encode())
    assert texts(Problem.objects.get(ownership__course=course)) == [faulty]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"PK\x03\x04\x00\x00", "not a text file"),
        (b" \n", "It is empty"),
        (b"title: No slug", "no line such as"),
        (b"#" * 900_000, "at most 100000 characters"),
        ("slug: a\ntitle: Теплопередача".encode("cp1251"), "Line 2: The encoding"),
    ],
    ids=["binary", "empty", "nameless", "long", "cyrillic"],
)
def test_what_is_no_template_is_refused(desk, course, data, words):
    assert words in upload(desk, course, data)
    assert not Problem.objects.exists()


def test_problems_are_found_by_words_topic_and_shelf(desk, version):
    plate, boiler = (factories.version(s) for s in ("plate-parallel-flow", "tube-flow-boiling"))
    factories.version(course=factories.course())

    def found(**query):
        return {each.pk for each in desk.get(url("changelist"), query).context["found"]}

    assert found() == {each.problem_id for each in (version, plate, boiler)}
    assert found(q="TRAILING plate") == {plate.problem_id}
    assert found(topic="boiling") == {boiler.problem_id}
    assert found(shelf="own") == {version.problem_id}


def test_lists_make_no_more_queries_as_they_grow(desk, course, version, instructor):
    exam = factories.assessment(course, "exam", [version], published=False)
    pages = [url("changelist"), url("change", version.problem_id)]
    pages += [reverse("admin:courses_assessment_changelist")]
    pages += [
        reverse(f"admin:courses_assessment_{name}", args=[exam.pk])
        for name in ("change", "pick", "problems", "extra_time")
    ]

    def grow(number):
        own = factories.version(WALL.replace("plane-wall", f"wall-{number}"), course)
        pool = exam.pools.create(name=f"Pool {number}")
        exam.items.create(version=own, pool=pool)
        exam.accommodations.create(student=factories.student(course), extra_minutes=5)
        factories.assessment(course, problems=[version])
        drafts.save(version.problem, factories.instructor(course), f"draft {number}")

    def counts():
        found = []
        for page in pages:
            with CaptureQueriesContext(connection) as queries:
                assert desk.get(page).status_code == 200
            found.append(len(queries))
        return found

    grow(0)
    few = counts()
    for number in (1, 2, 3):
        grow(number)
    assert counts() == few
