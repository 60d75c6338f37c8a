"""`solve`: the key and the worked solution of one variant, or a table over a range."""

import json
import re
from argparse import ArgumentParser
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from grader.dealing import PinError, pin
from grader.lines import LineError, find_problem
from problems.display import plots, reports
from problems.engine import sweeps
from problems.engine.errors import SolveError, TemplateError
from problems.engine.parser import did_you_mean
from problems.engine.steps import FreeSymbol, LookupStep
from problems.engine.template import Template
from problems.engine.variant import Variant

Solver = Callable[[Mapping[str, float]], Variant]
_IMAGES = (".svg", ".png")


class Command(BaseCommand):
    help = "Solve a problem: its statement, worked solution and key, or a table over a range."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("problem", metavar="PROBLEM", help="a slug of the bank, or the path of a YAML file")
        add("--seed", metavar="N", help="draw this variant instead of using the defaults")
        add("--set", action="append", metavar="NAME=VALUE", help='pin a given: "V=12 m/s"')
        add("--sweep", metavar="NAME=START:STOP:STEP", help='step a given: "T_s=100:200:5"')
        add("--show", action="append", metavar="STEP", help="tabulate and plot just these steps")
        add("--json", action="store_true", help="print one line of JSON")
        add("--csv", action="store_true", help="print CSV")
        add("--plot", metavar="FILE", help="draw the sweep in a .svg or .png file")
        add("--print-properties", action="store_true", help="state the fluid properties")

    def handle(self, *args: Any, **options: Any) -> None:
        _check(options)
        try:
            variant, swept = _solved(options)
            if options["plot"]:
                _draw(Path(options["plot"]), variant, swept, options["show"])
        except (LineError, PinError, SolveError, TemplateError, sweeps.SweepError) as error:
            raise CommandError(" ".join(str(error).split())) from None
        if options["json"]:
            self.stdout.write(json.dumps(reports.to_data(variant, swept)))
            return
        report = (reports.to_csv if options["csv"] else reports.to_text)(variant, swept)
        # A console may lack Greek letters, and an author's text must not drive a terminal.
        encoding = getattr(self.stdout, "encoding", None) or "utf-8"
        printable = re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", report)
        self.stdout.write(printable.encode(encoding, "replace").decode(encoding), ending="")


def _check(options: Mapping[str, Any]) -> None:
    if options["json"] and options["csv"]:
        raise CommandError("choose --json or --csv, not both")
    if options["show"] and options["sweep"] is None:
        raise CommandError("--show picks the columns of a sweep, so it needs --sweep")
    if options["plot"] and Path(options["plot"]).suffix.lower() not in _IMAGES:
        raise CommandError("the file of --plot must end in .svg or .png")
    if options["seed"] is not None and not re.fullmatch(r"-?[0-9]{1,30}", str(options["seed"])):
        raise CommandError(f"--seed takes a whole number, not {options['seed'][:40]!r}")


def _pinned(settings: Sequence[str]) -> dict[str, str]:
    pinned = {}
    for setting in settings:
        name, _, value = (piece.strip() for piece in setting.partition("="))
        if not name or not value:
            raise CommandError(f'--set takes NAME=VALUE, such as "V=12 m/s", not {setting[:80]!r}')
        pinned[name] = value
    return pinned


def _solved(options: Mapping[str, Any]) -> tuple[Variant, reports.Swept | None]:
    template = find_problem(options["problem"])
    seed = None if options["seed"] is None else int(options["seed"])
    pinned = _pinned(options["set"] or ())

    def solve(more: Mapping[str, float]) -> Variant:
        givens: dict[str, float | str] = {**pinned, **more}
        return pin(template, seed, givens, print_properties=options["print_properties"])

    if options["sweep"] is None:
        return solve({}), None
    sweep = sweeps.parse_sweep(template, options["sweep"])
    shown = _shown(template, options["show"] or ())
    variant, rows = _rows(template, sweep, solve)
    columns = shown or reports.default_columns(variant, sweep.name)
    return variant, reports.Swept(sweep, rows, columns)


def _rows(
    template: Template, sweep: sweeps.Sweep, solve: Solver
) -> tuple[Variant, list[sweeps.Row]]:
    if sweep.name not in template.givens:
        base = solve({})
        return base, sweeps.rows(sweep.points, lambda at: sweeps.moved(base, sweep.name, at))
    try:
        variant = solve({})
    except SolveError:
        # What was pinned may have a solution only within the sweep.
        variant = None
    rows = sweeps.rows(sweep.points, lambda at: solve({sweep.name: at}))
    first = next((row.variant for row in rows if row.variant), None)
    if first is None:
        raise SolveError(f"no row of the sweep can be solved; at {rows[0].at:g}, {rows[0].error}")
    return variant or first, rows


def _shown(template: Template, asked: Sequence[str]) -> list[str]:
    steps = template.steps
    offered = [name for name in steps if not isinstance(steps[name], LookupStep | FreeSymbol)]
    names = [name.strip() for each in asked for name in each.split(",")]
    for name in names:
        if name not in offered:
            hint = did_you_mean(name, offered) or f"; choose from {', '.join(offered)}"
            raise CommandError(f"--show: {name[:80]!r} is not a step with a value{hint}")
    return list(dict.fromkeys(names))


def _draw(path: Path, variant: Variant, swept: reports.Swept | None, chosen: object) -> None:
    from problems.display import plotting

    template = variant.template
    if swept:
        curves = list(swept.columns) if chosen else reports.default_curves(variant, swept)
        curves = [name for name in curves if not template.steps[name].options]
        if not curves:
            raise CommandError(f"no number in the table depends on {swept.sweep.name}")
        if len({template.kinds[name] for name in curves}) > 1:
            raise CommandError("the steps on one plot must have one dimension")
        chart = plots.sweep_chart(variant, swept.sweep.name, swept.rows, curves)
    elif template.plots:
        chart = plots.chart(variant, template.plots[0])
    else:
        raise CommandError(f"{template.slug} has no plot of its own, so --plot needs --sweep")
    try:
        path.write_bytes(plotting.image(chart, path.suffix.lower()[1:]))
    except OSError as error:
        raise CommandError(f"cannot write {path}: {error.strerror}") from None
