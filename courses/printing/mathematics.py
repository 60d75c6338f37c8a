"""Writes TeX as Typst mathematics, by way of the checked MathML that pages show.

Every character is written as an escape or inside a string, so none can be read as Typst code.
"""

import re
from xml.etree.ElementTree import Element

from problems.display import mathml

_ATTACHED = {
    "msub": ("br",),
    "msup": ("tr",),
    "msubsup": ("br", "tr"),
    "munder": ("b",),
    "mover": ("t",),
    "munderover": ("b", "t"),
}
_PRIMES = {"′": 1, "″": 2, "‴": 3}
_NOTHING = '""'


def string(text: str) -> str:
    """A Typst string that holds exactly this text."""
    printable = re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "", text)
    return '"' + re.sub(r'["\\\n\t]', lambda found: _escaped(found[0]), printable) + '"'


def formula(tex: str, *, display: bool = False) -> str:
    """Markup for the formula, or for its TeX as text if it cannot be typeset."""
    try:
        body = _element(mathml.parse(tex.strip()))
    except mathml.TexError:
        return f"#untypeset({string(tex)})"
    return f"$display({body})$" if display else f"${body}$"


def _escaped(text: str) -> str:
    return "".join(f"\\u{{{ord(character):x}}}" for character in text)


def _element(element: Element) -> str:
    if element.tag in mathml.TOKENS:
        return _token(element)
    inner = [_element(child) for child in element]
    match element.tag:
        case "mspace":
            width = element.get("width", "0")
            return _NOTHING if width == "0" else f"#h({width.replace('ex', 'em/2')});"
        case "mfrac" if element.get("linethickness"):
            return f"vec(delim:#none,{inner[0]},{inner[1]})"
        case "mfrac":
            return f"frac({inner[0]},{inner[1]})"
        case "mroot":
            return f"root({inner[1]},{inner[0]})"
        case "mtable":
            cells = (",".join(map(_element, row)) or _NOTHING for row in element)
            left = any(cell.get("columnalign") == "left" for cell in element.iter("mtd"))
            align = "left" if left else "center"
            return f"mat(delim:#none,align:#{align},{' ;'.join(cells) or _NOTHING})"
    if element.tag in _ATTACHED:
        return _attached(element, inner)
    body = "".join(inner) or _NOTHING
    if len(element) > 1 and element[0].get("fence") == "true":
        return f"lr({body})"
    return {"msqrt": f"sqrt({body})", "mphantom": f"std.hide({body})"}.get(element.tag, body)


def _attached(element: Element, inner: list[str]) -> str:
    base, *scripts = inner
    accent = mathml.ACCENTS.get(element[1].text or "") if element.tag == "mover" else None
    if accent == "\u0304":
        return f"overline({base})"
    if accent:
        return f"accent({base},{_escaped(accent)})"
    if element.tag.startswith(("munder", "mover")):
        base = f"limits({base})"
    places = zip(_ATTACHED[element.tag], scripts, strict=True)
    return f"attach({base},{','.join(f'{place}:{script}' for place, script in places)})"


def _token(token: Element) -> str:
    text = token.text or ""
    if token.tag == "mtext" or not text.strip():
        return string(text)
    if text in _PRIMES:
        return f"primes(#{_PRIMES[text]})"
    if token.tag == "mi" and (len(text) > 1 or token.get("mathvariant")):
        return f"upright({_escaped(text)})"
    if text == "/" or (token.get("form") == "prefix" and text in "+−"):
        return f'class("normal",{_escaped(text)})'
    return _escaped(text)
