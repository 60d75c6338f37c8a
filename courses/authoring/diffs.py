"""What changed between two texts of a template."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import takewhile

from problems import limits

CONTEXT = 2


@dataclass(frozen=True)
class Line:
    # "same", "removed", "added", or "gap" for unchanged lines that are left out.
    kind: str
    number: int = 0
    text: str = ""


def diff(old: str, new: str) -> list[Line]:
    lines = list(_compared(old.splitlines(), new.splitlines()))
    changed = (at for at, line in enumerate(lines) if line.kind != "same")
    near = {at + offset for at in changed for offset in range(-CONTEXT, CONTEXT + 1)}
    return [
        line if at in near else Line("gap")
        for at, line in enumerate(lines)
        if at in near or at - 1 in near
    ]


def _shared_start(old: list[str], new: list[str]) -> int:
    return sum(takewhile(bool, map(str.__eq__, old, new)))


def _compared(old: list[str], new: list[str]) -> Iterator[Line]:
    head = _shared_start(old, new)
    tail = _shared_start(old[head:][::-1], new[head:][::-1])
    before, after = old[head : len(old) - tail], new[head : len(new) - tail]
    # Matching lines up takes more than quadratic time on some texts.
    if max(len(before), len(after)) > limits.DIFF_LINES:
        edits = [("replace", 0, len(before), 0, len(after))]
    else:
        edits = list(SequenceMatcher(None, before, after).get_opcodes())

    def run(kind: str, lines: list[str], start: int, end: int) -> Iterator[Line]:
        return (Line(kind, at + 1, lines[at]) for at in range(start, end))

    yield from run("same", new, 0, head)
    for edit, old_start, old_end, start, end in edits:
        if edit != "equal":
            yield from run("removed", old, head + old_start, head + old_end)
        yield from run("same" if edit == "equal" else "added", new, head + start, head + end)
    yield from run("same", new, len(new) - tail, len(new))
