"""Numbers and units as an engineer prints them, in plain text, HTML and TeX."""

import math
import re
from decimal import Decimal
from functools import lru_cache
from html import escape

from problems.engine.dimensions import NO_UNIT, Unit

FIGURES = 4
NO_BREAK = "\u00a0"
SUPERSCRIPTS = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")

_SIGNS = {
    **dict.fromkeys(("degC", "delta_degC", "celsius"), "°C"),
    **dict.fromkeys(("degF", "delta_degF", "fahrenheit"), "°F"),
    **dict.fromkeys(("deg", "degree"), "°"),
    **dict.fromkeys(("um", "micron"), "µm"),
    "degR": "°R",
    "kelvin": "K",
    "percent": "%",
    "USD": "$",
    "ohm": "Ω",
    "hour": "h",
    "inch": "in",
}
_COUNTED = ("day", "week", "month", "year", "therm")
_POWER = re.compile(r"\s*\^\s*(?:\((-?[\d.]+)\)|(-?[\d.]+))")


@lru_cache(maxsize=1024)
def unit_text(unit: Unit) -> str:
    """`Btu/(h*ft^2*degF)` is Btu/(h·ft²·°F)."""

    def raised(match: re.Match[str]) -> str:
        power = match[1] or match[2]
        return f"^{power}" if "." in power else power.translate(SUPERSCRIPTS)

    text = re.sub(r"[^\W\d²³]\w*", lambda word: _SIGNS.get(word[0], word[0]), unit.text)
    text = _POWER.sub(raised, text.replace("**", "^"))
    text = re.sub(r"\s*([/*·])\s*", r"\1", text).replace("( ", "(").replace(" )", ")")
    return re.sub(r"\*|\s+", "·", text)


def unit_html(unit: Unit) -> str:
    return escape(unit_text(unit))


def unit_tex(unit: Unit) -> str:
    return text_tex(unit_text(unit))


def text_tex(text: str) -> str:
    """Upright words inside a formula."""
    plain = re.sub(r"[\\{}]", "", text)
    escaped = re.sub(r"([%$#&_])", r"\\\1", plain)
    return rf"\text{{{escaped}}}" if plain else ""


def _digits(value: float, figures: int | None) -> tuple[str, int]:
    """The digits, and the power of ten (0 for none). No `figures`: every digit, unrounded."""
    if not math.isfinite(value):
        return {math.inf: "∞", -math.inf: "-∞"}.get(value, "undefined"), 0
    if value == 0:
        return "0", 0
    number = Decimal(repr(float(value)) if figures is None else f"{value:.{figures - 1}e}")
    power = number.adjusted()
    if -3 <= power < 6 and (figures is None or power <= figures):
        if figures is not None and power == figures:
            # 41793 W, since 41790 W would claim a digit that is wrong.
            return f"{value:.0f}", 0
        return f"{number.normalize():f}", 0
    return f"{number.scaleb(-power).normalize():f}", power


def _written(value: float, unit: Unit, figures: int | None) -> tuple[str, str, int, str]:
    """What precedes the digits, the digits, the power of ten, and what follows."""
    sign = unit_text(unit)
    if figures is not None and unit.offset and abs(value) < 1e4:
        # Near the zero of a temperature scale, significant figures mean nothing.
        value, figures = round(value, max(figures - 2, 0)), None
    money = sign == "$" or sign.startswith("$/")
    if money and figures is not None and 10 <= abs(value) < 1e6:
        value, figures = round(value, 2), None
    digits, power = _digits(value, figures)
    minus, digits = ("-", digits[1:]) if digits.startswith("-") else ("", digits)
    if money:
        return f"{minus}$", digits + "0" * bool(re.fullmatch(r"\d+\.\d", digits)), power, sign[1:]
    if sign in _COUNTED and (digits, power) != ("1", 0):
        sign += "s"
    return minus, digits, power, sign if sign in ("", "%", "°") else f" {sign}"


def quantity_text(value: float, unit: Unit = NO_UNIT, figures: int | None = None) -> str:
    """A number, already in `unit`, with that unit. It is rounded only if `figures` is given."""
    before, digits, power, after = _written(value, unit, figures)
    scale = f" × 10{str(power).translate(SUPERSCRIPTS)}" if power else ""
    return f"{before}{digits}{scale}{after}"


def quantity_typeset(value: float, unit: Unit = NO_UNIT, figures: int | None = None) -> str:
    """Plain text for a page: a true minus sign, and no break between a number and its unit."""
    return quantity_text(value, unit, figures).replace("-", "−").replace(" ", NO_BREAK)


def quantity_html(value: float, unit: Unit = NO_UNIT, figures: int | None = None) -> str:
    # Superscript characters, not <sup>: 10⁻⁵ then survives being copied.
    return escape(quantity_typeset(value, unit, figures))


def quantity_tex(value: float, unit: Unit = NO_UNIT, figures: int | None = None) -> str:
    before, digits, power, after = _written(value, unit, figures)
    scale = rf" \times 10^{{{power}}}" if power else ""
    gap = r"\," if after.startswith(" ") else ""
    return before.replace("$", text_tex("$")) + digits + scale + gap + text_tex(after.strip())
