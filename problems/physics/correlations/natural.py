"""Natural convection, and its combination with a forced flow."""

from math import cbrt, pow

from problems.physics.correlations.base import (
    PRANDTL_OF_AIR,
    Case,
    Correlation,
    Formula,
    Inputs,
    Limit,
    Regimes,
)
from problems.physics.correlations.power_laws import PowerTable

_INPUTS = {"Ra": "", "Pr": ""}


def _prandtl_term(x: Inputs, constant: float, exponent: float) -> float:
    return pow(1 + pow(constant / x["Pr"], 9 / 16), exponent)


def _churchill_chu(start: float, constant: float) -> Formula:
    return lambda x: (start + 0.387 * pow(x["Ra"], 1 / 6) / _prandtl_term(x, constant, 8 / 27)) ** 2


def _churchill_chu_tex(start: float, constant: float) -> str:
    return (
        rf"\left({start} + \frac{{0.387\,<Ra>^{{1/6}}}}"
        rf"{{\left[1 + ({constant}/<Pr>)^{{9/16}}\right]^{{8/27}}}}\right)^2"
    )


def _power_law(
    id: str,
    surface: str,
    constant: float,
    root: int,
    span: tuple[float, float],
    source: str,
    example: tuple[float, float],
    regime: str | None = None,
) -> Correlation:
    return Correlation(
        id=id,
        name=rf"{surface}: ${constant}\,\mathrm{{Ra}}^{{1/{root}}}$",
        formula=lambda x: constant * pow(x["Ra"], 1 / root),
        tex=rf"{constant}\,<Ra>^{{1/{root}}}",
        inputs=("Ra",),
        limits=(Limit("Ra", *span),),
        source=source,
        example=({"Ra": example[0]}, example[1]),
        regime=regime,
    )


CHURCHILL_CHU_PLATE = Correlation(
    id="churchill-chu-plate",
    name="Churchill–Chu for a vertical plate, any Ra",
    formula=_churchill_chu(0.825, 0.492),
    tex=_churchill_chu_tex(0.825, 0.492),
    inputs=("Ra", "Pr"),
    limits=(),
    source="Churchill and Chu (1975); also a standing cylinder if D ≥ 35 L / Gr^(1/4)",
    example=({"Ra": 0.69 * 2.63e9, "Pr": 0.69}, 147.16),
)
CHURCHILL_CHU_LAMINAR = Correlation(
    id="churchill-chu-plate-laminar",
    name="Churchill–Chu for a vertical plate, laminar form",
    formula=lambda x: 0.68 + 0.670 * pow(x["Ra"], 0.25) / _prandtl_term(x, 0.492, 4 / 9),
    tex=r"0.68 + \frac{0.670\,<Ra>^{1/4}}{\left[1 + (0.492/<Pr>)^{9/16}\right]^{4/9}}",
    inputs=("Ra", "Pr"),
    limits=(Limit("Ra", high=1e9),),
    source="Churchill and Chu (1975)",
    example=({"Ra": 1e8, "Pr": 0.492}, 49.916),
    regime="laminar",
)
VERTICAL_LAMINAR = _power_law(
    "vertical-laminar", "Vertical plate", 0.59, 4, (1e4, 1e9), "McAdams", (1e8, 59), "laminar"
)
VERTICAL_TURBULENT = _power_law(
    "vertical-turbulent",
    "Vertical plate",
    0.1,
    3,
    (1e9, 1e13),
    "the usual textbook power law for a turbulent layer",
    (1e12, 1000),
    "turbulent",
)
CHURCHILL_CHU_CYLINDER = Correlation(
    id="churchill-chu-cylinder",
    name="Churchill–Chu for a horizontal cylinder",
    formula=_churchill_chu(0.6, 0.559),
    tex=_churchill_chu_tex(0.6, 0.559),
    inputs=("Ra", "Pr"),
    limits=(Limit("Ra", high=1e12),),
    source="Churchill and Chu (1975)",
    example=({"Ra": 0.69 * 2.63e9, "Pr": 0.69}, 139.13),
)

_MORGAN = PowerTable(
    (
        (1e-2, 0.675, 0.058),
        (1e2, 1.02, 0.148),
        (1e4, 0.850, 0.188),
        (1e7, 0.480, 0.250),
        (1e12, 0.125, 0.333),
    )
)
MORGAN = Correlation(
    id="morgan",
    name=r"Morgan for a horizontal cylinder: $C\,\mathrm{Ra}^{n}$",
    formula=lambda x: _MORGAN(x["Ra"]),
    tex=r"C\,<Ra>^{n}",
    tex_for=lambda x: _MORGAN.tex("Ra", x["Ra"]),
    inputs=("Ra",),
    limits=(Limit("Ra", 1e-10, 1e12),),
    source="Morgan (1975)",
    example=({"Ra": 0.69 * 2.63e9}, 151.39),
)
CHURCHILL_SPHERE = Correlation(
    id="churchill-sphere",
    name="Churchill for a sphere",
    formula=lambda x: 2 + 0.589 * pow(x["Ra"], 0.25) / _prandtl_term(x, 0.469, 4 / 9),
    tex=r"2 + \frac{0.589\,<Ra>^{1/4}}{\left[1 + (0.469/<Pr>)^{9/16}\right]^{4/9}}",
    inputs=("Ra", "Pr"),
    limits=(Limit("Ra", high=1e11), Limit("Pr", PRANDTL_OF_AIR)),
    source="Churchill (1983), without the factor for turbulence",
    example=({"Ra": 1e8, "Pr": 0.7}, 47.38),
)

