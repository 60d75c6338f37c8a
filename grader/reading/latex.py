"""LaTeX, rewritten as the plain text that it shows."""

import re

from grader.reading.errors import Unreadable
from problems.limits import ANSWER_NESTING

GREEK = dict(
    zip(
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "sigma",
            "tau",
            "phi",
            "chi",
            "psi",
            "omega",
            "Gamma",
            "Delta",
            "Theta",
            "Lambda",
            "Pi",
            "Sigma",
            "Phi",
            "Psi",
            "Omega",
        ],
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
_STYLES = frozenset(
    [
        "text",
        "textrm",
        "textit",
        "textbf",
        "textnormal",
        "mathrm",
        "mathit",
        "mathbf",
        "mathsf",
        "mathnormal",
        "mbox",
        "boldsymbol",
        "bm",
        "operatorname",
        "boxed",
        "ensuremath",
        "num",
        "si",
        "unit",
    ]
)
_FUNCTIONS = frozenset(
    [
        "exp",
        "ln",
        "log",
        "lg",
        "sin",
        "cos",
        "tan",
        "sec",
        "csc",
        "cot",
        "sinh",
        "cosh",
        "tanh",
        "coth",
        "arcsin",
        "arccos",
        "arctan",
    ]
)
_FRACTIONS = frozenset(["frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"])
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_DOLLAR = re.compile(r"(?<!\\)\$")


def from_latex(text: str) -> str:
    """A command that is not known keeps its backslash."""
    # A lone dollar sign is money.
    if "$" in text and len(_DOLLAR.findall(text)) % 2 == 0:
        text = _DOLLAR.sub("", text)
    text = text.replace("{,}", ",").replace("{.}", ".").replace("{}", "")
    if "\\" not in text:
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
    if name == "dot":
        letters = argument().strip()
        return f"{letters[:1]}\u0307{letters[1:]}"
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
