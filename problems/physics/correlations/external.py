"""Forced convection over plates and cylinders."""

from math import pow

from problems.physics.correlations.base import (
    PRANDTL_OF_AIR,
    Case,
    Correlation,
    Inputs,
    Limit,
    Regimes,
)
from problems.physics.correlations.power_laws import PowerTable

TRANSITION = 5e5

_INPUTS = {"Re": "", "Pr": ""}
_LAMINAR = (Limit("Re", high=TRANSITION), Limit("Pr", 0.6))
_TURBULENT = (Limit("Re", TRANSITION, 1e8), Limit("Pr", 0.6, 60))
_PLATE_REGIMES = Regimes("Re", (TRANSITION,), ("laminar", "turbulent"))

PLATE_LAMINAR = Correlation(
    id="plate-laminar",
    name=r"Flat plate: $0.664\,\mathrm{Re}^{1/2}\,\mathrm{Pr}^{1/3}$",
    formula=lambda x: 0.664 * pow(x["Re"], 0.5) * pow(x["Pr"], 1 / 3),
    tex=r"0.664\,<Re>^{1/2}\,<Pr>^{1/3}",
    inputs=("Re", "Pr"),
    limits=_LAMINAR,
    source="Pohlhausen's laminar solution, averaged over the plate",
    example=({"Re": 1e5, "Pr": 0.7}, 186.44),
    regime="laminar",
)
PLATE_MIXED = Correlation(
    id="plate-mixed",
    name=r"Flat plate: $(0.037\,\mathrm{Re}^{0.8} - 871)\,\mathrm{Pr}^{1/3}$",
    formula=lambda x: (0.037 * pow(x["Re"], 0.8) - 871) * pow(x["Pr"], 1 / 3),
    tex=r"\left(0.037\,<Re>^{0.8} - 871\right)\,<Pr>^{1/3}",
    inputs=("Re", "Pr"),
    limits=_TURBULENT,
    source="the laminar and turbulent local values, averaged with transition at Re = 5e5",
    example=({"Re": 7540630, "Pr": 0.707}, 9693.8),
    regime="turbulent",
)
PLATE_TURBULENT = Correlation(
    id="plate-turbulent",
    name=r"Flat plate: $0.037\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^{1/3}$",
    formula=lambda x: 0.037 * pow(x["Re"], 0.8) * pow(x["Pr"], 1 / 3),
    tex=r"0.037\,<Re>^{0.8}\,<Pr>^{1/3}",
    inputs=("Re", "Pr"),
    limits=(Limit("Re", high=1e8), Limit("Pr", 0.6, 60)),
    source="the turbulent local value, averaged over a plate tripped at its leading edge",
    example=({"Re": 1e6, "Pr": 0.7}, 2072.8),
    regime="turbulent",
)
PLATE_LOCAL_LAMINAR = Correlation(
    id="plate-local-laminar",
    name=r"Flat plate: $0.332\,\mathrm{Re}^{1/2}\,\mathrm{Pr}^{1/3}$",
    formula=lambda x: 0.332 * pow(x["Re"], 0.5) * pow(x["Pr"], 1 / 3),
    tex=r"0.332\,<Re>^{1/2}\,<Pr>^{1/3}",
    inputs=("Re", "Pr"),
    limits=_LAMINAR,
    source="Pohlhausen's laminar solution, at one point",
    example=({"Re": 1e5, "Pr": 0.7}, 93.219),
    regime="laminar",
)
PLATE_LOCAL_TURBULENT = Correlation(
    id="plate-local-turbulent",
    name=r"Flat plate: $0.0296\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^{1/3}$",
    formula=lambda x: 0.0296 * pow(x["Re"], 0.8) * pow(x["Pr"], 1 / 3),
    tex=r"0.0296\,<Re>^{0.8}\,<Pr>^{1/3}",
    inputs=("Re", "Pr"),
    limits=_TURBULENT,
    source="the Chilton-Colburn analogy for a turbulent boundary layer, at one point",
    example=({"Re": 7540628, "Pr": 0.707}, 8375.8),
    regime="turbulent",
)


def _churchill_bernstein(x: Inputs) -> float:
    Re, Pr = x["Re"], x["Pr"]
    laminar = 0.62 * pow(Re, 0.5) * pow(Pr, 1 / 3) / pow(1 + pow(0.4 / Pr, 2 / 3), 0.25)
    return 0.3 + laminar * pow(1 + pow(Re / 282000, 5 / 8), 0.8)


