"""Reads the `steps` and the free `symbols` of a template."""

import re
from dataclasses import replace
from typing import Any

from problems.engine.dimensions import NUMBER, Dimension, Unit
from problems.engine.inference import CONDITION, Kind, OneOf, dimension_of
from problems.engine.loading.document import Entry, optional_text
from problems.engine.loading.lookups import read_lookup, read_phase
from problems.engine.loading.scope import Scope, blame, read_options, read_unit
from problems.engine.parser import did_you_mean
from problems.engine.steps import (
    ChoiceStep,
    CorrelationChoice,
    CorrelationStep,
    FormulaStep,
    FreeSymbol,
    RegimeStep,
    Step,
    SymbolicStep,
    UnknownStep,
)
from problems.engine.symbols import default_symbol
from problems.engine.syntax import Node, Option
from problems.engine.units import parse_unit
from problems.physics import fluids
from problems.physics.correlations.base import Case, Correlation
from problems.physics.correlations.library import CASES, CORRELATIONS, home_case

_PART = ("points", "final", "label", "symbol", "note")
_NUMERIC = (*_PART, "unit", "tolerance", "relative_to")
# The key that makes a step of each kind -> its optional keys, and its other required ones.
_KINDS = {
    "value": ((*_NUMERIC, "whole"), ()),
    "fluid": (("phase", "at", "pressure", "label", "note"), ()),
    "correlation": (_NUMERIC, ("with",)),
    "regime_for": (_PART, ()),
    "correlation_for": (_PART, ()),
    "balance": ((*_NUMERIC, "assumed"), ("from", "to")),
    "options": (_PART, ("answer",)),
    "symbolic": ((*_PART, "unit", "in", "relative_to"), ()),
}
_DEFAULT_LABELS = {"regime_for": "Flow regime", "correlation_for": "Correlation"}


def read_symbol(name: str, entry: Entry, scope: Scope) -> FreeSymbol:
    table = entry.keyed(("unit", "symbol", "label"), required=("from", "to"))
    common = _common(name, entry, table)
    formulas = {end: scope.bound(table[end], common["unit"]) for end in ("from", "to")}
    scope.kinds[name] = common["unit"].dimension
    return FreeSymbol(formulas=formulas, **common)


def _common(name: str, entry: Entry, table: dict[str, Entry]) -> dict[str, Any]:
    points = table["points"].number() if "points" in table else 0.0
    if not 0 <= points <= 1000:
        raise table["points"].error("points must lie between 0 and 1000")
    return {
        "name": name,
        "line": entry.line,
        "unit": read_unit(table, name),
        "points": points,
        "final": "final" in table and table["final"].truth(),
        "label": optional_text(table, "label"),
        "symbol": optional_text(table, "symbol") or default_symbol(name),
        "note": optional_text(table, "note"),
        "tolerance": table["tolerance"].share() if "tolerance" in table else None,
        "relative_to": optional_text(table, "relative_to") or None,
    }


