"""Turns TeX into a small, checked MathML tree, which every kind of output is written from."""

import re
import sys
from functools import lru_cache
from itertools import zip_longest
from xml.etree.ElementTree import Element, SubElement

from problems import limits


class TexError(ValueError):
    """TeX that cannot be typeset."""


TOKENS = ("mi", "mn", "mo", "mtext")
ROWS = ("mrow", "mstyle", "mpadded", "mphantom", "msqrt", "mtable", "mtr", "mtd")
ARGUMENTS = {
    **dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2),
    **dict.fromkeys(("msubsup", "munderover"), 3),
}
TAGS = {*TOKENS, *ROWS, *ARGUMENTS, "mspace"}
_FLAG = "true|false"
_SMALL_LENGTH = r"0|-?\d(\.\d{1,4})?(em|ex|pt)"
ATTRIBUTES = {
    **dict.fromkeys(("stretchy", "fence", "accent", "displaystyle", "movablelimits"), _FLAG),
    **dict.fromkeys(("width", "lspace", "rspace", "minsize", "maxsize"), _SMALL_LENGTH),
    "linethickness": "0",
    "form": "prefix|infix|postfix",
    "mathvariant": "normal",
    "columnalign": "left|center|right",
}
# Accent as latex2mathml writes it -> the combining character.
ACCENTS = {
    **dict.fromkeys("¯―‾", "\u0304"),
    "˙": "\u0307",
    "¨": "\u0308",
    "^": "\u0302",
    "~": "\u0303",
    "→": "\u20d7",
}
OPENING, CLOSING = "([{⟨⌈⌊", ")]}⟩⌉⌋"

# Macros can grow without bound; the others would style the page or link out of it.
_REFUSED = re.compile(
    r"\\(def|let|(?:re)?new(?:command|environment)|DeclareMathOperator"
    r"|href|url|style|class|unicode|rule|verb|mathchoice|skew|sideset)(?![a-zA-Z])"
)
_NESTING = re.compile(r"\\(?:left|right|begin|end)(?![a-zA-Z])|\\.|[{}]", re.DOTALL)
_FUNCTION = re.compile(r"(arc)?(sin|cos|tan|cot|sec|csc)h?|exp|ln|log|erfc?|min|max|lim")
_UNPRINTABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def parse(tex: str) -> Element:
    """The formula as an `mrow`. It is shared between callers, so it must not be changed."""
    if len(tex) > limits.TEX_CHARACTERS:
        raise TexError(f"mathematics may have at most {limits.TEX_CHARACTERS} characters")
    found = _parsed(tex)
    if isinstance(found, str):
        raise TexError(found)
    return found


def breakable(row: Element) -> list[Element]:
    """The row in pieces, cut before each sign that lies outside all brackets."""
    pieces, depth = [Element("mrow")], 0
    for child, following in zip_longest(row, row[1:]):
        sign = child.text if child.tag == "mo" else None
        depth += (sign in tuple(OPENING)) - (sign in tuple(CLOSING))
        is_power_of_ten = following is not None and following.findtext("mn") == "10"
        joins = sign in ("+", "−") or (sign == "×" and not is_power_of_ten)
        if joins and not depth and len(pieces[-1]) and not child.get("form"):
            pieces.append(Element("mrow"))
            SubElement(pieces[-1], "mo", form="infix").text = sign
        else:
            pieces[-1].append(child)
    return pieces


@lru_cache(maxsize=4096)
def _parsed(tex: str) -> Element | str:
    from latex2mathml.converter import convert_to_element

    try:
        _check(tex)
        converted = convert_to_element(_prepared(tex))[0]
        return _cleaned(converted, 0)
    except TexError as error:
        return str(error)
    # The library has no common base class for what bad input makes it raise.
    except Exception as error:
        words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", type(error).__name__.removesuffix("Error"))
        known = type(error).__module__.startswith("latex2mathml")
        return words.lower() if known else "it is incomplete, or nested too deeply"


def _check(tex: str) -> None:
    if refused := _REFUSED.search(tex):
        raise TexError(f"{refused[0]} is not allowed")
    depth = 0
    for token in _NESTING.findall(tex):
        depth += (token in ("{", r"\left", r"\begin")) - (token in ("}", r"\right", r"\end"))
        if depth > limits.TEX_NESTING:
            raise TexError(f"mathematics may nest at most {limits.TEX_NESTING} deep")
        if depth < 0:
            break
    if depth:
        raise TexError("its braces, or its \\left and \\right, do not pair up")


