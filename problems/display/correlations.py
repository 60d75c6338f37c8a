"""The part of a worked solution that chooses a correlation, says why, and evaluates it."""

import math
import re
from collections.abc import Iterator, Mapping

from problems.display.document import Block, Equation, Prose
from problems.display.markdown import dollars, literal
from problems.display.quantities import FIGURES, NO_BREAK, quantity_tex, quantity_typeset
from problems.display.substitution import Substitution, result_pieces
from problems.display.tex import number_piece_tex
from problems.engine.dimensions import NO_UNIT
from problems.engine.functions import CONSTANTS
from problems.engine.steps import CaseStep, CorrelationStep
from problems.engine.symbols import default_symbol
from problems.engine.syntax import Name, Number
from problems.engine.units import parse_unit
from problems.physics.correlations.base import Correlation, Inputs, Limit
from problems.physics.correlations.library import INPUT_SYMBOLS

_SLOT = re.compile(r"<(\w+)>")
_RIDER = re.compile(r"\\text\{with \} (\w) = (.*)")
# Shown with their units, since a relation may name another unit beside them.
_WITH_UNIT = {"Pa": "Pa", "delta_degC": "K"}


def regime(work: Substitution, step: CaseStep) -> list[Block]:
    regimes, inputs = step.case.regimes, step.inputs(work.variant.values)
    if regimes is None:
        return []
    value = inputs[regimes.input]
    at = sum(value >= bound for bound in regimes.bounds)
    sides = [f"at or above {_number(bound)}" for bound in regimes.bounds[max(at - 1, 0) : at]]
    sides += [f"below {_number(bound)}" for bound in regimes.bounds[at : at + 1]]
    here = dollars(f"{_symbol(work, step, regimes.input)} = {quantity_tex(value, figures=FIGURES)}")
    return [Prose(f"{here} is {' and '.join(sides)}, so the flow is **{regimes.names[at]}**.")]


def reason(work: Substitution, step: CaseStep, used: Correlation) -> list[Block]:
    """Which correlation applies, its range against this variant's values, and its source."""
    values = work.variant.values
    inputs = step.inputs(values)
    setting = "Relation used" if used is step.named else f"For {literal(step.case.name)}"
    sentences = [f"{setting}: **{used.name}**."]
    for limits, opening in (
        ([each for each in used.limits if each.holds(inputs)], "It holds for"),
        (
            [each for each in used.limits if not each.holds(inputs)],
            "**Outside its range:** it needs",
        ),
    ):
        if limits:
            sentences.append(f"{opening} {_listed([_limit(each, inputs) for each in limits])}.")
    sentences.append(f"Source: {literal(used.source.rstrip('.'))}.")
    blocks: list[Block] = [Prose(" ".join(sentences))]
    if others := [each.name for each in step.sound(values) if each is not used]:
        blocks.append(Prose(f"Also sound here, and accepted: {'; '.join(others)}."))
    return blocks


def evaluation(work: Substitution, step: CorrelationStep, used: Correlation) -> list[Block]:
    values = work.variant.values
    inputs = step.inputs(values)
    tex = used.tex_for(inputs) if used.tex_for else used.tex
    symbols = {slot: _symbol(work, step, slot) for slot in _SLOT.findall(tex)}
    blocks: list[Block] = list(_inputs(work, step, symbols))
    formula, _, rider = tex.partition(r"\quad")
    numeric = _in_numbers(formula, step, inputs)
    if named := _RIDER.fullmatch(rider):
        # Such as Gnielinski's friction factor: it is shown first, and then put in.
        inner = _in_numbers(named[2], step, inputs)
        blocks.append(Equation((f"{named[1]} = {_in_symbols(named[2], symbols)}", f"= {inner}")))
        numeric = re.sub(rf"\b{named[1]}\b", lambda _: inner, numeric)
    shown = formula if named else tex
    pieces = [f"{work.symbols[step.name]} = {_in_symbols(shown, symbols)}"]
    if symbols:
        pieces.append(f"= {numeric}")
    pieces += result_pieces(step, values[step.name], FIGURES, kelvins=True)
    return [*blocks, Equation(tuple(pieces), answer=bool(step.points))]


def _inputs(work: Substitution, step: CaseStep, symbols: Mapping[str, str]) -> Iterator[Block]:
    """The inputs that are formulas in their own right."""
    for slot, symbol in symbols.items():
        node = step.formulas.get(slot)
        if node is None or isinstance(node, Name):
            continue
        node = work.decided(node)[0]
        unit = step.case.inputs[slot]
        result = quantity_tex(work.value(node), parse_unit(_WITH_UNIT.get(unit, unit)), FIGURES)
        if isinstance(node, Number):
            yield Equation((f"{symbol} = {result}",))
        else:
            numeric = work.numeric(node)[0]
            yield Equation((f"{symbol} = {work.symbolic(node)}", f"= {numeric}", f"= {result}"))


def _symbol(work: Substitution, step: CaseStep, slot: str) -> str:
    node = step.formulas.get(slot)
    if isinstance(node, Name):
        return work.symbols[node.name]
    return INPUT_SYMBOLS.get(slot) or default_symbol(slot)


def _in_symbols(tex: str, symbols: Mapping[str, str]) -> str:
    def symbol(slot: re.Match[str]) -> str:
        found = symbols[slot[1]]
        crowded = tex[slot.end() :].startswith("^") and re.search("['^]", found)
        return rf"\left({found}\right)" if crowded else f" {found}"

    return _SLOT.sub(symbol, tex)


def _in_numbers(tex: str, step: CaseStep, inputs: Inputs) -> str:
    tex = re.sub(r"\\,(?!\\mathrm)|(?<=[>\]])(?=\\left)", r" \\times ", tex)
    tex = re.sub(r"(?<![\\\w<])g(?![\w>])", quantity_tex(CONSTANTS["g"][0], figures=FIGURES), tex)

    def number(slot: re.Match[str]) -> str:
        unit = _WITH_UNIT.get(step.case.inputs.get(slot[1], ""))
        found = quantity_tex(inputs[slot[1]], parse_unit(unit) if unit else NO_UNIT, FIGURES)
        before, after = tex[: slot.start()].rstrip(), tex[slot.end() :]
        tight = after.startswith("^") or before.endswith(("/", r"\ln")) or found.startswith("-")
        return number_piece_tex(found) if tight else found

    return _SLOT.sub(number, tex)


def _number(value: float) -> str:
    return quantity_typeset(value, figures=FIGURES).removeprefix(f"1{NO_BREAK}×{NO_BREAK}")


def _limit(limit: Limit, inputs: Inputs) -> str:
    if limit.wording:
        return literal(f"a flow in which {limit.wording}")
    unit = f" {limit.unit}" if limit.unit else ""
    low = f"{_number(limit.low)} ≤ " if limit.low > -math.inf else ""
    span = f"{low}{limit.quantity} ≤ {_number(limit.high)}"
    if limit.high == math.inf:
        span = f"{limit.quantity} ≥ {_number(limit.low)}"
    span = re.sub(" ([≤≥]) ", f"{NO_BREAK}\\1{NO_BREAK}", span)
    return literal(f"{span}{unit} (here {_number(limit.value(inputs))})")


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))
