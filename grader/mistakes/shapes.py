"""Recognises the pieces of a template's formulas in which mistakes are made."""

import math
import re
from collections.abc import Callable, Iterator
from functools import cached_property

from problems.engine.dimensions import FLUX, TEMPERATURE, Dimension
from problems.engine.errors import FormulaError
from problems.engine.inference import infer
from problems.engine.steps import (
    CaseStep,
    CorrelationStep,
    FormulaStep,
    FreeSymbol,
    Step,
    SymbolicStep,
)
from problems.engine.syntax import (
    Binary,
    Constant,
    Name,
    Node,
    Number,
    children,
    terms,
    walk,
)
from problems.engine.template import Given, Template

ICE_POINT = 273.15
_STEFAN_BOLTZMANN = FLUX / TEMPERATURE**4


def is_operation(node: Node, *operators: str) -> bool:
    return isinstance(node, Binary) and node.operator in operators


def is_pi(node: Node) -> bool:
    if isinstance(node, Number):
        return math.isclose(node.value, math.pi, rel_tol=1e-3)
    return isinstance(node, Constant | Name) and node.name == "pi"


def scaled(factor: float) -> Callable[[Node], Node]:
    return lambda node: Binary("*", node, Number(factor))


def shifted(amount: float) -> Callable[[Node], Node]:
    return lambda node: Binary("+", node, Number(amount))


def inverted(node: Node) -> Node:
    return Binary("/", Number(1), node)


def named(node: Node, pattern: str) -> bool:
    """Whether a node is a name, or a looked-up property, that matches a pattern."""
    return isinstance(node, Name) and bool(re.fullmatch(pattern, node.name.split(".")[-1]))


class Shapes:
    def __init__(self, template: Template) -> None:
        self.template = template

    @cached_property
    def steps(self) -> list[Step]:
        """The steps that a student works, asked for or not."""
        template = self.template
        needed = {
            name for part in template.parts for name in (part.name, *template.upstream[part.name])
        }
        return [
            step
            for step in template.steps.values()
            if step.name in needed and not isinstance(step, FreeSymbol)
        ]

    @staticmethod
    def formulas(step: Step) -> list[Node]:
        """A step's formulas, but for an unknown's range, which no student sees."""
        return [node for slot, node in step.formulas.items() if slot not in ("from", "to")]

    def nodes(self, step: Step) -> Iterator[Node]:
        for formula in self.formulas(step):
            yield from walk(formula)

    @cached_property
    def sites(self) -> list[tuple[Step, Node]]:
        """Every node of the arithmetic that a student does."""
        return [
            (step, node) for step in self.steps if not step.options for node in self.nodes(step)
        ]

    def outermost(self, *operators: str) -> Iterator[tuple[Step, Node]]:
        """Each whole product, or each whole sum."""
        inner = {
            child
            for _, node in self.sites
            if is_operation(node, *operators)
            for child in children(node)
        }
        for step, node in self.sites:
            if is_operation(node, *operators) and node not in inner:
                yield step, node

    def uses(self, wanted: str) -> dict[str, dict[str, list[Node]]]:
        """A name's uses: place -> step -> nodes. A correlation and its choices are one place."""
        places: dict[str, dict[str, list[Node]]] = {}
        owners = {
            companion: step.name
            for step in self.steps
            if isinstance(step, CorrelationStep)
            for companion in (step.choice_step, step.regime_step)
        }
        for step in self.steps:
            found = [n for n in self.nodes(step) if isinstance(n, Name) and n.name == wanted]
            if found:
                place = (
                    owners.get(step.name, step.name) if isinstance(step, CaseStep) else step.name
                )
                places.setdefault(place, {})[step.name] = list(found)
        return places

    def dimension(self, node: Node) -> Dimension | None:
        try:
            kind = infer(node, self.template.kinds)
        except FormulaError:
            return None
        return kind if isinstance(kind, Dimension) else None

    def definition(self, node: Node) -> tuple[Step | None, Node]:
        """The formula that a name stands for, with its step; any other node as it is."""
        step = None
        while isinstance(node, Name):
            found = self.template.steps.get(node.name)
            if not isinstance(found, FormulaStep | SymbolicStep):
                break
            step, node = found, found.formulas["value"]
        return step, node

    def level(self, node: Node) -> float:
        """How many absolute temperatures a sum amounts to: 1 for a mean, 0 for a difference."""
        match node:
            case Name(name) if "." in name:
                return float(name.endswith(".T_sat"))
            case Name(name):
                return float(self.template.unit_of(name).absolute)
            case Number(_, unit):
                return float(bool(unit and unit.absolute and unit.offset))
            case Binary("+" | "-", _, _):
                return sum(self.level(term) * sign for term, sign in terms(node))
            case Binary("*", Number(factor, None), other) | Binary(
                "*", other, Number(factor, None)
            ):
                return self.level(other) * factor
            case Binary("/", other, Number(divisor, None)) if divisor:
                return self.level(other) / divisor
        return 0.0

    def mean_of(self, node: Node) -> tuple[Node, Node] | None:
        """The two temperatures that a node is the mean of."""
        if is_operation(node, "*", "/") and self.level(node) == 1:
            for child in children(node):
                if isinstance(child, Binary) and child.operator == "+" and self.level(child) == 2:
                    return child.left, child.right
        return None

    def is_radiative(self, node: Node) -> bool:
        """Whether every part of a term is radiation."""
        if self.dimension(node) == _STEFAN_BOLTZMANN:
            return True
        step, formula = self.definition(node)
        if is_operation(formula, "+", "-"):
            return all(self.is_radiative(term) for term, _ in terms(formula))
        if is_operation(formula, "*", "/"):
            return any(self.is_radiative(child) for child in children(formula))
        return step is None and named(node, r"[hQqR]_?r(ad\w*)?")

    def described_as(self, given: Given, words: str) -> bool:
        """Whether the label, or the statement just around the given's value, has these words."""
        shown = re.escape(f"{{{given.name}}}")
        before = rf"(?:{words})\w*(?:\s+(?:of|is))?\s*(?:\$[^$]*\$\s*=?\s*)?{shown}"
        after = rf"{shown}[\s-]+(?:(?:in|outer|inner|outside|inside)[\s-]+){{0,2}}(?:{words})"
        statement = self.template.statement
        return bool(
            re.search(words, given.label, re.I) or re.search(f"{before}|{after}", statement, re.I)
        )
