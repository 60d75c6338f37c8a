"""Finds the roots of balances. A residual is NaN wherever the steps cannot be computed."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

Residual = Callable[[float], float]
# Both sides of each balance.
Sides = Callable[[Sequence[float]], list[tuple[float, float]]]

_COARSE = (0.0, 0.25, 1.0)
# Crowded at the ends, where a log-mean difference or a buoyancy term is singular.
_EDGE = (1e-9, 1e-6, 1e-4, 2e-3)
_EDGE_HALVINGS = 20
_FINE = tuple(sorted({*_EDGE, *(i / 48 for i in range(49)), *(1 - edge for edge in _EDGE)}))


@dataclass(frozen=True)
class Root:
    at: tuple[float, ...]
    # The balance steps across zero here, as it does where one correlation gives way to another.
    jump: bool = False


def _position(low: float, high: float, share: float) -> float:
    if low > 0 and high > 50 * low:
        return low * math.pow(high / low, share)
    return low + (high - low) * share


def scan(residual: Residual, low: float, high: float, thorough: bool) -> list[Root]:
    """Every root that a scan of the range shows. A doubtful coarse scan is repeated finely."""
    points = [_position(low, high, share) for share in (_FINE if thorough else _COARSE)]
    seen = {point: residual(point) for point in points}
    steps = [seen[after] - seen[before] for before, after in itertools.pairwise(points)]
    if not thorough and not (all(step > 0 for step in steps) or all(step < 0 for step in steps)):
        return scan(residual, low, high, thorough=True)
    roots = [Root((point,)) for point in seen if seen[point] == 0]
    for before, after in itertools.pairwise(points):
        if seen[before] * seen[after] < 0:
            roots += _bracketed(residual, before, after, seen)
        elif math.isnan(seen[before]) != math.isnan(seen[after]):
            inside, outside = (after, before) if math.isnan(seen[before]) else (before, after)
            roots += _near_edge(residual, inside, outside, seen)
    return roots if roots or thorough else scan(residual, low, high, thorough=True)


def _near_edge(
    residual: Residual, inside: float, outside: float, seen: dict[float, float]
) -> list[Root]:
    """A root between the last point that can be computed and the edge of such points."""
    if abs(inside - outside) < 1e-5 * abs(inside):
        return []
    for _ in range(_EDGE_HALVINGS):
        middle = (inside + outside) / 2
        seen[middle] = residual(middle)
        if seen[middle] * seen[inside] < 0:
            return _bracketed(residual, min(inside, middle), max(inside, middle), seen)
        inside, outside = (inside, middle) if math.isnan(seen[middle]) else (middle, outside)
    return []


def _bracketed(residual: Residual, low: float, high: float, seen: dict[float, float]) -> list[Root]:
    from scipy.optimize import brentq

    def remembered(point: float) -> float:
        if point not in seen:
            seen[point] = residual(point)
        return seen[point]

    try:
        point = brentq(remembered, low, high, xtol=(high - low) * 1e-9, rtol=1e-12)
    except (ValueError, RuntimeError):
        return []
    left, ends = abs(remembered(point)), (abs(seen[low]), abs(seen[high]))
    if not left <= max(ends):
        return []  # a pole
    return [Root((point,), jump=left > 1e-5 * max(ends))]


def follow(residual: Residual, start: float, low: float, high: float, rough: bool) -> float | None:
    """The root that the key's root moves to when something changes, even out of the range."""
    width = high - low
    before, point = start, start + min(width, abs(start) or width) * (1e-2 if rough else 1e-3)
    was = residual(before)
    for _ in range(12):
        now = residual(point)
        if now == was or math.isnan(now - was):
            break
        move = now * (point - before) / (was - now)
        before, was, point = point, now, point + move
        if not low - 2 * width <= point <= high + 2 * width:
            break
        if abs(move) <= 3e-7 * min(width, abs(point)):
            return before  # as good, and already computed
        if rough and abs(move) <= 0.05 * min(abs(point - low), abs(point - high)):
            return point
    for span in ((low, high), (high, high + 2 * width)):
        ends = {end: residual(end) for end in span}
        if math.isnan(sum(ends.values())):
            roots = [] if rough or span[0] != low else scan(residual, *span, thorough=False)
        else:
            roots = _bracketed(residual, *span, ends) if math.prod(ends.values()) < 0 else []
        if roots:
            return min((root.at[0] for root in roots), key=lambda root: abs(root - start))
    return None


def search(
    sides: Sides,
    ranges: Sequence[tuple[float, float]],
    thorough: bool,
    start: Sequence[float] | None = None,
) -> list[Root]:
    """The roots of coupled balances, from several starting points."""
    corners = list(itertools.product((0.15, 0.85), repeat=len(ranges)))
    edges = list(itertools.product((0.02, 0.98), repeat=len(ranges)))
    shares = [(0.5,) * len(ranges), *corners, *edges]
    starts = [
        [_position(*span, share) for span, share in zip(ranges, each, strict=True)]
        for each in shares
    ]
    roots: list[Root] = []
    for point in [start, *starts[:3]] if start else starts:
        found = _descend(sides, ranges, point)
        if found and not any(_same(found, root.at, ranges) for root in roots):
            roots.append(Root(found))
        if roots and not thorough:
            break
    return roots


def _same(
    first: Sequence[float], second: Sequence[float], ranges: Sequence[tuple[float, float]]
) -> bool:
    pairs = zip(first, second, ranges, strict=True)
    return all(abs(a - b) <= 1e-5 * (high - low) for a, b, (low, high) in pairs)


def _descend(
    sides: Sides, ranges: Sequence[tuple[float, float]], start: Sequence[float]
) -> tuple[float, ...] | None:
    from scipy.optimize import root

    def inside(free: Sequence[float]) -> list[float]:
        # tanh keeps every trial within its range.
        pairs = zip(free, ranges, strict=True)
        return [low + (high - low) * (1 + math.tanh(x)) / 2 for x, (low, high) in pairs]

    scales = [abs(left) + abs(right) or 1.0 for left, right in sides(start)]
    if math.isnan(sum(scales)):
        return None

    def residuals(free: Sequence[float]) -> list[float]:
        pairs = zip(sides(inside(free)), scales, strict=True)
        scaled = [(left - right) / scale for (left, right), scale in pairs]
        return [1e3 if math.isnan(each) else each for each in scaled]

    shares = [(x - low) / (high - low) for x, (low, high) in zip(start, ranges, strict=True)]
    free = [math.atanh(min(max(2 * share - 1, -0.999999), 0.999999)) or 1e-3 for share in shares]
    result = root(residuals, free, method="hybr", options={"factor": 1, "maxfev": 150})
    point = inside(result.x)
    for (left, right), scale in zip(sides(point), scales, strict=True):
        if not abs(left - right) <= 1e-6 * (abs(left) + abs(right)) + 1e-10 * scale:
            return None
    return tuple(point)
