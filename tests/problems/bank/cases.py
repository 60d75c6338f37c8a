"""What the bank is checked against: the reference figures and the independent solutions."""

import json
from importlib import import_module
from pathlib import Path

import pytest

_HERE = Path(__file__).parent

REFERENCE = json.loads((_HERE.parents[1] / "data/bank/reference.json").read_text(encoding="utf-8"))
SLUGS = sorted(REFERENCE)
# The question on what Nu means has no numbers, and so a single variant.
NUMERIC = [slug for slug in SLUGS if "parts" in REFERENCE[slug]]
SOLUTIONS = {
    slug: solution
    for path in sorted(_HERE.glob("independent/*.py"))
    for slug, solution in getattr(
        import_module(f"tests.problems.bank.independent.{path.stem}"), "SOLUTIONS", {}
    ).items()
}


def agreeing(value, unit):
    """Within 0.05 K for a temperature, and 0.3% for anything else."""
    if unit.absolute:
        return pytest.approx(value, abs=0.05 / unit.scale)
    return pytest.approx(value, rel=0.003, abs=0)
