"""Pool boiling, and the simplified relations for boiling water."""

from math import exp, pow

from problems.physics.constants import GRAVITY
from problems.physics.correlations.base import Case, Correlation, Inputs, Limit

_COEFFICIENT = "W/(m^2*K)"
_SATURATED = {"h_fg": "J/kg", "rho_l": "kg/m^3", "rho_v": "kg/m^3", "sigma": "N/m"}
_SURFACE = {"mu": "Pa*s", "cp": "J/(kg*K)", "Pr": "", "dT": "delta_degC", "C_sf": "", "n": ""}
_BOILING_WATER = {"h_fg": 2.257e6, "rho_l": 957.9, "rho_v": 0.5956, "sigma": 0.0589}
_SIMPLIFIED = "a simplified relation for water, in SI units, as course notes quote it"


def _peak_group(x: Inputs) -> float:
    lift = x["sigma"] * GRAVITY * (x["rho_l"] - x["rho_v"])
    return x["h_fg"] * pow(x["rho_v"], 0.5) * pow(lift, 0.25)


def _critical_flux(id: str, name: str, constant: float, source: str, example: float) -> Correlation:
    return Correlation(
        id=id,
        name=f"{name}: $C = {constant}$",
        formula=lambda x: constant * _peak_group(x),
        tex=rf"{constant}\,<h_fg>\,<rho_v>"
        r"\left[\frac{<sigma>\,g\,(<rho_l> - <rho_v>)}{<rho_v>^2}\right]^{1/4}",
        inputs=tuple(_SATURATED),
        limits=(),
        source=source,
        example=(_BOILING_WATER, example),
    )


CRITICAL_FLUX_PLATE = _critical_flux(
    "critical-flux-plate", "Large horizontal plate", 0.149, "Lienhard and Dhir (1973)", 1.2585e6
)
ZUBER = _critical_flux("zuber", "Zuber", 0.131, "Zuber (1958)", 1.1065e6)


def _rohsenow(x: Inputs) -> float:
    bubbles = pow(GRAVITY * (x["rho_l"] - x["rho_v"]) / x["sigma"], 0.5)
    superheat = x["cp"] * x["dT"] / (x["C_sf"] * x["h_fg"] * pow(x["Pr"], x["n"]))
    return x["mu"] * x["h_fg"] * bubbles * superheat**3


ROHSENOW = Correlation(
    id="rohsenow",
    name="Rohsenow",
    formula=_rohsenow,
    tex=r"<mu>\,<h_fg>\left[\frac{g\,(<rho_l> - <rho_v>)}{<sigma>}\right]^{1/2}"
    r"\left[\frac{<cp>\,<dT>}{<C_sf>\,<h_fg>\,<Pr>^{<n>}}\right]^3",
    inputs=(*_SATURATED, *_SURFACE),
    limits=(
        Limit(
            "flux / critical flux",
            0,
            1,
            measure=lambda x: _rohsenow(x) / CRITICAL_FLUX_PLATE.formula(x),
        ),
    ),
    source="Rohsenow (1952)",
    example=(
        _BOILING_WATER | {"mu": 279e-6, "cp": 4217, "Pr": 1.76, "dT": 18, "C_sf": 0.0128, "n": 1},
        8.366e5,
    ),
)


def _simplified(
    id: str,
    constant: float,
    exponent: tuple[float, str],
    fluxes: tuple[float, float],
    example: tuple[float, float],
) -> Correlation:
    def coefficient(x: Inputs) -> float:
        return constant * pow(x["dT"], exponent[0])

    return Correlation(
        id=id,
        name=rf"$h = {constant}\,\Delta T^{{{exponent[1]}}}$",
        formula=coefficient,
        tex=rf"{constant}\,<dT>^{{{exponent[1]}}}",
        inputs=("dT",),
        limits=(Limit("flux", *fluxes, lambda x: coefficient(x) * x["dT"] / 1000, "kW/m²"),),
        source=_SIMPLIFIED,
        example=({"dT": example[0]}, example[1]),
    )


HORIZONTAL_LOW = _simplified(
    "boiling-horizontal-low", 1043, (1 / 3, "1/3"), (0, 16), (3.375, 1564.5)
)
HORIZONTAL_HIGH = _simplified("boiling-horizontal-high", 5.56, (3, "3"), (16, 240), (12, 9607.7))
VERTICAL_LOW = _simplified("boiling-vertical-low", 537, (1 / 7, "1/7"), (0, 3), (1, 537))
VERTICAL_HIGH = _simplified("boiling-vertical-high", 7.95, (3, "3"), (3, 63), (8, 4070.4))

_PRESSURE_SCALE = 1551e3


def _flow_boiling(x: Inputs) -> float:
    if x["dT"] < 0 or not 0 <= x["P"] < 500 * _PRESSURE_SCALE:
        raise ValueError("water does not boil in this state")
    return 2.55 * x["dT"] ** 3 * exp(x["P"] / _PRESSURE_SCALE)


FLOW_BOILING = Correlation(
    id="boiling-forced-flow",
    name=r"$h = 2.55\,\Delta T^3\,e^{p/1551\,\mathrm{kPa}}$",
    formula=_flow_boiling,
    tex=r"2.55\,<dT>^3\,\exp\left(\frac{<P>}{1551\,\mathrm{kPa}}\right)",
    inputs=("dT", "P"),
    limits=(Limit("pressure", high=22064, measure=lambda x: x["P"] / 1000, unit="kPa"),),
    source=_SIMPLIFIED,
    example=({"dT": 12, "P": 405300}, 5722.3),
    slips={"pressure-ignored": lambda x: 2.55 * x["dT"] ** 3},
)


def _simplified_case(
    facing: str, pair: tuple[Correlation, ...], others: tuple[Correlation, ...]
) -> Case:
    return Case(
        id=f"water-boiling-{facing}",
        name=f"water boiling at 1 atm on a {facing} surface",
        inputs={"dT": "delta_degC"},
        standard=pair,
        wrong=dict.fromkeys(pair, "wrong-flux-range") | dict.fromkeys(others, "wrong-geometry"),
        symbol="h",
        unit=_COEFFICIENT,
        exclusive=True,
    )


CASES = (
    Case(
        id="nucleate-boiling",
        name="nucleate pool boiling",
        inputs=_SATURATED | _SURFACE,
        standard=(ROHSENOW,),
        symbol="q''",
        unit="W/m^2",
    ),
    Case(
        id="critical-flux",
        name="the critical heat flux in pool boiling",
        inputs=_SATURATED,
        standard=(CRITICAL_FLUX_PLATE,),
        alternatives=(ZUBER,),
        symbol=r"q''_\mathrm{max}",
        unit="W/m^2",
    ),
    _simplified_case(
        "horizontal", (HORIZONTAL_LOW, HORIZONTAL_HIGH), (VERTICAL_LOW, VERTICAL_HIGH)
    ),
    _simplified_case("vertical", (VERTICAL_LOW, VERTICAL_HIGH), (HORIZONTAL_LOW, HORIZONTAL_HIGH)),
    Case(
        id="water-boiling-in-tube",
        name="water boiling in forced flow through a tube",
        inputs={"dT": "delta_degC", "P": "Pa"},
        standard=(FLOW_BOILING,),
        symbol="h",
        unit=_COEFFICIENT,
    ),
)
