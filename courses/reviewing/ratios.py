"""Finds the crowds in a list of ratios."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

SMALLEST_GROUP = 3
# A crowd is judged against the ratios within this distance of it, in natural logarithms.
NEIGHBOURHOOD = 0.7
# In a large class, scattered answers fall together too. The chance that they make such a crowd
# anywhere must be below this.
BY_CHANCE = 0.02

_FAMILIAR = {
    2: "2",
    4: "4",
    10: "10",
    100: "100",
    1000: "1000",
    60: "60",
    3600: "3600",
    math.pi: "π",
    2 * math.pi: "2π",
    math.pi / 4: "π/4",
    9.81: "g",
}


def crowds(ratios: Sequence[float], width: float) -> list[list[int]]:
    """The places of ratios that lie within `width`, a share, of one value. The largest first."""
    found = []
    for sign in (1, -1):
        logs = sorted((math.log(r * sign), n) for n, r in enumerate(ratios) if r * sign > 0)
        found += _crowds(logs, 2 * math.log1p(width))
    return sorted(found, key=len, reverse=True)


def _crowds(logs: list[tuple[float, int]], span: float) -> list[list[int]]:
    found = []
    # What has been looked at and is no crowd still counts as the background of the others.
    background = [log for log, _ in logs]
    while len(logs) >= SMALLEST_GROUP:
        values = [log for log, _ in logs]
        ends = [bisect_right(values, value + span) for value in values]
        start = max(
            range(len(values)), key=lambda n: (ends[n] - n, values[n] - values[ends[n] - 1])
        )
        inside = logs[start : ends[start]]
        if len(inside) < SMALLEST_GROUP:
            break
        del logs[start : ends[start]]
        expected = _density(background, values[start], values[start] + span) * span
        # Any one of the ratios could have begun a crowd.
        if len(background) * _at_least(len(inside) - 1, expected) <= BY_CHANCE:
            found.append([place for _, place in inside])
            for log, _ in inside:
                del background[bisect_left(background, log)]
    return found


def _density(logs: list[float], low: float, high: float) -> float:
    """Beside a span, on its busier side: it may lie at the edge of the scatter."""
    below = bisect_left(logs, low) - bisect_left(logs, low - NEIGHBOURHOOD)
    above = bisect_right(logs, high + NEIGHBOURHOOD) - bisect_right(logs, high)
    return max(below, above) / NEIGHBOURHOOD


def _at_least(count: int, expected: float) -> float:
    """The upper tail of a Poisson distribution."""
    if not expected:
        return 0.0
    terms = (n * math.log(expected) - expected - math.lgamma(n + 1) for n in range(count))
    return 1 - math.fsum(map(math.exp, terms))


def familiar(ratio: float, width: float) -> str:
    """A factor that is often lost or gained, if the ratio is one: "1/2", "π", "−1"."""
    sign = "−" if ratio < 0 else ""
    known = {1.0: "1"} if sign else {}
    for value, name in _FAMILIAR.items():
        known |= {value: name, 1 / value: "4/π" if name == "π/4" else f"1/{name}"}
    nearest = min(known, key=lambda value: abs(abs(ratio) / value - 1))
    name = known[nearest].replace("1/2π", "1/(2π)")
    return sign + name if abs(abs(ratio) / nearest - 1) <= width / 2 else ""
