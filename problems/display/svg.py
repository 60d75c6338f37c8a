"""Rewrites an SVG drawing through an allow-list, so that only shapes and text are left."""

import re
import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from xml.etree.ElementTree import Element, ParseError

from problems import limits

NAMESPACE = "http://www.w3.org/2000/svg"
# Stands for the prefix of every id until the drawing is placed. XML cannot hold this character.
_PREFIX = "\x00"

# These are drawn again at every use, so one must not use another: the work would multiply.
_TILES = {"marker", "pattern", "clipPath"}
_TEXT = {"text", "tspan"}
_ELEMENTS = {
    *("g", "defs", "path", "line", "polyline", "polygon", "rect", "circle", "ellipse"),
    *("linearGradient", "radialGradient", "stop", *_TILES, *_TEXT),
}
_IGNORED = {"title", "desc", "metadata"}
_REFERENCES = {"fill", "stroke", "marker-start", "marker-end", "clip-path"}
_PLAIN_ATTRIBUTES = """
    id x y x1 y1 x2 y2 cx cy fx fy r rx ry dx dy d points width height transform rotate viewBox
    preserveAspectRatio opacity fill-opacity fill-rule clip-rule stroke-width stroke-opacity
    stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit paint-order
    font-family font-size font-style font-weight text-anchor text-decoration letter-spacing
    dominant-baseline baseline-shift markerWidth markerHeight markerUnits refX refY orient
    patternUnits patternContentUnits patternTransform gradientUnits gradientTransform spreadMethod
    clipPathUnits offset stop-color stop-opacity"""
_ATTRIBUTES = {*_REFERENCES, *_PLAIN_ATTRIBUTES.split()}
_ID = r"[A-Za-z_][\w.-]{0,60}"
_REFERENCE = re.compile(rf"url\(\s*#({_ID})\s*\)", re.ASCII)
_PLAIN_VALUE = re.compile(r"[\w\s#%.,+'()-]*", re.ASCII)
_FUNCTIONS = {"matrix", "translate", "scale", "rotate", "skewX", "skewY", "rgb", "rgba", "hsl"}


@dataclass(frozen=True)
class Drawing:
    view_box: tuple[float, ...]
    # The root's presentation attributes, and everything inside it. Empty if nothing can be drawn.
    attributes: str
    content: str
    faults: tuple[str, ...]
    # The `data-when` conditions that were met with, as (given, option).
    conditions: frozenset[tuple[str, str]] = frozenset()

    def markup(self, alt: str, kind: str) -> str:
        """A whole `svg` element. Pass it through `placed` each time that it is used."""
        if not self.content:
            return ""
        box = " ".join(f"{number:g}" for number in self.view_box)
        width, height = self.view_box[2:]
        shown = min(max(width, 240), 720)
        label = escape(" ".join(re.sub("[\x00-\x1f\ufffe\uffff]", " ", alt).split()))
        return (
            f'<svg xmlns="{NAMESPACE}" class="{kind}" role="img" aria-label="{label}" '
            f'viewBox="{box}" width="{shown:g}" height="{shown * height / width:.0f}"'
            f"{self.attributes}>{self.content}</svg>"
        )


def placed(markup: str, prefix: str = "") -> str:
    """The markup with ids that nothing else on a page has, even another copy of it."""
    return markup.replace(_PREFIX, prefix or f"s{uuid.uuid4().hex[:12]}-")


@lru_cache(maxsize=256)
def read(source: str, chosen: frozenset[tuple[str, str]] | None = None) -> Drawing:
    """`chosen` holds each choice given with its option; without it, every option is drawn."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import fromstring

    try:
        root = fromstring(source.strip(), forbid_dtd=True)
    except DefusedXmlException:
        return _refused("it may not have a DOCTYPE or entities")
    except (ParseError, ValueError) as error:
        return _refused(f"it is not well-formed XML: {error}")
    if sum(1 for _ in root.iter()) > limits.FIGURE_ELEMENTS:
        return _refused(f"it may have at most {limits.FIGURE_ELEMENTS} elements")
    return rewritten(root, chosen)


def rewritten(root: Element, chosen: frozenset[tuple[str, str]] | None = None) -> Drawing:
    try:
        box = tuple(float(each) for each in root.get("viewBox", "").replace(",", " ").split())
    except ValueError:
        box = ()
    sized = len(box) == 4 and all(abs(each) < 1e6 for each in box) and min(box[2:]) >= 1
    if _name(root) != "svg" or not sized:
        return _refused('it must start with <svg viewBox="0 0 WIDTH HEIGHT">')
    if box[3] > 3 * box[2]:
        return _refused("it may be at most three times as high as it is wide")
    writer = _Writer(root, chosen)
    own = ("viewBox", "width", "height", "x", "y", "id", "transform", "version", "role")
    attributes = writer.attributes(root, False, skip=own)
    content = "".join(writer.element(child, 1, False) for child in root)
    faults = tuple(dict.fromkeys(writer.faults))
    return Drawing(box, attributes, content, faults, frozenset(writer.conditions))


def _refused(fault: str) -> Drawing:
    return Drawing((), "", "", (fault,))


def _name(element: Element) -> str:
    return element.tag.removeprefix(f"{{{NAMESPACE}}}")


def _declared(element: Element) -> Mapping[str, str]:
    """An element's attributes, with those that a drawing program put in `style`."""
    found = dict(element.attrib)
    for declaration in found.pop("style", "").split(";"):
        name, _, value = declaration.partition(":")
        if name.strip():
            found[name.strip()] = value
    return found


