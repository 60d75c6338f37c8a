"""A variant's values and symbols, as they are put into an author's text."""

from collections.abc import Callable
from functools import lru_cache

from problems import limits
from problems.display import markdown
from problems.display.properties import PROPERTIES, property_unit
from problems.display.quantities import FIGURES, quantity_typeset
from problems.display.tex import formula_tex
from problems.engine.dimensions import Unit
from problems.engine.placeholders import fill
from problems.engine.steps import FormulaStep, LookupStep, SymbolicStep
from problems.engine.symbols import default_symbol
from problems.engine.template import Field, Template
from problems.engine.variant import Variant, in_unit


@lru_cache(maxsize=256)
def symbols(template: Template) -> dict[str, str]:
    """The TeX of every name that a formula may use."""
    named = {name: given.symbol for name, given in template.givens.items()}
    named |= {name: step.symbol for name, step in template.steps.items()}
    found = {
        name: tex if 0 < len(tex) <= limits.SYMBOL_CHARACTERS else default_symbol(name[:40])
        for name, tex in named.items()
    }
    wanted = [(step.name, key) for step in template.lookups for key in step.wanted]
    taken = set(found.values())
    owners = [step.name for step in template.lookups]
    for owner, key in wanted:
        tex = PROPERTIES[key].symbol
        # Two things with one symbol are told apart by the name of the look-up.
        if tex in taken or sum(key == other for _, other in wanted) > 1:
            stem, _, rest = owner.partition("_")
            of_one_stem = tex not in taken and all(o.partition("_")[0] == stem for o in owners)
            if mark := (rest if of_one_stem else owner)[:40]:
                below = default_symbol(f"x_{mark}")[3:-1]
                tex = f"{tex[:-1]},{below}}}" if "_" in tex else f"{tex}_{{{below}}}"
        found[f"{owner}.{key}"] = tex
    return found


def unit_of(template: Template, name: str) -> Unit:
    owner, _, key = name.partition(".")
    step = template.steps.get(owner)
    if key and isinstance(step, LookupStep):
        return property_unit(step.phase, key)
    return template.unit_of(name)


def figures_of(template: Template, name: str) -> int | None:
    """How far a value is rounded for showing. A given or a whole number never is."""
    step = template.steps.get(name)
    whole = isinstance(step, FormulaStep) and step.whole
    return None if whole or name in template.givens else FIGURES


def value_markdown(variant: Variant, name: str) -> str:
    """A given, a step or a property, with its unit."""
    template = variant.template
    step = template.steps.get(name)
    if isinstance(step, SymbolicStep):
        return markdown.dollars(formula_tex(step.formulas["value"], symbols(template)))
    value = variant.givens.get(name, variant.values.get(name))
    if value is None:
        return markdown.literal(name)
    if isinstance(value, str):
        return (step or template.givens[name]).options[value].strip()
    unit = unit_of(template, name)
    if name not in template.givens:
        value = in_unit(step, value) if step else unit.from_si(value)
    return markdown.literal(quantity_typeset(value, unit, figures_of(template, name)))


def within_limit(value: Callable[[str], str]) -> Callable[[str], str]:
    """`value`, until one text has been given too much; the rest stay as placeholders."""
    left = limits.FILLED_CHARACTERS

    def limited(name: str) -> str:
        nonlocal left
        text = value(name) if left >= 0 else ""
        left -= len(text)
        return text if left >= 0 else f"{{{name}}}"

    return limited


def filled(variant: Variant, text: str) -> str:
    """Markdown with the variant's values in place of its placeholders."""
    if len(text) > limits.MARKDOWN_CHARACTERS:
        return text
    return fill(text, within_limit(lambda name: value_markdown(variant, name)))


def field_label(variant: Variant, field: Field) -> str:
    """What a field asks for, in Markdown. With no label that is its symbol, or its name."""
    if field.label:
        return filled(variant, field.label)
    if field.kind == "choice":
        return markdown.literal(field.name.replace("_", " ").capitalize())
    return markdown.dollars(symbols(variant.template).get(field.name, field.symbol))
