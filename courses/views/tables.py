"""Property tables, from the same source as the keys and close enough to interpolate in."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_safe

from problems.display import html as display
from problems.physics.fluids import look_up

ZERO_CELSIUS = 273.15

# Property -> its name, symbol, the unit that it is printed in, and that unit's size in SI.
COLUMNS = {
    "rho": ("Density", r"\rho", "kg/m³", 1),
    "cp": ("Specific heat", "c_p", "J/(kg·K)", 1),
    "k": ("Conductivity", "k", "W/(m·K)", 1),
    "mu": ("Dynamic viscosity", r"\mu", "Pa·s", 1),
    "nu": ("Kinematic viscosity", r"\nu", "m²/s", 1),
    "alpha": ("Diffusivity", r"\alpha", "m²/s", 1),
    "Pr": ("Prandtl number", "Pr", "", 1),
    "beta": ("Expansion coefficient", r"\beta", "1/K", 1),
    "P_sat": ("Pressure", r"P_\text{sat}", "kPa", 1e3),
    "h_fg": ("Latent heat", "h_{fg}", "kJ/kg", 1e3),
    "sigma": ("Surface tension", r"\sigma", "N/m", 1),
    "rho_v": ("Vapour density", r"\rho_v", "kg/m³", 1),
    "cp_v": ("Vapour specific heat", "c_{p,v}", "J/(kg·K)", 1),
    "k_v": ("Vapour conductivity", "k_v", "W/(m·K)", 1),
    "mu_v": ("Vapour viscosity", r"\mu_v", "Pa·s", 1),
}
AIR_CELSIUS = (*range(-100, 200, 10), *range(200, 400, 25), *range(400, 1001, 50))
WATER_CELSIUS = (*range(0, 100, 5), *range(100, 361, 10))
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _four_figures(value: float) -> str:
    """With trailing zeros, so that a column lines up."""
    if abs(value) >= 1000:
        return f"{value:.0f}"
    if abs(value) >= 0.001:
        return f"{value:#.4g}".rstrip(".").replace("-", "−")
    digits, power = f"{value:.3e}".split("e")
    return f"{digits.replace('-', '−')} × 10{str(int(power)).translate(_RAISED)}"


def _table(fluid: str, phase: str, celsius: Iterable[int], names: str) -> dict[str, Any]:
    wanted = tuple(names.split())
    columns = [COLUMNS[name] for name in wanted]

    def cells(T: int) -> list[str]:
        values = look_up(fluid, phase, T + ZERO_CELSIUS, None, wanted)
        return [_four_figures(value / each[3]) for value, each in zip(values, columns, strict=True)]

    return {
        "columns": [(name, mark_safe(display.math(tex)), unit) for name, tex, unit, _ in columns],
        "rows": [(str(T).replace("-", "−"), cells(T)) for T in celsius],
    }


@cache
def property_tables() -> list[dict[str, Any]]:
    return [
        {
            "id": "air",
            "title": "Air at 1 atm",
            "note": "At another pressure, density is in proportion to it, and kinematic viscosity "
            "and diffusivity are in inverse proportion. The expansion coefficient is 1/T in K.",
            **_table("air", "gas", AIR_CELSIUS, "rho cp k mu nu alpha Pr"),
        },
        {
            "id": "water",
            "title": "Liquid water",
            "note": "Saturated liquid. Pressure changes these very little.",
            **_table("water", "liquid", WATER_CELSIUS, "rho cp k mu nu Pr beta"),
        },
        {
            "id": "steam",
            "title": "Saturated steam",
            "note": "For the liquid at the same temperature, see the table above.",
            **_table("water", "saturated", WATER_CELSIUS, "P_sat h_fg sigma rho_v cp_v k_v mu_v"),
        },
    ]


@login_required
@require_safe
def tables(request: HttpRequest) -> HttpResponse:
    return render(request, "courses/tables.html", {"tables": property_tables()})
