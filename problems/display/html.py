"""A variant as safe HTML: MathML and inline SVG, with no style or script of its own.

A page that shows any of it links the stylesheet `problems/display.css`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from html import escape
from typing import TYPE_CHECKING, Any
from xml.etree.ElementTree import Element

from problems import limits
from problems.display import markdown as source
from problems.display import mathml, svg, wording
from problems.display import statement as shown
from problems.display.document import Block, Equation, Picture, Prose, Section, Table
from problems.display.quantities import NO_BREAK, unit_html
from problems.engine.dimensions import Unit
from problems.engine.placeholders import fill
from problems.engine.template import Field
from problems.engine.variant import Variant

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token
    from nh3 import Cleaner

_PROSE_TAGS = "p br hr em strong code pre blockquote ul ol li a span table thead tbody tr th td"
# Holds a value's place while the text around it is rendered, once for all variants.
_SLOT = re.compile("\ue000([0-9]+)\ue001")
# Longer mathematics may have to scroll on a phone, so a keyboard must be able to reach it.
_WIDE_CHARACTERS = 22
_FULL_SIZE = ' displaystyle="true"'


def statement(variant: Variant) -> str:
    tables = "".join(map(_block, shown.printed_properties(variant)))
    return _filled(variant, variant.template.statement) + tables


def figure(variant: Variant) -> str:
    picture = shown.figure(variant)
    return _block(picture) if picture else ""


def hint(variant: Variant) -> str:
    return _filled(variant, variant.template.hint)


def solution(variant: Variant) -> str:
    from problems.display.solution import worked_solution

    return f'<div class="worked">{"".join(map(_section, worked_solution(variant)))}</div>'


def label(variant: Variant, field: Field) -> str:
    return inline(wording.field_label(variant, field))


def label_with_symbol(variant: Variant, field: Field) -> str:
    """The author's words, followed by the symbol unless they show it already."""
    words = label(variant, field)
    spelt_out = len(field.name) > 2 and field.name.lower() in field.label.lower().split()
    shown = "$" in field.label or spelt_out
    if field.label and field.symbol and field.kind != "choice" and not shown:
        words += f", {math(field.symbol)}"
    return words


def unit(unit: Unit) -> str:
    return unit_html(unit)


def markdown(text: str) -> str:
    return _rendered(text, False)


def inline(text: str) -> str:
    """One line of Markdown, with no paragraph around it."""
    return _rendered(text, True)


def math(tex: str) -> str:
    """MathML, or the TeX as text if it cannot be typeset."""
    try:
        return _typeset(mathml.parse(tex.strip()))
    except mathml.TexError:
        return f'<code class="tex">{escape(tex)}</code>'


@cache
def _cleaner() -> Cleaner:
    import nh3

    return nh3.Cleaner(
        tags={*_PROSE_TAGS.split(), "math", *mathml.TAGS},
        attributes={
            "*": set(),
            "a": {"href"},
            "ol": {"start"},
            "span": {"tabindex"},
            **{tag: set(mathml.ATTRIBUTES) for tag in ("math", *mathml.TAGS)},
        },
        allowed_classes={"span": {"equation", "piece"}, "code": {"tex"}, "p": {"heading"}},
        url_schemes={"http", "https", "mailto"},
        link_rel="noopener noreferrer nofollow",
    )


def _serialised(element: Element) -> str:
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.attrib.items())
    inner = escape(element.text or "") + "".join(map(_serialised, element))
    return f"<{element.tag}{attributes}>{inner}</{element.tag}>"


def _typeset(row: Element, attributes: str = "") -> str:
    return _cleaner().clean(f"<math{attributes}>{_serialised(row)}</math>")


def _piece(tex: str, kind: str = "piece") -> str:
    """Browsers do not break mathematics, so a long piece is cut where a line may end."""
    try:
        whole = mathml.parse(tex.strip())
    except mathml.TexError:
        return f'<span class="{kind}">{math(tex)}</span>'
    written = []
    for row in mathml.breakable(whole) if _is_wide(whole) and kind == "piece" else [whole]:
        focus = ' tabindex="0"' if _is_wide(row) else ""
        written.append(f'<span class="{kind}"{focus}>{_typeset(row, _FULL_SIZE)}</span>')
    return "".join(written)


