import pytest
from django.utils import timezone

from courses.domain import answering, marking
from courses.domain.errors import Conflict, Refused
from courses.models import Event, Grade, Mark, Regrade
from courses.regrading import jobs, overview, papers
from problems import limits
from problems.models import digest_of
from tests import factories
from tests.factories import WALL

LOOSE = {"tolerance": {"Q": 0.05}}


@pytest.fixture
def item(homework):
    return homework.items.get()


@pytest.fixture
def preview(homework, teacher, item):
    def start(**settings):
        regrade = jobs.preview(homework, teacher, "A correction.", item, **settings)
        jobs.run(regrade.pk)
        regrade.refresh_from_db()
        return regrade

    return start


@pytest.fixture
def regrade(preview, teacher):
    def carry_out(previewed=None, **settings):
        made = previewed or preview(**settings)
        jobs.apply(made, teacher)
        jobs.run(made.pk)
        made.refresh_from_db()
        assert made.state == Regrade.State.APPLIED
        return made

    return carry_out


@pytest.fixture
def edited(item):
    """The next version of the problem, with each old text replaced by the new one after it."""

    def version(*texts):
        source = WALL
        for old, new in zip(texts[::2], texts[1::2], strict=True):
            assert old in source
            source = source.replace(old, new)
        problem = item.version.problem
        return problem.versions.create(
            number=problem.versions.count() + 1,
            title=problem.title,
            source=source,
            digest=digest_of(source),
            proof_status="passed",
        )

    return version


def points(*submissions):
    return [Grade.objects.get(student=each.student).points for each in submissions]


def tally(regrade, *names):
    return [jobs.tally(regrade)[name] for name in names]


def test_a_mended_key_shows_who_gains_and_loses_and_changes_nothing_until_applied(
    hand_in, preview, regrade, edited, item
):
    old, new, neither = made = hand_in(1), hand_in(1.37), hand_in(7.31)
    version = edited(
        "(T_1 - T_2) / R", "1.37 * (T_1 - T_2) / R", "from: 10,  to: 40", "from: 50, to: 90"
    )
    previewed = preview(version=version)
    assert tally(previewed, "gain", "lose", "same") == [1, 1, 1]
    assert (points(*made), Mark.objects.count()) == ([10, 0, 0], 3)
    promised = list(previewed.lines.order_by("pk").values_list("points_after", flat=True))

    regrade(previewed)
    assert points(old, new, neither) == promised == [0, 10, 0]
    for each in made:
        mark = marking.current_mark(each)
        assert (mark.variant.version, mark.comment) == (version, "A correction.")
        assert mark.variant.data["givens"] == each.variant.data["givens"]
        assert each.marks.first().kind == Mark.Kind.AUTOMATIC
    assert Event.objects.filter(type=Event.Type.GRADE_CHANGED).count() == 2
    # A further try is marked on the mended key too.
    assert marking.current_mark(hand_in(1, old.student)).variant.version == version


def test_an_answer_on_its_way_during_a_regrade_gets_the_mended_key(
    course, homework, regrade, edited
):
    question = factories.question(homework, factories.student(course))
    answers = {"Q": factories.right_answers(question, 1.37)["Q"]}
    regrade(version=edited("(T_1 - T_2) / R", "1.37 * (T_1 - T_2) / R"))
    made = answering.submit(question, answers)
    marking.mark_submission(made.pk)
    assert points(made) == [10]


def test_new_units_change_neither_the_givens_nor_a_bare_number(course, homework, regrade, edited):
    def bare(question):
        return {"Q": f"{question.variant.data['key']['Q']:.5g}"}

    made = factories.submission(homework, factories.student(course), bare)
    metres = "unit: m, default: 0.2, from: 0.1, to: 0.4, step: 0.01"
    centimetres = "unit: cm,      default: 20,  from: 10,  to: 40,  step: 1"
    regrade(version=edited(centimetres, metres, "Q: {unit: W, ", "Q: {unit: kW, "))
    givens = marking.current_mark(made).variant.data["givens"]
    assert givens["t"] == pytest.approx(made.variant.data["givens"]["t"] / 100)
    assert points(made) == [10]


def test_nobody_loses_for_a_part_that_they_were_never_asked(hand_in, regrade, edited):
    made = hand_in(1)
    done = regrade(version=edited("steps:\n", "steps:\n  G: {unit: m, value: A / t, points: 5}\n"))
    assert points(made) == [10]
    assert any("The part G is new" in each for each in done.changes)


def test_a_paper_that_the_new_version_cannot_take_keeps_its_mark(hand_in, regrade, edited):
    made = hand_in(1)
    done = regrade(version=edited("  Q: {", "  P: {", "  R: {", "  S: {", "/ R", "/ S"))
    assert (points(made), tally(done, "faults")) == ([10], [1])
    assert "none of the parts" in done.lines.get().note


def test_overrides_stand_even_if_made_after_the_preview(desk, hand_in, preview, regrade, teacher):
    early, late, plain = hand_in(1.04), hand_in(1.04), hand_in(1.04)
    marking.override(early, teacher, "By hand.", None, score=0.3)
    previewed = preview(rules=LOOSE)
    assert tally(previewed, "gain", "overridden") == [2, 1]
    marking.override(late, teacher, "By hand.", None, score=0.6)
    latecomer = hand_in(1.04)
    regrade(previewed)
    assert points(early, late, plain, latecomer) == [3, 6, 10, 10]
    assert "30% stands (marker: 100%)" in desk.text("courses_mark_changelist")


