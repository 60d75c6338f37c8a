import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from django.core.management import CommandError, call_command

from grader.lines import mark_line
from tests.factories import WALL

ROOT = Path(__file__).parents[2]


def solve(*arguments):
    output = io.StringIO()
    call_command("solve", *arguments, stdout=output)
    return output.getvalue()


@pytest.fixture
def wall(tmp_path):
    path = tmp_path / "wall.yaml"
    path.write_text(WALL)
    return str(path)


def test_it_prints_the_statement_the_working_and_the_key(wall):
    shown = solve(wall, "--set", "t=0.3 m")
    assert "A wall 30 cm thick" in shown
    assert "R = t / (k A) = 0.3 / (0.9 × 15) = 0.02222 K/W" in shown
    assert shown.splitlines()[-1].split() == ["Q", "720", "W", "3", "pt"]


def test_its_json_mirrors_a_marked_line():
    data = json.loads(solve("light-bulb", "--seed", "7", "--set", "D=90 mm", "--json"))
    marked = mark_line({"problem": "light-bulb", "seed": 7, "givens": {"D": "90 mm"}})
    assert (data["problem"], data["seed"], data["givens"]["D"]) == ("light-bulb", 7, 9)
    assert (data["givens"], data["warnings"]) == (marked["givens"], marked["warnings"])
    for name, part in marked["parts"].items():
        assert data["parts"][name] == {key: part[key] for key in ("expected", "unit", "max_points")}
        assert data["key"][name] == part["expected"]
    steps = data["steps"]
    assert steps["Q_conv"] + steps["Q_rad"] == pytest.approx(steps["Q"])
    assert steps["h"] == pytest.approx(steps["Nu"] * steps["air.k"] / 0.09)
    assert "9 cm" in data["statement"]


def test_properties_are_printed_on_request():
    assert "Properties of air at" in solve("light-bulb", "--print-properties")


def test_the_sweeps_agree_with_the_reference():
    reference = json.loads((ROOT / "tests/data/bank/reference.json").read_text())
    problems = reference.get("problems", reference)
    compared = 0
    for slug, span in (("steam-pipe-loss", "T_s=100:200:5"), ("cold-container", "time=0.5:10:0.5")):
        (wanted,) = problems[slug]["sweeps"]
        sweep = json.loads(solve(slug, "--sweep", span, "--json"))["sweep"]
        found = {row[sweep["given"]]: row[wanted["part"]] for row in sweep["rows"]}
        assert [found[at] for at in wanted["at"]] == pytest.approx(wanted["reference"], rel=3e-3)
        compared += len(sweep["rows"])
    assert compared == 21 + 20


def test_a_row_without_a_solution_says_why_in_every_format(wall):
    sweep = (wall, "--sweep", "A=0:10:10")
    assert json.loads(solve(*sweep, "--json"))["sweep"] == {
        "given": "A",
        "unit": "m^2",
        "rows": [
            {"A": 0, "R": None, "Q": None, "warnings": [], "error": "step R: division by zero"},
            {"A": 10, "R": pytest.approx(0.2 / 9), "Q": 720, "warnings": []},
        ],
    }
    assert list(csv.reader(io.StringIO(solve(*sweep, "--csv", "--show", "Q")))) == [
        ["A [m^2]", "Q [W]", "notes"],
        ["0", "", "No solution: step R: division by zero"],
        ["10", "720", ""],
    ]
    assert "[1] No solution: step R: division by zero" in solve(*sweep)


def test_a_free_symbol_can_be_swept():
    data = json.loads(solve("sinusoidal-flux-tube", "--sweep", "x=0:4:2", "--json"))
    means = [row["T_m_expr"] for row in data["sweep"]["rows"]]
    assert means == pytest.approx([25, (25 + data["key"]["T_o"]) / 2, data["key"]["T_o"]])


def test_an_authors_warning_is_no_formula_in_a_spreadsheet(wall):
    Path(wall).write_text(WALL + 'constraints:\n  - {require: t > 1 m, warning: "=1+1"}\n')
    assert solve(wall, "--csv").splitlines()[-1] == ",warning,'=1+1,"


def test_a_sweep_is_drawn_as_svg_or_png(wall, tmp_path):
    for name in ("plot.svg", "plot.PNG"):
        solve(wall, "--sweep", "t=10:40:10", "--plot", str(tmp_path / name))
    assert (tmp_path / "plot.PNG").read_bytes().startswith(b"\x89PNG")
    described = ElementTree.parse(tmp_path / "plot.svg").getroot().get("aria-label")
    assert "Q goes from 2160 at 10 to 540 at 40" in described


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--set", "t"], "NAME=VALUE"),
        (["--set", "thickness=3"], "no given 'thickness'"),
        (["--set", "t=3 kg"], "given t"),
        (["--set", "A=0"], "division by zero"),
        (["--set", "A=0", "--sweep", "t=1:2:1"], "no row of the sweep"),
        (["--seed", "1.5"], "whole number"),
        (["--sweep", "t=1:2"], "START:STOP:STEP"),
        (["--sweep", "t=1:2:1", "--show", "q"], "did you mean Q"),
        (["--sweep", "t=1:2:1", "--plot", "no/such/folder/a.svg"], "cannot write"),
        (["--plot", "a.pdf"], ".svg or .png"),
        (["--plot", "a.svg"], "needs --sweep"),
        (["--json", "--csv"], "not both"),
    ],
)
def test_an_error_is_one_line_that_names_the_cause(wall, arguments, cause):
    with pytest.raises(CommandError, match=cause) as raised:
        solve(wall, *arguments)
    assert "\n" not in str(raised.value)


def test_it_runs_without_a_site_on_a_console_that_has_only_ascii(wall, tmp_path):
    data = tmp_path / "data"
    environment = os.environ | {"GRAETZ_DATA_DIR": str(data), "PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [sys.executable, ROOT / "manage.py", "solve", wall], env=environment, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"1080 W" in done.stdout
    assert not data.exists()
