"""Units as authors write them. pint defines each name; the grammar here combines them."""

import re
from functools import cache, lru_cache
from typing import Any

from problems.engine.dimensions import NO_UNIT, NUMBER, TEMPERATURE, Dimension, Unit


class UnitError(ValueError):
    """A unit that is unknown, or could be read in two ways."""


_TEMPERATURES = {
    "K": Unit("K", TEMPERATURE, absolute=True),
    "degC": Unit("degC", TEMPERATURE, 1.0, 273.15, absolute=True),
    "degF": Unit("degF", TEMPERATURE, 5 / 9, 459.67 * 5 / 9, absolute=True),
    "degR": Unit("degR", TEMPERATURE, 5 / 9, absolute=True),
    "delta_degC": Unit("delta_degC", TEMPERATURE),
    "delta_degF": Unit("delta_degF", TEMPERATURE, 5 / 9),
}
_ALIASES = {
    "°C": "degC",
    "°F": "degF",
    "°R": "degR",
    "celsius": "degC",
    "fahrenheit": "degF",
    "kelvin": "K",
    "%": "percent",
    "$": "USD",
    "lbm": "lb",
    "psia": "psi",
}
# pint reads these as coulomb, farad, the gas constant and millikelvin.
_TRAPS = {"C": "degC", "F": "degF", "R": "degR", "mK": "(m*K)"}
_PINT_BASES = {
    "[mass]": "kg",
    "[length]": "m",
    "[time]": "s",
    "[temperature]": "K",
    "[current]": "A",
    "[substance]": "mol",
    "[money]": "USD",
}
_SUPERSCRIPTS = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "·": "*"})
_TOKEN = re.compile(r"\^\s*(?:-?\d{1,2}(?:\.\d+)?|\(-?\d{1,2}(?:\.\d+)?\))|°?[^\W\d]\w*|\S")
_LONGEST = 80


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    registry.define("USD = [money]")
    registry.define("therm = 100000 * Btu")
    registry.define("year = 8760 * hour = _ = yr")
    return registry


@lru_cache(maxsize=1024)
def named_unit(name: str) -> Unit:
    """The unit with this one name, such as `kW`, `Btu` or `degF`."""
    if name in _TRAPS:
        raise UnitError(f"write {_TRAPS[name]} instead of {name}")
    known = _ALIASES.get(name, name)
    if known in _TEMPERATURES:
        return _TEMPERATURES[known]
    import pint

    registry = _registry()
    try:
        # get_name looks up one word; it parses no expression.
        unit = registry.Unit(registry.UnitsContainer({registry.get_name(known): 1}))
        base = registry.Quantity(1.0, unit).to_base_units()
        powers = {_PINT_BASES[key]: power for key, power in base.dimensionality.items()}
        if registry.Quantity(0.0, unit).to_base_units().magnitude != 0:
            raise KeyError(name)
    except (pint.PintError, KeyError, ValueError):
        raise UnitError(f"{name!r} is not a known unit") from None
    return Unit(name, Dimension.of(**powers), float(f"{base.magnitude:.15g}"))


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read a template's unit. Inside a compound unit a degree is a difference."""
    text = text.strip()
    if len(text) > _LONGEST:
        raise UnitError(f"a unit may have at most {_LONGEST} characters")
    if text in ("", "1", "-", "dimensionless"):
        return NO_UNIT
    tokens = _TOKEN.findall(text.replace("**", "^").translate(_SUPERSCRIPTS))
    if len(tokens) == 1:
        return named_unit(tokens[0])
    tokens.reverse()
    try:
        dimension, scale = _product(tokens, text)
    except (OverflowError, ZeroDivisionError):
        scale = 0.0
    if not 1e-60 < scale < 1e60:
        raise UnitError(f"the unit {text!r} is too large or too small")
    if tokens:
        raise UnitError(f"the unit {text!r} has a stray {tokens[-1]!r}")
    return Unit(text, dimension, scale)


def _product(tokens: list[str], text: str) -> tuple[Dimension, float]:
    dimension, scale = _power(tokens, text)
    divided = False
    while tokens and tokens[-1] != ")":
        operator = tokens.pop() if tokens[-1] in ("*", "/") else "*"
        if divided and operator == "*":
            raise UnitError(
                f"the unit {text!r} can be read in two ways: "
                "put the denominator in brackets, as in W/(m^2*K)"
            )
        divided = operator == "/"
        other, factor = _power(tokens, text)
        sign = -1 if divided else 1
        dimension, scale = dimension * other**sign, scale * factor**sign
    return dimension, scale


def _power(tokens: list[str], text: str) -> tuple[Dimension, float]:
    if not tokens:
        raise UnitError(f"the unit {text!r} ends too early")
    token = tokens.pop()
    if token == "(":
        dimension, scale = _product(tokens, text)
        if not tokens:
            raise UnitError(f"the unit {text!r} has an unclosed bracket")
        tokens.pop()
    elif token == "1":
        dimension, scale = NUMBER, 1.0
    else:
        unit = named_unit(token)
        dimension, scale = unit.dimension, unit.scale
    if tokens and tokens[-1].startswith("^") and len(tokens[-1]) > 1:
        exponent = float(tokens.pop()[1:].strip(" ()"))
        return dimension**exponent, scale**exponent
    return dimension, scale
