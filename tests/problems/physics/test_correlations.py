import re
from pathlib import Path

import fluids
import ht
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from problems.physics.correlations.library import CASES, CORRELATIONS, home_case

EVERY = pytest.mark.parametrize("correlation", CORRELATIONS.values(), ids=CORRELATIONS)


def value(id, **inputs):
    return CORRELATIONS[id].formula(CORRELATIONS[id].example[0] | inputs)


@EVERY
def test_its_example_lies_in_its_range_and_is_reproduced(correlation):
    inputs, result = correlation.example
    assert set(inputs) == set(correlation.inputs)
    assert correlation.holds(inputs)
    assert correlation.formula(inputs) == pytest.approx(result, rel=3e-4)


@EVERY
def test_its_tex_names_only_its_inputs(correlation):
    piece = correlation.tex_for(correlation.example[0]) if correlation.tex_for else ""
    for tex in (correlation.tex, piece):
        assert set(re.findall(r"<(\w+)>", tex)) <= set(correlation.inputs)
        assert tex.count("{") == tex.count("}")


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_a_case_can_evaluate_and_tell_apart_all_that_it_offers(case):
    for option in case.options.values():
        assert set(option.inputs) <= set(case.inputs)
        assert CORRELATIONS[option.id] is option
    assert len({option.name for option in case.options.values()}) == len(case.options)


def test_the_manual_lists_every_case_and_correlation():
    manual = (Path(__file__).parents[3] / "docs/correlations.md").read_text(encoding="utf-8")
    assert [id for id in (*CASES, *CORRELATIONS) if f"`{id}`" not in manual] == []
    limits = {str(limit) for each in CORRELATIONS.values() for limit in each.limits}
    assert [limit for limit in limits if limit not in manual] == []


def darcy(Re):
    return value("petukhov", Re=Re)


# id -> (values of Re or Ra, the same correlation in ht or fluids).
FORCED = {
    "plate-laminar": ((1e3, 4e5), ht.Nu_horizontal_plate_laminar_Baehr),
    "churchill-bernstein": ((1, 7e4, 1e6), ht.Nu_cylinder_Churchill_Bernstein),
    "zukauskas": ((20, 500, 7e4, 5e5), lambda Re, Pr: ht.Nu_cylinder_Zukauskas(Re, Pr, Pr / 1.2)),
    "hausen": ((100, 2000), lambda Re, Pr: ht.laminar_entry_thermal_Hausen(Re, Pr, 3, 0.02)),
    "sieder-tate-laminar": (
        (900,),
        lambda Re, Pr: ht.laminar_entry_Seider_Tate(Re, Pr, 3, 0.02, 2, 1),
    ),
    "tube-laminar-developed": ((100,), lambda Re, Pr: ht.laminar_T_const()),
    "tube-laminar-developed-flux": ((100,), lambda Re, Pr: round(ht.laminar_Q_const(), 2)),
    "dittus-boelter": ((1e4, 1e6), ht.turbulent_Dittus_Boelter),
    "gnielinski": ((3e3, 1e6), lambda Re, Pr: ht.turbulent_Gnielinski(Re, Pr, darcy(Re))),
    "sieder-tate": ((1e4, 1e6), lambda Re, Pr: ht.turbulent_Sieder_Tate(Re, Pr, 2, 1)),
    "colburn": ((1e4, 1e6), ht.turbulent_Colburn),
    "friction-laminar": ((100, 2000), lambda Re, Pr: fluids.friction_laminar(Re)),
}
NATURAL = {
    "churchill-chu-plate": ((10, 1e8, 1e12), ht.Nu_vertical_plate_Churchill),
    "churchill-chu-cylinder": ((10, 1e6, 1e11), ht.Nu_horizontal_cylinder_Churchill_Chu),
    "morgan": ((1e-3, 10, 1e3, 1e6, 1e9), ht.Nu_horizontal_cylinder_Morgan),
    "vertical-laminar": ((1e5, 1e8), ht.Nu_vertical_cylinder_McAdams_Weiss_Saunders),
    "facing-up-laminar": ((1e5, 5e6), ht.Nu_horizontal_plate_McAdams),
    "facing-up-turbulent": ((2e7, 1e10), ht.Nu_horizontal_plate_McAdams),
    "facing-down": ((1e6, 1e9), lambda Pr, Gr: ht.Nu_horizontal_plate_McAdams(Pr, Gr, False)),
}


@pytest.mark.parametrize("id", FORCED)
def test_forced_convection_agrees_with_ht(id):
    numbers, reference = FORCED[id]
    for Re in numbers:
        for Pr in (0.7, 7):
            found = value(id, Re=Re, Pr=Pr, L=3, D=0.02, mu_ratio=2, Pr_ratio=1.2)
            assert found == pytest.approx(reference(Re, Pr), rel=1e-9)


