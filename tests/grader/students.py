"""Students who make one mistake in the independent solutions, which share no code with the marker.

`python -m tests.grader.students VARIANTS` prints how often the mistake is named.
"""

import sys
from collections import Counter
from contextlib import ExitStack
from unittest import mock

from CoolProp.CoolProp import PropsSI

from benchmarks.marking import NOTICEABLE, typed
from grader import tolerance
from grader.dealing import deal
from grader.marking import mark
from problems import bank
from tests.problems.bank.cases import NUMERIC, SOLUTIONS
from tests.problems.bank.independent import external_flow as outside
from tests.problems.bank.independent import internal_flow as inside
from tests.problems.bank.independent import natural_convection as natural
from tests.problems.bank.independent import phase_change

ZERO = 273.15


def in_air(properties_at=None, beta_from=0.0, prandtl_power=1):
    def faulty(nusselt, length, T_s, T_inf):
        T = properties_at(T_s, T_inf) if properties_at else (T_s + T_inf) / 2
        rho, mu, k, Pr = PropsSI(["D", "V", "L", "Prandtl"], "T", T, "P", natural.ATM, "Air")
        Gr = natural.GRAVITY * abs((T_s - T_inf) / (T - beta_from)) * length**3 * (rho / mu) ** 2
        Nu = nusselt(Gr * Pr**prandtl_power, Pr)
        return {"Ra": Gr * Pr**prandtl_power, "Nu": Nu, "h": Nu * k / length}

    return [(natural, "in_air", faulty)]


def radiating_in_celsius(nusselt, length, area, eps, T_s, T_inf, T_surr=None):
    work = natural.in_air(nusselt, length, T_s, T_inf)
    Q_conv = work["h"] * area * (T_s - T_inf)
    Q_rad = eps * natural.SIGMA * area * ((T_s - ZERO) ** 4 - ((T_surr or T_inf) - ZERO) ** 4)
    return {**work, "A": area, "Q_conv": Q_conv, "Q_rad": Q_rad, "Q": Q_conv + Q_rad}


def plate(laminar=lambda Re: 0.664 * Re**0.5, turbulent=lambda Re: 0.037 * Re**0.8 - 871):
    def faulty(speed, length, nu, k, Pr):
        Re = speed * length / nu
        Nu = (laminar if Re < 5e5 else turbulent)(Re) * Pr ** (1 / 3)
        return {"Re": Re, "Nu": Nu, "h": Nu * k / length}

    return [(outside, "plate", faulty)]


def other_exponent(flow, D, fluid, heated, sound=inside.dittus_boelter):
    return sound(flow, D, fluid, not heated)


IN_THE_METHOD = [
    ("pi-omitted", [(module, "pi", 1.0) for module in (outside, inside, natural, phase_change)]),
    ("grashof-for-rayleigh", in_air(prandtl_power=0)),
    ("celsius-in-beta", in_air(beta_from=ZERO)),
    ("film-temperature-ignored", in_air(properties_at=lambda T_s, T_inf: T_inf)),
    ("film-temperature-ignored", in_air(properties_at=lambda T_s, T_inf: T_s)),
    ("celsius-in-radiation", [(natural, "shed", radiating_in_celsius)]),
    ("wrong-geometry", [(natural, "vertical_plate", natural.horizontal_cylinder)]),
    ("wrong-geometry", [(natural, "horizontal_cylinder", natural.vertical_plate)]),
    (
        "facing-swapped",
        [(natural, "facing_up", natural.facing_down), (natural, "facing_down", natural.facing_up)],
    ),
    ("laminar-for-turbulent", plate(turbulent=lambda Re: 0.664 * Re**0.5)),
    ("turbulent-for-laminar", plate(laminar=lambda Re: 0.037 * Re**0.8)),
    ("turbulent-from-leading-edge", plate(turbulent=lambda Re: 0.037 * Re**0.8)),
    ("local-for-average", plate(lambda Re: 0.332 * Re**0.5, lambda Re: 0.0296 * Re**0.8)),
    ("heating-cooling-exponent", [(inside, "dittus_boelter", other_exponent)]),
]


def misread_givens(variant):
    givens, template = variant.givens, variant.template
    if "D" in givens:
        yield "radius-diameter-swapped", {"D": givens["D"] / 2}
        yield "radius-diameter-swapped", {"D": givens["D"] * 2}
    yield "radiation-omitted", {name: 0 for name in givens if name.startswith("eps")}
    if "efficiency" in givens:
        yield "efficiency-ignored", {"efficiency": 100}
    if "P" in givens:
        yield "pressure-ignored", {"P": template.givens["P"].unit.from_si(natural.ATM)}
    for name, given in template.givens.items():
        if given.unit.text in ("cm", "mm", "km/h", "cm/s", "kW", "kg/h"):
            yield "unit-not-converted", {name: givens[name] / given.unit.scale}


def scripts(variant):
    """Each mistake, with the parts as its student works them out."""
    students = [(mistake, patches, {}) for mistake, patches in IN_THE_METHOD]
    students += [(mistake, [], changed) for mistake, changed in misread_givens(variant)]
    for mistake, patches, changed in students:
        with ExitStack() as stack:
            for module, name, value in patches:
                stack.enter_context(mock.patch.object(module, name, value))
            try:
                parts = SOLUTIONS[variant.template.slug]({**variant.givens, **changed})
            except (ValueError, ArithmeticError, TypeError):
                continue  # this student gets no answer
        if mistake == "pi-omitted" and variant.template.slug == "sinusoidal-flux-tube":
            continue  # nobody drops it from the sine as well
        yield mistake, parts


def lone_finals(variant):
    """Each mistake, with the mark for a final answer that it moves noticeably."""
    template = variant.template
    for mistake, parts in scripts(variant):
        for name in sorted(parts.keys() & template.finals):
            step = template.steps[name]
            if template.field_named[name].kind != "number" or isinstance(parts[name], complex):
                continue
            value, band = step.unit.to_si(parts[name]), tolerance.key_band(variant, step)
            moved = abs(value - band.centre) > NOTICEABLE * band.scale and value not in band
            if moved and abs(value - band.origin) > 0.01 * band.scale:
                yield mistake, name, mark(variant, {name: typed(step, value)}).parts[name]


def tally(seeds):
    counts, missed = Counter(), Counter()
    for slug in NUMERIC:
        for seed in seeds:
            for mistake, name, part in lone_finals(deal(bank.load(slug), seed)):
                named = mistake in part.mistakes + part.suggested
                counts.update(answers=1, named=named, paid=mistake in part.mistakes)
                missed[f"{slug}.{name}: {mistake}"] += not named
    return counts, +missed


if __name__ == "__main__":
    counts, missed = tally(range(1, int(sys.argv[1]) + 1))
    print(*(f"{count:4} missed at {place}" for place, count in missed.most_common()), sep="\n")
    for measure in ("named", "paid"):
        print(f"{measure}: {counts[measure] / counts['answers']:.1%} of {counts['answers']}")
