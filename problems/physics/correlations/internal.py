"""Forced convection and friction inside tubes and rod bundles."""

from math import log, pow

from problems.physics.correlations.base import (
    PRANDTL_OF_AIR,
    Case,
    Correlation,
    Formula,
    Inputs,
    Limit,
    Regimes,
)

LAMINAR_ENDS = 2300
TURBULENT_BEGINS = 1e4

_REGIMES = Regimes("Re", (LAMINAR_ENDS, TURBULENT_BEGINS), ("laminar", "transitional", "turbulent"))
_TUBE = {"Re": "", "Pr": "", "D": "m", "L": "m", "heating": "yes/no", "mu_ratio": ""}
_GRAETZ_TEX = r"(<D>/<L>)\,<Re>\,<Pr>"
_LAMINAR_EXAMPLE = {"Re": 1547.46, "Pr": 6.99, "D": 0.06, "L": 14}
_TURBULENT_EXAMPLE = {"Re": 1e5, "Pr": 1.2, "D": 0.05, "L": 5}


def _graetz(x: Inputs) -> float:
    return x["Re"] * x["Pr"] * x["D"] / x["L"]


_LAMINAR = Limit("Re", high=LAMINAR_ENDS)
_TURBULENT = Limit("Re", TURBULENT_BEGINS)
_LONG = Limit("L/D", 10, measure=lambda x: x["L"] / x["D"])
# The thermal entry length, 0.05 Re Pr D, is then at most a quarter of the tube.
_DEVELOPED = Limit("Re Pr D/L", high=5, measure=_graetz)

DEVELOPED_WALL_TEMPERATURE = Correlation(
    id="tube-laminar-developed",
    name=r"$\mathrm{Nu} = 3.66$",
    formula=lambda x: 3.66,
    tex="3.66",
    inputs=("Re", "Pr", "D", "L"),
    limits=(_LAMINAR, _DEVELOPED),
    source="the exact solution for developed laminar flow at a uniform wall temperature",
    example=({"Re": 500, "Pr": 0.7, "D": 0.01, "L": 2}, 3.66),
    regime="laminar",
)
DEVELOPED_WALL_FLUX = Correlation(
    id="tube-laminar-developed-flux",
    name=r"$\mathrm{Nu} = 4.36$",
    formula=lambda x: 4.36,
    tex="4.36",
    inputs=("Re", "Pr", "D", "L"),
    # A uniform flux is solved for the wall at the outlet, which need only be past the entry length.
    limits=(_LAMINAR, Limit("Re Pr D/L", high=20, measure=_graetz)),
    source="the exact solution for developed laminar flow under a uniform heat flux",
    example=({"Re": 500, "Pr": 0.7, "D": 0.01, "L": 2}, 4.36),
    regime="laminar",
)


def _thermal_entry(constant: float) -> Formula:
    return lambda x: 3.66 + constant * _graetz(x) / (1 + 0.04 * pow(_graetz(x), 2 / 3))


def _thermal_entry_tex(constant: float) -> str:
    return (
        rf"3.66 + \frac{{{constant}\,{_GRAETZ_TEX}}}"
        rf"{{1 + 0.04\left[{_GRAETZ_TEX}\right]^{{2/3}}}}"
    )


HAUSEN = Correlation(
    id="hausen",
    name=r"Hausen: $3.66 + 0.0668\,\mathrm{Gz}/(1 + 0.04\,\mathrm{Gz}^{2/3})$",
    formula=_thermal_entry(0.0668),
    tex=_thermal_entry_tex(0.0668),
    inputs=("Re", "Pr", "D", "L"),
    limits=(_LAMINAR,),
    source="Hausen (1943), for a developed velocity profile or Pr ≥ 5",
    example=(_LAMINAR_EXAMPLE, 5.7024),
    regime="laminar",
)
EDWARDS = Correlation(
    id="edwards",
    name=r"Edwards: $3.66 + 0.065\,\mathrm{Gz}/(1 + 0.04\,\mathrm{Gz}^{2/3})$",
    formula=_thermal_entry(0.065),
    tex=_thermal_entry_tex(0.065),
    inputs=("Re", "Pr", "D", "L"),
    limits=(_LAMINAR,),
    source="Edwards, Denny and Mills (1979), for a developed velocity profile or Pr ≥ 5",
    example=(_LAMINAR_EXAMPLE, 5.6474),
    regime="laminar",
)


def _entry_group(x: Inputs) -> float:
    return pow(_graetz(x), 1 / 3) * pow(x["mu_ratio"], 0.14)


