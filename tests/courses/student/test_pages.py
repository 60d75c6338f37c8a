import io
import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from PIL import Image

from courses.domain import answering, attempts, marking, release
from courses.models import Attachment, Submission
from courses.views.tables import property_tables
from problems import bank, limits
from problems.display.quantities import quantity_text
from tests import factories

SCRIPT = "<script>alert(1)</script>"


@pytest.fixture
def question(course, student):
    return factories.question(factories.assessment(course), student)


def served_form(client, question):
    """The fields that a browser would post from the page as it is now."""
    page = client.get(question.get_absolute_url()).text
    return dict(re.findall(r'<input type="(?:hidden|text)"[^>]*? name="(.*?)" value="(.*?)"', page))


def press(client, question, button, form=None, **fields):
    form = form or served_form(client, question)
    data = form | fields | {"pressed-button": button}
    return client.post(question.get_absolute_url(), data, follow=True)


def save(client, question, **texts):
    edits = {name: {"text": text} for name, text in texts.items()}
    return client.post(reverse("draft", args=[question.pk]), {"edits": edits}, "application/json")


def stored(question):
    question.refresh_from_db()
    return question.draft


def photo(name="working.png", colour="white"):
    content = io.BytesIO()
    Image.new("RGB", (8, 8), colour).save(content, "PNG")
    return SimpleUploadedFile(name, content.getvalue())


def test_every_bank_problem_has_a_page_with_a_field_for_each_part(course, student, signed_in):
    homework = factories.assessment(course, problems=bank.slugs(), print_properties=True)
    for question in attempts.start(homework, student).questions.all():
        page = signed_in.get(question.get_absolute_url()).text
        for field in question.variant.version.template.fields:
            assert f' name="{field.name}"' in page


def test_autosave_stores_the_answer_and_says_how_it_is_read(signed_in, question):
    reply = save(signed_in, question, Q="2.5 x 10^3 W", R="3 kg").json()
    assert stored(question) == {"Q": "2.5 x 10^3 W", "R": "3 kg"}
    assert reply["readings"]["Q"] == {"ok": True, "html": "Read as 2500 W"}
    assert not reply["readings"]["R"]["ok"]


@pytest.mark.parametrize(
    "body",
    [
        "",
        "[]",
        '{"edits": []}',
        '{"edits": {"Q": "1"}}',
        '{"edits": {"Q": {"text": 1}}}',
        '{"edits": {"Q": {"text": "1", "at": NaN}}}',
        pytest.param("[" * 100_000, id="deep"),
        b"\xff",
    ],
)
def test_a_malformed_autosave_is_told_the_shape(signed_in, question, body):
    reply = signed_in.post(reverse("draft", args=[question.pk]), body, "application/json")
    assert (reply.status_code, "edits" in reply.json()["error"]) == (400, True)


def test_autosave_adds_two_queries_to_signing_in(signed_in, question, django_assert_num_queries):
    save(signed_in, question, Q="1")
    session_and_user = 2
    with django_assert_num_queries(session_and_user + 2):
        save(signed_in, question, Q="2")


def test_an_unreadable_form_comes_back_with_no_verdict(signed_in, question):
    page = press(signed_in, question, "submit", **factories.right_answers(question) | {"Q": "5 kg"})
    assert page.status_code == 422
    assert "no try was used" in page.text and 'value="5 kg"' in page.text
    assert "Correct" not in page.text and not Submission.objects.exists()


def test_a_stale_tab_neither_wipes_nor_blindly_submits_newer_answers(signed_in, question):
    stale = served_form(signed_in, question)
    save(signed_in, question, R="0.02")
    page = press(signed_in, question, "submit", stale, Q="900 W")
    assert "another tab" in page.text and not Submission.objects.exists()
    assert stored(question) == {"R": "0.02", "Q": "900 W"}


def test_the_same_form_posted_twice_is_one_try(signed_in, question):
    form = served_form(signed_in, question)
    pages = [press(signed_in, question, "submit", form, Q="900 W") for _ in range(2)]
    assert [page.status_code for page in pages] == [200, 200]
    assert Submission.objects.count() == 1


def test_a_field_can_be_cleared(signed_in, question):
    save(signed_in, question, R="0.02", Q="900")
    press(signed_in, question, "submit", R="")
    assert Submission.objects.get().answers == {"Q": "900"}


