"""Prints the figures, and keeps count of what went wrong."""

import math
from collections.abc import Iterable, Sequence

from benchmarks.hall.sitting import Sitting

PERCENTILES = (50, 95, 99)


def percentile(values: Sequence[float], rank: float) -> float:
    return sorted(values)[math.ceil(len(values) * rank / 100) - 1]


def heading(text: str) -> None:
    print(f"\n{text}", flush=True)


def line(text: str) -> None:
    print(f"  {text}", flush=True)


def row(label: str, cells: Iterable[object], width: int = 11) -> None:
    line(f"{label:<26}" + "".join(f"{cell!s:>{width}}" for cell in cells))


def spreads(timings: dict[str, list[float]]) -> None:
    row("ms", ["count", *(f"p{rank}" for rank in PERCENTILES), "max"])
    for label, seconds in timings.items():
        cells = (f"{percentile(seconds, rank) * 1000:,.0f}" for rank in (*PERCENTILES, 100))
        row(label, [f"{len(seconds):,}", *cells])


def sitting(sat: Sitting) -> None:
    spreads(sat.timings | {"all": [each for kind in sat.timings.values() for each in kind]})
    minute = sat.timetable.minute
    line(f"all had opened it after {sat.all_open_after:.1f} s of {minute:g}")
    line(f"all had handed in after {sat.all_handed_in_after:.1f} s of the last {minute:g}")
    line(f"{sat.submissions:,} submissions; all marked and graded {sat.drain_seconds:.1f} s later")
    line(f"errors, lost answers and wrong marks: {len(sat.faults)}")
    for fault in sat.faults[:5]:
        line(f"  {fault}")
