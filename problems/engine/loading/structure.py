"""Checks how a template's steps fit together, and fills in what follows from that."""

import re
from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError

from problems import limits
from problems.engine import graph
from problems.engine.dimensions import TEMPERATURE
from problems.engine.errors import TemplateError
from problems.engine.steps import (
    FormulaStep,
    FreeSymbol,
    LookupStep,
    Step,
    SymbolicStep,
    UnknownStep,
)
from problems.engine.syntax import Binary, Call, Name, Node, names
from problems.engine.template import Template


def completed(template: Template) -> Template:
    _refuse_cycles(template.steps, "")
    for mistake in template.mistakes:
        patched = {
            name: FormulaStep(
                name=name, formulas={"value": formula}, line=template.steps[name].line
            )
            for name, formula in mistake.formulas.items()
        }
        _refuse_cycles({**template.steps, **patched}, f"with the mistake {mistake.id}, ")
    if not template.parts:
        raise TemplateError("no step has points, so there is nothing to answer", place="steps")
    used = _names_used(template)
    steps = dict(template.steps)
    for name in template.rank:
        step = steps[name]
        _check_symbols(template, step)
        _check_reference(template, step)
        if isinstance(step, LookupStep):
            wanted = sorted(each.split(".")[1] for each in used if each.startswith(f"{name}."))
            steps[name] = replace(step, wanted=tuple(wanted))
        elif isinstance(step, UnknownStep):
            _check_unknown(template, step)
            steps[name] = replace(step, assumed=_assumed(template, step))
        elif isinstance(step, FormulaStep | SymbolicStep) and step.unit.absolute:
            steps[name] = _temperature_or_difference(template, steps, step)
        if isinstance(written := steps[name], SymbolicStep):
            steps[name] = replace(written, text=_written_out(written, steps))
    return replace(template, steps=steps)


def _written_out(step: SymbolicStep, steps: Mapping[str, Step]) -> str:
    """The key in the student's symbols alone, with earlier symbolic steps put in."""

    def put_in(word: re.Match[str]) -> str:
        earlier = steps.get(word[0])
        return f"({earlier.text})" if isinstance(earlier, SymbolicStep) else word[0]

    text = re.sub(r"[^\W\d]\w*", put_in, step.text)
    if len(text) > limits.ANSWER_CHARACTERS:
        raise _fault(step, f"written out, the answer is over {limits.ANSWER_CHARACTERS} characters")
    return text


def _fault(step: Step, cause: str) -> TemplateError:
    return TemplateError(cause, line=step.line, place=f"step {step.name}")


def _refuse_cycles(steps: Mapping[str, Step], when: str) -> None:
    try:
        graph.blocks(steps)
    except CycleError as error:
        cycle = error.args[1][::-1]
        raise _fault(
            steps[cycle[0]],
            f"{when}these steps form a cycle: {' needs '.join(cycle)}. "
            "Make one of them an unknown, with a balance that fixes it",
        ) from None


def _names_used(template: Template) -> set[str]:
    formulas = [node for step in template.steps.values() for node in step.formulas.values()]
    formulas += [constraint.condition for constraint in template.constraints]
    formulas += [node for mistake in template.mistakes for node in mistake.formulas.values()]
    formulas += [node for plot in template.plots for node in (plot.start, plot.end)]
    return {name for node in formulas for name in names(node)}


def _check_symbols(template: Template, step: Step) -> None:
    above = template.upstream[step.name]
    free = {name for name in above if isinstance(template.steps.get(name), FreeSymbol)}
    if isinstance(step, SymbolicStep):
        for name in sorted(step.needs):
            if name in template.steps and not isinstance(
                template.steps[name], SymbolicStep | FreeSymbol
            ):
                raise _fault(step, f"a symbolic answer cannot use the numeric step {name}")
        direct = {name: template.needs[name] for name in above - free if name in template.steps}
        variables = graph.reachable([step.name], {**direct, step.name: step.needs}) - direct.keys()
        if missing := sorted(variables - set(step.symbols)):
            raise _fault(step, f"the answer uses {missing[0]}, which `in` does not offer")
    elif free and step.points:
        raise _fault(step, f"a numeric answer cannot depend on the free symbol {min(free)}")


def _check_reference(template: Template, step: Step) -> None:
    if step.relative_to and template.kinds.get(step.relative_to) != TEMPERATURE:
        raise _fault(step, f"relative_to must name a temperature, which {step.relative_to} is not")


def _check_unknown(template: Template, step: UnknownStep) -> None:
    loop = template.loops[step.name]
    if step.name not in template.upstream[step.name]:
        raise _fault(step, f"the balance does not depend on {step.name}")
    if sum(isinstance(each, UnknownStep) for each in loop) > limits.COUPLED_UNKNOWNS:
        raise _fault(step, f"at most {limits.COUPLED_UNKNOWNS} unknowns can be solved together")
    bounds = {name.split(".")[0] for end in ("from", "to") for name in names(step.formulas[end])}
    if inside := sorted(bounds & {each.name for each in loop}):
        raise _fault(step, f"its range cannot use {inside[0]}, which is solved together with it")


def _assumed(template: Template, step: UnknownStep) -> str | None:
    loop = template.loops[step.name]
    has_working = any(each.points and not isinstance(each, UnknownStep) for each in loop)
    if step.assumed and template.steps.get(step.assumed) not in loop:
        raise _fault(step, f"assumed must name a step of this unknown's loop, not {step.assumed}")
    assumed = step.assumed or (step.name if step.unit.absolute else None)
    if assumed and (template.steps[assumed].options or assumed not in template.kinds):
        raise _fault(step, f"assumed must name a step with a number, not {assumed}")
    if f"{assumed}_assumed" in template.kinds:
        raise _fault(step, f"the name {assumed}_assumed is kept for the student's assumed value")
    return assumed if has_working else None


def _temperature_or_difference(template: Template, steps: Mapping[str, Step], step: Step) -> Step:
    """A difference declared in K is read as one; declared in degC it would be 273 K out."""

    def absolute(node: Node) -> bool:
        if not isinstance(node, Name):
            return False
        found = template.givens.get(node.name) or steps.get(node.name)
        return found.unit.absolute if found else node.name.endswith(".T_sat")

    def difference(node: Node) -> bool:
        match node:
            case Binary("-", left, right) if absolute(left) and absolute(right):
                return True
            case Binary("+" | "-", left, right):
                return difference(left) and difference(right)
            case Binary("*" | "/", left, right):
                return difference(left) and not any(map(absolute, map(Name, names(right))))
            case Call("lmtd", _):
                return True
            case Call("abs" | "min" | "max", arguments):
                return all(map(difference, arguments))
            case Name(name):
                return template.kinds[name] == TEMPERATURE and not absolute(node)
        return False

    formula = step.formulas["value"]
    if not difference(formula):
        return step
    if not step.unit.offset:
        return replace(step, unit=replace(step.unit, absolute=False))
    if any(
        template.unit_of(name).text == "K"
        for name in names(formula)
        if absolute(Name(name)) and "." not in name
    ):
        # `T - x` with x in K may well be a temperature less a difference.
        return step
    raise _fault(
        step,
        f"this is a temperature difference, but {step.unit.text} is a temperature; "
        f"use delta_{step.unit.text}",
    )
