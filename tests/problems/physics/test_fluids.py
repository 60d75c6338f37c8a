import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.physics.fluids import PROPERTIES, PropertyError, fluid_name, look_up, phase_problem

ATM = 101325.0
KEYS = {"rho": "D", "cp": "C", "mu": "V", "k": "L", "Pr": "Prandtl"}


def table(fluid, phase, T, P):
    names = tuple(PROPERTIES[phase])
    return dict(zip(names, look_up(fluid, phase, T, P, names), strict=True))


@pytest.mark.parametrize(
    ("fluid", "phase", "T", "P", "state"),
    [
        ("air", "gas", 300, None, ("P", ATM, "Air")),
        ("air", "gas", 650, 50e5, ("P", 50e5, "Air")),
        ("steam", "gas", 420, 2e5, ("P", 2e5, "Water")),
        ("nitrogen", "gas", 100, None, ("P", ATM, "Nitrogen")),
        ("water", "liquid", 330, None, ("Q", 0, "Water")),
        ("water", "liquid", 544, 155e5, ("P", 155e5, "Water")),
        ("water", "liquid", 600, 250e5, ("P", 250e5, "Water")),
        ("propane", "liquid", 231, None, ("Q", 0, "Propane")),
    ],
)
def test_single_phase_properties_are_coolprops(fluid, phase, T, P, state):
    expected = {name: PropsSI(key, "T", T, *state) for name, key in KEYS.items()}
    expected["nu"] = expected["mu"] / expected["rho"]
    expected["alpha"] = expected["nu"] / expected["Pr"]
    own_beta = PropsSI("isobaric_expansion_coefficient", "T", T, *state)
    expected["beta"] = 1 / T if phase == "gas" else own_beta
    assert table(fluid, phase, T, P) == pytest.approx(expected, rel=1e-7)
    assert phase_problem(fluid, phase, T, P) is None


@pytest.mark.parametrize(("fluid", "P"), [("Water", ATM), ("Water", 40e5), ("R134a", 5e5)])
def test_a_saturated_state_is_the_same_by_pressure_or_by_temperature(fluid, P):
    def at(key, quality=0):
        return PropsSI(key, "P", P, "Q", quality, fluid)

    expected = {"T_sat": at("T"), "P_sat": P, "h_fg": at("H", 1) - at("H"), "sigma": at("I")}
    for name, key in KEYS.items():
        expected |= {f"{name}_l": at(key), f"{name}_v": at(key, 1)}
    assert table(fluid, "saturated", None, P) == pytest.approx(expected, rel=1e-6)
    assert table(fluid, "saturated", at("T"), None) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "name"),
    [("AIR", "Air"), (" Steam ", "Water"), ("r134A", "R134a"), ("co2", "CarbonDioxide"),
     ("carbon dioxide", "CarbonDioxide"), ("R290", "n-Propane"), ("n-Propane", "n-Propane")],
)  # fmt: skip
def test_fluids_are_known_by_any_of_their_names(text, name):
    assert fluid_name(text) == name


@pytest.mark.parametrize("text", ["", "treacle", "REFPROP::Water", "Water&Ethanol", "R410A.mix"])
def test_backends_and_mixtures_are_not_fluids(text):
    with pytest.raises(PropertyError, match="not a known fluid"):
        look_up(text, "gas", 300, None, ("rho",))


def test_naming_a_common_fluid_does_not_import_coolprop():
    script = (
        "import sys; from problems.physics.fluids import fluid_name;"
        "print(*map(fluid_name, ('air', 'steam', 'propane')), 'CoolProp' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=Path(__file__).parents[3])
    assert output.split() == [b"Air", b"Water", b"n-Propane", b"False"]


@pytest.mark.parametrize(
    ("state", "words"),
    [
        (("water", "liquid", 383.15, ATM), "boils at 99.97 °C"),
        (("water", "liquid", 268, None), "freezes at 0 °C"),
        (("water", "liquid", 300, 100), "boils away"),
        (("water", "liquid", 700, None), "supercritical"),
        (("steam", "gas", 350, None), "condenses at 99.97 °C"),
        (("CO2", "gas", 310, 90e5), "above its critical pressure"),
        (("water", "saturated", None, 300e5), "no saturated state"),
        (("air", "gas", -5, None), "no properties"),
    ],
)
def test_a_fluid_in_another_phase_is_reported(state, words):
    assert words in phase_problem(*state)


def test_the_edges_of_a_phase_belong_to_it():
    (T_sat,) = look_up("water", "saturated", None, ATM, ("T_sat",))
    for phase, T, density in (
        ("liquid", T_sat, 958.4),
        ("gas", T_sat, 0.5977),
        ("liquid", 273.15, 999.8),
    ):
        assert phase_problem("water", phase, T, ATM) is None
        assert look_up("water", phase, T, ATM, ("rho",)) == pytest.approx((density,), rel=1e-3)


def test_the_wrong_phase_gives_the_saturated_state_so_that_a_solver_can_pass():
    assert table("water", "liquid", 400, ATM) == table("water", "liquid", 400, None)
    assert table("water", "gas", 300, ATM)["rho"] == table("water", "saturated", None, ATM)["rho_v"]


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        (("air", "gas", 5000, None, ("k",)), "the data end"),
        (("air", "gas", math.nan, None, ("k",)), "temperature"),
        (("air", "gas", 300, 0, ("k",)), "absolute pressure"),
        (("air", "gas", None, ATM, ("k",)), "need a temperature"),
        (("air", "gas", 300, None, ("h_fg",)), "not one of"),
        (("air", "plasma", 300, None, ("k",)), "the phase must be"),
        (("air", "gas", 300, None, ("k",), "Almanac"), "textbooks"),
        (("water", "liquid", 700, None, ("k",)), "critical temperature"),
        (("water", "saturated", 373, ATM, ("h_fg",)), "exactly one"),
        (("neon", "gas", 300, None, ("sigma",)), "not one of"),
        (("air", "saturated", 80, None, ("sigma",)), "CoolProp cannot give sigma"),
    ],
)
def test_an_impossible_request_names_its_cause(request_, words):
    with pytest.raises(PropertyError, match=words):
        look_up(*request_)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.sampled_from(["air", "water", "propane"]),
    st.sampled_from(list(PROPERTIES)),
    st.none() | st.floats(50, 900) | st.floats(),
    st.none() | st.floats(1, 5e7) | st.floats(),
)
def test_any_state_gives_finite_values_or_a_property_error(fluid, phase, T, P):
    problem = phase_problem(fluid, phase, T, P)
    assert problem is None or problem.endswith(".")
    try:
        values = table(fluid, phase, T, P)
    except PropertyError:
        return
    assert all(map(math.isfinite, values.values()))


def test_threads_do_not_disturb_each_other():
    temperatures = [300 + step / 7.3 for step in range(400)]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(lambda T: table("water", "liquid", T, None)["mu"], temperatures))
    finally:
        sys.setswitchinterval(interval)
    assert found == pytest.approx(list(PropsSI("V", "T", temperatures, "Q", 0, "Water")), rel=1e-9)


@pytest.mark.parametrize("P", [50e3, 101325.0, 1.5e6])
def test_a_gas_between_the_cached_rows_agrees_with_coolprop(P):
    for T in (201.3 + 7.77 * step for step in range(120)):
        direct = PropsSI(["D", "V", "L", "Prandtl"], "T", T, "P", P, "Air")
        found = look_up("air", "gas", T, P, ("rho", "mu", "k", "Pr"))
        assert found == pytest.approx(tuple(direct), rel=1e-5)
