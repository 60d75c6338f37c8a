"""The named mistakes: what each teaches, and how much of a step's points it leaves by default."""

from dataclasses import dataclass

from problems.engine.template import Template
from problems.physics.correlations.library import CORRELATIONS

AUTHORED_CREDIT = 0.5


@dataclass(frozen=True)
class Mistake:
    id: str
    credit: float
    title: str
    message: str


_CATALOGUE = (
    Mistake("laminar-for-turbulent", 0.0, "Laminar for turbulent",
        "This treats the flow as laminar. Compare the Reynolds or Rayleigh number with its "
        "critical value before choosing a correlation."),
    Mistake("turbulent-for-laminar", 0.0, "Turbulent for laminar",
        "This treats the flow as turbulent. Compare the Reynolds or Rayleigh number with its "
        "critical value before choosing a correlation."),
    Mistake("local-for-average", 0.25, "Local value for the average",
        "This is the local value at the trailing edge; the total needs the average."),
    Mistake("average-for-local", 0.25, "Average for the local value",
        "This is the average up to that point; the question is about the point itself."),
    Mistake("turbulent-from-leading-edge", 0.4, "Turbulent from the leading edge",
        "This makes the boundary layer turbulent from the leading edge. Unless it is tripped, "
        "it starts laminar, and the average must allow for that stretch."),
    Mistake("trip-ignored", 0.4, "Trip ignored",
        "This allows for a laminar start, but a tripped boundary layer has none."),
    Mistake("wall-condition-swapped", 0.4, "Uniform flux and uniform temperature swapped",
        "This value is for the other wall condition. Check whether the wall's temperature or "
        "its heat flux is the uniform one."),
    Mistake("wrong-flux-range", 0.25, "Outside the flux range",
        "This relation is for another range of heat flux. Work out the flux that it gives, and "
        "compare that with its range."),
    Mistake("entry-region-ignored", 0.25, "Entry region ignored",
        "This is the fully developed value. Compare the tube's length with the thermal entry "
        "length: while the profile develops, heat transfer is higher."),
    Mistake("heating-cooling-exponent", 0.6, "Heating and cooling exponents swapped",
        "This has the other exponent on the Prandtl number. It depends on whether the fluid, "
        "not the wall, is being heated or cooled."),
    Mistake("wrong-geometry", 0.25, "Another shape's correlation",
        "This correlation belongs to another shape or orientation. Match it to the surface "
        "and to the way the fluid moves over it."),
    Mistake("facing-swapped", 0.3, "Facing up and down swapped",
        "This is for a plate facing the other way. Ask whether buoyancy carries the fluid away "
        "from the surface or holds it there."),
    Mistake("assisting-opposing-swapped", 0.25, "Assisting and opposing swapped",
        "The forced and natural parts are combined with the wrong sign. Work out which way "
        "buoyancy drives the fluid, and compare that with the forced flow."),
    Mistake("other-correlation", 0.5, "Not the correlation that was named",
        "This correlation suits the case, but the statement names another one."),
    Mistake("grashof-for-rayleigh", 0.5, "Grashof for Rayleigh",
        "The Grashof number stands where the Rayleigh number belongs. They differ by a factor "
        "of the Prandtl number."),
    Mistake("fanning-for-darcy", 0.5, "Fanning for Darcy",
        "The Fanning and Darcy friction factors are mixed up. Check which of them the formula "
        "for the pressure drop expects."),
    Mistake("all-tubes-in-one-column", 0.4, "All tubes in one column",
        "Every tube of the bank is counted in one column. Condensate drips only on to the "
        "tubes directly beneath it."),
    Mistake("parallel-for-counterflow", 0.3, "Parallel flow for counterflow",
        "The end differences are paired as in parallel flow. In counterflow each inlet meets "
        "the other stream's outlet."),
    Mistake("counterflow-for-parallel", 0.3, "Counterflow for parallel flow",
        "The end differences are paired as in counterflow. In parallel flow the two inlets are "
        "at the same end."),
    Mistake("arithmetic-mean-difference", 0.3, "Arithmetic mean difference",
        "This uses the arithmetic mean of the end differences. The difference decays "
        "exponentially, which calls for the log-mean."),
    Mistake("film-temperature-ignored", 0.6, "Film temperature ignored",
        "The properties are taken at one of the two temperatures. They belong at the mean."),
    Mistake("pressure-ignored", 0.5, "Pressure ignored",
        "This is the result for one atmosphere. A gas's density and kinematic viscosity, and a "
        "liquid's boiling, depend on the pressure."),
    Mistake("solid-conductivity", 0.25, "The solid's conductivity for the fluid's",
        "The solid's conductivity is used. The Nusselt number compares convection with "
        "conduction through the fluid."),
    Mistake("celsius-in-radiation", 0.3, "Temperature not absolute in radiation",
        "The radiation term has temperatures in °C or °F. Fourth powers need absolute ones."),
    Mistake("celsius-in-beta", 0.5, "Temperature not absolute in β",
        "β = 1/T is taken with T in °C or °F. It needs the absolute temperature."),
    Mistake("radiation-omitted", 0.25, "Radiation omitted",
        "Radiation is left out. The surface exchanges heat with its surroundings that way too."),
    Mistake("surface-omitted", 0.5, "A surface omitted",
        "One of the surfaces is left out. List every face that exchanges heat before adding up."),
    Mistake("term-omitted", 0.4, "A term omitted",
        "One term of a sum is left out. Write out every contribution before putting numbers in."),
    Mistake("efficiency-ignored", 0.5, "Efficiency ignored",
        "The efficiency is left out. Only part of the energy supplied becomes useful heat."),
    Mistake("radius-diameter-swapped", 0.6, "Radius and diameter swapped",
        "A radius and a diameter are mixed up. Check which is given and which each formula needs."),
    Mistake("pi-omitted", 0.7, "π omitted",
        "A factor of π is missing. Check the formulas for areas and perimeters."),
    Mistake("unit-not-converted", 0.6, "Unit not converted",
        "A number is used without converting its unit. Carry the units through the calculation."),
    Mistake("multiplied-for-divided", 0.4, "Multiplied for divided",
        "A multiplication and a division are mixed up. Checking the units of the result shows "
        "where."),
    Mistake("sign-flipped", 0.6, "Sign flipped",
        "A sign is the wrong way round. Check the direction of each difference and heat flow."),
    Mistake("wrong-branch", 0.5, "Wrong branch",
        "The equation has more than one solution, and this is not the one that the physics "
        "allows. Check that the result lies where it can."),
    Mistake("not-iterated", 0.5, "Not iterated",
        "This follows from the temperature that you assumed, but is far from it. Repeat the "
        "working with the new value until the two agree."),
)  # fmt: skip

MISTAKES = {mistake.id: mistake for mistake in _CATALOGUE}


def find(mistake_id: str, template: Template | None = None) -> Mistake:
    """A mistake with the template's own wording and credit. Any id gives one."""
    found = MISTAKES.get(mistake_id)
    if found is None and mistake_id in CORRELATIONS:
        name = CORRELATIONS[mistake_id].name
        found = Mistake(mistake_id, 1.0, f"Used {name}", f"This uses a sound alternative: {name}.")
    if found is None:
        title = mistake_id.replace("-", " ").replace("_", " ").capitalize()
        found = Mistake(mistake_id, AUTHORED_CREDIT, title, f"{title}.")
    if template is None:
        return found
    own = next((each for each in template.mistakes if each.id == mistake_id), None)
    return Mistake(
        mistake_id,
        template.credit.get(mistake_id, found.credit),
        (own and own.title) or found.title,
        (own and own.message) or found.message,
    )


def describe(mistake_id: str, template: Template | None = None) -> str:
    return find(mistake_id, template).title
