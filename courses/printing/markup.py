"""Writes Markdown, and the blocks of a worked solution, as Typst markup.

The functions that it calls are defined in layout.typ. All text goes in as strings.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from courses.printing.mathematics import formula, string
from problems.display import markdown, svg
from problems.display.document import Block, Equation, Picture, Prose, Section, Table

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

_WRAPPERS = {
    "em": "emph",
    "strong": "strong",
    "heading": "subheading",
    "blockquote": "indented",
    "paragraph": "paragraph",
}
# TeX longer than this is measured, in case it must shrink to fit the line.
_LONG_TEX = 160


def array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item},' for item in items)})"


@lru_cache(maxsize=2048)
def prose(text: str) -> str:
    return _node(markdown.tree(text))


@lru_cache(maxsize=2048)
def inline(text: str) -> str:
    return _node(markdown.tree(text, inline=True))


def _node(node: SyntaxTreeNode) -> str:
    kind = node.type
    if kind == markdown.INLINE_MATH:
        return formula(node.content)
    if kind in markdown.BLOCK_MATH:
        return f"#centred[{_piece(node.content)}]"
    if kind in ("text", "softbreak"):
        return f"#{string(node.content or ' ')}" if node.content or kind != "text" else ""
    if kind in ("code_inline", "code_block", "fence"):
        own_lines = "false" if kind == "code_inline" else "true"
        return f"#raw({string(node.content.rstrip())},block:{own_lines})"
    if kind in ("hardbreak", "hr"):
        return "#linebreak()" if kind == "hardbreak" else "#line(length:100%)"
    if kind == "table":
        rows = [row for group in node.children for row in group.children]
        cells = array(f"[{_node(cell)}]" for row in rows for cell in row.children)
        return f"#grid-table({len(rows[0].children)},{cells})"
    inner = [_node(child) for child in node.children]
    if kind in ("bullet_list", "ordered_list"):
        start = f"start:{int(node.attrs.get('start', 1))}," if kind == "ordered_list" else ""
        return f"#{'enum' if start else 'list'}({start}..{array(f'[{each}]' for each in inner)})"
    body = "".join(inner)
    return f"#{_WRAPPERS[kind]}[{body}]" if kind in _WRAPPERS else body


def _piece(tex: str) -> str:
    return f"#{'fitted' if len(tex) > _LONG_TEX else 'box'}[{formula(tex, display=True)}]"


def block(source: Block) -> str:
    match source:
        case Prose(text):
            return prose(text)
        case Equation(pieces, answer):
            written = array(f"[{_piece(piece)}]" for piece in pieces)
            return f"#worked-line({written},answer:{str(answer).lower()})"
        case Table(caption, rows):
            cells = array(f"[{inline(cell)}]" for row in rows for cell in row)
            return f"#values([{inline(caption)}],{len(rows[0])},{cells})"
        case Picture(drawing, alt, caption):
            if not drawing:
                return f"#paragraph({string(alt)})"
            data = string(svg.placed(drawing, "figure-"))
            return f"#picture({data},{string(alt)},[{prose(caption)}])"


def section(source: Section) -> str:
    title = f"#step-title[{inline(source.title)}]" if source.title else ""
    return title + "".join(map(block, source.blocks))