class StepReader:
    """Steps may refer to later ones, so every kind is declared before any formula is read."""

    def __init__(self, entries: dict[str, Entry], scope: Scope, variables: tuple[str, ...]) -> None:
        self.scope = scope
        self.variables = variables
        self.entries = {
            name: replace(entry, content={"value": entry})
            if isinstance(entry.content, str)
            else entry
            for name, entry in entries.items()
        }
        self.kinds = {name: self._kind(entry) for name, entry in self.entries.items()}
        self.tables = {
            name: self.entries[name].keyed(_KINDS[kind][0], required=(kind, *_KINDS[kind][1]))
            for name, kind in self.kinds.items()
        }

    def read(self) -> dict[str, Step]:
        for name in self.entries:
            self._declare(name)
        # The dimension of a symbolic step with no unit is known only once it has been read.
        order = sorted(self.entries, key=lambda name: self.kinds[name] != "symbolic")
        steps = {name: self._step(name) for name in order}
        return {name: steps[name] for name in self.entries}

    @staticmethod
    def _kind(entry: Entry) -> str:
        found = [kind for kind in _KINDS if kind in entry.table()]
        if len(found) > 1:
            raise entry.error(f"a step cannot have both {found[0]} and {found[1]}")
        if not found:
            entry.keyed(
                {key for kind, keys in _KINDS.items() for key in (kind, *keys[0], *keys[1])}
            )
            raise entry.error(f"value is missing; a step needs one of {', '.join(_KINDS)}")
        return found[0]

    def _declare(self, name: str) -> None:
        kind, table = self.kinds[name], self.tables[name]
        if kind == "fluid":
            for key, unit in fluids.PROPERTIES[read_phase(self.entries[name], table)].items():
                self.scope.kinds[f"{name}.{key}"] = parse_unit(unit).dimension
        elif kind in ("options", "regime_for", "correlation_for"):
            options = self._options(name)
            self.scope.options |= options
            self.scope.kinds[name] = OneOf(frozenset(options))
        elif kind != "symbolic" or "unit" in table:
            self.scope.kinds[name] = read_unit(table, name).dimension

    def _options(self, name: str) -> set[str]:
        kind = self.kinds[name]
        entry = self.tables[name][kind]
        if kind == "options":
            return set(read_options(entry))
        if self.kinds.get(entry.text()) != "correlation":
            raise entry.error(f"{kind} must name a step that has a correlation")
        if self._companion(kind, entry.text()) != name:
            raise entry.error(f"another step is already {kind} {entry.text()}")
        case, _ = self._case(entry.text())
        if kind == "correlation_for":
            return set(case.options)
        if not case.regimes:
            raise entry.error(f"the case {case.id} has no regimes to choose between")
        return set(case.regimes.names)

    def _companion(self, kind: str, owner: str) -> str | None:
        found = (name for name, table in self.tables.items() if optional_text(table, kind) == owner)
        return next(found, None)

    def _case(self, name: str) -> tuple[Case, Correlation | None]:
        entry = self.tables[name]["correlation"]
        wanted = entry.text().lower()
        if wanted in CASES:
            return CASES[wanted], None
        if wanted in CORRELATIONS:
            return home_case(wanted), CORRELATIONS[wanted]
        hint = (
            did_you_mean(wanted, [*CASES, *CORRELATIONS]) or f"; the cases are {', '.join(CASES)}"
        )
        raise entry.error(f"{wanted!r} is neither a case nor a correlation{hint}")

    def _step(self, name: str) -> Step:
        kind, entry, table = self.kinds[name], self.entries[name], self.tables[name]
        if kind == "fluid":
            return read_lookup(name, entry, table, self.scope)
        common = _common(name, entry, table)
        common["label"] = common["label"] or _DEFAULT_LABELS.get(kind, "")
        unit: Unit = common["unit"]
        if kind == "value":
            value = self.scope.formula(table["value"], unit.dimension, _in_unit(name, unit))
            whole = "whole" in table and table["whole"].truth()
            return FormulaStep(formulas={"value": value}, whole=whole, **common)
        if kind == "balance":
            formulas = self._balance(table["balance"])
            formulas |= {end: self.scope.bound(table[end], unit) for end in ("from", "to")}
            assumed = optional_text(table, "assumed") or None
            return UnknownStep(formulas=formulas, assumed=assumed, **common)
        if kind == "options":
            labels, answer = read_options(table["options"]), table["answer"]
            node: Node = Option(answer.text())
            if answer.text() not in labels:
                node = self.scope.formula(answer, self.scope.kinds[name])
            return ChoiceStep(formulas={"value": node}, labels=labels, **common)
        if kind == "symbolic":
            return self._symbolic(table, common)
        return self._case_step(name if kind == "correlation" else table[kind].text(), kind, common)

    def _balance(self, entry: Entry) -> dict[str, Node]:
        sides = re.split(r"(?<![<>!=])==?(?!=)", entry.text(), maxsplit=1)
        if len(sides) != 2:
            raise entry.error("a balance has two sides with = between them")
        left, right = (self.scope.parse(replace(entry, content=side)) for side in sides)
        self.scope.formula(replace(entry, content=" == ".join(sides)), CONDITION)
        return {"left": left, "right": right}

    def _symbolic(self, table: dict[str, Entry], common: dict[str, Any]) -> Step:
        entry, name = table["symbolic"], common["name"]
        if "unit" not in table:
            with blame(entry):
                dimension = dimension_of(self.scope.parse(entry), self.scope.kinds)
            self.scope.kinds[name] = dimension
            common["unit"] = Unit("", dimension)
        value = self.scope.formula(entry, self.scope.kinds[name], _in_unit(name, common["unit"]))
        symbols = [item.text() for item in table["in"].items()] if "in" in table else self.variables
        for symbol in symbols:
            if symbol not in self.variables:
                raise table["in"].error(f"{symbol} is neither a numeric given nor a free symbol")
        return SymbolicStep(
            formulas={"value": value}, symbols=tuple(symbols), text=entry.text(), **common
        )

    def _case_step(self, owner: str, kind: str, common: dict[str, Any]) -> Step:
        case, named = self._case(owner)
        required = [slot for slot in case.inputs if slot not in case.defaults]
        written = self.tables[owner]["with"].keyed(case.defaults, required=required)
        formulas = {
            slot: self.scope.formula(entry, _input_kind(case.inputs[slot]))
            for slot, entry in written.items()
        }
        common |= {"case": case, "named": named}
        if kind == "regime_for":
            assert case.regimes
            return RegimeStep(formulas={case.regimes.input: formulas[case.regimes.input]}, **common)
        common |= {"formulas": formulas, "regime_step": self._companion("regime_for", owner)}
        if kind == "correlation_for":
            return CorrelationChoice(**common)
        if common["unit"].dimension != parse_unit(case.unit).dimension:
            raise self.entries[owner].error(
                f"wrong dimension: {case.id} gives {case.unit or NUMBER}, "
                f"but the step's unit is {common['unit'].dimension}"
            )
        return CorrelationStep(choice_step=self._companion("correlation_for", owner), **common)


def _input_kind(unit: str) -> Kind:
    if unit == "yes/no":
        return CONDITION
    dimension: Dimension = parse_unit(unit).dimension
    return dimension


def _in_unit(name: str, unit: Unit) -> str:
    return f"{name}, in {unit.text}," if unit.text else f"{name}, which has no unit,"
