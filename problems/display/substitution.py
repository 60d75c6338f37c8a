"""One formula worked through: in symbols, with its numbers put in, and its result."""

import math
import re
from collections.abc import Mapping

from problems.display import wording
from problems.display.document import Equation
from problems.display.quantities import FIGURES, quantity_tex, text_tex
from problems.display.tex import formula_tex
from problems.engine.compiler import compile_formula
from problems.engine.dimensions import MONEY, NO_UNIT, NUMBER, Dimension, Unit
from problems.engine.errors import ARITHMETIC_ERRORS
from problems.engine.functions import CONSTANTS
from problems.engine.steps import Step
from problems.engine.syntax import Call, Name, Node, Number, names, transform, walk
from problems.engine.units import UnitError, parse_unit
from problems.engine.variant import Variant, in_unit

ZERO_CELSIUS = 273.15
# Enough for a converted given to be exact, or as near as matters.
GIVEN_FIGURES = 5
# How closely the numbers that are shown must reproduce the result.
_AGREEMENT = 1e-3
_CONSTANTS = {name: quantity_tex(CONSTANTS[name][0], figures=FIGURES) for name in ("g", "sigma")}


def si_unit(dimension: Dimension) -> Unit:
    if dimension == NUMBER:
        return NO_UNIT
    text = str(dimension)
    if dimension.powers[-1] == 1 and dimension != MONEY:
        # A price is money for something.
        return Unit(f"USD/{_divisor(si_unit(MONEY / dimension).text)}", dimension)
    if "-" in text:
        above = [each for each in text.split("*") if "-" not in each] or ["1"]
        below = [
            re.sub(r"\^1$", "", each.replace("-", "")) for each in text.split("*") if "-" in each
        ]
        text = f"{'*'.join(above)}/{_divisor('*'.join(below))}"
    try:
        return parse_unit(text)
    except UnitError:
        return Unit(text, dimension)


def _divisor(text: str) -> str:
    return f"({text})" if re.search("[*/]", text) else text


def is_si(unit: Unit) -> bool:
    """Whether a number in this unit can be put in as it is. Celsius can, with care."""
    return math.isclose(unit.scale, 1)


def result_pieces(step: Step, value: float, figures: int | None, *, kelvins: bool) -> list[str]:
    """The SI result of the arithmetic, and then the same in the unit that was asked for."""
    unit, pieces = step.unit, []
    if unit.offset and (kelvins or not is_si(unit)):
        scale = parse_unit("K" if kelvins else "degC")
        pieces.append(quantity_tex(round(scale.from_si(value), 2), scale))
    elif not is_si(unit):
        pieces.append(quantity_tex(value, si_unit(unit.dimension), FIGURES))
    pieces.append(quantity_tex(in_unit(step, value), unit, figures))
    return [f"= {piece}" for piece in pieces]


