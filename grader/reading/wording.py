"""Numbers, units and dimensions as they are shown back to the student."""

import re
from collections.abc import Iterable
from functools import lru_cache

from problems.engine import dimensions as known
from problems.engine.dimensions import Dimension, Unit

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SIGNS = {"degC": "°C", "degF": "°F", "degR": "°R", "USD": "$", "percent": "%"}
_QUANTITIES = {
    known.NUMBER: "a pure number",
    known.LENGTH: "a length",
    known.AREA: "an area",
    known.LENGTH**3: "a volume",
    known.TIME: "a time",
    known.MASS: "a mass",
    known.TEMPERATURE: "a temperature",
    known.MONEY: "an amount of money",
    known.MONEY / known.TIME: "a cost per unit time",
    known.MONEY / known.ENERGY: "a price of energy",
    known.ENERGY: "an energy",
    known.POWER: "a power or heat rate",
    known.PRESSURE: "a pressure",
    known.FLUX: "a heat flux",
    known.CONDUCTIVITY: "a thermal conductivity",
    known.FLUX / known.TEMPERATURE: "a heat transfer coefficient",
    known.POWER / known.LENGTH: "a heat rate per unit length",
    known.POWER / known.LENGTH**3: "a heat rate per unit volume",
    known.POWER / known.TEMPERATURE: "a conductance or heat capacity rate",
    known.TEMPERATURE / known.POWER: "a thermal resistance",
    known.TEMPERATURE / known.FLUX: "a thermal resistance of unit area",
    known.ENERGY / known.MASS: "an energy per unit mass",
    known.ENERGY / known.MASS / known.TEMPERATURE: "a specific heat",
    known.PRESSURE * known.TIME: "a dynamic viscosity",
    known.AREA / known.TIME: "a kinematic viscosity or diffusivity",
    known.LENGTH / known.TIME: "a speed",
    known.MASS / known.TIME: "a mass flow rate",
    known.LENGTH**3 / known.TIME: "a volume flow rate",
    known.MASS / known.LENGTH**3: "a density",
}


def show_quantity(value: float, unit_text: str, decimal_mark: str, figures: int = 12) -> str:
    """Digits are grouped by spaces, which no reader can take for a decimal mark."""
    number = f"{value:.{figures}g}"
    if "e" in number or abs(value) >= 1e4:
        rounded = float(number)
        if 1e4 <= abs(rounded) < 1e12:
            number = f"{rounded:,.12g}".replace(",", " ")
        else:
            mantissa, _, exponent = number.partition("e")
            number = f"{mantissa} × 10{str(int(exponent)).translate(_RAISED)}"
    return f"{number.replace('.', decimal_mark)} {unit_text}".rstrip()


@lru_cache(maxsize=512)
def show_unit(text: str) -> str:
    """A template's unit with its usual signs."""
    text = re.sub(r"\w+", lambda word: _SIGNS.get(word[0], word[0]), text.replace("delta_", ""))
    text = re.sub(r"(?:\^|\*\*)(-?\d+)(?![.\d])", lambda power: power[1].translate(_RAISED), text)
    return text.replace("*", "·")


def show_factors(factors: Iterable[tuple[str, float]]) -> str:
    above: list[str] = []
    below: list[str] = []
    for symbol, power in factors:
        if symbol:
            (above if power > 0 else below).append(
                symbol if abs(power) == 1 else show_unit(f"{symbol}^{abs(power):g}")
            )
    if not below:
        return "·".join(above)
    denominator = below[0] if len(below) == 1 else f"({'·'.join(below)})"
    return f"{'·'.join(above) or 1}/{denominator}"


def name_dimension(dimension: Dimension) -> str | None:
    return _QUANTITIES.get(dimension)


def asked_for(unit: Unit) -> str:
    """What a part wants, as the end of a sentence."""
    if not unit.text:
        return "a pure number, with no unit"
    name = name_dimension(unit.dimension) or "a value"
    if unit.dimension == known.TEMPERATURE and not unit.absolute:
        name = "a temperature difference"
    if unit.dimension == known.NUMBER:
        name = "a value"
    return f"{name}, in {show_unit(unit.text)} or an equivalent unit"
