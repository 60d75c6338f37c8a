"""Reads a template's constraints, mistakes, figure and plots."""

from collections.abc import Mapping

from problems import limits
from problems.engine.inference import CONDITION
from problems.engine.loading.document import Entry, optional_text
from problems.engine.loading.scope import ID, Scope
from problems.engine.steps import CorrelationStep, FormulaStep, FreeSymbol, Step, SymbolicStep
from problems.engine.syntax import Node, names
from problems.engine.template import AuthoredMistake, Constraint, Figure, Given, Plot


def read_constraint(entry: Entry, scope: Scope) -> Constraint:
    table = {"require": entry}
    if isinstance(entry.content, dict):
        table = entry.keyed(("warning",), required=("require",))
    condition = scope.formula(table["require"], CONDITION, "a constraint")
    return Constraint(table["require"].text(), condition, optional_text(table, "warning"))


def read_mistake(
    mistake: str, entry: Entry, scope: Scope, steps: Mapping[str, Step]
) -> AuthoredMistake:
    if not ID.fullmatch(mistake):
        raise entry.error("a mistake's id may hold only letters, digits, - and _")
    table = entry.keyed(("title", "message", "credit"), required=("steps",))
    formulas = {}
    for name, formula in table["steps"].table().items():
        if not isinstance(steps.get(name), FormulaStep | SymbolicStep | CorrelationStep):
            raise formula.error(f"{name} is not a step with a value or a correlation")
        # A mistaken formula may well have the wrong dimension, but it must be a number.
        formulas[name] = scope.numeric(formula)
    return AuthoredMistake(
        mistake, formulas, optional_text(table, "title"), optional_text(table, "message")
    )


def read_figure(entry: Entry) -> Figure:
    table = entry.keyed((), required=("svg", "alt"))
    return Figure(table["svg"].text(), table["alt"].text())


def read_plot(
    entry: Entry, scope: Scope, givens: Mapping[str, Given], steps: Mapping[str, Step]
) -> Plot:
    table = entry.keyed(("title", "caption", "cases"), required=("sweep", "from", "to", "show"))
    swept = givens.get(table["sweep"].text()) or steps.get(table["sweep"].text())
    if not isinstance(swept, Given | FreeSymbol) or swept.options:
        raise table["sweep"].error("sweep must name a numeric given or a free symbol")
    show = tuple(item.text() for item in table["show"].items(limits.TEMPLATE_PLOTS))
    for name in show:
        if name not in steps or name not in scope.kinds or steps[name].options:
            raise table["show"].error(f"{name} is not a step with a number to plot")
    if len({scope.kinds[name] for name in show}) != 1:
        raise table["show"].error("the steps on one plot must have one dimension")
    cases = table["cases"].table(limits.TEMPLATE_PLOTS) if "cases" in table else {}
    return Plot(
        title=optional_text(table, "title"),
        caption=optional_text(table, "caption"),
        sweep=swept.name,
        start=scope.bound(table["from"], swept.unit),
        end=scope.bound(table["to"], swept.unit),
        show=show,
        cases={label: _changes(case, scope, givens) for label, case in cases.items()},
    )


def _changes(entry: Entry, scope: Scope, givens: Mapping[str, Given]) -> dict[str, Node]:
    changes = {}
    for name, formula in entry.table().items():
        if name not in givens or givens[name].options:
            raise formula.error(f"{name} is not a numeric given")
        changes[name] = scope.bound(formula, givens[name].unit)
        if not names(changes[name]) <= givens.keys():
            raise formula.error("a case of a plot may use only givens")
    return changes