SIEDER_TATE_LAMINAR = Correlation(
    id="sieder-tate-laminar",
    name=r"Sieder–Tate: $1.86\,\mathrm{Gz}^{1/3}\,(\mu/\mu_s)^{0.14}$",
    formula=lambda x: 1.86 * _entry_group(x),
    tex=rf"1.86\left[{_GRAETZ_TEX}\right]^{{1/3}}\,<mu_ratio>^{{0.14}}",
    inputs=("Re", "Pr", "D", "L", "mu_ratio"),
    limits=(
        _LAMINAR,
        Limit("Pr", PRANDTL_OF_AIR, 16700),
        Limit("Gz^(1/3) (μ/μ_s)^0.14", 2, measure=_entry_group),
    ),
    source="Sieder and Tate (1936)",
    example=({"Re": 1000, "Pr": 5, "D": 0.01, "L": 0.4, "mu_ratio": 1}, 9.3),
    regime="laminar",
)


def _dittus_boelter(x: Inputs, heating: bool) -> float:
    return 0.023 * pow(x["Re"], 0.8) * pow(x["Pr"], 0.4 if heating else 0.3)


DITTUS_BOELTER = Correlation(
    id="dittus-boelter",
    name=r"Dittus–Boelter: $0.023\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^{n}$",
    formula=lambda x: _dittus_boelter(x, bool(x["heating"])),
    tex=r"0.023\,<Re>^{0.8}\,<Pr>^{n}",
    tex_for=lambda x: rf"0.023\,<Re>^{{0.8}}\,<Pr>^{{{0.4 if x['heating'] else 0.3}}}",
    inputs=("Re", "Pr", "D", "L", "heating"),
    limits=(_TURBULENT, Limit("Pr", 0.6, 160), _LONG),
    source="Dittus and Boelter (1930); n is 0.4 when the fluid is heated and 0.3 when cooled",
    example=(_TURBULENT_EXAMPLE | {"heating": 1.0}, 247.40),
    regime="turbulent",
    slips={"heating-cooling-exponent": lambda x: _dittus_boelter(x, not x["heating"])},
)


def _petukhov(x: Inputs) -> float:
    return pow(0.790 * log(x["Re"]) - 1.64, -2)


def _gnielinski(x: Inputs, friction: float) -> float:
    eighth, Pr = friction / 8, x["Pr"]
    return eighth * (x["Re"] - 1000) * Pr / (1 + 12.7 * pow(eighth, 0.5) * (pow(Pr, 2 / 3) - 1))


GNIELINSKI = Correlation(
    id="gnielinski",
    name="Gnielinski, with Petukhov's friction factor",
    formula=lambda x: _gnielinski(x, _petukhov(x)),
    tex=r"\frac{(f/8)\,(<Re> - 1000)\,<Pr>}{1 + 12.7\,(f/8)^{1/2}\left(<Pr>^{2/3} - 1\right)}"
    r"\quad\text{with } f = (0.790\,\ln <Re> - 1.64)^{-2}",
    inputs=("Re", "Pr", "D", "L"),
    limits=(Limit("Re", 3000, 5e6), Limit("Pr", 0.5, 2000), _LONG),
    source="Gnielinski (1976)",
    example=(_TURBULENT_EXAMPLE, 247.89),
    regime="turbulent",
    reaches="transitional",
    slips={"fanning-for-darcy": lambda x: _gnielinski(x, _petukhov(x) / 4)},
)
SIEDER_TATE = Correlation(
    id="sieder-tate",
    name=r"Sieder–Tate: $0.027\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^{1/3}\,(\mu/\mu_s)^{0.14}$",
    formula=lambda x: 0.027 * pow(x["Re"], 0.8) * pow(x["Pr"], 1 / 3) * pow(x["mu_ratio"], 0.14),
    tex=r"0.027\,<Re>^{0.8}\,<Pr>^{1/3}\,<mu_ratio>^{0.14}",
    inputs=("Re", "Pr", "D", "L", "mu_ratio"),
    limits=(_TURBULENT, Limit("Pr", PRANDTL_OF_AIR, 16700), _LONG),
    source="Sieder and Tate (1936)",
    example=(_TURBULENT_EXAMPLE | {"mu_ratio": 0.01 / 0.067}, 219.84),
    regime="turbulent",
)
COLBURN = Correlation(
    id="colburn",
    name=r"Colburn: $0.023\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^{1/3}$",
    formula=lambda x: 0.023 * pow(x["Re"], 0.8) * pow(x["Pr"], 1 / 3),
    tex=r"0.023\,<Re>^{0.8}\,<Pr>^{1/3}",
    inputs=("Re", "Pr", "D", "L"),
    limits=(_TURBULENT, Limit("Pr", PRANDTL_OF_AIR, 160), _LONG),
    source="Colburn (1933)",
    example=(_TURBULENT_EXAMPLE, 244.41),
    regime="turbulent",
)
WEISMAN = Correlation(
    id="weisman",
    name=r"Weisman: $(0.042\,p/D - 0.024)\,\mathrm{Re}^{0.8}\,\mathrm{Pr}^{1/3}$",
    formula=lambda x: (
        (0.042 * x["pitch"] / x["D"] - 0.024) * pow(x["Re"], 0.8) * pow(x["Pr"], 1 / 3)
    ),
    tex=r"\left(0.042\,\frac{<pitch>}{<D>} - 0.024\right)\,<Re>^{0.8}\,<Pr>^{1/3}",
    inputs=("Re", "Pr", "pitch", "D"),
    limits=(Limit("pitch/D", 1.1, 1.3, measure=lambda x: x["pitch"] / x["D"]), _TURBULENT),
    source="Weisman (1959), for water along a square lattice of rods",
    example=({"Re": 1e5, "Pr": 1, "pitch": 0.012, "D": 0.01}, 264),
    regime="turbulent",
)


