"""Deep linking, and where a link leads."""

from courses.models import Assessment
from tests import factories
from tests.lms.lti.helpers import Browser, connect, deep_link, field, launch

COLUMN = {"scoreMaximum": 100}


def test_a_picked_assessment_opens_for_a_student(canvas, course):
    homework = factories.assessment(course, title="Walls <b>")
    assert "Walls &lt;b&gt;" in launch(canvas, "teacher").page.content.decode()
    (link,) = deep_link(canvas, homework)
    assert (link.title, link.column["scoreMaximum"]) == ("Walls <b>", 10)
    Assessment.objects.update(slug="renamed")
    browser = launch(canvas, canvas.enrol("student1"), link)
    assert browser.page["Location"] == "/courses/heat/assessments/renamed/"


def test_several_are_picked_only_where_the_lms_takes_several(lms, course):
    both = [factories.assessment(course, kind, published=False) for kind in ("exam", "practice")]
    columns = [bool(link.column) for link in deep_link(lms, *both)]
    assert columns == ([True, False] if lms.kind == "moodle" else [True])


def test_the_answer_goes_to_the_return_address_as_text(canvas):
    page = launch(canvas, "teacher").answer("cancel").page
    assert f'action="{canvas.url}/return?a=1&amp;b=&quot;2&quot;"' in page.content.decode()
    assert canvas.take_choice(field(page, "JWT")) == []


def test_another_courses_assessment_cannot_be_picked_or_opened(canvas, course):
    foreign = factories.assessment(factories.course(), published=False)
    assert "Nothing is picked" in launch(canvas, "teacher").answer("pick", choice=foreign.pk).text
    link = canvas.add_link(custom={"assessment": foreign.slug, "assessment_id": foreign.pk})
    assert launch(canvas, canvas.enrol("student1"), link).page["Location"] == "/courses/heat/"


def test_a_student_cannot_pick_or_assign(canvas, course):
    factories.assessment(course, published=False)
    assert launch(canvas, canvas.enrol("student1")).page.status_code == 403
    browser = launch(canvas, "student1", canvas.add_link(column=COLUMN))
    assert "has no assessment yet" in browser.client.get(browser.page["Location"]).text


def test_an_unpublished_assessment_is_explained(canvas, course):
    (link,) = deep_link(canvas, factories.assessment(course, published=False))
    browser = launch(canvas, canvas.enrol("student1"), link)
    assert "not published yet" in browser.client.get(browser.page["Location"]).text


def test_a_plain_assignment_asks_its_instructor_once(canvas, course):
    homework = factories.assessment(course)
    link = canvas.add_link(column=COLUMN)
    launch(canvas, "teacher", link).answer("assign", choice=homework.pk)
    for person in ("teacher", canvas.enrol("student1")):
        assert launch(canvas, person, link).page["Location"] == homework.get_absolute_url()


def test_picking_again_in_the_lms_moves_the_link(canvas, course):
    first, second = (factories.assessment(course, published=False) for _ in range(2))
    (link,) = deep_link(canvas, first)
    launch(canvas, "teacher", link)
    link.custom = deep_link(canvas, second)[0].custom
    assert launch(canvas, "teacher", link).page["Location"] == second.get_absolute_url()


def test_a_link_in_a_copied_course_finds_the_new_terms_assessment(canvas, course, instructor):
    (link,) = deep_link(canvas, factories.assessment(course, published=False))
    next_term = factories.course()
    next_term.enrolments.create(user=instructor, role="instructor")
    copy = factories.assessment(next_term, published=False)
    canvas.context_id = "next-term"
    connect(canvas, next_term, instructor)
    assert launch(canvas, "teacher", link).page["Location"] == copy.get_absolute_url()


def test_without_a_cookie_one_can_pick_but_not_sign_in_or_link(canvas, course, instructor):
    def cookieless(user_id):
        state, claims = Browser().log_in(canvas, user_id)
        return Browser().post(state, canvas.sign(claims))

    homework = factories.assessment(course, published=False)
    browser = cookieless("teacher")
    assert "/lti/new-tab/" not in browser.text
    assert (
        len(canvas.take_choice(field(browser.answer("pick", choice=homework.pk).page, "JWT"))) == 1
    )
    assert browser.user is None

    colleague = factories.instructor(course)
    stranger = cookieless(canvas.enrol("teacher2", canvas.people["teacher"]["roles"]))
    assert 'type="password"' not in stranger.link_account(colleague).text
    assert not colleague.lti_identities.exists()
