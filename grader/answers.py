"""Reads what was typed into a field, by the field's kind. The key plays no part in it."""

from dataclasses import dataclass

from grader.reading.choices import read_choice
from grader.reading.errors import Unreadable
from grader.reading.formulas import read_formula
from grader.reading.quantities import Reading, read_quantity
from grader.rules import Rules
from problems.engine.syntax import Node
from problems.engine.template import Field


@dataclass(slots=True)
class Answer:
    """At most one of the readings is set; none if it is blank or unreadable."""

    typed: str
    quantity: Reading | None = None
    choice: str | None = None
    formula: Node | None = None
    # Why it cannot be read.
    problem: str = ""

    @property
    def readable(self) -> bool:
        return not (self.quantity is None and self.choice is None and self.formula is None)


BLANK = Answer("")
_INVISIBLE = " \t\r\n\u00a0\u200b\u200c\u200d\u2060\ufeff"


def read_answer(field: Field, typed: str, rules: Rules) -> Answer:
    if not typed or not typed.strip().strip(_INVISIBLE):
        return BLANK
    try:
        if field.kind == "choice":
            return Answer(typed, choice=read_choice(typed, field.options))
        if field.kind == "formula":
            formula = read_formula(typed, field.symbols, decimal_mark=rules.decimal_mark)
            return Answer(typed, formula=formula)
        quantity = read_quantity(
            typed, field.unit, decimal_mark=rules.decimal_mark, units_required=rules.units_required
        )
    except Unreadable as error:
        return Answer(typed, problem=str(error))
    return Answer(typed, quantity=quantity)
