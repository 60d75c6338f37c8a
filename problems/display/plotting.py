"""Draws charts with matplotlib. It is slow to import, so this module is imported on first use."""

import io
import itertools
import math
import re
import textwrap
import threading
import warnings
from typing import Any
from xml.etree.ElementTree import Element, SubElement

import matplotlib
from defusedxml.ElementTree import fromstring
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from problems.display import svg
from problems.display.charts import Bars, Chart, Histogram, Lines
from problems.display.quantities import quantity_typeset

# Replaced by the page's text colour.
_INK = "#010203"
# Legible on a light page and a dark one; the dashes tell curves apart on paper.
_COLOURS = ("#2f7fd0", "#d9680f", "#23946a", "#9a5fd0", "#c9428a", "#7d8590")
_DASHES = ("-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1)))
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "font.family": "DejaVu Sans",
    "font.size": 12,
    "text.parse_math": False,
    "text.usetex": False,
    "axes.titlesize": 13,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.alpha": 0.14,
    "legend.frameon": False,
    "legend.fontsize": 11,
    **dict.fromkeys(("xtick.major.size", "ytick.major.size", "xtick.minor.size"), 0),
    **dict.fromkeys(("text.color", "axes.labelcolor", "axes.edgecolor", "grid.color"), _INK),
    **dict.fromkeys(("xtick.color", "ytick.color"), _INK),
}
_LINK = "{http://www.w3.org/1999/xlink}href"
_SUBSCRIPT = re.compile(r"_(\([^()]*\)|[\w∞]+(?:,\w+)*)")
# matplotlib's settings and font cache are shared by all threads.
_LOCK = threading.Lock()


def image(chart: Chart, kind: str) -> bytes:
    """The chart as a file on a white ground: `kind` is png or svg."""
    if kind == "png":
        return _saved(chart, format="png", dpi=200, facecolor="white")
    from problems.display.charts import markup

    drawn = svg.placed(markup(chart), "chart-")
    return drawn.replace(">", '><rect width="100%" height="100%" fill="#fff"/>', 1).encode()


def drawing(chart: Chart) -> svg.Drawing:
    root = fromstring(_saved(chart, format="svg", transparent=True))
    shapes = {each.get("id"): each.get("d", "") for each in root.iter()}
    for element in root.iter():
        element.attrib.pop("id", None)
        element.attrib.pop("clip-path", None)
        style = element.get("style", "").replace(_INK, "currentColor")
        element.set("style", style.replace("'DejaVu Sans'", "sans-serif"))
        if _LINK in element.attrib:
            # Each marker refers to one shape, and the allow-list has no references.
            at = (element.attrib.pop(axis, "0") for axis in "xy")
            element.tag = "path"
            element.set("transform", f"translate({' '.join(at)})")
            element.set("d", shapes[element.attrib.pop(_LINK)[1:]])
        elif chart.subscripts and element.tag.endswith("}text"):
            _subscript(element)
        element[:] = [child for child in element if not child.tag.endswith("}defs")]
    return svg.rewritten(root)


def _subscript(text: Element) -> None:
    text.text, *pieces = _SUBSCRIPT.split(text.text or "")
    for below, after in zip(pieces[::2], pieces[1::2], strict=True):
        SubElement(text, "tspan", {"dy": "3", "font-size": "9"}).text = below.strip("()")
        if after:
            SubElement(text, "tspan", {"dy": "-3"}).text = after


def _saved(chart: Chart, **options: Any) -> bytes:
    with _LOCK, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # A letter that matplotlib's font lacks is only measured here; the browser draws it.
        warnings.simplefilter("ignore", UserWarning)
        figure = Figure(figsize=(6.2, 3.8), layout="constrained")
        axes = figure.add_subplot()
        match chart:
            case Lines():
                _lines(figure, axes, chart)
            case Histogram():
                _histogram(axes, chart)
            case Bars():
                _bars(figure, axes, chart)
        if not axes.has_data():
            axes.set_axis_off()
            axes.text(0.5, 0.5, "No data", ha="center", transform=axes.transAxes)
            figure.set_figheight(1.2)
        if chart.show_title:
            figure.suptitle(_wrapped(chart.title, 56), fontsize=13)
        axes.set(xlabel=_wrapped(chart.x_label, 54), ylabel=_wrapped(chart.y_label, 34))
        output = io.BytesIO()
        figure.savefig(output, **options)
    return output.getvalue()