def _friction(
    id: str,
    name: str,
    formula: Formula,
    tex: str,
    limit: Limit,
    source: str,
    example: tuple[float, float],
) -> Correlation:
    laminar = limit is _LAMINAR
    return Correlation(
        id=id,
        name=name,
        formula=formula,
        tex=tex,
        inputs=("Re",),
        limits=(limit,),
        source=source,
        example=({"Re": example[0]}, example[1]),
        regime="laminar" if laminar else "turbulent",
        reaches="transitional" if not laminar and limit.low < TURBULENT_BEGINS else None,
        slips={"fanning-for-darcy": lambda x: formula(x) / 4},
    )


FRICTION_LAMINAR = _friction(
    "friction-laminar",
    r"$64/\mathrm{Re}$",
    lambda x: 64 / x["Re"],
    r"\frac{64}{<Re>}",
    _LAMINAR,
    "the exact solution for developed laminar flow",
    (1600, 0.04),
)
PETUKHOV = _friction(
    "petukhov",
    r"Petukhov: $(0.790\,\ln \mathrm{Re} - 1.64)^{-2}$",
    _petukhov,
    r"(0.790\,\ln <Re> - 1.64)^{-2}",
    Limit("Re", 3000, 5e6),
    "Petukhov (1970), for a smooth tube",
    (1e5, 0.017992),
)
BLASIUS = _friction(
    "blasius",
    r"Blasius: $0.316\,\mathrm{Re}^{-1/4}$",
    lambda x: 0.316 * pow(x["Re"], -0.25),
    r"0.316\,<Re>^{-1/4}",
    Limit("Re", 3000, 1e5),
    "Blasius (1913), for a smooth tube",
    (1e4, 0.0316),
)
FRICTION_MCADAMS = _friction(
    "friction-mcadams",
    r"McAdams: $0.184\,\mathrm{Re}^{-1/5}$",
    lambda x: 0.184 * pow(x["Re"], -0.2),
    r"0.184\,<Re>^{-1/5}",
    Limit("Re", 2e4, 1e6),
    "McAdams, for a smooth tube",
    (1e5, 0.0184),
)

CASES = (
    Case(
        id="tube-wall-temperature",
        name="flow in a tube whose wall is at one temperature",
        inputs=_TUBE,
        standard=(HAUSEN, DITTUS_BOELTER, GNIELINSKI),
        alternatives=(
            DEVELOPED_WALL_TEMPERATURE,
            EDWARDS,
            SIEDER_TATE_LAMINAR,
            SIEDER_TATE,
            COLBURN,
        ),
        wrong={
            DEVELOPED_WALL_TEMPERATURE: "entry-region-ignored",
            DEVELOPED_WALL_FLUX: "wall-condition-swapped",
        },
        regimes=_REGIMES,
        defaults={"mu_ratio": 1.0},
    ),
    Case(
        id="tube-wall-flux",
        name="flow in a tube with a uniform heat flux at the wall",
        inputs=_TUBE,
        standard=(DEVELOPED_WALL_FLUX, DITTUS_BOELTER, GNIELINSKI),
        alternatives=(SIEDER_TATE, COLBURN),
        wrong={DEVELOPED_WALL_TEMPERATURE: "wall-condition-swapped"},
        regimes=_REGIMES,
        defaults={"mu_ratio": 1.0},
    ),
    Case(
        id="tube-friction",
        name="the Darcy friction factor of a smooth tube",
        inputs={"Re": ""},
        standard=(FRICTION_LAMINAR, PETUKHOV),
        alternatives=(BLASIUS, FRICTION_MCADAMS),
        regimes=_REGIMES,
        symbol="f",
    ),
    Case(
        id="rod-bundle",
        name="flow along a square lattice of rods",
        inputs={"Re": "", "Pr": "", "pitch": "m", "D": "m"},
        standard=(WEISMAN,),
        regimes=_REGIMES,
    ),
)
