"""A typed unit as a list of words with powers. Everything after a slash is the denominator."""

import re
from typing import NamedTuple

from grader.reading.errors import Unreadable, quoted

_SCALES = r"(?:c(?:elsius|elcius|entigrade)?|f(?:ah?renheit)?|k(?:elvins?)?|r(?:ankine)?)"
_PREFIXES = "nano|micro|milli|centi|kilo|mega|giga"
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"\\(?=[a-z])", " "),
        (r"(?<=[a-z]{3})\(s\)", "s"),
        (r"\bcelcius\b", "celsius"),
        (r"\bfarenheit\b", "fahrenheit"),
        (r"deg(?:ree)?s?(?:(?![a-z])|(?=" + _SCALES + r"\b))\.?", "°"),
        (r"(?:°|^')[ _-]?(?=" + _SCALES + r"\b)([a-z])[a-z]*", r"°\1"),
        (r"(?<![a-z°])([cfkr]) ?°(?![a-z])", r"°\1"),
        (r"(?:delta|Δ)[ _]?°?([cfr])\b", r"Δ°\1"),
        (r"(?:delta|Δ)[ _]?°?k\b", "ΔK"),
        (rf"\b({_PREFIXES})[ -]+(?!per\b)(?=[a-z])", r"\1"),
        (r"^k (?=W|J|Pa|Btu)", "k"),
        (r"μ ?(?=[a-z]{4})", "micro"),
        (r"μ ", "μ"),
        (r"\bper ?cent\b", "percent"),
        (r"\b(?:lb|pound)s?(?:_\(?|[ -](?=mass|force))([mf])(?:ass|orce)?(?:(?<=\(.)\))?", r"lb\1"),
        (r"\bbritish thermal units?", "Btu"),
        (r"\bmetric tons?\b", "tonne"),
        (r"\b(?:short|us) tons?\b", "shortton"),
        (r"\btons? (?:of )?refrigeration", "TR"),
        (r"\bhorse power", "hp"),
        (r"\bu\.?s\.? ?(?=\$|dollar|gal|cent)|(?<=\$) ?us\b", ""),
        (r"\bo (?=[cf]\b)", "°"),
        (r"^(k|(?-i:M))\$", r"\1USD"),
        (r"\b(mm|cm|in)(?:ch|ches)?\.? ?(?:of )?(?:hg|mercury)\b", r"\1Hg"),
        (r"\b(mm|cm|m|in|ft)(?:ch|ches)?\.? ?(?:of )?(?:h(?:2|_2|_\(2\))o|wc|wg)\b", r"\1Water"),
        (r"(?<=.)\b(?:a|an|each|every) (?=year|month|week|day|hour|minute|second)", "/"),
        (r"\b(?:annually|yearly|p\.a\b\.?)", "/yr"),
        (r"\bper\b", "/"),
        (r"\b(sq|cu)(ft|in|m|cm|mm)\b", r"\1 \2"),
    )
]
_TOKEN = re.compile(
    r"""[ ]?(?:
      (?P<word>''|'|[$¢%‰]|(?:[^\W\d_]|°)+)
    | \^[ ]?(?P<power>[-+]?[ ]?\d+(?:\.\d+)?|\([ ]?[-+]?[ ]?\d+(?:[./]\d+)?[ ]?\))
    | (?P<digit>-?\d)(?!\d)
    | (?P<sign>[-*·./()])
    )""",
    re.VERBOSE,
)
_BEFORE = {"square": 2, "sq": 2, "cubic": 3, "cu": 3}
_AFTER = {"squared": 2, "cubed": 3}
_HIGHEST_POWER = 9


class Factor(NamedTuple):
    word: str
    power: float  # written on the word: in mK^2 it reaches only the K
    outer: float  # from slashes and brackets: it reaches the whole word


def parse_factors(text: str) -> list[Factor]:
    plain = text
    for pattern, replacement in _PHRASES:
        plain = pattern.sub(replacement, plain)
    plain = " ".join(plain.split())
    pending, at = [], 0
    while at < len(plain):
        found = _TOKEN.match(plain, at)
        if not found:
            raise _malformed(text)
        kind = found.lastgroup or ""
        pending.append((found[kind] if kind == "sign" else kind, found[kind]))
        at = found.end()
    pending.reverse()
    factors = _product(pending, text)
    if pending or not factors:
        raise _malformed(text)
    if any(not 0 < abs(each.power * each.outer) <= _HIGHEST_POWER for each in factors):
        raise _malformed(text)
    return factors


def _product(pending: list[tuple[str, str]], text: str) -> list[Factor]:
    factors: list[Factor] = []
    below = awaited = False
    raised = 1
    while pending and pending[-1][0] != ")":
        kind, token = pending.pop()
        if kind in ("*", "·", ".", "-") or (token == "x" and factors and pending):
            continue
        if kind == "/" and not awaited:
            below = awaited = True
            continue
        if token.lower() in _BEFORE:
            raised = _BEFORE[token.lower()]
            continue
        if kind == "digit" and token == "1" and not factors and not below:
            continue
        if kind == "(":
            inner = _product(pending, text)
            if not pending:
                raise _malformed(text)
            pending.pop()
            power = _power(pending, text) * raised
            group = [each._replace(outer=each.outer * power) for each in inner]
        elif kind == "word":
            power = _power(pending, text) * raised
            group = [Factor(token, power, 1)]
        else:
            raise _malformed(text)
        # In W/m^2 K^-1 the last power already says where the kelvin goes.
        turn = -1 if below and (awaited or power > 0) else 1
        factors += [each._replace(outer=each.outer * turn) for each in group]
        awaited, raised = False, 1
    if awaited or raised != 1:
        raise _malformed(text)
    return factors


def _power(pending: list[tuple[str, str]], text: str) -> float:
    kind, token = pending[-1] if pending else ("", "")
    if token.lower() in _AFTER:
        pending.pop()
        return _AFTER[token.lower()]
    if kind not in ("power", "digit"):
        return 1
    pending.pop()
    above, _, below = re.sub("[ ()]", "", token).partition("/")
    if (kind, token) == ("digit", "1") or not float(below or 1):
        raise _malformed(text)
    return float(above) / float(below or 1)


def _malformed(text: str) -> Unreadable:
    return Unreadable(
        f"{quoted(text)} after the number is not a unit that can be read. Give one number and "
        "then one unit, with nothing else."
    )
