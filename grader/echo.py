"""Tells a student how an answer is read, before it is submitted."""

from dataclasses import dataclass

from grader.answers import read_answer
from grader.rules import DEFAULT_RULES, Rules
from problems.display.tex import formula_tex
from problems.engine.template import Template


@dataclass(frozen=True)
class Echo:
    ok: bool
    blank: bool = False
    # The reading in plain words, or why there is none.
    text: str = ""
    tex: str = ""


def echo(template: Template, name: str, typed: str, rules: Rules = DEFAULT_RULES) -> Echo:
    """It takes the template and no variant, so it cannot reveal anything about a key."""
    field = template.field_named[name]
    answer = read_answer(field, typed, rules)
    if answer.problem:
        return Echo(ok=False, text=answer.problem)
    if answer.quantity:
        return Echo(ok=True, text=answer.quantity.text)
    if answer.choice:
        return Echo(ok=True, text=field.options[answer.choice])
    if answer.formula:
        symbols = {
            each: (template.givens.get(each) or template.steps[each]).symbol
            for each in field.symbols
        }
        return Echo(ok=True, text=typed.strip(), tex=formula_tex(answer.formula, symbols))
    return Echo(ok=True, blank=True)
