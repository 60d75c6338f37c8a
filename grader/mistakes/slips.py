"""A slip is one way of making a mistake in one template: the steps as that student works them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from problems.engine.steps import Step
from problems.engine.syntax import Edit, Node, transform
from problems.engine.template import Template

# How readily students make a slip, which sets its share of the room for coincidence.
COMMON = 6.0
USUAL = 1.5
RARE = 0.4


@dataclass(frozen=True, eq=False)
class Slip:
    ids: tuple[str, ...]
    weight: float
    # Step -> a node of its formulas -> what takes that node's place.
    edits: Mapping[str, Mapping[Node, Edit]] = field(default_factory=dict)
    # Step -> what takes the whole step's place.
    swaps: Mapping[str, Callable[[Step], Step]] = field(default_factory=dict)
    # Slips with the same ids and subject are one mistake, charged once.
    subject: str = ""
    # The choices that a student who makes this slip has got wrong, shown or not.
    spoils: frozenset[str] = frozenset()
    # Made in writing an answer down, so nothing is computed from it.
    in_writing: bool = False
    # False for a sound alternative, which only a person can confirm.
    payable: bool = True
    # Added to the mistake's message.
    detail: str = ""

    @cached_property
    def steps(self) -> frozenset[str]:
        return frozenset(self.edits.keys() | self.swaps.keys())

    @cached_property
    def family(self) -> tuple[tuple[str, ...], str]:
        return self.ids, self.subject


def becomes(node: Node) -> Edit:
    return lambda original: node


def everywhere(slips: Iterable[Slip], weight: float | None = None) -> list[Slip]:
    """Slips of one family, and the student who makes the first in each step at once."""
    slips = list(slips)
    first: dict[frozenset[str], Slip] = {}
    for slip in slips:
        first.setdefault(slip.steps, slip)
    if len(first) < 2:
        return [replace(slip, weight=weight or slip.weight) for slip in slips]
    chosen = list(first.values())
    combined = replace(
        chosen[0],
        weight=weight or chosen[0].weight,
        edits={name: edits for slip in chosen for name, edits in slip.edits.items()},
        swaps={name: swap for slip in chosen for name, swap in slip.swaps.items()},
        spoils=frozenset().union(*(slip.spoils for slip in chosen)),
    )
    return [combined, *slips]


@lru_cache(maxsize=16384)
def patches(template: Template, slips: tuple[Slip, ...]) -> tuple[Step, ...]:
    """The steps that replace the template's when these slips are made together."""
    touched = sorted(frozenset().union(*(slip.steps for slip in slips)))
    return tuple(_patched(template.steps[name], slips) for name in touched)


def _patched(step: Step, slips: tuple[Slip, ...]) -> Step:
    edits = [slip.edits[step.name] for slip in slips if step.name in slip.edits]

    def apply(original: Node, rebuilt: Node) -> Node:
        for each in edits:
            if original in each:
                rebuilt = each[original](rebuilt)
        return rebuilt

    if edits:
        formulas = {slot: transform(node, apply) for slot, node in step.formulas.items()}
        step = replace(step, formulas=formulas)
    for slip in slips:
        if step.name in slip.swaps:
            step = slip.swaps[step.name](step)
    return step
