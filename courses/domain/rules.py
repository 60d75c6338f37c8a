"""The marking rules in force for one problem of an assessment."""

from typing import TYPE_CHECKING, Any

from courses.models import Item

if TYPE_CHECKING:
    from grader.rules import Rules


def rules_for(
    item: Item,
    assessment_rules: dict[str, Any] | None = None,
    item_rules: dict[str, Any] | None = None,
) -> "Rules":
    """The problem's rules laid over the assessment's. Pass either layer to preview a change."""
    from grader.rules import Rules

    assessment = item.assessment
    merged: dict[str, Any] = {
        "decimal_mark": assessment.course.decimal_mark,
        "working": assessment.working,
    }
    for layer in (
        assessment.rules if assessment_rules is None else assessment_rules,
        item.rules if item_rules is None else item_rules,
    ):
        for name, value in layer.items():
            below = merged.get(name)
            if isinstance(below, dict):
                value = below | value
            elif isinstance(below, list):
                value = [*below, *value]
            merged[name] = value
    return Rules.from_data(merged)