def test_a_problem_can_be_dropped_given_to_everyone_and_restored(desk, course, hand_in):
    other = WALL.replace("plane-wall", "second-wall")
    exam = factories.assessment(course, problems=[WALL, other], title="Two problems")
    right = hand_in(1, assessment=exam)
    wrong = hand_in(7.31, assessment=exam)
    hand_in(1, wrong.student, exam, position=2)

    def change(counting):
        desk.post(
            "courses_results_problem", exam.pk, right.item_id, counting=counting, reason="Unfair."
        )
        made = Regrade.objects.first()
        effect = tally(made, "gain", "lose")
        desk.post("courses_regrade_decide", made.pk, apply="")
        assert tally(made, "gain", "lose") == effect
        return effect, list(Grade.objects.order_by("student").values_list("points", "max_points"))

    assert change("dropped") == ([1, 1], [(0, 10), (10, 10)])
    assert change("full_credit") == ([1, 0], [(10, 20), (20, 20)])
    assert change("marked") == ([0, 1], [(10, 20), (10, 20)])


def test_the_form_changes_a_credit_and_refuses_a_bad_share(desk, course):
    source = WALL + "mistakes:\n  doubled: {steps: {R: 2.7 * t / (k * A)}, message: Once.}\n"
    homework = factories.assessment(course, problems=[factories.version(source, course)])

    def doubled(question):
        key = question.variant.data["key"]
        return {"R": f"{key['R'] * 2.7:.5g}", "Q": f"{key['Q'] / 2.7:.5g}"}

    made = factories.submission(homework, factories.student(course), doubled)
    assert points(made) == [8]
    page, fields = ("courses_results_problem", homework.pk, made.item_id), {"counting": "marked"}
    assert "Doubled (1)" in desk.text(*page)
    refused = desk.post(*page, **fields, **{"credit:doubled": "150", "reason": ""})
    assert refused.context["form"].errors.keys() == {"credit:doubled", "reason"}
    desk.post(*page, **fields, **{"credit:doubled": "75", "reason": "Too harsh."})
    job = Regrade.objects.get()
    assert job.changes == ["Credit for “Doubled”: 50% → 75%."]
    desk.post("courses_regrade_decide", job.pk, apply="")
    assert points(made) == [9]


def test_repeats_add_no_marks(hand_in, regrade, teacher, item):
    made = hand_in(1.04)
    done = regrade(rules=LOOSE)
    jobs.apply(done, teacher)
    jobs.run(done.pk)
    item.refresh_from_db()
    regrade()
    assert made.marks.count() == 2


def test_changed_rules_are_noticed_and_outdate_a_preview(desk, homework, hand_in, preview, teacher):
    made = hand_in(1.04)
    previewed = preview(dropped=True)
    homework.rules = LOOSE
    homework.save()
    with pytest.raises(Conflict, match="changed since this preview"):
        jobs.apply(previewed, teacher)
    assert not homework.items.get().dropped
    assert [each.outdated for each in overview.standings(homework)] == [1]
    desk.post("courses_results_regrade", homework.pk, reason="Looser.")
    desk.post("courses_regrade_decide", Regrade.objects.first().pk, apply="")
    assert points(made) == [10]
    assert [each.outdated for each in overview.standings(homework)] == [0]


def test_one_regrade_runs_at_a_time_and_a_discarded_one_cannot_be_applied(homework, teacher):
    first = jobs.preview(homework, teacher, "First.")
    with pytest.raises(Conflict, match="Another regrade"):
        jobs.preview(homework, teacher, "Second.")
    jobs.discard(first)
    with pytest.raises(Refused, match="Only a finished preview"):
        jobs.apply(first, teacher)


def test_a_long_regrade_reports_progress_and_the_sweep_finishes_a_lost_one(
    desk, hand_in, preview, teacher, monkeypatch
):
    made = [hand_in(1.04) for _ in range(3)]
    job = preview(rules=LOOSE)
    monkeypatch.setattr(jobs, "SLICE_SECONDS", 0)
    jobs.apply(job, teacher)
    jobs.run(job.pk)
    progress = desk.get("courses_regrade_progress", job.pk).json()
    assert progress == {"state": "applying", "done": 1, "of": 3}
    assert "1 of 3 papers" in desk.text("courses_regrade_change", job.pk)

    long_ago = timezone.now() - 2 * jobs.SILENCE
    Regrade.objects.update(queued_at=long_ago, heard_at=long_ago)
    with desk.commit(execute=True):
        jobs.requeue_dropped()
    assert (points(*made), Mark.objects.count()) == ([10, 10, 10], 6)
    assert Regrade.objects.get().state == Regrade.State.APPLIED


def test_a_regrade_that_keeps_killing_its_worker_stops_and_can_go_on(
    desk, homework, hand_in, teacher, monkeypatch
):
    def die(*_):
        raise SystemExit

    hand_in(1)
    job = jobs.preview(homework, teacher, "Again.")
    with monkeypatch.context() as patch:
        patch.setattr(papers, "preview_line", die)
        for _ in range(limits.REGRADE_TRIES):
            with pytest.raises(SystemExit):
                jobs.run(job.pk)
            Regrade.objects.update(heard_at=timezone.now() - 2 * jobs.SILENCE)
        jobs.run(job.pk)
    assert "has stopped" in desk.text("index")
    desk.post("courses_regrade_decide", job.pk, resume="")
    assert Regrade.objects.get().state == Regrade.State.READY
