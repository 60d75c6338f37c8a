"""LaTeX, rewritten as the plain text that it shows."""

import re

from grader.reading.errors import Unreadable
from problems.limits import ANSWER_NESTING

_GREEK_NAMES = """
alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi
omega Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega
"""
GREEK = dict(
    zip(
        _GREEK_NAMES.split(),
        "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΠΣΦΨΩ",
        strict=True,
    )
)
_LETTERS = (
    GREEK
    | {f"{style}{name}": letter for name, letter in GREEK.items() for style in ("var", "up")}
    | {"infty": "∞", "textmu": "μ", "micro": "μ", "ell": "l"}
)
_SPELLINGS = {
    "*": "times ast texttimes",
    "·": "cdot cdotp bullet centerdot textperiodcentered",
    "/": "div slash per",
    "°": "circ degree textdegree",
    "°C": "celsius degreeCelsius textcelsius",
    "=": "approx simeq cong equiv approxeq propto to rightarrow Rightarrow implies",
    "~": "sim",
    "±": "pm mp",
    "<": "lt le leq",
    ">": "gt ge geq",
    "'": "prime",
    "|": "vert lvert rvert mid",
    "(": "{ lbrace lbrack",
    ")": "} rbrace rbrack",
    "%": "% percent",
    "$": "$ textdollar",
    "_": "_",
    " ": ", ; : > \\ quad qquad thinspace enspace space",
    "": "! ( ) [ ] left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr rm it bf "
    "displaystyle textstyle",
}
_SIGNS = {name: sign for sign, names in _SPELLINGS.items() for name in names.split()} | {" ": " "}
_STYLE_NAMES = """
text textrm textit textbf textnormal mathrm mathit mathbf mathsf mathnormal mbox boldsymbol bm
operatorname boxed ensuremath num si unit
"""
_STYLES = frozenset(_STYLE_NAMES.split())
_FUNCTION_NAMES = """
exp ln log lg sin cos tan sec csc cot sinh cosh tanh coth arcsin arccos arctan
"""
_FUNCTIONS = frozenset(_FUNCTION_NAMES.split())
_FRACTIONS = frozenset(["frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"])
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_DOLLAR = re.compile(r"(?<!\\)\$")
_TWO_SUMS = re.compile(r"(?:\d ?\$|\$\d)[^$\\^]*[=≈][^$\\^]*\$(?!$)|\d ?\$[^$]*= ?[\d., ]+\$$")
_ACCENTS = {"dot": "\u0307", "bar": "\u0304", "overline": "\u0304"}


def from_latex(text: str) -> str:
    """A command that is not known keeps its backslash."""
    has_commands = "\\" in text
    nothing = "\\!" if has_commands else ""  # shows nothing, but ends a command's name
    # A lone dollar sign is money.
    if "$" in text and len(_DOLLAR.findall(text)) % 2 == 0 and not _TWO_SUMS.search(text):
        text = _DOLLAR.sub(lambda _: nothing, text)
    text = text.replace("{,}", ",").replace("{.}", ".").replace("{}", nothing)
    if not has_commands:
        return text
    return _rewrite(_TOKEN.findall(text.replace("~", " "))[::-1], 0)


def _rewrite(pending: list[str], depth: int) -> str:
    """`pending` holds the tokens, last first."""
    shown = ""
    while pending:
        token = pending.pop()
        shown += _command(token[1:], pending, depth, shown) if token[0] == "\\" else token
    return shown


def _command(name: str, pending: list[str], depth: int, before: str) -> str:
    if depth > ANSWER_NESTING:
        raise Unreadable(f"LaTeX may be nested at most {ANSWER_NESTING} deep. Simplify the answer.")

    def argument() -> str:
        return _rewrite(_argument(name, pending), depth + 1)

    if name in _LETTERS:
        _skip_spaces(pending)
        return _LETTERS[name]
    if name in _SIGNS:
        return _SIGNS[name]
    if name in _STYLES:
        return f" {argument()}" if name in ("si", "unit") else argument()
    if name in _FUNCTIONS:
        return f" {name}" if pending[-1:] in (["^"], ["_"], ["("]) else f" {name} "
    if name in ("SI", "qty"):
        return f"{argument()} {argument()}"
    if name in _ACCENTS:
        letters = argument().strip()
        return f"{letters[:1]}{_ACCENTS[name]}{letters[1:]}"
    if name in _FRACTIONS:
        above, below = argument(), argument()
        if above.isdigit() and below.isdigit() and re.search(r"(?<![\w^.])\d+ *$", before):
            return f" {above}/{below} "  # a mixed number, not a product
        return f"(({above})/({below}))"
    if name == "sqrt":
        if pending[-1:] != ["["]:
            return f" sqrt({argument()})"
        degree = _rewrite(_group(pending, "[", "]"), depth + 1).strip()
        return f" cbrt({argument()})" if degree == "3" else f"(({argument()})^(1/({degree})))"
    return f"\\{name}"


def _skip_spaces(pending: list[str]) -> None:
    while pending and pending[-1].isspace():
        pending.pop()


def _argument(command: str, pending: list[str]) -> list[str]:
    _skip_spaces(pending)
    if not pending:
        raise Unreadable(f"\\{command} lacks an argument. Put each argument in braces.")
    return _group(pending, "{", "}") if pending[-1] == "{" else [pending.pop()]


def _group(pending: list[str], opening: str, closing: str) -> list[str]:
    inside: list[str] = []
    depth = 0
    while pending:
        token = pending.pop()
        depth += (token == opening) - (token == closing)
        if not depth:
            return inside[:0:-1]
        inside.append(token)
    raise Unreadable(f"A {opening} is opened and never closed. Add the {closing}.")