@pytest.mark.parametrize("id", NATURAL)
def test_natural_convection_agrees_with_ht(id):
    numbers, reference = NATURAL[id]
    for Ra in numbers:
        for Pr in (0.7, 7):
            assert value(id, Ra=Ra, Pr=Pr) == pytest.approx(reference(Pr, Ra / Pr), rel=1e-9)


def test_a_cooled_fluid_takes_the_other_dittus_boelter_exponent():
    cooled = ht.turbulent_Dittus_Boelter(1e5, 1.2, heating=False)
    assert value("dittus-boelter", heating=0.0) == pytest.approx(cooled)
    heated = CORRELATIONS["dittus-boelter"]
    assert heated.slips["heating-cooling-exponent"](heated.example[0]) == pytest.approx(cooled)


@pytest.mark.parametrize("Ra", [1e3, 1e6, 1e9])
def test_the_sphere_is_hts_without_its_turbulent_factor(Ra):
    factor = (1 + 7.44e-8 * Ra / (1 + (0.469 / 4) ** (9 / 16)) ** (16 / 9)) ** (1 / 12)
    theirs = 2 + (ht.Nu_sphere_Churchill(4, Ra / 4) - 2) / factor
    assert value("churchill-sphere", Ra=Ra, Pr=4) == pytest.approx(theirs)


@pytest.mark.parametrize(
    ("id", "numbers"),
    [("petukhov", (3e3, 1e5, 5e6)), ("blasius", (4e3, 1e5)), ("friction-mcadams", (2e4, 1e6))],
)
def test_turbulent_friction_lies_within_5_per_cent_of_colebrook(id, numbers):
    for Re in numbers:
        assert value(id, Re=Re) == pytest.approx(fluids.friction_factor(Re, eD=0), rel=0.05)


def test_boiling_agrees_with_ht():
    x = CORRELATIONS["rohsenow"].example[0]
    fluid = {"rhol": x["rho_l"], "rhog": x["rho_v"], "Hvap": x["h_fg"], "sigma": x["sigma"]}
    k = x["mu"] * x["cp"] / x["Pr"]
    h = ht.Rohsenow(**fluid, mul=x["mu"], kl=k, Cpl=x["cp"], Te=9, Csf=0.011, n=1.7)
    assert value("rohsenow", dT=9, C_sf=0.011, n=1.7) == pytest.approx(9 * h)
    assert value("critical-flux-plate") == pytest.approx(ht.Zuber(**fluid, K=0.149))
    assert value("zuber") == pytest.approx(ht.Zuber(**fluid, K=0.131))


@pytest.mark.parametrize(
    ("id", "constant"), [("film-vertical-nusselt", 0.943), ("film-vertical", 1.13)]
)
def test_condensation_agrees_with_ht_apart_from_the_constant(id, constant):
    x = CORRELATIONS[id].example[0]
    theirs = ht.Nusselt_laminar(373, 343, x["rho_v"], x["rho_l"], x["k"], x["mu"], x["h_fg"], 1.2)
    assert value(id) == pytest.approx(theirs * constant / (8**0.5 / 3))


@pytest.mark.parametrize("Re", [2e5, 8e5, 2e7])
def test_a_plates_average_is_the_integral_of_its_local_values(Re):
    def local(Re_x):
        inputs = {"Re": Re_x, "Pr": 0.7}
        return CASES["plate-local"].choose(inputs).formula(inputs) / Re_x

    integral = quad(local, 0, min(Re, 5e5))[0] + quad(local, 5e5, max(Re, 5e5))[0]
    inputs = {"Re": Re, "Pr": 0.7}
    assert CASES["plate-average"].choose(inputs).formula(inputs) == pytest.approx(
        integral, rel=1e-3
    )


@EVERY
@settings(max_examples=12, derandomize=True, deadline=None)
@given(
    factors=st.lists(st.floats(-50, 50).filter(lambda f: abs(f) > 1e-3), min_size=10, max_size=10)
)
def test_absurd_inputs_never_give_a_complex_number(correlation, factors):
    inputs = {n: x * f for (n, x), f in zip(correlation.example[0].items(), factors, strict=False)}
    for formula in (correlation.formula, *correlation.slips.values()):
        try:
            result = formula(inputs)
        except (ValueError, ZeroDivisionError):
            continue
        assert isinstance(result, float)


def test_a_correlations_home_is_a_case_in_which_it_is_sound():
    assert home_case("plate-turbulent").id == "plate-tripped"
    assert home_case("dittus-boelter").id == "tube-wall-temperature"
    assert home_case("churchill-chu-cylinder").id == "horizontal-cylinder-free"
