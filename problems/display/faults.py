"""Finds what would show badly in a template: its figure, its mathematics, an over-long text."""

from collections.abc import Iterator

from problems import limits
from problems.display import markdown, mathml, svg
from problems.engine.placeholders import placeholders
from problems.engine.template import Template

# Room for a number and its unit, where a placeholder stands.
_VALUE_CHARACTERS = 40


def check(template: Template) -> list[str]:
    found = [f"figure: {fault}" for fault in _figure(template)]
    for place, text in _texts(template):
        found += [f"{place}: {fault}" for fault in _text(template, text)]
    for kind, named in (("given", template.givens), ("step", template.steps)):
        for name, each in named.items():
            found += [f"{kind} {name}: {fault}" for fault in _symbol(each.symbol)]
    return list(dict.fromkeys(found))


def _figure(template: Template) -> Iterator[str]:
    if template.figure is None:
        return
    drawing = svg.read(template.figure.svg)
    yield from drawing.faults
    if not drawing.content and not drawing.faults:
        yield "it draws nothing"
    if not template.figure.alt.strip():
        yield "alt must describe it for those who cannot see it"
    for given, option in sorted(drawing.conditions):
        if given not in template.givens or option not in template.givens[given].options:
            yield f'data-when="{given}={option}" names no option of a given'


def _texts(template: Template) -> Iterator[tuple[str, str]]:
    yield "statement", template.statement
    yield "hint", template.hint
    yield "solution", template.solution
    for name, given in template.givens.items():
        for text in (given.label, *given.options.values()):
            yield f"given {name}", text
    for name, step in template.steps.items():
        for text in (step.label, step.note, *step.options.values()):
            yield f"step {name}", text
    for number, plot in enumerate(template.plots, 1):
        yield f"plot {number}", plot.caption


def _text(template: Template, text: str) -> Iterator[str]:
    def room(name: str) -> int:
        owner = template.givens.get(name) or template.steps.get(name)
        options = owner.options.values() if owner else ()
        return max(map(len, options), default=_VALUE_CHARACTERS)

    too_long = len(text) > limits.MARKDOWN_CHARACTERS
    values = 0 if too_long else sum(map(room, placeholders(text)))
    if values > limits.FILLED_CHARACTERS:
        yield f"the values put into a text may have at most {limits.FILLED_CHARACTERS} characters"
    elif len(text) + values > limits.MARKDOWN_CHARACTERS:
        yield f"a text may have at most {limits.MARKDOWN_CHARACTERS} characters, with its values"
    for tex in markdown.mathematics(text):
        yield from _mathematics(tex)


def _symbol(tex: str) -> Iterator[str]:
    if len(tex) > limits.SYMBOL_CHARACTERS:
        yield f"a symbol may have at most {limits.SYMBOL_CHARACTERS} characters"
    elif "$" in tex.replace(r"\$", ""):
        yield "a symbol is TeX already: write it without $"
    elif tex:
        yield from _mathematics(tex)


def _mathematics(tex: str) -> Iterator[str]:
    try:
        mathml.parse(tex)
    except mathml.TexError as error:
        shown = tex if len(tex) <= 60 else f"{tex[:57]}..."
        yield f"${shown}$ cannot be typeset: {error}"
