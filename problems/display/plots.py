"""The charts of a sweep, and of the plots in a template's worked solution."""

import re
import time
from collections.abc import Sequence

from problems import limits
from problems.display import charts, markdown, plain, wording
from problems.display.charts import Lines, Series
from problems.display.document import Block, Picture, Prose
from problems.display.quantities import unit_text
from problems.engine import sweeps
from problems.engine.dimensions import Unit
from problems.engine.errors import SolveError
from problems.engine.template import Plot
from problems.engine.variant import Variant


def pictures(variant: Variant) -> list[Block]:
    deadline = time.monotonic() + limits.PLOT_SECONDS
    # All are solved before any is drawn, so that drawing does not use up the time for solving.
    solved: list[Lines | Prose] = []
    for plot in variant.template.plots:
        try:
            solved.append(chart(variant, plot, deadline))
        except SolveError as error:
            solved.append(Prose(markdown.literal(f"A plot cannot be drawn ({error}).")))
    return [
        each
        if isinstance(each, Prose)
        else Picture(
            charts.markup(each), charts.description(each), wording.filled(variant, plot.caption)
        )
        for plot, each in zip(variant.template.plots, solved, strict=True)
    ]


def sweep_chart(
    variant: Variant, swept: str, rows: Sequence[sweeps.Row], show: Sequence[str]
) -> Lines:
    """The steps in `show`, which have one dimension, against what was swept."""
    unit = variant.template.unit_of(show[0])
    series = tuple(_series(_name(variant, name), rows, name, unit) for name in show)
    return _lines(variant, variant.template.title, swept, show, series, ())


def chart(variant: Variant, plot: Plot, deadline: float | None = None) -> Lines:
    template = variant.template
    unit = template.unit_of(plot.show[0])
    series: list[Series] = []
    for case, changes in (("", {}), *plot.cases.items()):
        rows = sweeps.plot_rows(variant, plot, changes, deadline)
        if not any(row.variant for row in rows):
            raise SolveError(rows[0].error)
        for name in plot.show:
            named = _symbol(variant, name) if plot.cases else _name(variant, name)
            curve = _series(f"{named}, {case}" if case else named, rows, name, unit)
            # A case that leaves a curve where it was would only hide it.
            if not (case and any((curve.x, curve.y) == (each.x, each.y) for each in series)):
                series.append(curve)
    here, span = variant.givens.get(plot.sweep), series[0].x
    points: tuple[tuple[float, float], ...] = ()
    if isinstance(here, int | float) and min(span) <= here <= max(span):
        points = tuple((here, unit.from_si(variant.values[name])) for name in plot.show)
    return _lines(variant, plot.title, plot.sweep, plot.show, tuple(series), points)


def _series(label: str, rows: Sequence[sweeps.Row], name: str, unit: Unit) -> Series:
    return Series(
        label,
        tuple(row.at for row in rows),
        tuple(unit.from_si(row.variant.values[name]) if row.variant else None for row in rows),
        tuple(at for at, row in enumerate(rows) if row.variant and row.variant.warnings),
    )


def _lines(
    variant: Variant,
    title: str,
    swept: str,
    show: Sequence[str],
    series: tuple[Series, ...],
    points: tuple[tuple[float, float], ...],
) -> Lines:
    def axis(label: str, name: str) -> str:
        unit = unit_text(variant.template.unit_of(name))
        return f"{label} ({unit})" if unit else label

    shown = ", ".join(_symbol(variant, name) for name in show)
    return Lines(
        title=title,
        x_label=axis(_name(variant, swept), swept),
        y_label=axis(shown, show[0]),
        series=series,
        points=points,
        points_label="This problem",
        subscripts=True,
    )


def _symbol(variant: Variant, name: str) -> str:
    return plain.math(wording.symbols(variant.template).get(name, name))


def _name(variant: Variant, name: str) -> str:
    template = variant.template
    owner = template.givens.get(name) or template.steps[name]
    label = re.sub(r"^\(\w\) ", "", plain.inline(wording.filled(variant, owner.label)))
    symbol = _symbol(variant, name)
    return f"{label}, {symbol}" if 0 < len(label) <= 36 else symbol
