import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.templates import PLANE_WALL

MANAGE = Path(__file__).parents[2] / "manage.py"


@pytest.fixture
def run(tmp_path):
    (tmp_path / "wall.yaml").write_text(PLANE_WALL)

    def run(*arguments, stdin=b"", python=()):
        command = [sys.executable, *python, MANAGE, *arguments]
        return subprocess.run(command, input=stdin, capture_output=True, cwd=tmp_path)

    return run


def test_bad_lines_give_errors_in_place_and_the_run_goes_on(run):
    good = '{"problem": "wall.yaml", "givens": {"t": "0.1 m"}, "answers": {"Q": 2160.0}, "x": 1}'
    bad = {
        "{": "not one whole JSON object",
        "[]": "JSON object",
        "{}": '"problem" is missing',
        '{"problem": "light-blub"}': "did you mean light-bulb",
        '{"problem": "none.yaml"}': "cannot be read",
        '{"problem": "wall.yaml", "seed": 1.5}': '"seed"',
        '{"problem": "wall.yaml", "answers": []}': '"answers"',
        '{"problem": "wall.yaml", "decimal_mark": ";"}': '"decimal_mark"',
        '{"problem": "wall.yaml", "givens": {"k": 0}}': "step R: division by zero",
        "[" * 50_000: "nested too deeply",
        "x" * 300_000: "at most",
    }
    done = run("mark", "-", stdin="\n".join([*bad, "", good]).encode())
    *errors, last = map(json.loads, done.stdout.splitlines())
    assert [words in line["error"] for words, line in zip(bad.values(), errors, strict=True)] == [
        True
    ] * len(bad)
    assert (done.returncode, last["score"], last["givens"]["t"]) == (1, 1, 10)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_reads_alike_however_it_was_saved(run, tmp_path, encoding):
    line = '{"problem": "wall.yaml", "answers": {"R": "0.0148 °C/W", "Q": "1,080", "q": "1"}}\r\n'
    (tmp_path / "in.jsonl").write_bytes((line * 2).encode(encoding))
    done = run("mark", "in.jsonl")
    results = [json.loads(each) for each in done.stdout.splitlines()]
    assert (done.returncode, [each["score"] for each in results]) == (0, [1, 1])
    assert results[0]["warnings"] == ["'q' is not a part of this problem; it is not marked."]


def test_a_problem_with_no_fluid_is_marked_without_the_heavy_libraries(run):
    line = b'{"problem": "plate-parallel-flow", "answers": {"Q": "27500"}}'
    done = run("mark", "-", stdin=line, python=["-X", "importtime"])
    assert json.loads(done.stdout)["parts"]["Q"]["verdict"] == "explained"
    assert [name for name in (b"CoolProp", b"sympy", b"matplotlib") if name in done.stderr] == []


def test_prove_reports_each_template_and_exits_1_on_a_fault(run, tmp_path):
    (tmp_path / "bad.yaml").write_text(PLANE_WALL.replace("t / (k * A)", "t / k"))
    done = run("prove", "bad.yaml", "wall.yaml", "--variants", "30")
    assert done.returncode == 1
    assert b"bad.yaml, line 13: step R: wrong dimension" in done.stdout
    assert b"plane-wall: proved" in done.stdout