def _is_wide(row: Element) -> bool:
    return sum(map(len, row.itertext())) > _WIDE_CHARACTERS


@cache
def _writer() -> MarkdownIt:
    def in_line(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
        return math(tokens[at].content)

    def displayed(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
        return f'<span class="equation">{_piece(tokens[at].content)}</span>'

    writer = source.new_parser()
    writer.add_render_rule(source.INLINE_MATH, in_line)
    for kind in source.BLOCK_MATH:
        writer.add_render_rule(kind, displayed)
    # An author's heading stays out of the outline of the page that shows it.
    writer.add_render_rule("heading_open", lambda *_: '<p class="heading">')
    writer.add_render_rule("heading_close", lambda *_: "</p>")
    return writer


@lru_cache(maxsize=4096)
def _rendered(text: str, one_line: bool) -> str:
    writer = _writer()
    markup = writer.renderer.render(source.tokens(text, inline=one_line), writer.options, {})
    return _cleaner().clean(markup).strip().replace("&nbsp;", NO_BREAK)


@lru_cache(maxsize=512)
def _with_slots(text: str) -> tuple[str, tuple[str, ...]]:
    names: list[str] = []

    def slot(name: str) -> str:
        names.append(name)
        return f"\ue000{len(names) - 1}\ue001"

    if len(text) <= limits.MARKDOWN_CHARACTERS:
        text = fill(re.sub("[\ue000\ue001]", "", text), slot)
    return markdown(text), tuple(names)


def _filled(variant: Variant, text: str) -> str:
    markup, names = _with_slots(text)
    value = wording.within_limit(lambda name: wording.value_markdown(variant, name))

    def filling(slot: re.Match[str]) -> str:
        at = int(slot[1][:6])
        return _value(value(names[at])) if at < len(names) else ""

    # The only attribute with an author's text is a link's address, where a slot is %-encoded.
    return _SLOT.sub(filling, markup)


def _value(text: str) -> str:
    # Most values are a number and a unit, which need no parser.
    return inline(text) if re.search(r"[\\`*_\[<&$]", text) else escape(text)


def _section(section: Section) -> str:
    title = ""
    if section.title:
        points = f"{section.points:g} point{'' if section.points == 1 else 's'}"
        worth = f' <span class="worked-points">{points}</span>' if section.points else ""
        title = f'<p class="worked-title"><strong>{inline(section.title)}</strong>{worth}</p>'
    step = f' data-step="{escape(section.step)}"' if section.step else ""
    return f'<div class="worked-step"{step}>{title}{"".join(map(_block, section.blocks))}</div>'


def _block(block: Block) -> str:
    match block:
        case Prose(text):
            return markdown(text)
        case Equation(pieces, answer):
            last = _piece(pieces[-1], "piece answer" if answer else "piece")
            return f'<div class="equation">{"".join(map(_piece, pieces[:-1]))}{last}</div>'
        case Table(caption, rows):
            body = "".join(map(_row, rows))
            return (
                f'<table class="values"><caption>{inline(caption)}</caption>'
                f"<tbody>{body}</tbody></table>"
            )
        case Picture(markup, alt, caption):
            drawn = svg.placed(markup) or f"<p>{escape(alt)}</p>"
            below = f"<figcaption>{markdown(caption)}</figcaption>" if caption else ""
            return f'<figure class="picture">{drawn}{below}</figure>'


def _row(cells: Iterable[str]) -> str:
    heading, *others = map(inline, cells)
    # Accessibility checkers take a header that holds only MathML for an empty one.
    only_math = heading.startswith("<math") and heading.endswith("</math>")
    first = f"<td>{heading}</td>" if only_math else f'<th scope="row">{heading}</th>'
    return f"<tr>{first}{''.join(f'<td>{each}</td>' for each in others)}</tr>"
