import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems import limits
from problems.engine import sweeps
from tests.problems.display.samples import wall


def points(text):
    return sweeps.parse_sweep(wall().template, text).points


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("t=10:20:5", (10, 15, 20)),
        (" t = 0.1 : 0.3 : 0.1 ", (0.1, 0.2, 0.3)),
        ("t=10:24:5", (10, 15, 20)),
        ("t=7:7:1", (7,)),
        ("t=20:10:5", (20, 15, 10)),
        ("t=20:10:-5", (20, 15, 10)),
        ("t=0.1:0.2:0.05 m", (10, 15, 20)),
        ("t=1 in:2 in:12.7 mm", (2.54, 3.81, 5.08)),
        ("T_1=-0.3:0:0.1", (-0.3, -0.2, -0.1, 0)),
        ("T_1=32:68:18 °F", (0, 10, 20)),
        ("T_1=0 degC:20:10 K", (0, 10, 20)),
        ("T_1=0:20:18 delta_degF", (0, 10, 20)),
        ("T_1=300:310:10 K", (26.85, 36.85)),
    ],
)
def test_a_sweep_runs_from_start_to_stop_in_the_givens_unit(text, expected):
    assert points(text) == expected


def test_converting_the_unit_neither_loses_the_last_row_nor_blurs_zero():
    found = points("T_1=-4:32:1 degF")
    assert (len(found), found[0], found[-1]) == (37, -20, 0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("t=1:2", "NAME=START:STOP:STEP"),
        ("t=1:nan:1", "NAME=START:STOP:STEP"),
        ("t=1:2:0", "cannot be zero"),
        ("t=1:2:-1", "never reaches"),
        ("t=1:1e999:1", "too large"),
        (f"t=0:{limits.SWEEP_POINTS}:1", f"at most {limits.SWEEP_POINTS} rows"),
        ("t=1:2:1 kg", "cannot be swept in kg"),
        ("t=1:2:1 zork", "not a known unit"),
        ("side=1:2:1", "is a choice"),
        ("q=1:2:1", "not a given"),
    ],
)
def test_a_bad_sweep_is_refused_with_its_cause(text, cause):
    with pytest.raises(sweeps.SweepError, match=cause):
        points(text)


@given(st.lists(st.text("0123456789.-e mK", max_size=7), min_size=3, max_size=3))
def test_any_range_is_read_or_refused(pieces):
    try:
        found = points(f"t={':'.join(pieces)}")
    except sweeps.SweepError:
        return
    assert 1 <= len(found) <= limits.SWEEP_POINTS
    assert list(found) in (sorted(found), sorted(found, reverse=True))


def test_a_row_without_a_solution_says_why_and_the_rest_go_on():
    variant = wall()
    first, second = sweeps.rows([0, 10], lambda at: sweeps.moved(variant, "t", at))
    assert (first.variant, first.error) == (None, "step q: division by zero")
    assert second.variant.key == {"q": pytest.approx(180)}


def test_rows_past_the_deadline_are_not_solved():
    (row,) = sweeps.rows([10], lambda at: wall(), deadline=time.monotonic() - 1)
    assert row.variant is None
    assert "time" in row.error
