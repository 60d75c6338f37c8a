import pytest

from problems.physics.fluids import look_up
from problems.physics.textbooks import BOOKS

ATM = 101325.0


def offset(book, fluid, phase, name, T=None, P=None):
    """Table / CoolProp - 1, in per cent."""
    (printed,), (exact,) = (look_up(fluid, phase, T, P, (name,), each) for each in (book, None))
    return 100 * (printed / exact - 1)


@pytest.mark.parametrize(
    ("book", "fluid", "phase", "T", "row"),
    [
        (
            "Incropera",
            "air",
            "gas",
            300,
            {"rho": 1.1614, "nu": 15.89e-6, "k": 0.0263, "Pr": 0.707, "alpha": 22.5e-6},
        ),
        (
            "Cengel",
            "air",
            "gas",
            293.15,
            {"nu": 1.516e-5, "k": 0.02514, "Pr": 0.7309, "alpha": 2.074e-5},
        ),
        (
            "Incropera",
            "water",
            "liquid",
            300,
            {"mu": 855e-6, "k": 0.613, "Pr": 5.83, "beta": 276.1e-6},
        ),
    ],
)
def test_a_books_own_row_is_reproduced(book, fluid, phase, T, row):
    found = look_up(fluid, phase, T, None, tuple(row), book)
    assert found == pytest.approx(tuple(row.values()), rel=1e-3)


@pytest.mark.parametrize(
    ("book", "fluid", "phase", "name", "T", "expected"),
    [
        pytest.param("Incropera", "air", "gas", "k", 375, 0.5, id="between rows"),
        pytest.param("Cengel", "water", "liquid", "beta", 298.15, -4.35, id="across a blank"),
        pytest.param("Cengel", "air", "gas", "k", 200, -3.1, id="below the table"),
        pytest.param("Incropera", "air", "gas", "k", 900, 1.9, id="above the table"),
        pytest.param("Cengel", "air", "gas", "beta", 300, 0, id="an ideal gas's beta"),
        pytest.param("Incropera", "water", "saturated", "mu_l", 373.15, -0.9, id="saturated"),
        pytest.param("Incropera", "water", "gas", "mu", 400, 0, id="steam is not the liquid"),
    ],
)
def test_offsets_follow_the_table(book, fluid, phase, name, T, expected):
    assert offset(book, fluid, phase, name, T) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("fluid", "name"), [("water", "h_fg"), ("water", "sigma"), ("propane", "rho_l")]
)
def test_untabulated_properties_are_spanned_by_the_two_books(fluid, name):
    offsets = sorted(offset(book, fluid, "saturated", name, P=ATM) for book in BOOKS)
    assert offsets == pytest.approx([-0.2, 0.2])


@pytest.mark.parametrize("book", BOOKS)
def test_water_boils_at_100_degrees_in_the_books(book):
    assert look_up("water", "saturated", None, ATM, ("T_sat",), book) == pytest.approx(
        (373.15,), abs=1e-4
    )
    assert offset(book, "water", "saturated", "T_sat", P=2 * ATM) == 0
