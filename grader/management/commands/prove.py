import json
from collections.abc import Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from grader.lines import find_problem
from grader.proof import Report, prove
from problems import bank, limits
from problems.engine.errors import TemplateError


class Command(BaseCommand):
    help = "Prove templates fair to publish, by dealing many variants of each."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "problems",
            metavar="PROBLEM",
            nargs="*",
            help="a bank slug or a YAML file; none: the whole bank",
        )
        parser.add_argument("--variants", type=int, default=1000, metavar="N")
        parser.add_argument("--json", action="store_true", help="one JSON report a line")

    def handle(self, *args: Any, **options: Any) -> None:
        if not 1 <= options["variants"] <= limits.PROOF_VARIANTS:
            raise CommandError(f"--variants must be from 1 to {limits.PROOF_VARIANTS}")
        failed = []
        for problem in options["problems"] or bank.slugs():
            report = _report(problem, options["variants"])
            self.stdout.write(
                json.dumps(report.to_data()) if options["json"] else "\n".join(_text(report))
            )
            failed += [problem] * (not report.passed)
        if failed:
            raise CommandError(f"not proved: {', '.join(failed)}", returncode=1)


def _report(problem: str, variants: int) -> Report:
    from tqdm import tqdm

    try:
        template = find_problem(problem)
    except TemplateError as error:
        return Report(problem, [str(error)])
    # disable=None: the bar is drawn on a terminal only.
    with tqdm(
        total=variants, desc=template.slug, unit=" variants", leave=False, disable=None
    ) as bar:
        return prove(template, variants, lambda done: bar.update())


def _text(report: Report) -> Iterator[str]:
    yield f"{report.problem}: {'proved' if report.passed else 'FAILED'}"
    for fault in report.faults:
        yield f"  fault: {fault}"
    if report.variants or report.rejections:
        yield (
            f"  {report.variants} variants, {report.distinct} distinct; "
            f"acceptance rate {report.acceptance:.1%}"
        )
    for reason, count in report.rejections.items():
        yield f"  rejected {count}: {reason}"
    for name, counts in report.choices.items():
        mix = ", ".join(
            f"{option} {count / report.variants:.0%}" for option, count in counts.items()
        )
        yield f"  {name}: {mix}"
    for name, spread in report.spread.items():
        span = f"{spread['min']:.4g} to {spread['max']:.4g} {spread['unit']}".strip()
        yield f"  {name}: {span}, median {spread['median']:.4g}"
    for confusion in report.confusions:
        yield f"  note: {confusion}"