_FLAT = "Horizontal plate"
_UP = "Lloyd and Moran (1974); the length is area over perimeter"
UP_LAMINAR = _power_law("facing-up-laminar", _FLAT, 0.54, 4, (1e4, 1e7), _UP, (1e4, 5.4), "laminar")
UP_TURBULENT = _power_law(
    "facing-up-turbulent", _FLAT, 0.15, 3, (1e7, 1e11), _UP, (1e9, 150), "turbulent"
)
DOWN = _power_law(
    "facing-down",
    _FLAT,
    0.27,
    4,
    (1e5, 1e10),
    "McAdams; the length is area over perimeter",
    (1e8, 27),
)
DOWN_FIFTH_ROOT = _power_law(
    "facing-down-fifth-root",
    _FLAT,
    0.52,
    5,
    (1e4, 1e9),
    "Radziemska and Lewandowski (2001); the length is area over perimeter",
    (1e5, 5.2),
)

MIXED_ASSISTING = Correlation(
    id="mixed-assisting",
    name=r"$\mathrm{Nu}^3 = \mathrm{Nu}_F^3 + \mathrm{Nu}_N^3$",
    formula=lambda x: cbrt(x["Nu_F"] ** 3 + x["Nu_N"] ** 3),
    tex=r"\left(<Nu_F>^3 + <Nu_N>^3\right)^{1/3}",
    inputs=("Nu_F", "Nu_N", "assisting"),
    limits=(Limit("assisting", 1, 1, wording="buoyancy assists the forced flow"),),
    source="Churchill's rule for combining forced and natural convection",
    example=({"Nu_F": 650, "Nu_N": 450, "assisting": 1.0}, 715.15),
)
MIXED_OPPOSING = Correlation(
    id="mixed-opposing",
    name=r"$\mathrm{Nu}^3 = \left|\mathrm{Nu}_F^3 - \mathrm{Nu}_N^3\right|$",
    formula=lambda x: cbrt(abs(x["Nu_F"] ** 3 - x["Nu_N"] ** 3)),
    tex=r"\left|<Nu_F>^3 - <Nu_N>^3\right|^{1/3}",
    inputs=("Nu_F", "Nu_N", "assisting"),
    limits=(Limit("assisting", 0, 0, wording="buoyancy opposes the forced flow"),),
    source="Churchill's rule for combining forced and natural convection",
    example=({"Nu_F": 650, "Nu_N": 450, "assisting": 0.0}, 568.26),
)

CASES = (
    Case(
        id="vertical-plate-free",
        name="natural convection at a vertical surface",
        inputs=_INPUTS,
        standard=(CHURCHILL_CHU_PLATE,),
        alternatives=(CHURCHILL_CHU_LAMINAR, VERTICAL_LAMINAR, VERTICAL_TURBULENT),
        wrong={CHURCHILL_CHU_CYLINDER: "wrong-geometry"},
        regimes=Regimes("Ra", (1e9,), ("laminar", "turbulent")),
    ),
    Case(
        id="horizontal-cylinder-free",
        name="natural convection around a horizontal cylinder",
        inputs=_INPUTS,
        standard=(CHURCHILL_CHU_CYLINDER,),
        alternatives=(MORGAN,),
        wrong={CHURCHILL_CHU_PLATE: "wrong-geometry"},
    ),
    Case(
        id="sphere-free",
        name="natural convection around a sphere",
        inputs=_INPUTS,
        standard=(CHURCHILL_SPHERE,),
        wrong={CHURCHILL_CHU_CYLINDER: "wrong-geometry"},
    ),
    Case(
        id="plate-facing-up",
        name="natural convection above a hot plate, or below a cold one",
        inputs=_INPUTS,
        standard=(UP_LAMINAR, UP_TURBULENT),
        wrong={DOWN: "facing-swapped", CHURCHILL_CHU_PLATE: "wrong-geometry"},
        regimes=Regimes("Ra", (1e7,), ("laminar", "turbulent")),
    ),
    Case(
        id="plate-facing-down",
        name="natural convection below a hot plate, or above a cold one",
        inputs=_INPUTS,
        standard=(DOWN,),
        alternatives=(DOWN_FIFTH_ROOT,),
        wrong={
            UP_LAMINAR: "facing-swapped",
            UP_TURBULENT: "facing-swapped",
            CHURCHILL_CHU_PLATE: "wrong-geometry",
        },
    ),
    Case(
        id="mixed-convection",
        name="forced and natural convection together, at a vertical surface",
        inputs={"Nu_F": "", "Nu_N": "", "assisting": "yes/no"},
        standard=(MIXED_ASSISTING, MIXED_OPPOSING),
        wrong={
            MIXED_ASSISTING: "assisting-opposing-swapped",
            MIXED_OPPOSING: "assisting-opposing-swapped",
        },
    ),
)
