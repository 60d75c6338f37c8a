"""Laminar film condensation on plates and on columns of horizontal tubes."""

from math import pow

from problems.physics.constants import GRAVITY
from problems.physics.correlations.base import Case, Correlation, Inputs, Limit

_FILM = {
    "rho_l": "kg/m^3",
    "rho_v": "kg/m^3",
    "h_fg": "J/kg",
    "k": "W/(m*K)",
    "mu": "Pa*s",
    "dT": "delta_degC",
}
_WATER_FILM = {"rho_l": 968.6, "rho_v": 0.598, "h_fg": 2.257e6, "k": 0.67, "mu": 333e-6, "dT": 30}


def _film_group(x: Inputs, length: float) -> float:
    weight = x["rho_l"] * (x["rho_l"] - x["rho_v"]) * GRAVITY
    return pow(weight * x["h_fg"] * x["k"] ** 3 / (x["mu"] * x["dT"] * length), 0.25)


def _film_tex(constant: float, length: str) -> str:
    return (
        rf"{constant}\left[\frac{{<rho_l>\,(<rho_l> - <rho_v>)\,g\,<h_fg>\,<k>^3}}"
        rf"{{<mu>\,<dT>\,{length}}}\right]^{{1/4}}"
    )


def _vertical(id: str, name: str, constant: float, source: str, example: float) -> Correlation:
    def coefficient(x: Inputs) -> float:
        return constant * _film_group(x, x["L"])

    def film_reynolds(x: Inputs) -> float:
        return 4 * coefficient(x) * x["L"] * x["dT"] / (x["h_fg"] * x["mu"])

    return Correlation(
        id=id,
        name=f"{name}, with the constant {constant}",
        formula=coefficient,
        tex=_film_tex(constant, "<L>"),
        inputs=(*_FILM, "L"),
        limits=(Limit("film Re", high=1800, measure=film_reynolds),),
        source=source,
        example=(_WATER_FILM | {"L": 1.2}, example),
        regime="laminar",
    )


FILM_RIPPLED = _vertical(
    "film-vertical", "Rippled film", 1.13, "Nusselt's result, raised by a fifth for ripples", 5398
)
FILM_SMOOTH = _vertical("film-vertical-nusselt", "Smooth film", 0.943, "Nusselt (1916)", 4505)

FILM_TUBES = Correlation(
    id="film-tube-column",
    name="Film on a column of horizontal tubes",
    formula=lambda x: 0.725 * _film_group(x, x["N"] * x["D"]),
    tex=_film_tex(0.725, r"<N>\,<D>"),
    inputs=(*_FILM, "N", "D"),
    limits=(Limit("N", 1),),
    source="Nusselt (1916); N is the number of tubes in one vertical column",
    example=(_WATER_FILM | {"N": 4, "D": 0.01875}, 6927),
    # In a square bank there are N columns of N tubes.
    slips={"all-tubes-in-one-column": lambda x: 0.725 * _film_group(x, x["N"] ** 2 * x["D"])},
)

CASES = (
    Case(
        id="condensation-vertical",
        name="film condensation on a vertical surface",
        inputs=_FILM | {"L": "m"},
        standard=(FILM_RIPPLED,),
        alternatives=(FILM_SMOOTH,),
        symbol="h",
        unit="W/(m^2*K)",
    ),
    Case(
        id="condensation-tubes",
        name="film condensation on a column of horizontal tubes",
        inputs=_FILM | {"N": "", "D": "m"},
        standard=(FILM_TUBES,),
        symbol="h",
        unit="W/(m^2*K)",
    ),
)