CHURCHILL_BERNSTEIN = Correlation(
    id="churchill-bernstein",
    name="Churchill–Bernstein",
    formula=_churchill_bernstein,
    tex=r"0.3 + \frac{0.62\,<Re>^{1/2}\,<Pr>^{1/3}}{\left[1 + (0.4/<Pr>)^{2/3}\right]^{1/4}}"
    r"\left[1 + \left(\frac{<Re>}{282000}\right)^{5/8}\right]^{4/5}",
    inputs=("Re", "Pr"),
    limits=(Limit("Re Pr", 0.2, measure=lambda x: x["Re"] * x["Pr"]),),
    source="Churchill and Bernstein (1977)",
    example=({"Re": 6071, "Pr": 0.7}, 40.637),
)

_HILPERT = PowerTable(
    (
        (4, 0.989, 0.330),
        (40, 0.911, 0.385),
        (4e3, 0.683, 0.466),
        (4e4, 0.193, 0.618),
        (4e5, 0.027, 0.805),
    )
)
HILPERT = Correlation(
    id="hilpert",
    name=r"Hilpert: $C\,\mathrm{Re}^{m}\,\mathrm{Pr}^{1/3}$",
    formula=lambda x: _HILPERT(x["Re"]) * pow(x["Pr"], 1 / 3),
    tex=r"C\,<Re>^{m}\,<Pr>^{1/3}",
    tex_for=lambda x: _HILPERT.tex("Re", x["Re"]) + r"\,<Pr>^{1/3}",
    inputs=("Re", "Pr"),
    limits=(Limit("Re", 0.4, 4e5), Limit("Pr", PRANDTL_OF_AIR)),
    source="Hilpert (1933)",
    example=({"Re": 68920, "Pr": 0.708}, 188.9),
)

_ZUKAUSKAS = PowerTable(((40, 0.75, 0.4), (1e3, 0.51, 0.5), (2e5, 0.26, 0.6), (1e6, 0.076, 0.7)))


def _prandtl_exponent(x: Inputs) -> float:
    return 0.37 if x["Pr"] <= 10 else 0.36


def _zukauskas(x: Inputs) -> float:
    return _ZUKAUSKAS(x["Re"]) * pow(x["Pr"], _prandtl_exponent(x)) * pow(x["Pr_ratio"], 0.25)


ZUKAUSKAS = Correlation(
    id="zukauskas",
    name=r"Zukauskas: $C\,\mathrm{Re}^{m}\,\mathrm{Pr}^{n}\,(\mathrm{Pr}/\mathrm{Pr}_s)^{1/4}$",
    formula=_zukauskas,
    tex=r"C\,<Re>^{m}\,<Pr>^{n}\,<Pr_ratio>^{1/4}",
    tex_for=lambda x: (
        _ZUKAUSKAS.tex("Re", x["Re"]) + rf"\,<Pr>^{{{_prandtl_exponent(x)}}}\,<Pr_ratio>^{{1/4}}"
    ),
    inputs=("Re", "Pr", "Pr_ratio"),
    limits=(Limit("Re", 1, 1e6), Limit("Pr", PRANDTL_OF_AIR, 500)),
    source="Zukauskas (1972)",
    example=({"Re": 7992, "Pr": 0.707, "Pr_ratio": 0.707 / 0.69}, 50.524),
)

CASES = (
    Case(
        id="plate-average",
        name="flow along a flat plate, averaged over its length",
        inputs=_INPUTS,
        standard=(PLATE_LAMINAR, PLATE_MIXED),
        wrong={
            PLATE_LOCAL_LAMINAR: "local-for-average",
            PLATE_LOCAL_TURBULENT: "local-for-average",
            PLATE_TURBULENT: "turbulent-from-leading-edge",
        },
        regimes=_PLATE_REGIMES,
    ),
    Case(
        id="plate-tripped",
        name="flow along a flat plate, turbulent from the leading edge",
        inputs=_INPUTS,
        standard=(PLATE_TURBULENT,),
        wrong={
            PLATE_LOCAL_TURBULENT: "local-for-average",
            PLATE_LAMINAR: "laminar-for-turbulent",
            PLATE_MIXED: "trip-ignored",
        },
    ),
    Case(
        id="plate-local",
        name="flow along a flat plate, at one point",
        inputs=_INPUTS,
        standard=(PLATE_LOCAL_LAMINAR, PLATE_LOCAL_TURBULENT),
        wrong={PLATE_LAMINAR: "average-for-local", PLATE_MIXED: "average-for-local"},
        regimes=_PLATE_REGIMES,
    ),
    Case(
        id="cylinder-cross-flow",
        name="flow across a cylinder",
        inputs=_INPUTS | {"Pr_ratio": ""},
        standard=(CHURCHILL_BERNSTEIN,),
        alternatives=(HILPERT, ZUKAUSKAS),
        wrong={PLATE_LAMINAR: "wrong-geometry"},
        defaults={"Pr_ratio": 1.0},
    ),
)
