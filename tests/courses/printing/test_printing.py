import io
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from courses.domain.errors import Refused
from courses.models import PrintedFile, PrintJob, Question
from courses.printing import jobs, papers, tasks
from courses.printing.papers import Exam, Paper, Task
from grader.dealing import deal
from grader.rules import Rules
from graetz.privacy.erasing import erase_student
from problems import bank, limits
from tests import factories
from tests.problems.display.samples import wall


def pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def printed(job, kind):
    return [page for file in job.files.filter(kind=kind) for page in pages(bytes(file.pdf))]


def run(assessment, **choices):
    job = jobs.request_print(assessment, None, **choices)
    while jobs.advance(job.pk):
        pass
    job.refresh_from_db()
    assert (job.error, bool(job.finished_at)) == ("", True)
    return job


@pytest.fixture
def course(db):
    made = factories.course()
    for number, section in ((2, "A"), (1, "A"), (3, "B")):
        factories.student(made, f"student{number}", student_id=f"S-{number}", section=section)
    return made


@pytest.fixture
def exam(course):
    return factories.assessment(course, "exam", published=False)


def test_each_student_gets_their_own_variant_and_the_matching_key_and_solution(exam):
    job = run(exam, two_sided=False)
    sheets, solutions = printed(job, "papers"), printed(job, "solutions")
    keys = " ".join(printed(job, "keys")).split("student")[1:]
    assert len(sheets) == len(solutions) == len(keys) == 3
    for number, (sheet, key, solution) in enumerate(zip(sheets, keys, solutions, strict=True), 1):
        variant = Question.objects.get(attempt__student__username=f"student{number}").variant.load()
        answer = f"{variant.key['Q']:.4g} W"
        code = sheet.split("Paper ")[1][:6]
        assert f"student{number} · S-{number}" in sheet
        assert f"A wall {variant.givens['t']:g} cm thick" in sheet
        assert answer not in sheet
        assert answer in key and code in key
        assert answer.replace(" ", "") in solution.replace(" ", "") and code in solution
    exam.refresh_from_db()
    assert not exam.published


def test_on_both_sides_each_student_starts_on_a_new_sheet(exam):
    sheets = printed(run(exam, section="A", spares=1, solutions=False), "papers")
    assert [bool(page) for page in sheets] == [True, False, True, False, True]
    assert "student2" in sheets[2] and "Page 1 of 1" in sheets[2]
    assert "Name" in sheets[4] and "Spare 1" in sheets[4]


def test_hidden_working_has_no_answer_box(course):
    exam = factories.assessment(course, "exam", working="hidden")
    (sheet,) = printed(run(exam, section="B", solutions=False), "papers")
    assert "Heat rate" in sheet
    assert "Resistance" not in sheet


def test_a_large_class_is_printed_in_volumes(exam, monkeypatch):
    monkeypatch.setattr(limits, "PRINTED_PROBLEMS_PER_FILE", 2)
    job = run(exam, solutions=False)
    volumes = job.files.filter(kind="papers").values_list("papers", "names")
    assert list(volumes) == [(2, "student1 to student2"), (1, "student3")]


def test_keys_match_the_papers_even_if_the_exam_changes_between_them(exam):
    job = jobs.request_print(exam, None, section="B", solutions=False)
    assert jobs.advance(job.pk) and jobs.advance(job.pk)
    key = Question.objects.get().variant.load().key["Q"]
    item = exam.items.get()
    item.version = factories.version(factories.WALL.replace("default: 2}", "default: -40}"))
    item.save()
    factories.run_background_work()
    assert not jobs.advance(job.pk)
    job.refresh_from_db()
    assert f"{key:.4g} W" in printed(job, "keys")[0]
    assert jobs.outdated(exam, [job]) == {job.pk: 1}


def test_the_sweep_finishes_a_run_whose_worker_died(exam, django_capture_on_commit_callbacks):
    job = jobs.request_print(exam, None, solutions=False)
    earlier = timezone.now() - jobs.LEASE - timedelta(seconds=1)
    PrintJob.objects.update(claimed_at=timezone.now(), nudged_at=earlier)
    assert (jobs.dropped(), jobs.advance(job.pk), job.files.count()) == ([], False, 0)
    PrintJob.objects.update(claimed_at=earlier)
    with django_capture_on_commit_callbacks(execute=True):
        tasks.sweep_printing()
    assert job.files.exclude(size=None).count() == 2


