"""Line, bar and histogram charts as accessible SVG that needs no style or script.

Every label is plain text. Axes and text take the colour of the page's text.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from problems import limits
from problems.display import svg
from problems.display.quantities import quantity_typeset


@dataclass(frozen=True)
class Series:
    label: str
    x: Sequence[float]
    # None leaves a gap.
    y: Sequence[float | None]
    # The places in `x` whose points are marked as doubtful.
    flagged: Sequence[int] = ()


@dataclass(frozen=True, kw_only=True)
class _Labelled:
    title: str
    x_label: str = ""
    y_label: str = ""
    # Whether to set T_s, in labels, with a subscript.
    subscripts: bool = False
    # False where the page has a heading for the chart; a screen reader still gets the title.
    show_title: bool = True


@dataclass(frozen=True, kw_only=True)
class Lines(_Labelled):
    series: tuple[Series, ...]
    flag_label: str = "Outside a valid range"
    # Points to single out, and what to call them.
    points: tuple[tuple[float, float], ...] = ()
    points_label: str = ""


@dataclass(frozen=True, kw_only=True)
class Histogram(_Labelled):
    edges: tuple[float, ...]
    counts: tuple[float, ...]
    log: bool = False


@dataclass(frozen=True, kw_only=True)
class Bars(_Labelled):
    labels: tuple[str, ...]
    values: tuple[float, ...]
    # Printed after each value, such as "%".
    suffix: str = ""


Chart = Lines | Histogram | Bars


def line_chart(
    series: Sequence[Series], *, title: str, x_label: str = "", y_label: str = ""
) -> str:
    fixed = (
        Series(each.label, tuple(each.x), tuple(each.y), tuple(each.flagged)) for each in series
    )
    return to_svg(Lines(series=tuple(fixed), title=title, x_label=x_label, y_label=y_label))


def histogram(
    edges: Sequence[float],
    counts: Sequence[float],
    *,
    title: str,
    x_label: str = "",
    y_label: str = "",
    log: bool = False,
) -> str:
    if counts and len(edges) != len(counts) + 1:
        raise ValueError("a histogram needs one edge more than it has counts")
    chart = Histogram(
        edges=tuple(edges),
        counts=tuple(counts),
        log=log and min(edges, default=0) > 0,
        title=title,
        x_label=x_label,
        y_label=y_label,
    )
    return to_svg(chart)


def bar_chart(
    labels: Sequence[str],
    values: Sequence[float],
    *,
    title: str,
    x_label: str = "",
    suffix: str = "",
) -> str:
    """Horizontal bars, the first on top. Only the first `limits.CHART_BARS` are drawn."""
    if len(labels) != len(values):
        raise ValueError("a bar chart needs one label for each value")
    most = limits.CHART_BARS
    chart = Bars(
        labels=tuple(labels[:most]),
        values=tuple(values[:most]),
        suffix=suffix,
        title=title,
        x_label=x_label,
    )
    return to_svg(chart)


def to_svg(chart: Chart) -> str:
    """An `svg` element, ready for a page."""
    return svg.placed(markup(chart))


@lru_cache(maxsize=256)
def markup(chart: Chart) -> str:
    from problems.display import plotting

    # The admin's theme takes any element of the class "chart" for a canvas of its own.
    return plotting.drawing(chart).markup(description(chart), "plot")


def description(chart: Chart) -> str:
    """What the chart shows, for someone who cannot see it."""

    def number(value: float) -> str:
        return quantity_typeset(value, figures=3)

    def course(series: Series) -> str:
        pairs = zip(series.x, series.y, strict=True)
        known = [(x, y) for x, y in pairs if y is not None and math.isfinite(y)]
        if not known:
            return f"{series.label} has no points"
        turns = {min(known, key=lambda point: point[1]), max(known, key=lambda point: point[1])}
        stops = [known[0], *sorted(turns - {known[0], known[-1]}), known[-1]]
        return f"{series.label} goes from " + " to ".join(
            f"{number(y)} at {number(x)}" for x, y in stops
        )

    match chart:
        case Lines():
            facts = [course(series) for series in chart.series]
        case Histogram(edges=edges, counts=counts):
            spans = zip(edges, edges[1:], counts, strict=False)
            facts = [f"{number(low)} to {number(high)}: {n:g}" for low, high, n in spans if n]
        case Bars(labels=labels, values=values):
            bars = zip(labels, values, strict=True)
            facts = [f"{label}: {number(value)}{chart.suffix}" for label, value in bars]
    axes = " against ".join(label for label in (chart.y_label, chart.x_label) if label)
    return ". ".join(filter(None, (chart.title, axes, "; ".join(facts) or "No data"))) + "."
