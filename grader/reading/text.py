"""Text from any keyboard, word processor or PDF, brought to one plain spelling."""

import re
import unicodedata
from itertools import groupby

from grader.reading.errors import Unreadable
from grader.reading.latex import from_latex
from problems.limits import ANSWER_CHARACTERS, ANSWER_NESTING

DOT_ABOVE = "\u0307"
BARS_ABOVE = "\u0304\u0305"

_LOOKALIKES = {
    "-": "‐‑‒–—―−﹣➖˗",
    "+": "➕",
    "*": "×✕✖⨯∗⁎⋆\u2062",
    "·": "⋅∙•‧・･⸱\u0387",
    "/": "÷∕⁄⟋➗",
    "°": "º˚∘◦",
    "'": "’‘′´`ʹʼ",
    "''": '"“”″ʺ',
    "'''": "‴",
    "^": "ˆ∧",
    "=": "≈≃≅≒≡≔∝→⇒⟹",
    "~": "∼˜",
    "|": "∣│",
    ".": "٫。",
    "Δ": "∆△",
    "E": "ᴇ",
    DOT_ABOVE: "˙",
    # Cyrillic and Greek letters that cannot be told from Latin ones.
    "C": "\u0421",
    "K": "\u041a\u039a",
    "x": "\u0445",
    # Word's Symbol font, which pastes as private-use characters.
    " °": "\uf0b0",
    " *": "\uf0b4",
    " -": "\uf02d",
    "μ": "\uf06d",
    "π": "\uf070",
}
_PLAIN = str.maketrans({odd: plain for plain, odds in _LOOKALIKES.items() for odd in odds})
_BRACKETS = str.maketrans("[]{}", "()()")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# Unicode has no raised point or slash, so ⁰·⁶ and ¹/³ borrow others.
_BORROWED = re.compile(f"(?<=[{_RAISED}])[.,·⋅˙/⁄ᐟ](?=[{_RAISED}])")
_MARKS = {"<super>": "^", "<sub>": "_"}
_HTML_SCRIPT = re.compile(r"<(sup|sub)>([^<>]*)</\1>")


def clean(text: str) -> str:
    """Plain text with round brackets, `^(..)` for raised and `_(..)` for lowered characters."""
    if len(text) > ANSWER_CHARACTERS:
        raise Unreadable(
            f"An answer may have at most {ANSWER_CHARACTERS} characters. Give only the result."
        )
    if not text.isascii():
        text = _from_unicode(text)
    text = _HTML_SCRIPT.sub(lambda tag: f"{'^' if tag[1] == 'sup' else '_'}({tag[2]})", text)
    text = from_latex(text).translate(_PLAIN).translate(_BRACKETS).replace("**", "^")
    text = " ".join(text.split())
    if not text:
        raise Unreadable("Nothing was typed. Enter an answer.")
    if not text.isprintable():
        raise Unreadable("The answer holds a character that cannot be shown. Type it afresh.")
    _check_brackets(text)
    return text


def _from_unicode(text: str) -> str:
    # NFKC on its own would turn 10⁴ into 104 and 1½ into 11/2.
    text = "".join(filter(_is_visible, text))
    borrowed = {found.start() for found in _BORROWED.finditer(text)}
    marks = ("^" if at in borrowed else _script(letter) for at, letter in enumerate(text))
    pieces: list[str] = []
    for mark, run in groupby(zip(marks, text, strict=True), key=lambda pair: pair[0]):
        letters = "".join(letter for _, letter in run)
        if mark == "fraction":
            mixed = "".join(pieces).rstrip()[-1:].isdigit()
            fraction = " ".join(_flatten(letter) for letter in letters)
            pieces.append(f" {fraction} " if mixed else f"({fraction})")
        elif mark:
            pieces.append(f"{mark}({_flatten(re.sub('[·⋅˙]', '.', letters).replace('ᐟ', '/'))})")
        else:
            pieces.append(_flatten(letters))
    return "".join(pieces)


def _is_visible(letter: str) -> bool:
    if letter == "\u2062":  # Word's invisible multiplication sign
        return True
    return unicodedata.category(letter) != "Cf" and not "\ufe00" <= letter <= "\ufe0f"


def _script(letter: str) -> str:
    if letter == "º":
        return ""
    kind = unicodedata.decomposition(letter).partition(" ")[0]
    return "fraction" if kind == "<fraction>" else _MARKS.get(kind, "")


def _flatten(text: str) -> str:
    text = text.translate(_PLAIN)
    # Units set as one character, such as ㎡, hide a raised digit.
    text = re.sub("[㍸㍹㎟-㎦㎨㎯]", _unpack_unit, text)
    text = unicodedata.normalize("NFKD", text).translate(_PLAIN)
    return "".join(str(unicodedata.decimal(letter, letter)) for letter in text)


def _unpack_unit(found: re.Match[str]) -> str:
    letters = unicodedata.normalize("NFKD", found[0])
    return f"{letters[:-1]}^({letters[-1]})"


def _check_brackets(text: str) -> None:
    depth = 0
    for letter in text:
        depth += (letter == "(") - (letter == ")")
        if depth < 0:
            raise Unreadable("A closing bracket has no opening one. Check the brackets.")
        if depth > ANSWER_NESTING:
            raise too_deep()
    if depth:
        raise Unreadable("A bracket is opened and never closed. Add the closing bracket.")


def too_deep() -> Unreadable:
    return Unreadable(
        f"Brackets and powers may be nested at most {ANSWER_NESTING} deep. Simplify the answer."
    )


def split_outside_brackets(text: str, separator: str) -> list[str]:
    pieces, depth, start = [], 0, 0
    for at, letter in enumerate(text):
        depth += (letter == "(") - (letter == ")")
        if letter == separator and not depth:
            pieces.append(text[start:at].strip())
            start = at + 1
    return [*pieces, text[start:].strip()]


def unwrap(text: str) -> str:
    """Drop brackets that enclose the whole of the text."""
    while text.startswith("(") and split_outside_brackets(text, ")") == [text[:-1].strip(), ""]:
        text = text[1:-1].strip()
    return text