def test_a_run_that_keeps_killing_its_worker_is_given_up(exam):
    job = jobs.request_print(exam, None)
    PrintJob.objects.update(tries=jobs.TRIES)
    assert not jobs.advance(job.pk)
    job.refresh_from_db()
    assert "three times" in job.error


def test_what_cannot_be_printed_is_refused(course, exam):
    with pytest.raises(Refused, match="no problems"):
        jobs.request_print(factories.assessment(course, problems=(), published=False), None)
    with pytest.raises(Refused, match="no students"):
        jobs.request_print(factories.assessment(factories.course()), None)
    jobs.request_print(exam, None)
    with pytest.raises(Refused, match="already"):
        jobs.request_print(exam, None)


def test_erasing_a_student_removes_the_files_that_name_them(course, exam):
    run(exam, section="A", solutions=False)
    other = run(exam, section="B", solutions=False)
    erase_student(course.enrolments.get(student_id="S-1").user)
    assert {file.job_id for file in PrintedFile.objects.all()} == {other.pk}


def test_an_assistant_prints_from_the_desk(client, exam, django_capture_on_commit_callbacks):
    client.force_login(factories.assistant(exam.course))
    url = reverse("admin:courses_assessment_print", args=[exam.pk])
    assert b"less than or equal" in client.post(url, {"paper": "a4", "spares": 999}).content
    with django_capture_on_commit_callbacks() as waiting:
        client.post(url, {"paper": "us-letter", "section": "B"})
    assert "Refresh" in client.get(url)
    with django_capture_on_commit_callbacks(execute=True):
        for callback in waiting:
            callback()
    page = client.get(url)
    link = reverse("admin:courses_printedfile_pdf", args=[PrintedFile.objects.first().pk])
    assert "Refresh" not in page
    assert link in page.text
    download = client.get(link)
    assert download["Content-Disposition"] == 'attachment; filename="exam-papers.pdf"'
    assert PdfReader(io.BytesIO(download.content)).pages[0].mediabox.width == 612


def test_users_text_stays_text():
    code = '#panic("x") \\ ] @a // b'
    variant = wall(title=code, statement=f"`{code}` " + r'$\text{") #panic() ("} , ; # " \$$')
    paper = Paper(code, code, code, "C0DE", (Task(variant, 1, Rules()),))
    exam = Exam(code, code, instructions='#panic("y")')
    for source in (papers.papers_source, papers.keys_source, papers.solutions_source):
        assert pages(papers.to_pdf(source(exam, [paper])))[0].count(code) >= 5


def test_every_kind_of_markdown_and_mathematics_is_typeset():
    statement = "\n\n".join(
        [
            "# Heading\n\n> quoted *words*  \nbroken\n\n---\n\n3. third\n4. fourth\n   - inner",
            "| a | b |\n|---|---|\n| one | [two](https://example.org) |\n\n```\ncode\n```",
            r"$$\begin{cases} a & b \\ c \end{cases} \binom{n}{k} \sqrt[3]{x}$$",
            r"$$\sum_{i=1}^n \frac{}{}$$",
            r"$\vec v \hat n \bar h \phantom{x} \underbrace{a}_b \left. x \right|_0 q''' {}^2 \!$",
            r"$\begin{aligned} a &= b \\ &= c \end{aligned} \int_0^L \mathbf{x} \quad \big( 1{,}5$",
            r"$\nonsense$",
        ]
    )
    paper = Paper("student1", "", "", "C0DE", (Task(wall(statement=statement), 1, Rules()),))
    source = papers.papers_source(Exam("Course", "Exam"), [paper])
    page = pages(papers.to_pdf(source))[0]
    assert source.count("#untypeset(") == 1
    for words in ("Heading", "quoted words broken", "4. fourth", "one two", "code", r"\nonsense"):
        assert words in page


def test_the_whole_bank_is_typeset_with_its_figures():
    templates = [bank.load(slug) for slug in bank.slugs()]
    paper = Paper(
        "student1", "", "", "C0DE", tuple(Task(deal(t, 1), 10, Rules()) for t in templates)
    )
    figures = sum(bool(template.figure) for template in templates)
    plots = sum(len(template.plots) for template in templates)
    for write, pictures in (
        (papers.papers_source, figures),
        (papers.keys_source, 0),
        (papers.solutions_source, figures + plots),
    ):
        source = write(Exam("Course", "Exam"), [paper])
        assert (source.count("#untypeset("), source.count("#picture(")) == (0, pictures)
        assert papers.to_pdf(source).startswith(b"%PDF")
