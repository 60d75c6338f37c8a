import io
import json

import pytest
from django.core.management import CommandError, call_command

from courses.models import Enrolment, Role
from problems import limits
from problems.models import ProofStatus
from tests import factories

PLATE = {"problem": "plate-parallel-flow"}
LINES = [
    PLATE,
    PLATE | {"seed": 7, "givens": {"V": "12 m/s"}, "answers": {"Nu": "8375.76", "Q": 27500.0}},
    PLATE | {"seed": "7", "decimal_mark": ",", "answers": {"Q": "2,75e4 W", "x": None}, "id": 1},
    PLATE | {"seed": 2**70, "givens": None, "answers": {"Q": "banana"}, "course": "ME 320"},
    {"problem": "plate-paralel-flow"},
    PLATE | {"givens": {"V": "12 kg"}},
    PLATE | {"seed": 1.5},
]


def test_a_line_gets_what_the_command_prints(staff_api, tmp_path):
    file, printed = tmp_path / "lines.jsonl", io.StringIO()
    file.write_text("\n".join(map(json.dumps, LINES)))
    with pytest.raises(CommandError, match="3 line"):
        call_command("mark", file, stdout=printed)
    for line, out in zip(LINES, printed.getvalue().splitlines(), strict=True):
        response = staff_api.send("post", "mark", line)
        if "error" in json.loads(out):
            assert response.status_code == 422
            assert response.json()["error"]["message"] == json.loads(out)["error"]
        else:
            assert response.text == out


def test_no_file_is_read_for_a_caller(staff_api, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("wall", "wall.yaml"):
        (tmp_path / name).write_text(factories.WALL)
    for problem in (
        "wall",
        "wall.yaml",
        "./wall",
        str(tmp_path / "wall.yaml"),
        "../bank/bare-head",
    ):
        assert staff_api.refusal("post", "mark", {"problem": problem}) == (422, "unmarkable")


def test_a_line_has_the_commands_limit(staff_api):
    line = PLATE | {"padding": "x" * limits.MARK_LINE_CHARACTERS}
    assert staff_api.refusal("post", "mark", line) == (413, "too_large")


def test_a_course_decides_between_templates_of_one_slug(course, instructor, staff_api):
    def parts(path, slug):
        return list(staff_api.post(path, {"problem": slug})["parts"])

    factories.version(factories.WALL.replace("plane-wall", PLATE["problem"]), course)
    assert "Nu" in parts("mark", PLATE["problem"])
    assert parts("mark?course=demo", PLATE["problem"]) == ["R", "Q"]

    second = factories.course("second")
    Enrolment.objects.create(course=second, user=instructor, role=Role.ASSISTANT)
    factories.version(course=course)
    assert parts("mark", "plane-wall") == ["R", "Q"]
    factories.version(course=second, proof_status=ProofStatus.PENDING)
    line = {"problem": "plane-wall"}
    assert staff_api.refusal("post", "mark", line) == (409, "ambiguous")
    assert staff_api.refusal("post", "mark?course=second", line) == (409, "not_proved")


def test_a_drawn_variants_key_earns_full_marks(staff_api):
    factories.version()
    pins = {"seed": 5, "givens": {"t": "0.3 m"}}
    variant = staff_api.post("problems/plane-wall/variants", pins)
    assert variant["givens"]["t"] == 30
    assert "30 cm" in variant["statement"]
    assert [(each["name"], each["unit"]) for each in variant["fields"]] == [
        ("R", "K/W"),
        ("Q", "W"),
    ]
    line = pins | {"problem": "plane-wall", "answers": variant["key"]}
    assert staff_api.post("mark", line)["score"] == 1
    faults = staff_api.faults("post", "problems/plane-wall/variants", {"givens": {"tt": 1}})
    assert "no given 'tt'" in faults["givens"]


def test_templates_are_stored_in_versions(staff_api):
    made = staff_api.post("problems", {"course": "demo", "source": factories.WALL})
    assert (made["course"], made["versions"][0]["proof_status"]) == ("demo", "pending")
    again = {"course": "demo", "source": factories.WALL}
    assert staff_api.refusal("post", "problems", again) == (409, "slug_taken")
    source = factories.WALL.replace("a wall", "a slab")
    assert staff_api.post("problems/plane-wall/versions", {"source": source})["number"] == 2
    assert staff_api.get("problems/plane-wall/versions/1")["source"] == factories.WALL
    assert [each["slug"] for each in staff_api.items("problems?q=SLAB&bank=false")] == [
        "plane-wall"
    ]

    broken = {"source": factories.WALL.replace("t / (k * A)", "t / k")}
    error = staff_api.send("post", "problems/plane-wall/versions", broken).json()["error"]
    assert error["code"] == "bad_template"
    assert "line 14" in error["message"]
    factories.version(factories.WALL.replace("plane-wall", "banked"))
    assert staff_api.refusal("post", "problems/banked/versions", {"source": source})[0] == 403
