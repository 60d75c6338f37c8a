"""The TeX symbol that a name stands for when the author gives none."""

import re

_LETTERS = (
    "alpha beta gamma delta zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega "
    "Gamma Delta Theta Phi Omega"
)
_GREEK = {name: f"\\{name}" for name in _LETTERS.split()}
_GREEK |= {"eps": r"\varepsilon", "epsilon": r"\varepsilon"}
_GREEK |= {"inf": r"\infty", "infinity": r"\infty"}
_SUBSCRIPTED = {"cp": "c_p", "cv": "c_v"}


def default_symbol(name: str) -> str:
    """`T_inf` is T with an infinity below, `m_dot` has a dot, `dT_lm` starts with a Delta."""
    stem, _, rest = name.partition("_")
    stem, *below = f"{_SUBSCRIPTED.get(stem, stem)}_{rest}".split("_")
    if numbered := re.fullmatch(r"(\D+)(\d+)", stem):
        stem, below = numbered[1], [numbered[2], *below]
    symbol = rf"\Delta {stem[1]}" if re.fullmatch(r"d[TPp]", stem) else _word(stem)
    if "dot" in below:
        symbol = rf"\dot{{{symbol}}}"
    subscript = ",".join(_word(word) for word in below if word not in ("", "dot", "expr"))
    return f"{symbol}_{{{subscript}}}" if subscript else symbol


def _word(word: str) -> str:
    if word in _GREEK:
        return _GREEK[word]
    return word if len(word) == 1 or word.isdigit() else rf"\mathrm{{{word}}}"
