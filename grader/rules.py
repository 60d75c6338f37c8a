"""An instructor's marking rules, as data."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from typing import Any

WORKING = ("optional", "required", "hidden")


def _check_share(name: str, value: Any) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= 1:
        raise ValueError(f"{name} must be a number from 0 to 1, not {value!r}")


@dataclass(frozen=True)
class RatioMistake:
    """A mistake that an instructor has named: `part` is `ratio` times its key, in its unit."""

    id: str
    part: str
    ratio: float
    message: str
    credit: float

    def __post_init__(self) -> None:
        if not all(isinstance(text, str) for text in (self.id, self.part, self.message)):
            raise ValueError("a named mistake's id, part and message must be text")
        if not (isinstance(self.ratio, int | float) and math.isfinite(self.ratio) and self.ratio):
            raise ValueError(f"the ratio of {self.id} must be a number other than zero")
        _check_share(f"the credit for {self.id}", self.credit)


@dataclass(frozen=True)
class Rules:
    decimal_mark: str = "."
    units_required: bool = False
    # An answer with fewer significant figures loses `figures_penalty` of its points.
    min_figures: int = 0
    figures_penalty: float = 0.1
    working: str = "optional"
    # The most that a part can earn by following from an earlier error.
    follow_through: float = 1.0
    # Mistake id -> the share of a step's points that is kept in spite of it.
    credit: Mapping[str, float] = field(default_factory=dict)
    # Part -> the rounding share that replaces the template's.
    tolerance: Mapping[str, float] = field(default_factory=dict)
    ratio_mistakes: tuple[RatioMistake, ...] = ()

    def __post_init__(self) -> None:
        if self.decimal_mark not in (".", ","):
            raise ValueError(f'decimal_mark must be "." or ",", not {self.decimal_mark!r}')
        if not isinstance(self.units_required, bool):
            raise ValueError("units_required must be true or false")
        if self.min_figures not in range(11):
            raise ValueError("min_figures must be a whole number from 0 to 10")
        if self.working not in WORKING:
            raise ValueError(f"working must be one of {', '.join(WORKING)}")
        _check_share("figures_penalty", self.figures_penalty)
        _check_share("follow_through", self.follow_through)
        for name, shares in (("credit", self.credit), ("tolerance", self.tolerance)):
            if not isinstance(shares, Mapping):
                raise ValueError(f"{name} must give a number for each name")
            for key, share in shares.items():
                _check_share(f"the {name} for {key}", share)

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Rules:
        if not isinstance(data, Mapping):
            raise ValueError("the rules must be a set of names and values")
        known = [each.name for each in fields(cls)]
        for key in data:
            if key not in known:
                raise ValueError(f"{key!r} is not a rule; the rules are {', '.join(known)}")
        try:
            named = tuple(RatioMistake(**each) for each in data.get("ratio_mistakes", ()))
        except TypeError:
            raise ValueError("a named mistake has id, part, ratio, message and credit") from None
        return cls(**{**data, "ratio_mistakes": named})

    def to_data(self) -> dict[str, Any]:
        data = asdict(self)
        return {**data, "ratio_mistakes": list(data["ratio_mistakes"])}


DEFAULT_RULES = Rules()
