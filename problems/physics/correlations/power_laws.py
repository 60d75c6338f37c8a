"""Correlations whose constants C and m are read from a table of ranges."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class PowerTable:
    """C x^m, from rows of (upper end of the range, C, m). The end rows extend outwards."""

    rows: tuple[tuple[float, float, float], ...]

    def constants(self, x: float) -> tuple[float, float]:
        return next((row for row in self.rows if x < row[0]), self.rows[-1])[1:]

    def __call__(self, x: float) -> float:
        C, m = self.constants(x)
        return C * math.pow(x, m)

    def tex(self, name: str, x: float) -> str:
        C, m = self.constants(x)
        return rf"{C:g}\,<{name}>^{{{m:g}}}"
