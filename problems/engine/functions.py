"""The functions and constants of the formula language."""

import math
from collections.abc import Callable

from problems.engine.dimensions import FLUX, LENGTH, NUMBER, TEMPERATURE, TIME, Dimension
from problems.engine.syntax import Binary, Call, Constant, Node, Number

CONSTANTS: dict[str, tuple[float, Dimension]] = {
    "pi": (math.pi, NUMBER),
    "g": (9.80665, LENGTH / TIME**2),
    "sigma": (5.670374419e-8, FLUX / TEMPERATURE**4),
}


def log_mean(first: float, second: float) -> float:
    """The log-mean of two end differences; equal ends give that difference."""
    if first * second <= 0:
        raise ValueError("the two end differences must have the same sign, and neither be zero")
    if math.isclose(first, second, rel_tol=1e-7):
        return (first + second) / 2
    return (first - second) / math.log(first / second)


def _whole(rounding: Callable[[float], int]) -> Callable[[float], float]:
    # Twelve figures, so that 3.0000000000000004 tubes are three.
    return lambda value: float(rounding(float(f"{value:.12g}")))


# Functions of one pure number.
PURE: dict[str, Callable[..., float]] = {
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "erf": math.erf,
    "erfc": math.erfc,
    "ceil": _whole(math.ceil),
    "floor": _whole(math.floor),
    "round": _whole(lambda value: math.floor(value + 0.5)),
}
ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
# Functions whose arguments and result share one dimension.
ALIKE: dict[str, Callable[..., float]] = {"abs": abs, "min": min, "max": max, "lmtd": log_mean}
FUNCTIONS: dict[str, Callable[..., float]] = PURE | ALIKE | {"sqrt": math.sqrt, "cbrt": math.cbrt}
SYNONYMS = {"log": "ln", "arcsin": "asin", "arccos": "acos", "arctan": "atan"}
# None: two or more.
ARGUMENT_COUNTS: dict[str, int | None] = dict.fromkeys(FUNCTIONS, 1) | {
    "min": None,
    "max": None,
    "lmtd": 2,
    "if": 3,
}


def product(first: Node, *others: Node) -> Node:
    for other in others:
        first = Binary("*", first, other)
    return first


def _radiation(eps: Node, area: Node, surface: Node, surroundings: Node) -> Node:
    powers = (Binary("^", each, Number(4)) for each in (surface, surroundings))
    return product(eps, Constant("sigma"), area, Binary("-", *powers))


def _wall(thickness: Node, k: Node, area: Node) -> Node:
    return Binary("/", thickness, product(k, area))


def _cylinder(inner: Node, outer: Node, k: Node, length: Node) -> Node:
    logarithm = Call("ln", (Binary("/", outer, inner),))
    return Binary("/", logarithm, product(Number(2), Constant("pi"), k, length))


def _sphere(inner: Node, outer: Node, k: Node) -> Node:
    inverses = (Binary("/", Number(1), each) for each in (inner, outer))
    return Binary("/", Binary("-", *inverses), product(Number(2), Constant("pi"), k))


# Written out on load, so that the worked solution shows them and mistakes are derived from them.
TERMS: dict[str, tuple[Callable[..., Node], str]] = {
    "radiation": (_radiation, "eps, A, T_s, T_surr"),
    "R_wall": (_wall, "t, k, A"),
    "R_cylinder": (_cylinder, "D_in, D_out, k, L"),
    "R_sphere": (_sphere, "D_in, D_out, k"),
}
