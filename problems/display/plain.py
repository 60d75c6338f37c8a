"""Markdown and TeX as plain text, for a terminal, a figure's label or a screen reader."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element

from problems.display import markdown, mathml
from problems.display.quantities import NO_BREAK, SUPERSCRIPTS

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

_SPACED = set("=+−×·⋅<>≤≥≠≈±→")


def math(tex: str) -> str:
    try:
        return " ".join(_element(mathml.parse(tex)).split()).replace(" )", ")")
    except mathml.TexError:
        return tex


def inline(text: str) -> str:
    return " ".join(_node(markdown.tree(text, inline=True)).split())


def prose(text: str) -> str:
    """One line a paragraph, with an empty line between paragraphs."""
    blocks = (_node(block) for block in markdown.tree(text).children)
    return "\n\n".join(blocks).replace(NO_BREAK, " ")


def columns(rows: Sequence[Sequence[str]], *, numeric: int = 0) -> str:
    """Rows in aligned columns; the first `numeric` are aligned on the right."""
    count = max(map(len, rows), default=0)
    widths = [max(len(row[at]) for row in rows if at < len(row)) for at in range(count)]
    lines = (
        "  ".join(
            cell.rjust(widths[at]) if at < numeric else cell.ljust(min(widths[at], 60))
            for at, cell in enumerate(row)
        )
        for row in rows
    )
    return "\n".join(line.rstrip() for line in lines)


def _node(node: SyntaxTreeNode) -> str:
    kind = node.type
    if kind in (markdown.INLINE_MATH, *markdown.BLOCK_MATH):
        return math(node.content)
    if kind in ("text", "code_inline", "code_block", "fence"):
        return node.content.rstrip("\n")
    if kind in ("softbreak", "hardbreak"):
        return " " if kind == "softbreak" else "\n"
    if kind == "table":
        rows = (row for group in node.children for row in group.children)
        return columns([[_node(cell) for cell in row.children] for row in rows])
    inner = [_node(child) for child in node.children]
    if kind == "bullet_list":
        return "\n".join(f"- {item}" for item in inner)
    if kind == "ordered_list":
        start = int(node.attrs.get("start", 1))
        return "\n".join(f"{number}. {item}" for number, item in enumerate(inner, start))
    return ("\n" if kind in ("list_item", "blockquote") else "").join(inner)


def _grouped(element: Element) -> str:
    """In brackets, unless it is one symbol, one number or one bracketed group."""
    text = _element(element).strip()
    fenced = len(element) > 1 and all(element[end].get("fence") == "true" for end in (0, -1))
    single = element.tag != "mrow" or (len(element) == 1 and element[0].tag != "mfrac")
    bare = element.tag != "mfrac" and (single or fenced or re.fullmatch(r"[\w.,∞]+", text))
    return text if bare else f"({text})"


def _raised(element: Element) -> str:
    text = _element(element).strip()
    if re.fullmatch(r"[−+]?[0-9]+|[′″‴*]+", text):
        return text.translate(SUPERSCRIPTS)
    return f"^{_grouped(element)}"


def _element(element: Element) -> str:
    text = element.text or ""
    match element.tag:
        case "mo" if text in _SPACED and element.get("form") != "prefix":
            return f" {text} "
        case "mi" | "mn" | "mo" | "mtext":
            return text
        case "mspace":
            return " "
        case "mphantom":
            return ""
        case "mfrac":
            return f"{_grouped(element[0])} / {_grouped(element[1])}"
        case "msub" | "munder":
            return f"{_element(element[0])}_{_grouped(element[1])}"
        case "mover" if element.get("accent"):
            return _element(element[0]) + mathml.ACCENTS.get(element[1].text or "", "")
        case "msup" | "mover":
            return _element(element[0]) + _raised(element[1])
        case "msubsup" | "munderover":
            return f"{_element(element[0])}_{_grouped(element[1])}{_raised(element[2])}"
        case "mroot":
            return f"({_element(element[0])})^(1/{_grouped(element[1])})"
        case "mtable" | "mtr":
            return ("; " if element.tag == "mtable" else " ").join(map(_element, element))
    inner = _row(element)
    return f"√({inner})" if element.tag == "msqrt" else inner


def _row(row: Element) -> str:
    pieces = []
    for at, child in enumerate(row):
        text = _element(child)
        following = row[at + 1] if at + 1 < len(row) else None
        before = row[at - 1] if at else None
        if child.tag == "mfrac" and before is not None and before.tag != "mo":
            text = f"({text})"
        elif child.tag == "mo" and text.strip() == "−" and at == 0:
            text = "−"
        elif following is not None and (following.tag != "mo" or following.text in ("×", "⋅", "·")):
            # Without this, h_o A reads as one subscript, and a / b c as one denominator.
            if child.tag == "mfrac":
                text = f"({text})"
            elif child.tag in ("msub", "msup", "msubsup"):
                text += " "
        pieces.append(text)
    return "".join(pieces)
