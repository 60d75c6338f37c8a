"""What the statistics page shows of a report."""

from collections.abc import Sequence
from typing import Any

from django.utils.safestring import mark_safe

from courses.desk.review.base import percent
from courses.statistics.report import BINS, Report, Tally
from problems import limits
from problems.display import charts

SHOWN_MISTAKES = 8


def context(found: Report) -> dict[str, Any]:
    return {
        "report": found,
        "figures": {
            "Students": f"{len(found.grades):,}",
            "Mean": percent(found.mean),
            "Median": percent(found.median),
            "Standard deviation": percent(found.deviation),
        },
        "distribution": _histogram(found) if found.grades else "",
        "problems": [
            (
                each,
                _bars(each.first_wrong, f"Where students first go wrong in {each.item}"),
                _bars(each.mistakes[:SHOWN_MISTAKES], f"Commonest mistakes in {each.item}"),
            )
            for each in found.problems
        ],
    }


def _histogram(found: Report) -> str:
    chart = charts.Histogram(
        edges=tuple(100 * place / BINS for place in range(BINS + 1)),
        counts=tuple(found.distribution),
        title="Score distribution",
        x_label="Grade (%)",
        y_label="Students",
        show_title=False,
    )
    return mark_safe(charts.to_svg(chart))


def _bars(tallies: Sequence[Tally], title: str) -> str:
    if not any(each.students for each in tallies):
        return ""
    shown = tallies[: limits.CHART_BARS]
    chart = charts.Bars(
        labels=tuple(each.title for each in shown),
        values=tuple(each.students for each in shown),
        title=title,
        x_label="Students",
        show_title=False,
    )
    return mark_safe(charts.to_svg(chart))