class Substitution:
    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self.template = variant.template
        self.symbols = wording.symbols(variant.template)

    def value(self, node: Node) -> float:
        return compile_formula(node)(self.variant.values)

    def decided(self, node: Node) -> tuple[Node, list[tuple[Node, bool]]]:
        """The formula with each `if` replaced by the branch taken, and the conditions met."""
        conditions: list[tuple[Node, bool]] = []

        def taken(current: Node) -> Node:
            while isinstance(current, Call) and current.function == "if":
                holds = bool(self.value(current.arguments[0]))
                conditions.append((current.arguments[0], holds))
                current = current.arguments[1 if holds else 2]
            return current

        def outermost(current: Node) -> Node:
            # From the root down, since the branch not taken may be impossible to compute.
            current = taken(current)
            inner = next(
                (n for n in walk(current) if isinstance(n, Call) and n.function == "if"), None
            )
            if inner is None:
                return current
            branch = taken(inner)
            return outermost(transform(current, lambda old, new: branch if old is inner else new))

        return outermost(node), conditions

    def symbolic(self, node: Node) -> str:
        return formula_tex(node, self.symbols)

    def numeric(self, node: Node, *, temperature: bool = False) -> tuple[str, bool]:
        """The formula with SI numbers for its names, and whether temperatures are in kelvins.

        `temperature` says that the result is itself a temperature on a scale with an offset.
        """
        kelvins = not self._celsius_will_do(node, temperature)
        in_si = transform(node, lambda _, new: _literal_in_si(new, kelvins))
        for figures in range(FIGURES, 10):
            shown = {name: self._rounded(name, figures) for name in names(node)}
            # A small difference of large numbers needs more figures than usual.
            if self._reproduces(node, shown):
                break
        numbers = {name: self._number(name, value, kelvins) for name, value in shown.items()}
        return formula_tex(in_si, self.symbols, numbers=_CONSTANTS | numbers), kelvins

    def equation(self, step: Step, node: Node) -> Equation:
        symbol, symbolic = self.symbols[step.name], self.symbolic(node)
        numeric, kelvins = self.numeric(node, temperature=bool(step.unit.offset))
        pieces = [symbol if symbol == symbolic else f"{symbol} = {symbolic}"]
        if numeric != symbolic and not isinstance(node, Name | Number):
            pieces.append(f"= {numeric}")
        figures = wording.figures_of(self.template, step.name)
        pieces += result_pieces(step, self.variant.values[step.name], figures, kelvins=kelvins)
        if isinstance(node, Number) or symbol == symbolic:
            pieces[:2] = [f"{symbol} {pieces[1]}"]
        return Equation(tuple(pieces), answer=bool(step.points))

    def on_a_scale(self, name: str) -> bool:
        """Whether this is a temperature that is stated in degrees Celsius or Fahrenheit."""
        return name.endswith(".T_sat") or bool(wording.unit_of(self.template, name).offset)

    def _celsius_will_do(self, node: Node, temperature: bool) -> bool:
        """Whether the formula gives the same with every temperature in Celsius, as a mean does."""
        shifted = dict(self.variant.values)
        for name in filter(self.on_a_scale, names(node)):
            shifted[name] -= ZERO_CELSIUS

        def literal(_: Node, new: Node) -> Node:
            on_scale = isinstance(new, Number) and new.unit and new.unit.offset
            return Number(new.value - ZERO_CELSIUS) if on_scale and isinstance(new, Number) else new

        try:
            found = compile_formula(transform(node, literal))(shifted)
            wanted = self.value(node) - ZERO_CELSIUS * temperature
        except ARITHMETIC_ERRORS:
            return False
        return math.isclose(found, wanted, rel_tol=1e-9, abs_tol=1e-9 * temperature)

    def _rounded(self, name: str, figures: int) -> float | str:
        value: float | str = self.variant.values[name]
        if isinstance(value, str):
            return value
        if self.on_a_scale(name):
            return round(value, figures - 2)
        if name in self.template.givens and is_si(self.template.unit_of(name)):
            return value
        if wording.figures_of(self.template, name) is None:
            figures = max(figures, GIVEN_FIGURES)
        # As `quantity_tex` rounds it, so that a number reads the same wherever it appears.
        whole = 10**figures <= abs(value) < 10 ** (figures + 1)
        return float(round(value)) if whole else float(f"{value:.{figures}g}")

    def _reproduces(self, node: Node, shown: Mapping[str, float | str]) -> bool:
        try:
            found = compile_formula(node)(dict(shown))
            return math.isclose(found, self.value(node), rel_tol=_AGREEMENT)
        except ARITHMETIC_ERRORS:
            return False

    def _number(self, name: str, value: float | str, kelvins: bool) -> str:
        if isinstance(value, str):
            return text_tex(value)
        if self.on_a_scale(name):
            scale = parse_unit("K" if kelvins else "degC")
            return quantity_tex(round(scale.from_si(value), 9), scale)
        unit = wording.unit_of(self.template, name)
        kelvin = parse_unit("K")
        if unit.dimension == kelvin.dimension:
            return quantity_tex(value, kelvin)
        if abs(value) >= 1e5 and name not in self.template.givens:
            # 496500 would pass its two zeros off as digits.
            return quantity_tex(value, figures=max(FIGURES, len(f"{abs(value):.0f}".rstrip("0"))))
        return quantity_tex(value)


def _literal_in_si(node: Node, kelvins: bool) -> Node:
    if not isinstance(node, Number) or node.unit is None:
        return node
    kelvin = parse_unit("K")
    if node.unit.dimension == kelvin.dimension:
        return Number(
            node.value, parse_unit("degC") if node.unit.offset and not kelvins else kelvin
        )
    return Number(float(f"{node.value:.6g}"))
