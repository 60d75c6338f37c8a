import io
import json
import stat
from pathlib import Path

from django.core.management import call_command

from courses.demo import EXAM_PROBLEMS
from courses.domain import library
from courses.models import Assessment, Submission, User
from courses.reviewing import discovery, queue
from problems.models import ProblemVersion
from tests import factories

SCRIPT = Path(__file__).parents[2] / "data" / "marking" / "real-work.jsonl"


def seed():
    printed = io.StringIO()
    call_command("seed_demo", stdout=printed)
    return dict(line.split(None, 1) for line in printed.getvalue().splitlines() if line[0] == " ")


def test_the_demo_takes_the_real_script_and_survives_a_rerun(db, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    library.load_bank(EXAM_PROBLEMS)
    ProblemVersion.objects.update(proof_total=50)
    logins = seed()
    student = User.objects.get(username="student1")
    assert student.check_password(logins["student1"])
    assert User.objects.get(username="instructor").is_staff
    assert stat.S_IMODE((tmp_path / "demo-passwords.json").stat().st_mode) == 0o600

    exam = Assessment.objects.get(course__slug="demo", slug="exam")
    for line in map(json.loads, SCRIPT.read_text("utf-8").splitlines()[:5]):
        position = EXAM_PROBLEMS.index(line["problem"]) + 1
        made = factories.submission(exam, student, line["answers"], position)
        verdicts = dict(made.parts.values_list("name", "verdict"))
        assert line["expect"]["verdicts"].items() <= verdicts.items()

    simulated = Assessment.objects.get(course__slug="demo-simulated")
    assert not simulated.attempts.filter(finished_at=None).exists()
    assert not any(paper.student.has_usable_password() for paper in simulated.attempts.all())
    waiting = queue.counts(simulated.submissions.all())
    assert {"request", "suggested", "near-miss", "unexplained"} <= {
        r for r in waiting if waiting[r]
    }
    assert discovery.groups(simulated)[0].familiar == "1/2"

    before = Submission.objects.count()
    assert seed() == logins
    assert (student.submissions.count(), Submission.objects.count()) == (5, before)
