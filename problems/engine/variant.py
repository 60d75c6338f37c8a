"""A template with its givens fixed, and the key that follows from them."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from problems.engine import evaluator
from problems.engine.compiler import Values
from problems.engine.errors import SolveError
from problems.engine.steps import BOOK, Step, SymbolicStep
from problems.engine.template import GivenValue, Template
from problems.physics.textbooks import BOOKS

# Look-up step -> {"at": K or None, "pressure": Pa or None, "properties": {name: SI value}}.
Printed = Mapping[str, Mapping[str, Any]]

DATA_FORMAT = 1


def to_si(template: Template, givens: Mapping[str, GivenValue]) -> Values:
    return {
        name: value if isinstance(value, str) else template.givens[name].unit.to_si(value)
        for name, value in givens.items()
    }


def in_unit(step: Step, value: float) -> float:
    """An SI value in the step's unit, without the noise that conversion leaves."""
    if step.unit.scale == 1 and not step.unit.offset:
        return float(f"{value:.12g}")
    number = step.unit.from_si(value)
    return float(f"{round(number, 10) if step.unit.offset else number:.12g}")


@dataclass(frozen=True, eq=False)
class Variant:
    template: Template
    # In the template's units, exactly as the statement shows them.
    givens: Mapping[str, GivenValue]
    # Every given and step, in SI.
    values: Values
    seed: int | None = None
    printed: Printed = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    # Choices that a student has soundly made otherwise than the key; see `choosing`.
    chosen: frozenset[str] = frozenset()

    @classmethod
    def solved(
        cls,
        template: Template,
        givens: Mapping[str, GivenValue],
        *,
        seed: int | None = None,
        printed: Printed | None = None,
        thorough: bool = False,
    ) -> Variant:
        printed = printed or {}
        values = to_si(template, givens)
        for name, table in printed.items():
            values |= {f"{name}.{key}": value for key, value in table["properties"].items()}
        values = evaluator.solve(template, values, held=frozenset(printed), thorough=thorough)
        return cls(template, givens, values, seed, printed)

    @property
    def held(self) -> frozenset[str]:
        """The steps that no replay computes again."""
        return self.chosen.union(self.printed) if self.printed else self.chosen

    def choosing(self, choices: Mapping[str, str]) -> Variant:
        """This variant with its key worked out for other, equally sound, choices."""
        return replace(self, values=self.replay(pins=choices), chosen=self.chosen.union(choices))

    @property
    def books(self) -> tuple[str, ...]:
        """The textbooks that a student might take this variant's properties from."""
        return BOOKS if len(self.printed) < len(self.template.lookups) else ()

    @cached_property
    def tables(self) -> dict[str, Values]:
        """The whole solution as each textbook's tables give it."""
        found = {}
        for book in self.books:
            try:
                found[book] = self.replay(book=book)
            except SolveError:
                continue
            del found[book][BOOK]
        return found

    def replay(
        self,
        *,
        pins: Mapping[str, float | str] | None = None,
        patches: tuple[Step, ...] = (),
        book: str | None = None,
        target: str | None = None,
        rough: bool = False,
        near: Values | None = None,
    ) -> Values:
        """`near` is an earlier replay with the same pins and patches, to iterate from."""
        return evaluator.replay(
            self.template,
            near or self.values,
            pins=pins,
            patches=patches,
            book=book,
            held=self.held,
            target=target,
            rough=rough,
        )

    def shown(self, step: Step) -> GivenValue:
        """A step's result as people see it: in its unit, an option id, or a formula."""
        if isinstance(step, SymbolicStep):
            return step.text
        value = self.values[step.name]
        return value if isinstance(value, str) else in_unit(step, value)

    @property
    def key(self) -> dict[str, GivenValue]:
        return {part.name: self.shown(part) for part in self.template.parts}

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(json.dumps(dict(self.givens), sort_keys=True).encode()).hexdigest()

    def to_data(self) -> dict[str, Any]:
        """Everything computed is stored, so that a newer library cannot move a mark."""
        return {
            "format": DATA_FORMAT,
            "seed": self.seed,
            "givens": dict(self.givens),
            "key": self.key,
            "printed": dict(self.printed),
            "warnings": list(self.warnings),
            "values": self.values,
            "tables": self.tables,
        }

    @classmethod
    def from_data(cls, template: Template, data: Mapping[str, Any]) -> Variant:
        # A database may reorder keys, and return a large float as an integer.
        def floats(stored: Mapping[str, Any]) -> Values:
            return {k: v if isinstance(v, str) else float(v) for k, v in stored.items()}

        variant = cls(
            template,
            floats({name: data["givens"][name] for name in template.givens}),
            floats(data["values"]),
            data["seed"],
            data["printed"],
            tuple(data["warnings"]),
        )
        vars(variant)["tables"] = {book: floats(each) for book, each in data["tables"].items()}
        return variant
