"""A variant as plain text."""

import textwrap

from problems.display import plain, wording
from problems.display import statement as shown
from problems.display.document import Block, Equation, Picture, Prose, Table
from problems.engine.variant import Variant


def statement(variant: Variant) -> str:
    """One line a paragraph, then any printed properties."""
    text = Prose(wording.filled(variant, variant.template.statement))
    tables = map(_block, shown.printed_properties(variant))
    return _typed("\n\n".join([_block(text), *tables]))


def hint(variant: Variant) -> str:
    return _typed(plain.prose(wording.filled(variant, variant.template.hint)))


def solution(variant: Variant) -> str:
    """The worked solution, without its plots."""
    from problems.display.solution import worked_solution

    written = []
    for section in worked_solution(variant, plots=False):
        body = "\n".join(map(_block, section.blocks))
        if section.title:
            body = f"{plain.inline(section.title)}\n{textwrap.indent(body, '  ')}"
        written.append(body)
    return _typed("\n\n".join(written))


def _typed(text: str) -> str:
    # A number copied from here can be pasted into a calculator.
    return text.replace("−", "-")


def _block(block: Block) -> str:
    match block:
        case Prose(text):
            return plain.prose(text)
        case Equation(pieces):
            return " ".join(map(plain.math, pieces))
        case Table(caption, rows):
            body = plain.columns([[plain.inline(cell) for cell in row] for row in rows])
            return f"{plain.inline(caption)}:\n{textwrap.indent(body, '  ')}"
        case Picture(_, alt):
            return alt