class _Writer:
    def __init__(self, root: Element, chosen: frozenset[tuple[str, str]] | None) -> None:
        self.chosen = chosen
        self.faults: list[str] = []
        self.conditions: set[tuple[str, str]] = set()
        self.targets: dict[str, str] = {}
        for each in root.iter():
            if target := _declared(each).get("id", "").strip():
                if target in self.targets:
                    self.faults.append(f"the id {target[:60]!r} is used twice")
                self.targets[target] = "marker" if target in self.targets else _name(each)

    def element(self, element: Element, depth: int, in_tile: bool) -> str:
        name = _name(element)
        if name in _IGNORED or not self._wanted(element):
            return ""
        if fault := self._fault(element, depth):
            self.faults.append(fault)
            return ""
        in_tile = in_tile or name in _TILES
        inner = [escape(element.text or "", quote=False)] if name in _TEXT else []
        for child in element:
            inner.append(self.element(child, depth + 1, in_tile))
            if name in _TEXT:
                inner.append(escape(child.tail or "", quote=False))
        return f"<{name}{self.attributes(element, in_tile)}>{''.join(inner)}</{name}>"

    @staticmethod
    def _fault(element: Element, depth: int) -> str:
        name = _name(element)
        if name not in _ELEMENTS:
            return f"<{name.rpartition('}')[2][:40]}> is not allowed"
        if depth > limits.FIGURE_NESTING:
            return f"it may nest at most {limits.FIGURE_NESTING} deep"
        if name in _TILES:
            inside = list(element.iter())[1:]
            size = sum(len(each.text or "") + len(str(each.attrib)) for each in inside)
            if len(inside) > limits.FIGURE_TILE_ELEMENTS or size > limits.FIGURE_TILE_CHARACTERS:
                return (
                    f"a <{name}> may hold at most {limits.FIGURE_TILE_ELEMENTS} elements "
                    f"and {limits.FIGURE_TILE_CHARACTERS} characters"
                )
        return ""

    def _wanted(self, element: Element) -> bool:
        if "data-when" not in element.attrib:
            return True
        given, _, option = element.attrib["data-when"].partition("=")
        condition = (given.strip(), option.strip())
        self.conditions.add(condition)
        return self.chosen is None or condition in self.chosen

    def attributes(self, element: Element, in_tile: bool, skip: tuple[str, ...] = ()) -> str:
        written = []
        for name, value in _declared(element).items():
            # Drawing programs add attributes in namespaces of their own.
            if name in (*skip, "data-when") or (name.startswith("{") and "href" not in name):
                continue
            if name not in _ATTRIBUTES:
                self.faults.append(f"the attribute {name.rpartition('}')[2][:40]} is not allowed")
            elif safe := self._value(element, name, " ".join(value.split()), in_tile):
                written.append(f' {name}="{safe}"')
        return "".join(written)

    def _value(self, element: Element, name: str, value: str, in_tile: bool) -> str:
        if name == "id" and re.fullmatch(_ID, value, re.ASCII):
            return f"{_PREFIX}{value}"
        if name in _REFERENCES and (reference := _REFERENCE.fullmatch(value)):
            kind = self.targets.get(reference[1])
            # A tile inherits from the groups around it.
            around_tile = any(_name(each) in _TILES for each in element.iter())
            if kind is None:
                self.faults.append(f"nothing has the id {reference[1]!r}")
            elif not kind.endswith("Gradient") and (in_tile or around_tile):
                self.faults.append(f"{value} may not be used in or around a marker or pattern")
            else:
                return f"url(#{_PREFIX}{reference[1]})"
            return ""
        called = {part.replace(",", " ").split(")")[-1].strip() for part in value.split("(")[:-1]}
        if name != "id" and _PLAIN_VALUE.fullmatch(value) and called <= _FUNCTIONS:
            return value
        self.faults.append(f"{name} may not be {value[:40]!r}")
        return ""
