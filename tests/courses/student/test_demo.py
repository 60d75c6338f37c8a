import io
import json
import stat
from pathlib import Path

from django.core.management import call_command

from courses.demo import EXAM_PROBLEMS
from courses.domain import library
from courses.models import Assessment, User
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

    assert seed() == logins
    assert student.submissions.count() == 5