def test_a_form_with_a_stale_csrf_token_keeps_its_answers_and_submits_nothing(student, question):
    strict = Client(enforce_csrf_checks=True)
    strict.force_login(student)
    form = served_form(strict, question) | {"csrfmiddlewaretoken": "x" * 64}
    assert press(strict, question, "submit", form | {"form-ticket": "1"}, Q="1").status_code == 403
    assert stored(question) == {}
    assert "not yet submitted" in press(strict, question, "submit", form, Q="900 W").text
    assert stored(question) == {"Q": "900 W"} and not Submission.objects.exists()


def test_answers_posted_after_the_deadline_are_shown_back(course, student, signed_in, wait):
    question = factories.question(factories.assessment(course, "exam", time_limit=5), student)
    form = served_form(signed_in, question)
    wait(minutes=6)
    page = press(signed_in, question, "submit", form, Q="987 W").text
    assert "too late to count" in page and "987 W" in page
    assert not Submission.objects.exists()


def test_the_hint_is_sent_only_once_it_is_taken(signed_in, question):
    assert "resistance of the wall first" not in signed_in.get(question.get_absolute_url()).text
    assert "resistance of the wall first" in press(signed_in, question, "hint", Q="1").text
    assert stored(question) == {"Q": "1"}


def test_times_are_shown_in_the_courses_zone(course, signed_in, student):
    course.time_zone = "Asia/Tokyo"
    course.save()
    factories.assessment(course, closes_at="2090-01-05T00:30:00Z")
    assert "Thu 5 Jan 2090 at 09:30 JST" in signed_in.get("/").text


def test_what_people_type_stays_text(course, student, teacher, signed_in, wait):
    exam = factories.assessment(course, "exam", time_limit=5, title=SCRIPT, instructions=SCRIPT)
    question = factories.question(exam, student)
    pages = [
        save(signed_in, question, Q=SCRIPT).json()["readings"]["Q"]["html"],
        press(signed_in, question, "submit", Q=SCRIPT, **{"written-working": SCRIPT}).text,
    ]
    wait(minutes=6)
    factories.run_background_work()
    release.release(exam, "marks", "diagnoses", "solutions")
    marking.override(Submission.objects.get(), teacher, SCRIPT, None, score=1)
    pages.append(press(signed_in, question, "regrade:1", **{"regrade-message": SCRIPT}).text)
    assert pages[-1].count("&lt;script&gt;") >= 5
    pages += [signed_in.get(url).text for url in ("/", exam.get_absolute_url())]
    assert not any("<script>alert" in page for page in pages)


def everything_sent_to(client, question):
    exam = question.attempt.assessment
    urls = [
        "/",
        exam.course.get_absolute_url(),
        exam.get_absolute_url(),
        reverse("hand_in", args=[exam.course.slug, exam.slug]),
        question.get_absolute_url(),
        question.get_absolute_url() + "?try=1",
        reverse("draft", args=[question.pk]),
    ]
    text = "".join(client.get(url, follow=True).text for url in urls)
    changing = r'(?:csrfmiddlewaretoken|form-ticket|form-serial)" value="[^"]*"|"now": [\d.]+'
    return re.sub(changing, "", text)


def test_before_release_no_response_depends_on_the_key_the_seed_or_the_marks(
    course, student, teacher, signed_in
):
    exam = factories.assessment(course, "exam", counting="best")
    tries = [factories.submission(exam, student, {"Q": f"{n} W"}) for n in (1, 2)]
    question = factories.question(exam, student)
    variant = question.variant
    real = variant.data
    doctored = json.loads(json.dumps(real)) | {"seed": 1, "key": {"R": 7.0, "Q": 1.0}}
    doctored["values"] |= {"R": 7.0, "Q": 1.0}
    variants = type(variant).objects.filter(pk=variant.pk)

    def differs_with_other_secrets():
        marking.override(tries[0], teacher, "Nothing here", None, points={"Q": 0})
        variants.update(data=real, seed=variant.seed)
        before = everything_sent_to(signed_in, question)
        marking.override(tries[0], teacher, "Well done", None, points={"Q": 3})
        variants.update(data=doctored, seed=1)
        return everything_sent_to(signed_in, question) != before

    assert not differs_with_other_secrets()
    attempts.finish(question.attempt)
    factories.run_background_work()
    assert not differs_with_other_secrets()
    release.release(exam)
    assert differs_with_other_secrets()


