"""Which steps depend on which, and an order to compute them in."""

from collections.abc import Collection, Iterable, Mapping
from graphlib import TopologicalSorter

from problems.engine.steps import Step, UnknownStep

Needs = Mapping[str, Collection[str]]


def reachable(starts: Iterable[str], needs: Needs) -> set[str]:
    """Everything that `starts` are computed from; a start itself only if it is in a loop."""
    found: set[str] = set()
    pending = list(starts)
    while pending:
        for name in needs.get(pending.pop(), ()):
            if name not in found:
                found.add(name)
                pending.append(name)
    return found


def blocks(steps: Mapping[str, Step]) -> list[tuple[Step, ...]]:
    """The steps in computing order: each alone, or a loop with its unknowns last.

    Raises graphlib.CycleError for a loop that holds no unknown.
    """
    needs = {name: sorted(step.needs & steps.keys()) for name, step in steps.items()}
    unknowns = [name for name, step in steps.items() if isinstance(step, UnknownStep)]
    forward = TopologicalSorter({name: () if name in unknowns else needs[name] for name in needs})
    order = [name for name in forward.static_order() if name not in unknowns] + unknowns
    above = {name: reachable([name], needs) | {name} for name in steps}
    members: dict[frozenset[str], list[Step]] = {}
    for name in order:
        # Steps with the same ancestry, themselves included, are one loop.
        members.setdefault(frozenset(above[name]), []).append(steps[name])
    return [tuple(members[ancestry]) for ancestry in sorted(members, key=len)]
