"""A symbolic answer, read into a syntax tree. Nothing is evaluated."""

import re
from collections.abc import Sequence

from grader.reading.errors import Unreadable, quoted
from grader.reading.formula_grammar import parse
from grader.reading.formula_tokens import tokenise
from grader.reading.pitfalls import check_fractional_powers
from grader.reading.spellings import Vocabulary, vocabulary
from grader.reading.text import BARS_ABOVE, DOT_ABOVE, clean, split_outside_brackets
from problems.engine.syntax import Node, children
from problems.limits import ANSWER_TREE_DEPTH

# T_s(x), Nu_(L), T_s,max or q''(x = L)
_NAME = rf"[^\W\d](?:[\w∞',*{DOT_ABOVE}{BARS_ABOVE}]|(?<=_)\([\w∞, ]*\))*+(?: ?\([\w,= ]*\))?"
_LABEL = re.compile(rf"{_NAME}|[A-Za-z]{{3,}}(?: [A-Za-z]{{2,}})+")
_RATIO = re.compile(rf"\(*({_NAME})\)? ?/ ?\(?({_NAME})\)*")
_SEVERAL = re.compile(r"[;<>≤≥≠]|, |\b(?:or|and)\b")


def read_formula(text: str, symbols: Sequence[str], *, decimal_mark: str = ".") -> Node:
    """Read a formula in `symbols`, or raise Unreadable."""
    words = vocabulary(tuple(symbols))
    formula = _without_label(clean(text).rstrip(".,; "), words)
    check_fractional_powers(formula)
    tree = parse(tokenise(formula, words, decimal_mark))
    level, depth = [tree], 0
    while level:
        level, depth = [child for node in level for child in children(node)], depth + 1
    if depth > ANSWER_TREE_DEPTH:
        raise Unreadable(
            f"A formula may chain at most {ANSWER_TREE_DEPTH} operations. Simplify the answer."
        )
    return tree


def _without_label(text: str, words: Vocabulary) -> str:
    """The formula in `Nu = hL/k`, in `hL/k = Nu`, or at the end of a chain of equals signs."""
    text = re.sub(r":=|:|~=|==", "=", text)
    sides = split_outside_brackets(text, "=")
    if len(sides) == 1:
        return text
    first, *between, last = sides
    if any(_SEVERAL.search(side) for side in between):
        raise Unreadable("This looks like more than one answer. Give one expression.")
    if first and not _LABEL.fullmatch(first) and not _is_label(first, words):
        if not between and _is_label(last, words):
            return first
        raise Unreadable(
            f"{quoted(first)} is not a plain name. Solve for the quantity that is asked for, and "
            "give only the right-hand side."
        )
    if "*" in first[:-1]:
        raise Unreadable("This is an equation. Give only the expression that is asked for.")
    return last


def _is_label(text: str, words: Vocabulary) -> bool:
    """A name, or a ratio of two, that is not made of the problem's symbols."""
    ratio = _RATIO.fullmatch(text)
    names = ratio.groups() if ratio else (text,)
    return all(_LABEL.fullmatch(name) and not _is_formula(name, words) for name in names)


def _is_formula(text: str, words: Vocabulary) -> bool:
    try:
        return bool(tokenise(text, words, "."))
    except Unreadable:
        return False
