"""Real scripts, spellings and formulas through `mark`. The outcomes are model-labelled."""

import csv
import json
from pathlib import Path

import pytest

from grader.lines import mark_line

DATA = Path(__file__).parent.parent / "data" / "marking"
SCRIPTS = [
    json.loads(line)
    for name in ("real-work.jsonl", "choices.jsonl")
    for line in (DATA / name).read_text(encoding="utf-8").splitlines()
]
FORMULAS = list(
    csv.DictReader(
        (DATA / "expressions.tsv").read_text(encoding="utf-8").splitlines(), delimiter="\t"
    )
)


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script["problem"])
def test_a_script_gets_its_verdicts_mistakes_and_score(script):
    result, expected = mark_line(script), script["expect"]
    parts = result["parts"]
    assert {name: parts[name]["verdict"] for name in expected["verdicts"]} == expected["verdicts"]
    named = {each for part in parts.values() for each in part["mistakes"] + part["suggested"]}
    assert set(expected["mistakes"]) <= named
    assert expected["score"][0] <= result["score"] <= expected["score"][1]


@pytest.mark.parametrize("case", FORMULAS, ids=lambda case: case["typed"])
def test_a_formula_gets_its_outcome(case):
    result = mark_line({"problem": case["problem"], "answers": {case["part"]: case["typed"]}})
    verdict = result["parts"][case["part"]]["verdict"]
    outcome = {"correct": "right", "unreadable": "unreadable"}.get(verdict, "wrong")
    assert outcome == case["outcome"]
