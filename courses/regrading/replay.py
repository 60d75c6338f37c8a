"""Marks stored answers again, on the givens that the student saw, under any version."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from courses.domain.errors import Refused
from courses.models import Submission
from problems.engine import drawing
from problems.engine.errors import SolveError
from problems.engine.template import Given, GivenValue, Template
from problems.engine.variant import Variant

if TYPE_CHECKING:
    from grader.rules import Rules
    from problems.models import StoredVariant


def carry_over(template: Template, seen: Sequence[Variant]) -> Variant:
    """The variant of a new version with the givens of `seen`, of which the first prevails.

    A given that is new takes its default, or is computed from the others if it is derived.
    """
    from grader.dealing import PinError, pin

    known: dict[str, Given] = {}
    for name, given in template.givens.items():
        source = next((each for each in seen if name in each.givens), None)
        if source:
            value = _converted(source.givens[name], source.template.givens[name], given)
            known[name] = replace(given, default=value)
        else:
            known[name] = replace(given, default=None) if given.derived else given
    try:
        givens = drawing.defaults(replace(template, givens=known)).givens
        return replace(pin(template, givens=givens, printed=seen[0].printed), seed=seen[0].seed)
    except (PinError, SolveError) as error:
        raise Refused(f"The new version cannot be solved for these givens: {error}") from None


def _converted(value: GivenValue, old: Given, new: Given) -> GivenValue:
    if isinstance(value, str) or new.options:
        if value not in new.options:
            raise Refused(f"The new version has no option “{value}” for {new.name}.")
        return value
    if old.unit.dimension != new.unit.dimension:
        raise Refused(f"{new.name} is another kind of quantity in the new version.")
    if old.unit == new.unit:
        return value
    return float(f"{new.unit.from_si(old.unit.to_si(value)):.12g}")


def mark_again(
    submission: Submission,
    stored: "StoredVariant",
    rules: "Rules",
    accepted: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """The marker's line for a submission on `stored`, over what the student was asked."""
    from grader.marking import mark

    variant, asked = stored.load(), submission.variant.version.template
    template = variant.template
    if stored.version_id == submission.variant.version_id:
        return mark(variant, submission.answers, rules, accepted).to_data()
    offered = {f.name for f in asked.fields if f.final or rules.working != "hidden"}
    if rules.working == "hidden" and asked.finals != template.finals:
        # What was a final answer may be working now, and must still be read.
        rules = replace(rules, working="optional")
    answers = {
        name: _as_meant(typed, name, asked, template, rules)
        for name, typed in submission.answers.items()
        if name in offered and name in template.field_named
    }
    result = mark(variant, answers, rules, accepted).to_data()
    fair = _fair_parts(template, offered, rules)
    if not fair:
        raise Refused("The new version has none of the parts that this student was asked.")
    if fair != result["parts"].keys():
        parts = result["parts"] = {n: p for n, p in result["parts"].items() if n in fair}
        most = sum(part["max_points"] for part in parts.values())
        result["score"] = round(sum(part["points"] for part in parts.values()) / most, 6)
    for name, part in result["parts"].items():
        part["typed"] = submission.answers.get(name, "") if name in answers else ""
    return result


def _fair_parts(template: Template, offered: set[str], rules: "Rules") -> set[str]:
    """The parts that were offered, and further working that their answers can earn."""
    asked = [part for part in template.parts if part.name in offered]
    earnable = (
        part.name
        for part in template.parts
        if rules.working != "required" and part.name not in template.finals
        if any(not later.options and template.builds_on(later, part) for later in asked)
    )
    return {part.name for part in asked}.union(earnable)


def _as_meant(typed: str, name: str, asked: Template, template: Template, rules: "Rules") -> str:
    """A bare number was meant in the unit that stood beside its field."""
    from grader.answers import read_answer

    old, new = asked.field_named[name], template.field_named[name]
    reading = read_answer(old, typed, rules).quantity
    if old.unit == new.unit or not reading or reading.has_unit:
        return typed
    return f"{typed} {old.unit.text}".strip()
