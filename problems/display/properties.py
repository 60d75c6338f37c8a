"""The names, symbols and states of fluid properties."""

from typing import NamedTuple

from problems.display.quantities import quantity_typeset
from problems.engine.dimensions import Unit
from problems.engine.steps import LookupStep
from problems.engine.units import parse_unit
from problems.physics import fluids

ATMOSPHERE = 101325.0


class Property(NamedTuple):
    title: str
    symbol: str


_SINGLE_PHASE = {
    "rho": Property("Density", r"\rho"),
    "cp": Property("Specific heat", "c_{p}"),
    "mu": Property("Dynamic viscosity", r"\mu"),
    "nu": Property("Kinematic viscosity", r"\nu"),
    "k": Property("Thermal conductivity", "k"),
    "alpha": Property("Thermal diffusivity", r"\alpha"),
    "Pr": Property("Prandtl number", r"\mathrm{Pr}"),
    "beta": Property("Expansion coefficient", r"\beta"),
}
# In the order of a textbook's table.
PROPERTIES = {
    "T_sat": Property("Saturation temperature", r"T_{\mathrm{sat}}"),
    "P_sat": Property("Saturation pressure", r"P_{\mathrm{sat}}"),
    "h_fg": Property("Latent heat", "h_{fg}"),
    "sigma": Property("Surface tension", r"\sigma"),
    **_SINGLE_PHASE,
    **{
        f"{key}_{letter}": Property(
            f"{title} of the {phase}",
            f"{symbol[:-1]},{letter}}}" if "_" in symbol else f"{symbol}_{{{letter}}}",
        )
        for letter, phase in (("l", "liquid"), ("v", "vapour"))
        for key, (title, symbol) in _SINGLE_PHASE.items()
    },
}


def property_unit(phase: str, key: str) -> Unit:
    return parse_unit(fluids.PROPERTIES[phase][key])


def state_text(step: LookupStep, at: float | None, pressure: float | None, scale: Unit) -> str:
    """Such as "air at 60 °C and 1 atm". `scale` is the unit that temperatures are shown in."""
    fluid = step.fluid.lower() if step.fluid.isalpha() else step.fluid
    name = {
        "gas": fluid if fluid == "air" else f"{fluid} vapour" if fluid == "water" else fluid,
        "liquid": f"liquid {fluid}" if pressure else f"saturated liquid {fluid}",
        "saturated": f"saturated {fluid}",
    }[step.phase]
    state = [] if at is None else [quantity_typeset(scale.from_si(at), scale, 4)]
    if pressure is None and step.phase == "gas":
        pressure = ATMOSPHERE
    if pressure is not None:
        whole = abs(pressure / ATMOSPHERE - round(pressure / ATMOSPHERE)) < 1e-9
        unit = parse_unit("atm" if whole else "kPa")
        state.append(quantity_typeset(unit.from_si(pressure), unit, 4))
    return f"{name} at {' and '.join(state)}"
