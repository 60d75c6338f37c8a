"""Reads an author's Markdown: no raw HTML, no images, and mathematics between dollars."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from problems import limits

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token
    from markdown_it.tree import SyntaxTreeNode

INLINE_MATH, BLOCK_MATH = "math_inline", ("math_block", "math_inline_double")


def new_parser() -> MarkdownIt:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.disable(["image", "html_block", "html_inline", "reference"])
    return parser.use(
        dollarmath_plugin,
        allow_labels=False,
        allow_space=False,
        allow_blank_lines=False,
        double_inline=True,
    )


_parser = cache(new_parser)


def tokens(text: str, *, inline: bool = False) -> list[Token]:
    """A text past the limit is not parsed: it is shown as it was typed."""
    from markdown_it.token import Token

    if len(text) > limits.MARKDOWN_CHARACTERS:
        line = [Token("inline", "", 0, children=[Token("text", "", 0, content=text)])]
        if inline:
            return line
        return [Token("paragraph_open", "p", 1), *line, Token("paragraph_close", "p", -1)]
    return _parser().parseInline(text.strip()) if inline else _parser().parse(text)


@lru_cache(maxsize=1024)
def tree(text: str, *, inline: bool = False) -> SyntaxTreeNode:
    from markdown_it.tree import SyntaxTreeNode

    return SyntaxTreeNode(tokens(text, inline=inline))


def mathematics(text: str) -> Iterator[str]:
    """The TeX of each formula in a text."""
    for block in tokens(text):
        for token in (block, *(block.children or ())):
            if token.type in (INLINE_MATH, *BLOCK_MATH):
                yield token.content.strip()


def literal(text: str) -> str:
    """Markdown that shows exactly this line of text."""
    return re.sub(r"([\\`*_\[\]<>&$#|{}])", r"\\\1", " ".join(text.split("\n")))


def dollars(tex: str) -> str:
    """Markdown that shows this TeX."""
    return f"${' '.join(tex.split())}$" if tex.strip() else ""