def _prepared(tex: str) -> str:
    # A bare % would silently swallow the rest of the line.
    tex = re.sub(r"\\.|%", lambda found: r"\%" if found[0] == "%" else found[0], tex)
    tex = re.sub(r"\^\s*(\\circ(?![a-zA-Z])|\{\s*\\circ\s*\})|\\degree(?![a-zA-Z])", "°", tex)
    return re.sub(r"\\(begin|end)\{aligned\}", r"\\\1{align*}", tex)


def _cleaned(source: Element, depth: int) -> Element:
    if depth > 3 * limits.TEX_NESTING:
        raise TexError(f"mathematics may nest at most {limits.TEX_NESTING} deep")
    # Boxes and strokes are decoration, which Chromium does not draw either.
    tag = "mrow" if source.tag == "menclose" else source.tag
    if tag not in TAGS:
        raise TexError("it uses a construction that browsers cannot show")
    kept = {
        name: value
        for name, value in source.attrib.items()
        if name in ATTRIBUTES and re.fullmatch(ATTRIBUTES[name], str(value))
    }
    if tag in TOKENS:
        return _token(tag, _characters(source), kept)
    element = Element(tag, kept)
    inner = [_cleaned(child, depth + 1) for child in source]
    if tag not in ARGUMENTS:
        element.extend(_spaced(_joined(inner)))
        # A lone symbol in a group takes its subscript closer without the group.
        lone = depth and tag == "mrow" and len(element) == 1 and element[0].tag in ("mi", "mn")
        return element[0] if lone else element
    if len(inner) != ARGUMENTS[tag]:
        raise TexError("a fraction, root, subscript or superscript lacks an argument")
    if tag == "mover" and inner[1].text in ACCENTS:
        element.set("accent", "true")
    element.extend(inner)
    return element


def _characters(token: Element) -> str:
    def character(found: re.Match[str]) -> str:
        return chr(min(int(found[1], 16), sys.maxunicode))

    text = token.text or ""
    if token.tag == "mtext":
        text = re.sub(r"\\([%$#&_])", r"\1", text)
    if unknown := re.search(r"\\[a-zA-Z]+", text):
        raise TexError(f"{unknown[0]} is not a command that can be used here")
    return _UNPRINTABLE.sub("", re.sub(r"&#x([0-9A-Fa-f]{1,6});", character, text))


def _token(tag: str, text: str, attributes: dict[str, str]) -> Element:
    if tag == "mo" and (text in ("∞", "∂", "∇") or text.isalpha()):
        tag, attributes = "mi", {}
    if tag != "mi":
        attributes.pop("mathvariant", None)
    elif text in ("∞", "°", "%") or re.fullmatch("[Α-Ω]", text):
        attributes["mathvariant"] = "normal"
    if tag == "mo" and text == "/":
        attributes |= {"lspace": "0", "rspace": "0"}
    token = Element(tag, attributes)
    token.text = text
    return token


def _joined(row: list[Element]) -> list[Element]:
    """Upright letters make one word, so that Nu is read aloud and copied as a word."""

    def upright(each: Element) -> bool:
        text = each.text or ""
        return each.get("mathvariant") == "normal" and text.isascii() and text.isalpha()

    joined: list[Element] = []
    for each in row:
        if joined and upright(each) and upright(joined[-1]):
            joined[-1].text = f"{joined[-1].text}{each.text}"
        else:
            joined.append(each)
    return joined


def _spaced(row: list[Element]) -> list[Element]:
    """Add the spacing that TeX has and MathML lacks: signs, and the names of functions."""

    def is_function(each: Element) -> bool:
        named = each[0] if each.tag in ("msub", "msup") else each
        return named.tag == "mi" and bool(_FUNCTION.fullmatch(named.text or ""))

    spaced: list[Element] = []
    for each in row:
        before = spaced[-1] if spaced else None
        if before is not None and before.tag == "mo":
            if each.tag == "mo" and each.text in ("−", "+") and (before.text or "") not in CLOSING:
                each.set("form", "prefix")
        elif before is not None and "mspace" not in (before.tag, each.tag):
            bare_argument = is_function(before) and each.tag not in ("mo", "mrow")
            if bare_argument or is_function(each):
                spaced.append(Element("mspace", width="0.167em"))
        spaced.append(each)
    return spaced
