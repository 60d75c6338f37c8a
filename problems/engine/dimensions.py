"""Dimensions, and units as a scale and an offset from SI."""

from __future__ import annotations

from dataclasses import dataclass

BASE_UNITS = ("kg", "m", "s", "K", "A", "mol", "USD")


@dataclass(frozen=True, slots=True)
class Dimension:
    """The power of each of BASE_UNITS."""

    powers: tuple[float, ...] = (0.0,) * len(BASE_UNITS)

    @classmethod
    def of(cls, **powers: float) -> Dimension:
        return cls(tuple(float(powers.get(base, 0)) for base in BASE_UNITS))

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(
            tuple(_tidy(a + b) for a, b in zip(self.powers, other.powers, strict=True))
        )

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other**-1

    def __pow__(self, exponent: float) -> Dimension:
        return Dimension(tuple(_tidy(power * exponent) for power in self.powers))

    def __str__(self) -> str:
        if self in _FAMILIAR:
            return _FAMILIAR[self]
        return "*".join(
            base if power == 1 else f"{base}^{power:g}"
            for base, power in zip(BASE_UNITS, self.powers, strict=True)
            if power
        )


def _tidy(power: float) -> float:
    """Snap to a multiple of 1/5040, so that thirds and sevenths add up exactly."""
    return round(power * 5040) / 5040 if abs(power) < 1e6 else power


NUMBER = Dimension()
LENGTH = Dimension.of(m=1)
AREA = LENGTH**2
TIME = Dimension.of(s=1)
MASS = Dimension.of(kg=1)
TEMPERATURE = Dimension.of(K=1)
MONEY = Dimension.of(USD=1)
ENERGY = Dimension.of(kg=1, m=2, s=-2)
POWER = ENERGY / TIME
PRESSURE = ENERGY / LENGTH**3
FLUX = POWER / AREA
CONDUCTIVITY = POWER / LENGTH / TEMPERATURE

_FAMILIAR = {
    NUMBER: "a pure number",
    ENERGY: "J",
    POWER: "W",
    PRESSURE: "Pa",
    FLUX: "W/m^2",
    CONDUCTIVITY: "W/(m*K)",
    FLUX / TEMPERATURE: "W/(m^2*K)",
    POWER / LENGTH: "W/m",
    POWER / LENGTH**3: "W/m^3",
    POWER / TEMPERATURE: "W/K",
    TEMPERATURE / POWER: "K/W",
    ENERGY / MASS: "J/kg",
    ENERGY / MASS / TEMPERATURE: "J/(kg*K)",
    PRESSURE * TIME: "Pa*s",
    LENGTH / TIME: "m/s",
    AREA / TIME: "m^2/s",
    MASS / TIME: "kg/s",
    MASS / LENGTH**3: "kg/m^3",
}


@dataclass(frozen=True, slots=True)
class Unit:
    """SI value = number * scale + offset. Only a temperature on its own is `absolute`."""

    text: str
    dimension: Dimension
    scale: float = 1.0
    offset: float = 0.0
    absolute: bool = False

    def to_si(self, number: float) -> float:
        return number * self.scale + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.scale


NO_UNIT = Unit("", NUMBER)