def test_marks_then_diagnoses_then_solutions_are_released_apart(course, student, signed_in):
    exam = factories.assessment(course, "exam")
    made = factories.submission(exam, student, factories.wrong_answers)
    attempts.finish(made.question.attempt)
    key = quantity_text(made.variant.data["key"]["Q"], figures=4)
    signs = ["Not right", 'class="step-reason"', f"Key: {key}", "Worked solution"]

    def seen():
        page = signed_in.get(made.question.get_absolute_url()).text
        return sum(sign in page for sign in signs)

    counts = [seen()]
    for what in ("marks", "diagnoses", "solutions"):
        release.release(exam, what)
        counts.append(seen())
    assert counts == [0, 1, 2, 4]


def test_full_marks_lead_on_to_the_next_problem(course, student, signed_in):
    homework = factories.assessment(course, problems=[factories.WALL] * 2)
    link = f'onward" href="{factories.question(homework, student, 2).get_absolute_url()}"'
    for answers, full in (({"R": "1e6"}, False), (factories.right_answers, True)):
        factories.submission(homework, student, answers)
        page = signed_in.get(factories.question(homework, student).get_absolute_url()).text
        assert (link in page) == full


def test_a_problem_cannot_be_read_before_the_clock_starts(course, student, signed_in):
    dealt = factories.assessment(course, "exam").attempts.get().questions.get()
    assert signed_in.get(dealt.get_absolute_url()).status_code == 404
    assert signed_in.get(reverse("draft", args=[dealt.pk])).status_code == 404


def test_a_photo_is_seen_by_its_owner_and_the_staff_alone(course, student, signed_in, question):
    for _ in range(2):
        press(signed_in, question, "save", **{"working-files": photo('my "page".html')})
    attachment = Attachment.objects.get()
    assert (attachment.name, attachment.content_type) == ('my "page".png', "image/png")
    visitors = {
        student: 200,
        factories.assistant(course): 200,
        factories.student(course): 404,
        factories.instructor(factories.course()): 404,
    }
    for visitor, status in visitors.items():
        signed_in.force_login(visitor)
        assert signed_in.get(attachment.get_absolute_url()).status_code == status


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a JPEG"),
        (photo().read()[:40], "not a JPEG"),
        (b"%PDF-" + bytes(limits.ATTACHMENT_BYTES), "up to 8 MB"),
    ],
    ids=["svg", "truncated", "large"],
)
def test_a_bad_file_is_refused_and_the_answers_are_kept(signed_in, question, content, cause):
    upload = SimpleUploadedFile("working.png", content)
    assert cause in press(signed_in, question, "save", Q="9", **{"working-files": upload}).text
    assert stored(question) == {"Q": "9"} and not Attachment.objects.exists()


def test_files_are_limited_in_number_and_fixed_once_handed_in(signed_in, question):
    photos = [photo(colour=(n, 0, 0)) for n in range(limits.ATTACHMENTS_PER_QUESTION + 1)]
    assert (
        "Remove one first" in press(signed_in, question, "save", **{"working-files": photos}).text
    )
    press(signed_in, question, f"detach:{Attachment.objects.first().pk}")
    attempts.finish(question.attempt)
    press(signed_in, question, f"detach:{Attachment.objects.first().pk}")
    assert Attachment.objects.count() == limits.ATTACHMENTS_PER_QUESTION - 1


def test_practice_goes_from_solution_to_new_numbers(course, student, signed_in):
    practice = factories.assessment(course, "practice")
    question = factories.question(practice, student)
    assert "Worked solution" in press(signed_in, question, "solution").text
    fresh = press(signed_in, question, "fresh").text
    assert "variant 2" in fresh and "Worked solution" not in fresh
    assert answering.takes_answers(factories.question(practice, student))


def test_the_tables_agree_with_a_textbook():
    air, water, steam = (dict(table["rows"]) for table in property_tables())
    assert float(air["20"][0]) == pytest.approx(1.204, rel=0.002)
    assert (water["25"][0], air["20"][3]) == ("997.0", "1.821 × 10⁻⁵")
    assert float(water["20"][1]) == pytest.approx(4182, rel=0.002)
    assert [float(each) for each in steam["100"][:2]] == pytest.approx([101.4, 2257], rel=0.002)
