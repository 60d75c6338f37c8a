"""The worked solution of a variant, generated from its template's steps."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from problems.display import correlations, wording
from problems.display.document import Block, Equation, Prose, Section, Table
from problems.display.markdown import dollars, literal
from problems.display.plots import pictures
from problems.display.properties import state_text
from problems.display.quantities import FIGURES, quantity_tex, quantity_typeset
from problems.display.statement import property_rows, temperature_scale
from problems.display.substitution import GIVEN_FIGURES, Substitution, is_si, si_unit
from problems.engine.dimensions import Dimension
from problems.engine.evaluator import JUMP
from problems.engine.inference import infer
from problems.engine.steps import (
    ChoiceStep,
    CorrelationChoice,
    CorrelationStep,
    FreeSymbol,
    LookupStep,
    RegimeStep,
    Step,
    SymbolicStep,
    UnknownStep,
)
from problems.engine.syntax import Name, Node, Number, names
from problems.engine.template import Template
from problems.engine.units import parse_unit
from problems.engine.variant import Variant, in_unit


def worked_solution(variant: Variant, *, plots: bool = True) -> list[Section]:
    sections = list(_Writer(variant).sections())
    if plots and variant.template.plots:
        sections.append(Section("", _pictures(_Same(variant))))
    return sections


class _Same:
    """Equal for variants with one template and the same givens, however they were loaded."""

    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self.identity = (variant.template, variant.fingerprint, bool(variant.printed))

    def __hash__(self) -> int:
        return hash(self.identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and self.identity == other.identity


@lru_cache(maxsize=256)
def _pictures(same: _Same) -> tuple[Block, ...]:
    return tuple(pictures(same.variant))


@lru_cache(maxsize=256)
def _order(template: Template) -> list[tuple[Step, ...]]:
    """The steps that lead to a part, as the author ordered them unless one needs a later one."""
    wanted = {
        name for part in template.parts for name in (part.name, *template.upstream[part.name])
    }
    for step in template.steps.values():
        if step.note or step.label:
            wanted |= {step.name, *template.upstream[step.name]}
    ordered: dict[str, tuple[Step, ...]] = {}

    def place(name: str) -> None:
        block = template.loops.get(name, (template.steps[name],))
        if block[-1].name in ordered or isinstance(block[0], FreeSymbol):
            return
        needs = {each for step in block for each in step.needs} - {step.name for step in block}
        for earlier in template.steps:
            if earlier in needs:
                place(earlier)
        ordered[block[-1].name] = _as_written(template, block)

    for name in template.steps:
        if name in wanted:
            place(name)
    return list(ordered.values())


def _as_written(template: Template, block: tuple[Step, ...]) -> tuple[Step, ...]:
    """A loop's working in the author's order, as far as its needs allow; then its unknowns."""
    unknowns = [step for step in block if isinstance(step, UnknownStep)]
    waiting = [step for step in template.steps.values() if step in block and step not in unknowns]
    working = []
    while waiting:
        unmet = {step.name for step in waiting}
        working.append(next(step for step in waiting if not step.needs & unmet))
        waiting.remove(working[-1])
    return (*working, *unknowns)


class _Writer:
    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self.template = variant.template
        self.values = variant.values
        self.work = Substitution(variant)
        self.symbols = self.work.symbols

    def sections(self) -> Iterator[Section]:
        order = _order(self.template)
        if opening := self._opening([step for block in order for step in block]):
            yield Section("", opening)
        for block in order:
            unknowns = [step for step in block if isinstance(step, UnknownStep)]
            if unknowns:
                yield self._iteration(unknowns, len(block) > len(unknowns))
            for step in block:
                note = [Prose(wording.filled(self.variant, step.note))] if step.note else []
                blocks = (*note, *self._blocks(step))
                yield Section(self._title(step), blocks, step.name, step.points)

    def _opening(self, steps: Sequence[Step]) -> tuple[Block, ...]:
        blocks: list[Block] = []
        if self.template.solution:
            blocks.append(Prose(wording.filled(self.variant, self.template.solution)))
        blocks += [Prose(f"**Warning.** {literal(each)}") for each in self.variant.warnings]
        used = {name for step in steps if not isinstance(step, SymbolicStep) for name in step.needs}
        rows = tuple(
            self._given(name)
            for name, value in self.variant.givens.items()
            if name in used and not isinstance(value, str)
        )
        if rows:
            blocks.append(Table("Givens", rows))
            blocks.append(
                Prose(
                    "Numbers are put into the formulas in SI units (m, kg, s, W, J, Pa). "
                    "Temperatures are in kelvins wherever degrees Celsius would change the result."
                )
            )
        return tuple(blocks)

    def _given(self, name: str) -> tuple[str, ...]:
        unit, value = self.template.unit_of(name), self.values[name]
        forms = [wording.value_markdown(self.variant, name)]
        if unit.absolute and unit.text != "K":
            scales = ("K",) if is_si(unit) else ("degC", "K")
            for scale in map(parse_unit, scales):
                forms.append(quantity_typeset(round(scale.from_si(value), 2), scale))
        elif not is_si(unit):
            forms.append(literal(quantity_typeset(value, si_unit(unit.dimension), GIVEN_FIGURES)))
        return dollars(self.symbols[name]), " = ".join(forms)

    def _title(self, step: Step) -> str:
        if step.label:
            return wording.filled(self.variant, step.label)
        if isinstance(step, LookupStep):
            return "Properties"
        if step.options:
            return literal(step.name.replace("_", " ").capitalize())
        return dollars(self.symbols[step.name])

    def _blocks(self, step: Step) -> list[Block]:
        match step:
            case LookupStep():
                return self._lookup(step)
            case RegimeStep():
                return correlations.regime(self.work, step)
            case CorrelationChoice():
                regime = [] if step.regime_step else correlations.regime(self.work, step)
                used = step.case.options[self.values[step.name]]
                return regime + correlations.reason(self.work, step, used)
            case CorrelationStep():
                return self._correlation(step)
            case UnknownStep():
                return self._balance(step)
            case SymbolicStep():
                return self._symbolic(step)
            case ChoiceStep():
                (formula,) = step.formulas.values()
                chosen = Prose(f"**Answer:** {step.options[self.values[step.name]].strip()}")
                return [*self._conditions(self.work.decided(formula)[1]), chosen]
        formula, conditions = self.work.decided(step.formulas["value"])
        return [*self._conditions(conditions), self.work.equation(step, formula)]

    def _conditions(self, conditions: Sequence[tuple[Node, bool]]) -> Iterator[Block]:
        for condition, holds in conditions:
            facts = ", ".join(self._fact(name) for name in sorted(names(condition)))
            if all(isinstance(self.values[name], str) for name in names(condition)):
                yield Prose(f"Here {facts}." if facts else "")
            else:
                verdict = "holds" if holds else "does not hold"
                yield Prose(f"With {facts}, {dollars(self.work.symbolic(condition))} {verdict}.")

    def _fact(self, name: str) -> str:
        value = wording.value_markdown(self.variant, name)
        if isinstance(self.values[name], str):
            return f"{literal(name.replace('_', ' '))} is “{value}”"
        return f"{dollars(self.symbols[name])} = {value}"

    def _lookup(self, step: LookupStep) -> list[Block]:
        printed = self.variant.printed.get(step.name)
        at, pressure = (printed["at"], printed["pressure"]) if printed else step.state(self.values)
        blocks: list[Block] = []
        node = step.formulas.get("at")
        scale = temperature_scale(self.template)
        if node and at is not None and not printed and not isinstance(node, Name | Number):
            node = self.work.decided(node)[0]
            numeric = self.work.numeric(node, temperature=True)[0]
            result = quantity_tex(scale.from_si(at), scale, FIGURES)
            blocks.append(Equation((self.work.symbolic(node), f"= {numeric}", f"= {result}")))
        state = state_text(step, at, pressure, scale)
        caption = state[0].upper() + state[1:] + (", as printed" if printed else "")
        found = {key: self.values[f"{step.name}.{key}"] for key in step.wanted}
        rows = property_rows(self.template, step, found, None if printed else FIGURES)
        return [*blocks, Table(literal(caption), rows) if rows else Prose(literal(f"{caption}."))]

    def _correlation(self, step: CorrelationStep) -> list[Block]:
        used = step.correlation(self.values, step.inputs(self.values))
        blocks: list[Block] = []
        if not step.choice_step:
            if not step.regime_step and not step.named and len(step.case.standard) > 1:
                blocks += correlations.regime(self.work, step)
            blocks += correlations.reason(self.work, step, used)
        return blocks + correlations.evaluation(self.work, step, used)

    def _symbolic(self, step: SymbolicStep) -> list[Block]:
        pieces = [f"{self.symbols[step.name]} = {self.work.symbolic(step.formulas['value'])}"]
        blocks: list[Block] = [Equation(tuple(pieces), answer=bool(step.points))]
        upstream = (self.template.steps.get(name) for name in self.template.upstream[step.name])
        has_a_value = not any(isinstance(each, FreeSymbol) for each in upstream)
        users = (each for each in self.template.steps.values() if step.name in each.needs)
        if has_a_value and not all(isinstance(each, SymbolicStep) for each in users):
            worked = self.work.equation(step, self.work.decided(step.formulas["value"])[0]).pieces
            if len(worked) > 1:
                blocks.append(Equation((f"{self.symbols[step.name]} {worked[1]}", *worked[2:])))
        return blocks

    def _root(self, step: Step) -> str:
        value = quantity_tex(in_unit(step, self.values[step.name]), step.unit, FIGURES)
        return f"{self.symbols[step.name]} = {value}"

    def _sides(self, step: UnknownStep) -> tuple[Node, Node]:
        left, right = (self.work.decided(step.formulas[side])[0] for side in ("left", "right"))
        return left, right

    def _iteration(self, unknowns: Sequence[UnknownStep], has_working: bool) -> Section:
        several = len(unknowns) > 1
        listed = " and ".join(dollars(self.symbols[step.name]) for step in unknowns)
        fixed = "are fixed by these balances" if several else "is fixed by this balance"
        blocks: list[Block] = [Prose(f"{listed} {fixed}:")]
        for step in unknowns:
            left, right = map(self.work.symbolic, self._sides(step))
            blocks.append(Equation((left, f"= {right}")))
        if has_working:
            roots = " and ".join(dollars(self._root(step)) for step in unknowns)
            blocks.append(
                Prose(
                    f"The working depends on {listed} in turn, so assume "
                    f"{'values' if several else 'a value'}, work through the steps below, and "
                    f"adjust until the two sides agree. That ends at {roots}, "
                    "and the steps below show this last pass."
                )
            )
        return Section(f"Solving for {listed}", tuple(blocks))

    def _balance(self, step: UnknownStep) -> list[Block]:
        verdict = "The two sides of the balance agree at the root:"
        if self.values.get(JUMP) == step.name:
            verdict = "The balance has no exact root. Its two sides change places here:"
        checks = [
            self._side(node, step)
            for node in self._sides(step)
            if not (isinstance(node, Name) and node.name == step.name)
        ]
        return [Prose(verdict), *checks, Equation((self._root(step),), answer=bool(step.points))]

    def _side(self, node: Node, step: UnknownStep) -> Equation:
        """One side of a balance, in the unit of a step that it is made of if there is one."""
        kind = infer(node, self.template.kinds)
        assert isinstance(kind, Dimension)
        both = sorted(names(step.formulas["left"]) | names(step.formulas["right"]))
        units = [wording.unit_of(self.template, name) for name in both]
        sides = [side for side in self._sides(step) if isinstance(side, Name)]
        temperature = any(self.work.on_a_scale(side.name) for side in sides)
        alike = (u for u in units if u.dimension == kind and bool(u.offset) == temperature)
        unit, value = next(alike, si_unit(kind)), self.work.value(node)
        pieces = [self.work.symbolic(node)]
        if not isinstance(node, Name | Number):
            pieces.append(f"= {self.work.numeric(node, temperature=temperature)[0]}")
            if not is_si(unit) and not temperature:
                pieces.append(f"= {quantity_tex(value, si_unit(kind), FIGURES)}")
        pieces.append(f"= {quantity_tex(unit.from_si(value), unit, FIGURES)}")
        return Equation(tuple(pieces))