def _wrapped(text: str, width: int, lines: int = 2) -> str:
    printable = re.sub("[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text[: 4 * width])
    return textwrap.fill(printable, width, max_lines=lines, placeholder="…")


def _numbers() -> FuncFormatter:
    return FuncFormatter(lambda value, _: quantity_typeset(float(f"{value:.9g}")))


def _plottable(value: float | None) -> float:
    return value if value is not None and abs(value) < 1e100 else math.nan


def _lines(figure: Figure, axes: Axes, chart: Lines) -> None:
    legend: list[tuple[Any, str]] = []
    flagged: list[tuple[float, float]] = []
    styles = zip(itertools.cycle(_COLOURS), itertools.cycle(_DASHES))
    for series, (colour, dashes) in zip(chart.series, styles, strict=False):
        x, y = list(map(_plottable, series.x)), list(map(_plottable, series.y))
        marker = "o" if sum(map(math.isfinite, y)) < 26 else ""
        (line,) = axes.plot(x, y, color=colour, linestyle=dashes, lw=2, marker=marker, ms=4)
        flagged += [(x[at], y[at]) for at in series.flagged]
        if len(chart.series) > 1:
            legend.append((line, series.label))
    for points, label, marker, colour in (
        (flagged, chart.flag_label, "x", "#d1242f"),
        (chart.points, chart.points_label, "o", _INK),
    ):
        if points:
            x, y = ([_plottable(point[axis]) for point in points] for axis in (0, 1))
            legend.append(
                (axes.plot(x, y, linestyle="", marker=marker, color=colour, ms=7)[0], label)
            )
    if legend:
        handles, labels = zip(*legend[:16], strict=True)
        columns = 3 if max(map(len, labels)) < 14 else 2
        wrapped = [_wrapped(label, 26) for label in labels]
        figure.legend(handles, wrapped, loc="outside lower center", ncols=columns)
        figure.set_figheight(3.8 + 0.26 * math.ceil(len(labels) / columns))
    axes.grid(True)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(_numbers())


def _histogram(axes: Axes, chart: Histogram) -> None:
    edges = list(chart.edges)
    if chart.counts and edges[0] == edges[-1]:
        # Every value is the same, and a bar with no width would not be seen.
        margin = abs(edges[0]) / 100 or 0.5
        axes.bar(edges[:1], [sum(chart.counts)], margin, color=_COLOURS[0])
        axes.set_xlim(edges[0] - 8 * margin, edges[0] + 8 * margin)
    elif chart.counts:
        widths = [0.94 * (high - low) for low, high in itertools.pairwise(edges)]
        axes.bar(edges[:-1], chart.counts, widths, align="edge", color=_COLOURS[0])
    axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]))
    if chart.log:
        axes.set_xscale("log")
        narrow = edges[-1] / edges[0] < 200
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 3) if narrow else (1,), numticks=6))
        axes.xaxis.set_minor_formatter(NullFormatter())
    axes.xaxis.set_major_formatter(_numbers())
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.set_ylim(0, max(chart.counts, default=0) * 1.05 or 1)
    axes.grid(True, axis="y")


def _bars(figure: Figure, axes: Axes, chart: Bars) -> None:
    places = range(len(chart.labels))
    figure.set_figheight(0.9 + 0.52 * max(len(places), 1))
    bars = axes.barh(places, list(map(_plottable, chart.values)), 0.36, color=_COLOURS[0])
    values = [quantity_typeset(value, figures=3) + chart.suffix for value in chart.values]
    axes.bar_label(bars, values, padding=4)
    # Above its bar a label has the whole width, which a phone needs.
    for place, label in zip(places, chart.labels, strict=True):
        text = _wrapped(label, 60, lines=1)
        axes.text(0, place - 0.28, text, fontsize=11, transform=axes.get_yaxis_transform())
    axes.set(xticks=[], yticks=[], ylim=(max(len(places), 1) - 0.7, -0.7))
    axes.margins(x=0.16)
    axes.spines[["bottom", "left"]].set_visible(False)
